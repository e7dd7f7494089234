# Each line of a calculation note, which an engineer may redo by hand. The figures are SciPy 1.10's: its laws, and the
# formulas of CMH-17 and of docs/methods.md.
lines x 92 105 98 110 101 96 103 99 107 94 >ten
lines b,x A,100 A,104 A,98 A,102 B,91 B,95 B,93 C,108 C,105 C,110 C,107 C,109 >uneven
lines b,x A,100 A,104 A,96 B,101 B,95 B,105 C,99 C,103 C,97 >alike
lines c,x A,100 A,104 A,96 A,102 A,97 B,51 B,45 B,55 B,48 B,52 >conditions
note() { run "safety $1 --explain --best"; shift; shows "$@"; }
basis='--risk 10% --confidence 95%'

note '-l normal -k 2 --gamma 1.25 ten' '10 specimens, complete, from 92 to 110' 'mean 100.5, standard deviation 5.79751' \
    'outliers (maximum normed residual, 5 %): none' '2 deviations from the mean' 'location 100.5, scale 5.79751, by method sample' \
    '= 100.5 − 2 × 5.79751 = 88.905' 'a risk of 0.0228 beyond' '88.905 / 1.25 = 71.124' 'Law: normal'
omits 'the one to use|censored|batches|floor|upper limit|Level.*risk|none is possible|shape'
note '-l normal --risk 5% --known-cov 0.1 ten' 's = V × m = 10.05' 'k = z(0.95) = 1.64485' '= 83.9692' 'known to be 0.1'
prints '^  risk 0.05$'
note '-l normal --risk 5% --confidence 90% ten' 'risk 0.05, at a confidence of 0.9' '8.12191/√10' \
    'with 9 degrees and noncentrality 5.20148' '100.5 − 2.56837 × 5.79751 = 85.6098'
note '-l normal --rule en1990 --known-cov 0.1 ten' 'z(1 − risk) × √(1 + 1/n) = 1.64485 × √(1 + 1/10)' '= 83.1624' 'no certified conformity'
note '-l lognormal --rule en14358 --known-cov 0.1 ten' '√ln(1 + V²) = 0.0997513' '1.64485 + 0.67449/√10' \
    'exp(4.608664 − 1.85815 × 0.0997513) = 83.3719'
note '-l gumbel --side high --risk 2% --confidence 90% --gamma 2 ten' 'an upper limit' 'w = −ln(−ln P) = 3.90194, P = 0.98 being' \
    '97.8001 + 4.8524 × (3.90194) = 116.734' 'V = -2.55307' 'quantile − V × scale = 129.122' '129.122 × 2 = 258.245'
note '-l weibull --risk 2% --confidence 90% ten' 'scale 103.137, shape 19.6929' 'P = 0.02 being' \
    '0 + 103.137 × exp(-3.90194 / 19.6929) = 84.5987' 'V = 2.55307' 'exp(−V / shape) = 74.3121'
note '-l weibull --side high --risk 2% --confidence 90% --known-cov 0.1 ten' 'the shape 12.1534, and the scale is then 102.144' \
    '= 114.276' '= 118.827, χ² = 12.4426'
note '-l normal --risk 1% --size-ratio 4 --load-chance 0.5 ten' 'R = 0, PC = 0.5, M = 4' 'p = 0.00503794' # 1 − 0.98^¼

note '-l none --side high --risk 5% --confidence 90% ten' '92 + 1.94791 × (110 − 92) = 127.062'
note '-l none --risk 5% --confidence 90% ten' '110 × (92/110)^1.94791 = 77.665'
omits 'location'
note '-l none --risk 30% --side high --confidence 90% ten' 'x(1) = 110'
{ cat ten; lines '>108' '<90'; } >censored
note '-l normal --risk 5% --confidence 90% censored' '12 specimens, censored, from 90 to 110' '2 of them are censored' 'likelihood ratio accepts'
omits 'pivot|mean 1|outliers'
{ cat ten; lines '>118'; } >outlasting
note '-l normal --risk 5% outlasting' 'from 92 to 118'

note "-l anova --batch b $basis uneven" '3 batches (k-sample' 'they differ' 'each mean counts once' 'Levene' 'within the batches (Anderson' \
    'MSB = 210.179, MSE = 4.75556, n′ = 3.82979' '= 7.64159' 'k(n) = 2.24191, k₁ = k(batches) = 6.15528' '= 0.969446' \
    '100.6 − 5.91077 × 7.64159 = 55.4324'
omits 'too few to compare|F test'
note "-l anova --batch b $basis --least-cov 0.1 alike" 'no difference shown' 'T = k₀ = 2.45376' 'its floor, V = 0.1' \
    '100 − 2.45376 × 10 = 75.4624' 'raised from 0.0337 to 0.1' 'own gives 91.7259'
omits 'counts once'
note "-l anova-weibull --batch b $basis uneven" 'z = 1.28294' 'MSB = 0.0209822, MSE = 0.000463247' 'k(n) = 2.83012' \
    'exp(4.609157 − 5.95762 × 0.0762952) = 63.7277'
lines b,x A,100 A,104 B,90 B,91 C,110 C,111 >pairs
note '--batch b --rule b-basis pairs' 'F test (2.5 %): p = 0.0032, they differ'
lines b,x A,100 A,104 A,97 A,99 >one-batch
note '--batch b -k 2 one-batch' 'batches: too few to compare'

note '--pool c --rule b-basis conditions' 's²/8) = 3.59861, over 2 conditions' 'with 8 degrees and noncentrality 2.86564' \
    '99.8 − 2.61591 × 3.59861 = 90.3864' '= 40.7864' 'OSL = '
note "--pool c $basis conditions" 'V²/8) = 0.0589819, over 2 conditions; s = V × m = 5.8864' \
    'lies 1.30455 deviations out and its bound 3.32508: limit = 81.3491' 'its bound 3.24063: limit = 39.319'

lines value,probability 80,0.01 90,0.1 100,0.5 110,0.9 120,0.99 >table
note '-l table --risk 5% table' 'a table of 5 values' 'has 80 at 0.01 (z = -2.3263) and 90 at 0.1 (z = -1.2816)' 'limit = 86.5227' \
    'without the specimens'
note '-l table --risk 5% --side high table' 'has 110 at 0.9' 'limit = 113.477'
note '-l normal:mean=100,sd=10 -k 2' 'a law as given'
note '-l normal:mean=100,sd=10,n=7 -k 2' 'a law from 7 specimens, complete'
lines x 5 7 >two
note '-l normal -k 1 two' 'none is possible on these specimens'
run 'safety -l weibull3 -k 1 --explain two; test $? = 1'
shows 'no result' 'Result: none'
run 'safety -k 1 --explain ten'
shows 'Law: lognormal (the one to use)' 'Law: weibull'
note '-c yield -l tail --risk 1e-3 datasets/steel-simulated.csv' 'floor under the strength: detected'
laid 200 '100 + 5 * z' >many
note '-l tail --risk 5% many' 'floor under the strength: not detected'
note '-l normal,tail --risk 5% ten' 'too few specimens to tell'
note '-c cycles --stress range --censored runout --at 2e6 --risk 5% datasets/welds-simulated.csv' 'the scale of life is' 'the line is straight: p'
omits 'standard deviation'
run "propagate 'y = a*b' -v a=lognormal:mean=1,cov=0.1 -v b=lognormal:mean=1,cov=0.1 | safety -k 2 --explain | grep -c 'beyond it'"
prints '^1$'

note() { run "lines x $1 | conform $2 --explain"; shift 2; shows "$@"; }
note '40 38 45 31' '--rule en206-initial --specified 36 --unit MPa' '4 results: mean 38.5, standard deviation 5.8023, least 31' \
    '36 + 4 = 40' '36 − 4 = 32' 'three successive results is 38' 'value 38 against 40: it fails' 'value 31 against 32: it fails'
omits 'mean of a batch'
note '40' '--rule en206-initial --specified 36 --unit MPa' 'value 40 against 32: it passes'
omits 'results: mean|three successive results is|against 40'

# Moments. a² of a standard normal a is χ² with one degree, of skewness √8 and kurtosis 15. Half of √a is undefined.
run "propagate 'y = abs(a)^2' -v a=normal:mean=0,sd=1"
cells ~0.06 -- mean 1 sd 1.414 skewness 2.828 kurtosis 15
run "propagate 'y = sqrt(a)' -v a=normal:mean=1,sd=2"
cell note '/ 3[01](\.[0-9]*)? %/'
# To Sobotka's order, the third moment of a + a²/10 is 1.5·(1/5)·2, and the second 1.02.
run "propagate 'y = a + a^2 / 10' -v a=normal:mean=0,sd=1"
cells ~1e-9 -- sd 1.0099504938 skewness 0.5824397312
run "propagate 'y = a + b; correlation(a, b) = 0.5' -v a=lognormal:mean=9,sd=1 -v b=normal:mean=0,sd=1"
cells ~1e-9 -- sd 1.7320508076 skewness ''
run "propagate 'y = 2 * a' -v a=4"
cells -- mean 8 sd 0
# Where failure is all but certain, the error is that of the chance of survival, as a share of pf.
run "ruin --margin 'a - 3' -v a=normal:mean=0,sd=1"
cells ~1e-4 -- pf 0.99865 pf_error '<1e-4'

# The condition that keeps a pool apart is named, whatever the groups.
run "{ echo g,c,x; laid 90 '\"g,c\" i % 3 \",\" 100 + z * (i % 3 == 1 ? 9 : 1)'; } | safety -c x -b g --pool c --rule b-basis"
says 'most of all that of c1$'

# Too many beyond the limit are counted from the side at risk: 8 of 40, where 2 are expected.
run "{ laid 32 '100 + z'; seq 141 148; } | safety -l normal --side high --known-cov 0.01 --risk 5%"
cell note '/8 of (the )?40/'
# A load or a strength from a formula has that formula's law: the product of two lognormal laws is lognormal.
product="propagate 'r = a * b' -v a=lognormal:scale=3,shape=0.1 -v b=lognormal:scale=2,shape=0.1"
run "$product | ruin --load 3" # β = ln 2/√0.02
cell beta 4.90129 ~5e-3
run "$product >load.fit; ruin --strength 12 --load load.fit"
cell beta 4.90129 ~5e-3
run "$product | ruin --load 7"
cell beta -1.09001 ~1e-2
