# Where a method of safety ends: what it refuses, and which row it then leaves as the best.
lines x 92 105 98 110 101 96 103 99 107 94 >ten
{ cat ten; lines '>108'; } >censored
lines x 7 7 7 7 >equal
bound='--risk 10% --confidence 95%'

product="propagate 'y = a*b' -v a=lognormal:mean=1,cov=0.1 -v b=lognormal:mean=1,cov=0.1"
raises COMPLETE_ONLY "$product | safety --risk 5% --known-cov 0.1"
raises COMPLETE_ONLY "$product | safety --risk 5% --least-cov 0.3"
raises KNOWN_COV_LAWS "laid 60 '20 + 9 * (-log(p)) ^ 0.4' | safety -l weibull3 --risk 5% --known-cov 0.1"
raises KNOWN_COV_LAWS 'safety -l uniform:mean=10,sd=1 --risk 5% --known-cov 0.1'
raises NEEDS_SPECIMENS 'fitdist -l normal ten | safety --rule en13791'
run "{ echo 'x (MPa)'; tail -n +2 ten; } | safety --rule en13791"
cell flags '/^(cov-floor)?$/'
run "propagate 'y = 3 + 4' | safety -k 2"
cells -- law constant limit 7
raises NO_SUCH_DEVIATION 'lines x 5 5 5 5 9 | safety -l normal -k 2 --deviation low-median'
run 'safety -l weibull,lognormal,normal --risk 5% --known-cov 0.1 equal'
cell limit 5.848602 ~1e-6 law=normal # 7·(1 − 0.1·z)
run 'safety -l weibull3,normal --risk 5% --known-cov 0.1 equal'
cell limit '' law=weibull3
fails 2 'below 1' 'safety --risk 5% --model-risk 1 ten'
fails 2 'needs --law tail' 'safety --risk 5% --tail 0.5 ten'
fails 1 'not of a tail' 'fitdist ten | safety -l tail --risk 5%'
fails 1 'modified-cv needs measured' 'safety --rule b-basis --modified-cv censored'
fails 1 'batch needs measured' "lines b,x A,1 A,2 B,3 'B,>4' B,5 | safety --batch b -k 1"
run 'fitdist ten >ten.fit && safety -l ten.fit --risk 5%'
cells row=1 -- law lognormal note '/normal, weibull/'
run 'safety --rule b-basis ten.fit'
omits ',none,'
run 'safety -l normal -k 30 ten'
cell factor ''

# Without a law.
raises NO_SCATTER "safety -l none --side high $bound equal"
raises NO_SCATTER "yes 7 | head -40 | safety -l none $bound; true"
raises FEW_FOR_RANKS "lines x 5 5 5 5 5 5 5 6 7 8 | safety -l none $bound"
says 'lowest values that differ'
raises FEW_FOR_RANKS "lines x 5 | safety -l none $bound"
says 'two specimens'
laid 40 '100 + 5 * z' >forty
raises COMPLETE_ONLY "{ cat forty; echo '>120'; } | safety -l none $bound --least-cov 0.1"
same "safety -l none $bound forty" "safety -l none $bound --least-cov 0.01 forty"
{ laid 39 '100 + z'; echo 80; } >one-weak # its cov is 3.3 %, and the weakest lies below any law's bound at 4 %
run "safety -l none $bound --least-cov 0.04 one-weak"
cells -- limit 80 method order-statistic
run "lines x 92 105 98 110 101 96 103 99 107 94 | safety -l none --risk 10% --confidence 90% --explain"
shows 'x(10) × '
run "safety -l none $bound --explain ten"
shows 'x(6) × ' # CMH-17's rank for ten
run "{ echo x,u; laid 40 '(c = 5 * int(20 + z)) \",\" c + 5'; } | safety --upper u $bound --best"
cell limit '<90'
run 'lines x 1 2 3 | safety -l none --risk 99% --confidence 50%' # even the last rank holds: 0.99³ > 0.5
cell limit 3

# Specimens beyond a named law's limit: of 50 at a risk of 5 %, eight or more have a chance of 0.3 %, and seven of 1.2 %.
weak() { laid 50 "(p < $1 / 50 ? 80 - i / 100 : 100 + z)"; }
export -f weak
raises TOO_MANY_BEYOND 'weak 8 | safety -l normal --risk 5% --known-cov 0.01'
says '8 of the 50'
run 'weak 7 | safety -l lognormal --risk 5% --known-cov 0.02'
omits 'of the 50'
raises TOO_MANY_BEYOND "weak 8 | awk '{ print 200 - \$1 }' | safety -l normal --side high --risk 5% --known-cov 0.01"
says '8 of the 50'

# A known scatter is doubted from χ²(9) = 19.68 on, which for these ten is a cov of 0.03901.
raises COV_EXCEEDED 'safety -l normal --risk 5% --known-cov 0.0389 ten'
says 0.0577
run 'safety -l normal --risk 5% --known-cov 0.0392 ten'
cell flags plug-in

# The handbook takes the better of two laws once the normal one is rejected.
skewed() { laid "$1" "100 * (-log(1 - p)) ^ $2 * exp($3 * z)"; }
export -f skewed
run 'skewed 25 0.5 0.25 | safety --rule b-basis'
cell best yes law=weibull
run 'skewed 25 0.15 0.6 | safety --rule b-basis'
cell best yes law=lognormal

# Pools.
raises POOL_NEEDS 'lines c,x A,1 A,2 A,4 B,5 B,6 B,8 C,9 | safety --pool c --rule b-basis'
run "lines c,x A,1 A,2 A,4 B,5 B,6 B,8 C,9 | safety --pool c $bound"
cell limit '' c=C law=pooled-sd
cell limit '' c=C law=pooled-weibull
run "lines c,x A,100 A,104 A,97 B,50 B,52 B,47 C,9 C,8 'C,>9' | safety --pool c --rule b-basis --explain"
shows 'over 2 conditions'
run "lines c,x A,100 A,104 A,97 B,50 B,52 B,47 | safety --pool c -l weibull $bound"
cell limit '>0' c=A law=pooled-weibull
run "lines c,x A,100 A,104 A,97 B,50 B,52 B,47 | safety --pool c -l normal $bound"
omits pooled-weibull
# The deviations differ tenfold and the coefficients agree, so only these may be pooled, though they give less for B.
{ echo c,x; laid 20 '"A," 100 + 5 * z'; laid 20 '"B," 10 + 0.5 * z'; } >proportional
run "safety --pool c $bound proportional"
cell limit '>8' c=B law=pooled-weibull

# Sizes and modes.
run "lines l,x 2,500 2,600 2,700 2,800 | safety --size l --at 4 --risk 5%"
rows 1
{ echo l,x; for l in 1 10 100; do laid 30 "$l \",\" 100 * (-log(p) / $l) ^ 0.1"; done; } >linked
run 'safety -c x --size l --at 50 --risk 5% linked'
cell best yes method=weakest-link
{ echo l,x; for l in 1 10 100; do laid 30 "$l \",\" 100 * (-log(p)) ^ 0.1 * $l ^ -0.2"; done; } >steeper
run "safety -c x --size l --at 0.5 $bound steeper"
cell best yes method=power
{ echo m,x; laid 30 '"a," 100 * (-log(p)) ^ 0.1'; laid 30 '"b," 100 * (-log(p)) ^ 0.1 + 1'; } >modes
run 'safety --mode m --risk 5% modes'
cell flags '/plug-in/' law=joint
cell note '/mode/' law=weibull
run 'safety --mode m --risk 5% --best modes'
omits 'ignore'

# Successive values that are alike, without a drift.
raises CORRELATED "laid 80 '100 + 3 * cos(i * 0.63) + z / 2' | safety -l normal $bound"
run 'dossier --side high --risk 5% ten'
prints 'Gumbel'
