# What all tools share: the command line, the formats, and pictures.
mortar='-c strength datasets/prot-1948-mortar-series.csv'

for tool in conform curves dispersion dossier ecdf fitdist probpaper propagate ruin safety sizefit stabilize tailfit; do
    run "$tool --help | tee help && test \$(wc -l <help) -le 70 && ! LC_ALL=C.UTF-8 grep -E '^.{82}' help"
    prints '^Examples:'
    run "$tool --version && $tool --man"
    prints '^\.SH EXIT STATUS'
    fails 2 'no option --colour' "$tool --colour"
done
fails 2 'try --column' "fitdist --col strength exports/clean.csv"
fails 2 'cannot honour --batch' "fitdist --batch series $mortar"
fails 2 'cannot honour --count' "stabilize --count series $mortar"
fails 2 'given twice' "fitdist -l normal -l weibull $mortar"
fails 2 'needs a value' 'fitdist -c'
fails 2 'csv\|table\|json' "fitdist --format xml $mortar"
fails 2 'needs --plot' "fitdist --title T $mortar"
fails 2 'between 0 and 1' "fitdist --confidence 95 $mortar"
fails 2 'several columns.*strength' 'fitdist datasets/prot-1948-mortar-series.csv'
fails 1 'cannot write' "fitdist $mortar >/dev/full"
fails 1 'cannot write' "probpaper $mortar >/dev/full"
fails 1 'holds fit records' "fitdist $mortar | tailfit"
same "fitdist -b series -c strength --threads 1 datasets/mortar-simulated.csv" \
    "fitdist -b series -c strength --threads 7 datasets/mortar-simulated.csv"
run "propagate 'y = x' -v x=weibull:scale=400,shape=9 --samples 100000 >many.csv"
same 'fitdist --threads 1 many.csv' 'fitdist --threads 3 many.csv'
same 'fitdist many.csv | cut -d, -f1-23' '{ echo y; tail -n +2 many.csv | sort -r; } | fitdist | cut -d, -f1-23' # the notes name lines
run "COLUMNS=60 fitdist --format table $mortar | tee table && ! grep -E '^.{61}' table"
prints '430.35'
run "fitdist --format json -l normal $mortar"
prints '^\[$'
prints '"n": 40, .*"shape": null'

# Pictures
run "probpaper $mortar"
prints '<svg'
prints 'mean 430.35, sd 17.02'
run "probpaper $mortar -o a.png && probpaper $mortar -o a.pdf && head -c 4 a.png && head -c 4 a.pdf"
prints 'PNG%PDF'
same "probpaper --paper weibull --script $mortar | gnuplot" "probpaper --paper weibull $mortar"
run "script -qec 'probpaper --limit 380 $mortar' /dev/null"
prints '^ +50 [+|]+ +\* '
prints '^ +50 .*o'
run 'probpaper --lang fr --ecart lambda --down-to 1e-6 --limit 480.5 -c Rm exports/german-title-block.txt'
prints 'fréquences cumulées'
prints '>0,0001<'
prints 'limite 480,5'
prints 'Rm \(N/mm²\)'
run "fitdist $mortar >mortar.fit && probpaper --law none --fit mortar.fit $mortar"
prints 'Weibull: scale 438.52'
run "printf '%s\n' 'g,a_b' '\`touch ran\`,1' '\`touch ran\`,2' 'END@x]]>,3' 'END@x]]>,5' >odd.csv
     probpaper -b g --title 'f_ck \"R&D\" \\' odd.csv -o '|touch ran.svg' && dispersion -b g odd.csv -o b.svg &&
     cat '|touch ran.svg' b.svg && test ! -e ran && test ! -e ran.svg"
prints 'f_ck "R&amp;D" \\'
prints '>`touch ran`<'
fails 1 'apt install gnuplot-nox' "echo old >old.svg; PATH=/nowhere \$(command -v probpaper) $mortar -o old.svg"
fails 1 'could not draw.*broken' "mkdir -p fake; printf '#!/bin/sh\necho half; echo broken >&2; exit 1' >fake/gnuplot
    chmod +x fake/gnuplot; PATH=\$PWD/fake:\$PATH probpaper $mortar -o old.svg"
run 'cat old.svg; ls'
prints '^old$'
omits '\.part'
fails 1 'cannot write' "probpaper $mortar -o absent/a.svg"
fails 2 '\.svg, \.png or \.pdf' "probpaper $mortar -o a.jpg"
fails 1 'stdin:2: .*--paper normal' "printf 'x\n0\n1\n2\n' | probpaper --paper weibull"
fails 1 'equal' "printf 'x\n1\n1\n' | probpaper"
run "propagate 'y = x' -v x=normal:mean=9,sd=1 --samples 1000000 | probpaper >big.svg && test \$(wc -c <big.svg) -lt 1000000"
for drawing in "ecdf $mortar" "fitdist $mortar" "safety -k 3 $mortar" 'safety --rule b-basis mortar.fit' \
    "stabilize $mortar" 'tailfit -c yield datasets/steel-simulated.csv' \
    'dispersion --batch series datasets/mortar-simulated.csv' \
    'sizefit --model prot --size volume -b material --at 1e5 datasets/prot-1948-specimen-sizes.csv' \
    'ruin --load 300 mortar.fit' 'propagate -f datasets/chambaud-beam.model' \
    'fitdist -c lower --upper upper --count count datasets/chambaud-1948-beam-deviations.csv'; do
    same "rm -f c.svg; $drawing --plot c.svg && grep -q '</svg>' c.svg" "$drawing"
done

# The simulated campaigns are what their program makes.
for kind in steel needle composite cubes; do
    same "\"\$CAMPAIGNS\" $kind" "cat datasets/$kind-simulated.csv"
done
same '"$CAMPAIGNS" crossing 6; "$CAMPAIGNS" tension 6' 'cat datasets/{crossing,tension}-simulated-6.csv'
same '"$CAMPAIGNS" mortar datasets/prot-1948-mortar-series.csv' 'cat datasets/mortar-simulated.csv'
