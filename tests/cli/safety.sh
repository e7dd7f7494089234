# References: SciPy 1.10, unless a comment names print.
series='-c strength datasets/prot-1948-mortar-series.csv'
run "printf '%s\n' x 137.4438 139.5395 150.89 141.4474 141.8203 151.8821 143.9245 132.9732 136.6419 138.1723 148.7668 \
    143.283 143.5429 141.7023 137.4732 152.338 144.1589 128.5218 >stat17.csv; safety --rule b-basis stat17.csv"
cell limit 129.287 ~1e-4 law=normal best=yes # CMH-17's STAT17, which approximates k
cell limit 129.664 ~1e-4 law=lognormal
cell limit 125.441 ~5e-4 law=weibull
cell limit 124.156 ~1e-4 law=none
for level in '-k 3,4 --deviation low' '--risk 1%,1e-9' '--risk 1e-6 --confidence 99%' '--rule en1990' '--rule en14358'; do
    same "fitdist stat17.csv | safety $level" "safety $level stat17.csv"
done
same 'fitdist --method ml stat17.csv | safety --rule en1990 | cut -d, -f9 | cut -c1-12' \
    'safety --rule en1990 stat17.csv | cut -d, -f9 | cut -c1-12'
run "grep -E 'batch|ETW\$' data/cmh17-example-1.csv | safety -c strength --batch batch --rule b-basis --best" # CMH-17
cell limit 37.9 ~0.002 law=none
says outlier
run "grep -E 'batch|ETW2' data/cmh17-example-1.csv | safety -c strength --batch batch --rule a-basis --best" # CMH-17
cell limit 34.5776 ~1e-4 law=anova
run 'safety --batch series --rule b-basis --best datasets/mortar-simulated.csv'
cell law anova
run 'safety -c strength --rule b-basis --best datasets/mortar-simulated.csv --resolution 0 -l normal,none'
cell law none

# The standards' tables
factor() { run "safety --law $1:mean=100,sd=9,n=$2 --rule $3" && cell k "$4" ~0.003; }
factor normal 3 en1990 3.37
factor normal 30 en1990 1.73
factor normal 5 'en1990 --known-cov 9%' 1.80
factor normal 4 en1990-design 11.40
factor lognormal 10 en14358 2.10
factor normal 2 b-basis 20.581
factor normal 10 a-basis 3.981
run 'safety --rule en14358 exports/clean.csv'
cell limit 459.554764826884 ~1e-10
run 'safety --rule en1990 stat17.csv'
cell limit '' law=weibull
run 'safety --law normal:mean=100,sd=12,n=4 --risk 5% --confidence 95% --known-cov 2%'
cell k 2.467280440427209 ~1e-12 # 1.5 × 1.644854
says 'scatter more than --known-cov'

run "safety -l normal -k 2 --deviation lowest:10% --gamma 1.5 $series"
cell admissible 249.76666666666667 ~1e-12
run "printf '%s\n' x 1 2 4 8 10 | safety -l normal -k 1 --deviation low-median" # by hand: 5 − 2.5
cell limit 2.5
fails 1 'needs the specimens' 'fitdist stat17.csv | safety -k 2 --deviation low-median'
run 'safety --law normal:mean=30,sd=10 --risk 1e-6'
cell factor ''
says 'below zero'
run 'safety --law table --risk 1e-7 --size-ratio 8 --load-chance 2.28e-05 datasets/costa-1948-concrete-risk.csv'
cell limit 181.060430163543 ~1e-8
fails 1 'not extrapolated' 'safety --law table --risk 1e-11 datasets/costa-1948-concrete-risk.csv'
run "printf '%s\n' g,x a,1 a,2 a,3 b,5 b,6 b,7 | ecdf -b g | safety --law table --risk 0.5"
cell limit 6 ~1e-12 g=b
fails 1 'too rare' 'safety --law normal:mean=9,sd=1 --risk 1e-4 --load-chance 1e-5'
fails 1 'model risk' 'safety --law normal:mean=9,sd=1 --risk 1e-4 --model-risk 1e-3'
fails 1 'needs 29 specimens' "printf '%s\n' x -1 2 3 | safety --law none --risk 10% --confidence 95%"
run "seq 100 | safety --law none --risk 10% --confidence 95%" # CMH-17's table of ranks
cell limit 5

# Only a complete sample's record holds enough for a bound.
run "{ cat stat17.csv; echo '>150'; } >runout.csv; printf '%s\n' l,x 1,5 1,6 1,8 2,4 2,6 2,5 >sizes.csv"
for record in 'fitdist runout.csv' 'fitdist -l weibull --proof-load 120 stat17.csv' 'fitdist --method rank stat17.csv' \
    'fitdist -l weibull -c lower --upper upper --count count datasets/chambaud-1948-beam-deviations.csv' \
    'fitdist -l weibull --proof-load 120 stat17.csv | cut -d, -f1-12' 'fitdist runout.csv | cut -d, -f1-12' \
    'tailfit -c yield datasets/steel-simulated.csv' 'sizefit --size l --at 9 sizes.csv' \
    "propagate 'y = x' -v x=normal:mean=9,sd=1"; do
    fails 1 'specimens' "$record | safety --risk 1% --confidence 95%"
done
run 'safety --risk 1% --confidence 95% runout.csv'
cell method likelihood-ratio law=weibull
run 'safety --law tail -c yield --risk 1e-6 --confidence 95% datasets/steel-simulated.csv'
cell limit '<22.0279' # the true quantile
cell limit '>21'
fails 1 'tail_limit' 'tailfit -c yield datasets/steel-simulated.csv | safety --risk 20%'

run 'safety --rule b-basis --gamma 1.5 --explain stat17.csv'
prints 'limit = m − k × s = 141.918 − 1.9738 × '
prints 'Result: limit 129.29, admissible 86.19'
for call in '' '-k 3 --risk 1%' '-k 3 --confidence 95%' '--rule b-basis --risk 1%' '--rule en1990 --size-ratio 2' \
    '--risk 0' '--risk 1' '--risk 1% --confidence 1' '--risk 1% --deviation mean' '--rule c-basis' '--risk 1% --gamma 0' \
    '--risk 1% --law none' '--rule b-basis --law anova' '-k 3 --law table' '-k 3 --tail 0.2' \
    '-k 3 --law normal:mean=1,sd=1' '-k 3 --explain --format csv'; do
    fails 2 . "safety $call stat17.csv"
done
fails 2 'n=' 'safety --law normal:mean=9,sd=1 --rule en1990'
fails 2 'fit records' 'fitdist stat17.csv | safety -k 3 --by lot'

# Rounded to half a deviation: the law must not be rejected for it, nor a rank's value taken as exact.
run "awk 'BEGIN { for (i = 1; i <= 300; i++) print 15 * int(320 / 15 * (-log(i / 301)) ^ (1 / 12) + 0.5) }' >coarse.csv
     safety --rule b-basis coarse.csv"
cell best yes law=weibull
cell limit 247.5 law=none # x(22) is 255, and the true quantile 265.3
same 'fitdist coarse.csv | safety --rule b-basis --best' 'safety --rule b-basis --best coarse.csv'
fails 1 'complete samples' 'tailfit -c strength datasets/mortar-simulated.csv | safety --risk 1e-3 --known-cov 9% -l tail ||
    fitdist runout.csv | safety --risk 1e-3 --known-cov 9%'
run 'safety -c strength --law normal,tail --risk 1e-3 --best datasets/mortar-simulated.csv'
cell method tail
run "printf 'x\n100\n' | safety --rule en1990 --known-cov 10% -l normal" # EN 1990, table D1
cell k 2.31 ~0.01
fails 1 'known-cov' 'safety --law normal:mean=100,sd=9,n=1 --rule en1990'
run 'safety -k 2 --known-cov 1% stat17.csv'
says 'scatter more'
run "fitdist stat17.csv >stat17.fit; propagate y=x -v x=stat17.fit | safety --risk 1e-9"
says 'extrapolation'
