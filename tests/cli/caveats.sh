# Flags, --strict and --lang.
series='-c strength datasets/prot-1948-mortar-series.csv'
sizes='--model prot --size volume -b material --at 1000 datasets/prot-1948-specimen-sizes.csv'

for command in "dispersion $series" "fitdist $series" "stabilize --summary $series" 'stabilize --cov 9%' "tailfit $series" \
    "sizefit $sizes" "safety --risk 1% --size-ratio 2 $series" 'propagate y=x -v x=normal:mean=1,sd=1' \
    'ruin --strength normal:mean=9,sd=1 --load 1 --redundancy 1'; do
    run "$command"
    prints ',note,(.*,)?flags$'
done
run "fitdist $series"
cell flags rejected law=weibull
cell flags '' law=normal
silent
run "fitdist --strict $series" # the rejected law is not the best
fails 3 'rejects' "fitdist -l weibull --strict $series"
rows 1
fails 3 'rejects' "fitdist -l weibull $series | safety -k 3 --strict"
fails 3 '' "probpaper -l weibull --strict $series"
fails 1 '' "printf 'x\n1\n' | fitdist --strict"

# A caveat survives every later tool, once, and in the language of the last.
run "fitdist -l weibull --lang fr $series >french.fit; propagate y=x -v x=french.fit | ruin --load 300"
cell flags '/rejected/'
cell note '/^([^;]*; )*strength: x: the test of fit rejects this law \(p = 0.018\)(;|$)/'
run "fitdist -l weibull $series | safety --risk 5% --lang fr"
cell note "/^le test d'ajustement rejette cette loi \(p = 0,018\)( ; [^(]*)?$/"
cell risk 0.05
run "sizefit $sizes | ruin --load 100 --series"
cell flags '/rejected/' law=series
fails 3 'flagged serial' "printf '%s\n' law,location,scale,flags normal,9,1,serial | safety -k 1 --strict"
# Format 1 has no flags.
run 'safety -k 1 formats/records-1-sizefit.csv'
cell flags '/rejected/' material=mortar size=10000
run "printf '%s\n' law,method,scale,shape,weakest_link_p,note weibull,weakest-link,9,5,0.001,ours | safety -k 1"
cell flags '/rejected/'
cell note '/^ours; the weakest link is rejected/'

# A doubt about a row reaches its own group, is said once, and stays in a record.
run "printf '%s\n' id,lot,x 1,A,5 2,A,6 3,A,8 4,A,7 5,B,5 6,B,7 7,B,9 retest,B,6 >odd-row.csv
     fitdist -l normal -c x -b lot odd-row.csv 2>said >odd-row.fit; test \$(wc -l <said) = 1 && safety -k 1 odd-row.fit"
cell flags '' lot=A
cell flags suspect-input lot=B
says 'odd-row.csv:9: .*retest'
fails 3 'retest' 'ecdf -c x --strict odd-row.csv'
run 'safety -c x -k 1 --explain odd-row.csv'
prints 'note: odd-row.csv:9'

run 'dispersion -c strength datasets/mortar-simulated.csv'
cell note '/^lines 36, 140 and 889 /'
run "{ seq 1000; seq 1000001 1000020; } | dispersion"
cell note '/^lines 1001, .* and 13 more /'
run "safety --rule b-basis --batch series -l normal,weibull,none,anova --explain --lang fr -c strength datasets/mortar-simulated.csv"
prints 'moyenne 430,35, écart-type'
omits '\b(the|of|limit|risk|law)\b'
