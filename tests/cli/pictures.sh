# Pictures and the dossier.
mortar='-c strength datasets/prot-1948-mortar-series.csv'

# Each sign in each kind of label comes out as it went in, and none becomes markup.
for sign in '!' '"' '#' '$' '%' '&' "'" '(' ')' '*' + , - . / : ';' '<' = '>' '?' @ '[' '\' ']' ^ _ '`' '{' '|' '}' '~'; do
    export label="a${sign}b $sign$sign c$sign"
    cell="\"${label//\"/\"\"}\""
    printf '%s\n' "$cell,v$label" "$cell,500" "$cell,510" "$cell,530" | sed "1s/,v.*/,x/" >signs.csv
    printf '%s' "$label" | sed 's/&/\&amp;/g; s/</\&lt;/g' >wanted
    run 'probpaper -b 1 -c 2 --delimiter , --title "T$label" --xlabel "X$label" signs.csv | sed "s/&gt;/>/g" >a.svg &&
        grep -qF "T$(cat wanted)" a.svg && grep -qF "X$(cat wanted)" a.svg && grep -qF "$(cat wanted) $(cat wanted), n = 3" a.svg &&
        dispersion -b 1 -c 2 --delimiter , signs.csv -o b.svg && sed -i "s/&gt;/>/g" b.svg && grep -qF ">$(cat wanted)<" b.svg'
done
# So do seeded labels of signs and digits, and a title that is wrapped before a digit.
for seed in {1..12}; do
    label=$(awk -v x=$seed 'BEGIN { signs = "\\#@`\"\047%$_^{}&<>0123456789"; n = length(signs)
        for (i = 0; i < 24; i++) { x = (x * 75 + 74) % 65537; printf "%s", substr(signs, 1 + x % n, 1) } }')
    printf '%s\n' "${label//\"/\"\"}" | sed 's/.*/"L&",500\n"L&",510\n"L&",530/' >signs.csv
    printf '%s' "$label" | sed 's/&/\&amp;/g; s/</\&lt;/g' >wanted
    run 'probpaper -b 1 -c 2 --no-header --title "T$label" signs.csv | sed "s/&gt;/>/g" >a.svg &&
        grep -qF ">T$(cat wanted)<" a.svg && grep -qF "L$(cat wanted), n = 3" a.svg'
done
run "probpaper --title '$(printf '25 %.0s' {1..40})' $mortar"
omits 'R5'
run "GNUTERM=qt TMPDIR=/nowhere probpaper --title \"$(printf 'long %.0s' {1..30})\" $mortar"
prints '>(long ){12}long<'
run "probpaper --paper weibull $mortar"
prints '>63.2<'
prints 'ln\(−ln\(1 − F\)\)'
run "probpaper --script -l none $mortar | sed -n '/^.series1 /,/^END/p' | grep -c '^[0-9]'"
prints '^40$'
run 'ecdf -c yield datasets/steel-simulated.csv -o a.svg | head -1; rm a.svg; seq 90000 | ecdf -o a.svg | head -1; test -s a.svg'
fails 2 'would overwrite' 'cp exports/clean.csv a.svg; probpaper a.svg -o ./a.svg'
fails 2 'would overwrite' 'probpaper -o a.svg <a.svg'
fails 2 'would overwrite' 'cp a.svg a.html; dossier -k 3 a.html -o a.html'

# Each figure of the filters' tables, to its five digits, stands in the dossier.
holds() {
    run "dossier $1 | sed 's/<svg/\n&/g' | sed '/^<svg/,/<\/svg>/d' >page.html && $2 --format json | tr ',' '\n' |
        sed -En 's/.*\"($3)\": ?([-0-9.e+]+).*/\2/p' | xargs printf '>%.5g\n' >figures && test -s figures &&
        while read -r figure; do grep -qE \"\$figure[ <]\" page.html || { echo \"no \$figure\" >&2; exit 1; }; done <figures"
}
lots='-c strength -b condition datasets/composite-simulated.csv'
holds "--rule b-basis --gamma 1.5 --batch batch $lots" "safety --rule b-basis --gamma 1.5 --batch batch $lots" 'k|limit|admissible'
holds "-k 3 --batch batch $lots" "dispersion --batch batch $lots" 'mean|median|sd|mean_dev|max_above|max_below|sd_within|sd_between'
holds "-k 3 --batch batch $lots" "stabilize --summary --batch batch $lots" 'mean|needed'
holds "-k 3 $lots" "fitdist $lots" 'aicc'
steel='-c yield datasets/steel-simulated.csv'
holds "--risk 1%,0.1% --confidence 95% $steel" "safety --risk 1%,0.1% --confidence 95% $steel" 'limit'
holds "-k 3 $steel" "tailfit $steel" 'tail_n|minimum|minimum_low'
holds '--law normal:mean=300,sd=30,n=12 --rule en1990' 'safety --law normal:mean=300,sd=30,n=12 --rule en1990' 'limit'

same "dossier -k 3 --threads 1 $lots" "dossier -k 3 --threads 3 $lots"
run "dossier -k 3 $lots | grep -o ' id=[^ >]*' | sort | uniq -d | wc -l"
prints '^0$'
run "dossier --pool condition --batch batch -c strength --rule a-basis datasets/composite-simulated.csv |
    sed -n 's/.*<code>\([a-z]* -.*\)<\/code>.*/\1/p' | grep -v tailfit >commands && sh -e commands && wc -l <commands"
prints '^5$'
run "dossier -k 3 <exports/clean.csv | grep -c \$(sha256sum <exports/clean.csv | cut -c1-64)"
run "printf '%s\n' '<i>,x' '<script>,500' '<script>,510' '<script>,530' 'Mean,513.3' | dossier -k 2 -b 1 --field '<u>=<s>' --title '</title><u>' --xlabel '<u>'"
omits '<(script|i|u|s)>'
prints "'Mean' is a summary row"
fails 3 '' "dossier --risk 1% -l weibull --strict --lang fr $mortar -o a.html"
run 'cat a.html'
prints 'class="caveat grave"'
prints 'Ne pas se fier'
run "printf '%s\n' x 400 420 '>450' 410 | dossier --risk 5%"
prints 'some of these are censored'
run "fitdist $mortar >a.fit; dossier --risk 5% --law a.fit"
prints 'a.fit, [0-9]+ bytes'
prints 'needs the specimens'
fails 2 'NAME=TEXT' "dossier -k 3 --field Client $mortar"
fails 2 'end in .html' "dossier -k 3 -o a.pdf $mortar"

run 'safety --law weibull:scale=300,shape=9 --risk 1e-3 -o a.svg && cat a.svg'
prints '<svg'

run "printf '%s\n' low,high,n 30,35,4 35,40,9 40,45,12 45,50,5 50,55,2 | dossier -c low --upper high --count n --risk 5% --size-ratio 10 --explain"
prints 'from 30 to 55'
prints 'for a member of 10 specimens'
