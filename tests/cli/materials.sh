# Limits where no textbook law is true, and slips of the hand. All inputs are simulated.
bound='--risk 5% --confidence 95%'
lines 45 62 80 51 98 >scattered
{ laid 39 '100 + 3 * z'; echo 76; } >one-weak
laid 100 '(p < 0.04 ? 78 + 50 * p : 100 + 4 * z + 3)' >weak-tail

# A strength is positive. The normal bound is SciPy's 67.2 − 4.2027 × 21.81.
raises STANDS_FOR_NORMAL "safety $bound scattered"
cell limit -24.3 ~0.005 law=normal best=no
cell best yes law=weibull
same "fitdist scattered | safety $bound" "safety $bound scattered"
run "safety $bound -l normal,weibull --best scattered" # named laws keep their bounds
cell law normal
run "lines b,x A,10 A,12 B,50 B,53 C,90 C,96 | safety -c x --batch b $bound --best"
cell limit '>0' law=anova-weibull
run "safety $bound --least-cov 0.9 -l none weak-tail"
cell limit '>0' method=least-cov

# The specimens have the last word.
raises EXTREME_DECIDES 'safety --risk 1% --confidence 95% --explain one-weak'
prints 'farthest specimen = 76$'
run "laid 40 '(i == 7 ? 88 : 100 + 3 * z)' | safety --risk 10% --confidence 95% --gamma 2"
cell admissible 44 law=none best=yes method=order-statistic # rank 1 from 29 to 45 specimens (CMH-17)
raises RANK_DECIDES "laid 40 '(i == 7 ? 112 : 100 + 3 * z)' | safety --risk 10% --confidence 95% --side high --best"
cell limit 112
run "laid 28 '(i == 7 ? 86 : 100 + 3 * z)' | safety --risk 10% --confidence 95% --best"
cell limit 86 method=extreme-specimen
cell note '/would need 29 specimens/'
run "laid 40 '100 + 3 * z' | safety --risk 1% --confidence 95%" # no row where it does not decide
rows 3
run 'safety --risk 1% --confidence 95% -l normal one-weak'
cell limit '>76'
for options in '--known-cov 3%' '--proof-load 60' '--load-chance 0.5'; do
    run "safety --risk 1% --confidence 95% $options --best one-weak"
    cell limit '<76.001'
done
run "{ cat one-weak; lines '>20' '>103'; } | safety --risk 1% --confidence 95% --best" # a survivor shows no weakness
cell limit 76
run "{ laid 39 '100 + 3 * z'; echo '<76'; } | safety --risk 1% --confidence 95% --best"
cell limit '<76.001'
run "lines a,b,n 70,75,1 90,95,9 95,100,20 100,105,9 | safety -c a --upper b --count n --risk 10% --confidence 95% --best"
cell limit 70
{ echo b,x; awk '{ print NR % 5 "," $1 }' one-weak; } >weak-batches.csv
run 'safety -c x --batch b --risk 1% --confidence 95% --best weak-batches.csv'
cell limit '<76.001'
run 'safety -c x --pool b --risk 1% --confidence 95% --best weak-batches.csv'
cell limit '<76.001' b=0
run "safety $bound --best --strict <(laid 100 '100 + 9 * z + 1.2 * z * z')" # safer than the ranks', so it holds
cell flags '/^(outlier)?$/'
raises TOO_MANY_BEYOND 'safety --risk 1e-4 -l normal one-weak'
raises TOO_MANY_BEYOND "laid 100 '(p > 0.9 ? 130 + z : 100 + z)' | safety --risk 2% --side high -l normal"
cell note '/10 of the 100 specimens/'
raises TOO_MANY_BEYOND "{ laid 90 '100 + z'; laid 10 '\"<\" 80 + i / 9'; } | safety --risk 1% -l normal --confidence 50%"
run "laid 2000 'int(100.5 + 1.2 * z)' | safety --risk 5% -l normal --strict" # rounding puts many at one value

# What a record cannot hold, it says.
raises IS_OUTLIER 'fitdist one-weak | safety -k 2 --best'
laid 60 '100 + 5 * sin(i / 2) + z' >waves
raises CORRELATED 'safety --rule b-basis waves'
for tool in 'fitdist' 'tailfit' 'fitdist | safety -k 2'; do fails 3 '' "<waves $tool --strict" && cell flags /serial/ row=1; done
raises CORRELATED "{ cat waves; echo '>99'; } | fitdist"
raises CORRELATED "{ echo b,x; laid 120 'int(i / 3) \",\" 100 + 5 * sin(int(i / 3) / 2) + z'; } | safety -c x --batch b $bound"
run 'sort -nr waves | fitdist -l normal'
omits serial
run "{ echo m,x; laid 40 '(i < 20 ? \"a,\" 90 + z : \"b,\" 100 + z)'; } | safety -c x --mode m --risk 1%" # listed by mode
omits serial
for tool in fitdist 'safety -k 2'; do # past the rows that fitdist keeps in order
    raises CAMPAIGN_DRIFTS "laid 90001 'int(1000 + 20 * z + 9 * (i > 60000))' | $tool"
done
run "laid 90001 'int(1000 + 20 * z)' | fitdist"
omits serial
cubes='{ echo a,b,c; laid 12 "100 + $1 * z + sin(i) \",\" 100 + $1 * z + sin(2 * i + 1) \",\" 100 + $1 * z + sin(5 * i + 2)"; }'
raises ROWS_DIFFER "set -- 5; $cubes | fitdist -c a -c b -c c"
cell flags batches law=normal
run "set -- 0; $cubes | safety -c a -c b -c c --rule b-basis"
omits batches
run "set -- 5; $cubes | safety -c a -c b -c c --batch @row --rule b-basis --best --strict"
cell law anova

# Loads. With a known cov: 100 × (1 + 2.3263 × 0.2)/(1 − 1.6449 × 0.2/4); Gumbel's quantile is SciPy's.
run 'safety -l normal:mean=100,sd=20,n=16 --side high --risk 1% --confidence 95% --known-cov 0.2'
cell limit 159.658 ~1e-5
run 'safety -l gumbel:mean=100,sd=15 --side high --risk 1% --known-cov 0.2'
cell limit 162.7334 ~1e-6
run 'safety -l gumbel:mean=100,sd=20,n=16 --side high --risk 1% --confidence 95% --known-cov 0.2'
cell limit 176.5375 ~1e-6 # with z = 1.6449 − 1.1395 × (1.6449² − 1)/24
raises NO_BOUND_HERE 'safety -l normal:mean=100,sd=90,n=2 --side high --risk 1% --confidence 95% --known-cov 0.9'
laid 30 '100 - 15 * log(-log(p))' >loads
raises GUMBEL_MISSING 'fitdist loads | safety --side high --risk 1e-3 --confidence 95% --best'
cell flags /missing-law/
raises GUMBEL_MISSING 'ruin --strength 250 --load <(fitdist loads) --confidence 95%'
for command in 'fitdist loads | safety --side high --risk 10% --confidence 95%' 'fitdist loads | safety --side high --risk 1e-3' \
    'fitdist loads | safety --side high --risk 1e-3 --confidence 95% -l lognormal' \
    'ruin --strength 250 --load <(fitdist -l lognormal,gumbel loads) --confidence 95%' \
    'ruin --strength 250 --load normal:mean=100,sd=20,n=30 --confidence 95%'; do
    run "$command"
    omits missing-law
done

# Pools. On 6 × 20,000 values of a Weibull law the bound nears its quantile, 100 × (−ln 0.99)^(1/12).
{ echo c,x; laid 54 'i % 3 "," (100 - 9 * (i % 3)) * (-log(p)) ^ (1 / 12)'; } >weibull-pool.csv
run 'safety -c x --pool c --risk 1% --confidence 95% --best weibull-pool.csv'
cell law pooled-weibull c=0
cell limit '<68.16' c=0
run 'safety -c x --pool c -l weibull --risk 1% --confidence 95% --best weibull-pool.csv'
cell law pooled-weibull c=0
run 'safety -c x --pool c --rule a-basis --best weibull-pool.csv'
cell note '/do not rule out pooled-weibull/' c=0 law=pooled-sd
run "{ echo c,x; laid 120001 'i % 6 \",\" 100 * (-log(p)) ^ (1 / 12)'; } | safety -c x --pool c --risk 1% --confidence 95%"
cell limit 68.158 ~0.004 c=0 law=pooled-weibull
run "{ echo c,x; laid 120001 'i % 6 \",\" 100 - 10 * log(-log(p))'; } | safety -c x --pool c --side high --risk 1% --confidence 95%"
cell limit 146.001 ~0.004 c=0 law=pooled-gumbel
raises POOL_NOT_EXTREME "{ echo c,x; laid 301 'i % 3 \",\" 100 + 5 * z'; } | safety -c x --pool c $bound"
run 'grep -v ETW2 data/cmh17-example-2.csv | safety -c strength --batch batch --pool condition --rule b-basis --modified-cv --best'
cell limit 90.31 ~2e-4 condition=CTD law=pooled-cv # CMH17-STATS

# Of 100, rank 3 bounds the 5 % quantile at 75 %: the binomial chances of 3 and of 4 or more are 0.88 and 0.74.
run 'seq 100 | safety --rule en14358 --law none'
cell limit 3
run 'seq 1001 1100 | safety --rule en14358 --law none' # the rule's floor is for its laws
cell limit 1003

# Slips
raises SURVIVORS_REVERSED 'lines x,c 61,1 88,1 240,1 171,1 2000,0 2001,0 2003,0 | fitdist -c x --censored c'
raises SURVIVORS_REVERSED 'lines g,x,c a,6,1 a,8,1 a,7,1 a,20,0 a,21,0 a,23,0 b,60,1 b,80,1 b,70,1 b,200,0 b,210,0 b,230,0 | fitdist -c x -b g --censored c'
for rows in '61,0 88,0 240,0 171,0 2000,1 2001,1 2003,1' '61,1 88,0 240,0 171,0 200,0 210,0' '61,1 88,1 240,0 171,0'; do
    run "lines x,c $rows | fitdist -c x --censored c"
    omits suspect
done
for command in 'safety --risk 5% loads' 'stabilize --summary loads' 'ruin --strength normal:mean=9,sd=1,n=9 --load 5'; do
    raises LOW_CONFIDENCE "$command --confidence 5%"
    cell flags /suspect-input/ row=1
done
raises COV_AS_PER_CENT 'safety --rule en1990 --known-cov 10 loads'
raises COV_AS_PER_CENT 'safety --rule en1990 --least-cov 10 loads'
raises COV_AS_PER_CENT 'ruin --strength normal:mean=9,cov=10 --load 5'
raises SPECIFIED_FAR_OFF "lines 'f (psi)' 4100 4300 3400 | conform --rule aci318 --specified 28"
raises SPECIFIED_FAR_OFF "lines 'f (MPa)' 41 43 34 | conform --rule aci318 --specified 4000"

# A sample of concrete is of one day and one age.
concrete='conform -c x --batch set --unit MPa --rule aci318 --specified 30'
for days in 'date 2024-03-01 2024-03-02' 'poured 01/03/2024 02/03/2024' 'age_days 28 7'; do
    read -r title first second <<<"$days"
    raises SAMPLE_SPLIT "lines $title,set,x $first,1,40 $first,1,41 $first,2,38 $first,2,39 $second,1,24 $second,1,25 | $concrete"
    cell value 24.5 criterion=individual n=3
done
raises SAMPLE_RETURNS "lines set,x 1,40 1,41 2,38 2,39 1,39 1,42 | $concrete"
for rows in '2024-03-01,1,40 2024-03-01,2,38 2024-03-02,3,40 2024-03-01,1,41 2024-03-01,2,39' \
    '2024-03-01T09:00,1,40 2024-03-01T09:10,1,41 2024-03-01,2,38 2024-03-02,3,40' '2024-03-01,1,40 ,1,41 2024-03-01,2,38 ,2,39 2024-03-02,3,40'; do
    run "lines date,set,x $rows | $concrete --strict"
    cell n 3 criterion=individual
done
raises SAMPLE_RANGES "lines set,x 1,37 1,43 2,36.9 2,43.1 3,40 | $concrete"
cell note '/^line 4: /' criterion=individual
