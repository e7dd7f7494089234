# fitdist, ecdf and tailfit. References: SciPy 1.10 or R 4.2 (survival), unless a comment says otherwise.

run 'fitdist -c strength data/nist-ceramic.csv'
cell shape 10.0676487201793 ~1e-9 law=weibull
cell shape 0.119811086008233 ~1e-10 law=lognormal
cell loglik -2750.6635235068 ~1e-9 law=normal
cell ad 2.62371834002164 ~1e-6 law=weibull
cell low_dev 61.1111313786008 ~1e-10 law=normal
cell note '/every law is rejected/' best=yes
run 'fitdist data/strd-numacc3.csv'
cell shape 12001391.9052558 ~1e-4 law=weibull
run 'fitdist -c kilocycles --count count --censored event data/fatigue-alloy-t7987.csv'
cell shape 3.03325850564158 ~1e-6 law=weibull
cell censored 5 best=yes law=lognormal
run 'fitdist -l weibull -c lower_ksi --upper upper_ksi --count count data/alloy-c-interval.csv'
cell shape 73.3725195051612 ~1e-5
run 'fitdist -l weibull --method rank data/nist-window-glass.csv' # NIST's e-Handbook
cell shape 5.28 ~1e-3

run "printf '%s\n' x,n 1,1 2,1 3,1 4,1 5,1 '>6,100' | fitdist -l weibull --count n"
cell shape 1.2155449 ~1e-6
cell data censored
same "printf '%s\n' x,e 1,ok 2,ok 3,runout 5,ok 6,ok 7,1 | fitdist --censored e" "printf '%s\n' x 1 2 '>3' 5 6 '>7' | fitdist"
same "printf '%s\n' x,m 1,a 2,a 3,B 5,a | fitdist --censored m=b" "printf '%s\n' x,u 1,1 2,2 3, 5,5 | fitdist --upper u"
same "printf '%s\n' x,n 1,2 2,0 3,3 7,1 | fitdist --count n" "printf '%s\n' x 3 1 3 7 1 3 | fitdist"
run "printf '%s\n' x,n 1,1e12 3,1e12 | fitdist -l normal --count n"
cell scale 1 ~1e-11
run "printf '%s\n' x 225 171 198 189 189 135 162 135 117 162 | fitdist -l weibull3"
cell location 99.01091 ~1e-5
run "printf '%s\n' x 500 600 700 800 | fitdist -l weibull3,weibull"
cell note '/no interior maximum/' law=weibull3
cell location '' law=weibull3
# By hand: the deviation of 1, 2, 3, 6 is √(14/4) with n, and t(3) is 3.182446.
run "printf '%s\n' x 1 2 3 6 | fitdist -l normal --method ml"
cell scale 1.8708286933869707 ~1e-14
cell location_high 6.437434 ~1e-6
# ASTM C1239's factor for ten specimens is about 0.86.
ten='137.4438 139.5395 150.89 141.4474 141.8203 151.8821 143.9245 132.9732 136.6419 138.1723'
run "printf '%s\n' x $ten | fitdist -l weibull --confidence 0.9"
cell shape_low 13.3066949871123 ~0.005 # 200,000 simulations
cell shape_high 32.725814907329 ~0.005
same "printf '%s\n' x $ten | fitdist -l weibull --unbias | safety --rule b-basis | cut -d, -f9 | cut -c1-12" \
    "printf '%s\n' x $ten | safety -l weibull --rule b-basis | cut -d, -f9 | cut -c1-12"

run "printf '%s\n' x 0 0.07 0.46 0.9 | fitdist"
cell scale '' law=weibull
cell best yes law=normal
says 'stdin:2: '
fails 1 'equal' "printf '%s\n' x 10 10 10 | fitdist"
fails 1 'equal' "printf '%s\n' x 0.3 0.3 0.30000000000000004 | fitdist"
fails 1 'two specimens broke' "printf '%s\n' x 1 '>2' '>3' | fitdist"
run "printf '%s\n' g,x a,1 b,1 b,2 | fitdist --best -b g"
rows 2
cell note '/one specimen/' g=a
fails 1 'stdin:2: .*below the proof load' "printf '%s\n' x 1 5 6 | fitdist --proof-load 2"
fails 1 'stdin:2: .*no count' "printf '%s\n' x,n 1,0.5 2,1 | fitdist --count n"
fails 1 'stdin:2: .*lower edge' "printf '%s\n' x,u 2,1 | fitdist --upper u"
fails 2 'cauchy' 'fitdist -l cauchy exports/clean.csv'
fails 2 'rank' 'fitdist -l weibull3 --method rank exports/clean.csv'
fails 2 'unbias' 'fitdist -l normal --unbias exports/clean.csv'
# Rounding alone must not reject a law, unless the user denies it.
run "awk 'BEGIN { for (i = 1; i <= 3000; i++) print 5 * int(86 * (-log(i / 3001)) ^ 0.02 + 0.5) }' >rounded.csv
     fitdist -l weibull rounded.csv"
cell resolution 5
cell ad_p '>0.05'
run 'fitdist -l weibull --resolution 0 rounded.csv'
cell ad_p '<1e-6'

run "printf '%s\n' x 3 1 2 2 | ecdf"
rows 3
cell probability 0.5 ~1e-15 value=2
cell high 0.602364635616475 ~1e-10 value=1
run "printf '%s\n' x 3 1 2 2 | ecdf --positions hazen"
cell probability 0.125 value=1
run 'ecdf -c lower --upper upper --count count datasets/chambaud-1948-beam-deviations.csv'
cell cumulative 0.30864197530864196 ~1e-15 value=2.5 # 25 of 81
cell high 1 value=20
fails 1 'no specimen broke' "printf '%s\n' x '>1' '>2' | ecdf"

run 'tailfit -c rupture datasets/steel-simulated.csv'
cell verdict detected
cell minimum 28.5 ~0.015
cell minimum_low '<28.5'
cell tail lighter
run 'tailfit -c strength datasets/mortar-simulated.csv'
cell verdict not-detected
cell minimum ''
cell location 0
cell tail heavier
run 'tailfit --scan -c yield datasets/steel-simulated.csv'
rows 8
cell tail_n 10000 row=8
run "{ propagate 'y = x' -v x=normal:mean=430,sd=35 --samples 8500; propagate 'y = x' -v x=normal:mean=300,sd=12 --samples 1500; } | tailfit"
cell verdict not-detected
cell note '/second population/'
run "propagate 'y = x' -v x=weibull:location=-22,scale=7,shape=2 --samples 5000 | tailfit"
cell verdict not-detected
fails 1 '30 specimens' 'tailfit exports/clean.csv'
cell verdict too-few
fails 2 'cannot honour' 'tailfit --proof-load 500 exports/clean.csv'

# Steps of 0.5 kgf/mm², converted to whole MPa; then three digits kept across 1,000.
quantiles="awk 'BEGIN { for (i = 1; i <= 300; i++) print (-log(i / 301)) ^ 0.05 }'"
run "$quantiles | awk '{ print int(4.9033 * int(90 * \$1 + 0.5) + 0.5) }' | fitdist -l weibull"
cell resolution 4.9033 ~0.01
cell ad_p '>0.05'
run "$quantiles | awk '{ printf \"%.2e\\n\", 1030 * \$1 }' | fitdist -l weibull"
omits reject
run "$quantiles | awk '{ x = int(25 * \$1 + 0.5); print (25 * \$1 < 22 ? \"<22\" : x) }' | fitdist -l weibull"
cell ad_p '>0.05'
run "printf '%s\n' x 1 2 3 '<2.5' 4 5 7 | fitdist -l normal"
cell note '/no test of fit.*overlap/'
run "awk 'BEGIN { for (i = 1; i <= 10000; i++) printf \"%.6f\\n\", 100 - 10 * log(-log(i / 10001)) }' | tailfit"
cell note '/Gumbel.* no floor/'

# Ties of a long file are folded as they are read, which --by turns off; and a late zero keeps its line.
run "propagate 'y = x' -v x=weibull:scale=400,shape=9 --samples 90000 | awk '{ printf NR == 1 ? \"g,y\n\" : \"a,%.1f\n\", \$1 }' >long.csv"
same 'fitdist -c y long.csv' 'fitdist -c y -b g long.csv | cut -d, -f2-'
run "{ cat long.csv; echo a,-1; } | fitdist -c y"
cell note '/:90002/' law=weibull
cell n 90001 law=normal
