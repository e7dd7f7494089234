# Each caveat of lib/base/phrases/caveats.def, raised through a tool. All inputs are simulated or made up.
for name in "${!wordings[@]}"; do echo "$name"; done | sort >all-caveats
sed -n "s/^ *raises '\{0,1\}\([A-Z_ ]*\).*/\1/p" "$root"/tests/cli/*.sh | tr ' ' '\n' | sort -u >raised-caveats
run 'test "$(wc -l <all-caveats)" -gt 200 && ! comm -23 all-caveats raised-caveats | grep . >&2'

lines 98 104 91 110 101 95 107 99 103 97 >ten
lines 98 104 91 110 101 95 '>107' 99 103 97 >ten-censored
{ echo x; laid 60 '(p < 0.5 ? 90 : 110) + z'; } >humps
steel='-c yield datasets/steel-simulated.csv' bound='--risk 10% --confidence 95%'
tailfit $steel >low-tail.fit
laid 3000 '100 - 7 * (-log(p)) ^ 0.4' | tailfit --side high >high-tail.fit

# Reading
raises TITLE_GUESSED "printf 'Tensile tests\nOperator;Dupont\nTemperature;23,5\nSpeed;150;mm/min\n\nNr;Rm\n;MPa\nS1;1\nS2;3\n' | dispersion"
raises NUMBERS_AS_NAMES 'lines 0,1,2 5.5,6.1,7.2 5.1,6.6,7.9 5.8,6.0,7.1 | dispersion -c 2'
raises SHORT_ROW 'lines id,x,y S1,1,7 S2,2 S3,3,7 | dispersion -c x'
raises ODD_LABEL 'lines id,x 1,5 2,6 3,8 4,7 5,5 6,7 7,9 retest,6 | dispersion -c x'
raises COMMENT_LIKE_ROW "lines id,x 1,1 '#2,9' 3,2 4,3 | dispersion -c x"
raises ROWS_APART "lines x 1 2 3 '' 2 | dispersion"
raises OTHER_COLUMN 'dispersion <(lines load 1 2 4) <(lines width 3 5 9)'
raises SURVIVOR_WORD 'lines x,c 5,broke 6,survived 7,runout 9,broke | fitdist -c x --censored c=runout'
raises NO_SURVIVOR 'lines x,c 5,a 6,b 8,a | fitdist -c x --censored c'
raises NO_LABEL 'lines g,x a,1 ,2 a,4 ,7 | dispersion -c x -b g'
raises LABELS_ALIKE 'lines g,x a,1 A,2 a,4 A,7 | dispersion -c x -b g'
raises OPPOSITE_NAME 'lines x,failed 5,0 6,1 8,0 9,0 | fitdist -c x --censored failed'
raises THIRD_CODE 'lines x,c 5,0 6,1 8,2 9,0 | fitdist -c x --censored c'
raises DRAWS 'propagate y=x -v x=normal:mean=9,sd=1 --samples 9 | fitdist'
raises ROW_FLAGGED 'lines x,flags 5, 6,serial 8, | fitdist -c x'
raises SECOND_TABLE 'fitdist -c strength exports/title-units-second-table.csv'
raises LIKE_A_MEAN 'lines x 402.1 411.7 420.9 398.3 415.5 409.70 | dispersion'
raises LIKE_A_DEVIATION 'lines x 402.1 411.7 420.9 398.3 415.5 9.4 | dispersion'
raises LIKE_SUMMARIES 'lines x 402.1 411.7 420.9 398.3 415.5 409.7 9.4 | dispersion'
raises ZERO_AMONG_POSITIVE 'lines x 5 6 0 8 | dispersion'
raises LIKE_A_CURVE 'dispersion -c load datasets/tension-simulated-1.csv'
raises VALUES_IN 'lines x,unit 5,psi 6,psi 8,psi | fitdist -c x'
raises CARRIED_FLAG 'fit_record normal,,,9,1,,serial flags | safety -k 1'
raises MORE_REMARKS 'fit_record "normal,,,9,1,,$(seq -f "remark number %g is rather long;" -s " " 60)" | safety -k 1'

# Curves
raises LONE_SPIKE "curve 'i == 60 ? 400 : (i < 150 ? i : 0) + e' | curves -c y"
raises FLAT_TOP "curve 'i < 150 ? (i < 120 ? i + e : 122) : 0' | curves -c y"
raises STILL_RISING "curve 'i + e' | curves -c y"
swing() { echo "curve '$1' ${2:-2000} | curves -c y --along t --oscillation"; }
crossing='(i < 500 ? 10 * sin(i / 159.2) : 0)'
raises ENDS_TOO_SOON "$(swing "$crossing + e / 100" 505)"
raises NO_FREE_SWING "$(swing "$crossing + e / 5")"
raises NOT_ONE_MODE "$(swing "$crossing + e / 100 + sin(i / 5) * exp(-i / 900) + 0.8 * sin(i / 8.3) * exp(-i / 900)")"
raises NO_DECAY "$(swing "$crossing + e / 100 + sin(i / 5)")"
raises DECAY_NOISY "$(swing "$crossing + e / 3 + sin(i / 5) * exp(-i / 5000)")"
raises NO_CROSSING "$(swing "10 * sin(i / 5) * exp(-i / 400) + e / 100")"
raises TIME_GOES_BACK "curve '$crossing' 900 | sed 's/^700,/7,/' | curves -c y --along t --oscillation"

# Samples and fits
raises NO_SPECIMEN 'lines g,x a,1 a,2 b,NA | fitdist -c x -b g'
raises ONE_SPECIMEN 'lines x 5 | fitdist'
raises FEW_BROKE "lines x 5 '>6' '>7' | fitdist"
raises NONE_BROKE "lines x '>6' '>7' | ecdf"
raises COULD_BE_EQUAL "lines x 5 5 '>4' | fitdist"
raises NO_SCATTER 'lines x 5 5 5 | fitdist'
raises SHARED_OUT 'lines a,b 1,3 2,5 4,6 1,2 | ecdf -c a --upper b'
raises ORDER_UNKNOWN 'lines a,b 1,3 2,5 4,6 1,2 | tailfit -c a --upper b'
raises LAW_REJECTED 'fitdist -c strength datasets/prot-1948-mortar-series.csv'
raises 'LAW_FIRMLY_REJECTED EVERY_LAW_REJECTED' 'fitdist humps'
raises FEW_FOR_TEST 'lines x 5 6 8 | fitdist'
raises FEW_VALUES_FOR_TEST 'lines x,n 5,40 6,50 | fitdist -c x --count n'
raises UNEVEN_ROUNDING "laid 3000 'sprintf(\"%.2g\", 97 + 12 * z)' | fitdist"
raises NO_TEST 'lines a,b 1,3 2,5 4,6 1,2 3,7 5,8 2,4 6,9 | fitdist -c a --upper b'
raises NOT_POSITIVE 'lines x -1 2 5 | fitdist'
raises NO_MAXIMUM "lines x '<5' '<6' '>7' '>8' | fitdist"
raises RISES_AWAY "laid 40 '100 + 9 * log(p)' | fitdist -l lognormal3"
raises RISES_TOWARDS "laid 40 '100 + log(p) ^ 2' | fitdist -l weibull3"
raises NEEDS_FOUR_VALUES 'lines x 5 6 8 | fitdist -l weibull3'
raises LOCATION_NO_FLOOR "fitdist -l weibull3 $steel"
raises LINE_NEEDS_TWO "lines x 5 5 '>7' | fitdist --method rank"
raises UNBIASING_NEEDS 'fitdist --unbias ten-censored'
raises DEVIATION_OVERFLOWS "lines x 1e-90 1 1e90 '>1e95' | fitdist"
raises OPEN_INTERVAL "laid 12 '100 + 9 * z + z * z / 4' | fitdist -l lognormal3"
raises BEFORE_PROOF_LOAD 'fitdist --proof-load 80 ten'
raises LAWS_DROPPED 'fitdist --best ten'
raises ONE_MODE_ONLY 'fitdist -c x --mode m exports/three-modes-simulated.csv'
raises MODE_HAS_FEW 'lines x,m 510,a 530,a 495,a 560,a 545,a 520,a 380,b | safety -c x --mode m --risk 1%'
raises MODE_LEFT_OUT 'lines x,m 510,a 530,a 495,a 560,a 545,a 520,a 580,b | safety -c x --mode m --risk 1%'
raises 'MODE_REJECTED MODES_IGNORED' "{ echo x,m; laid 80 '(p < 0.5 ? 90 : 110) + z \",\" (i % 8 ? \"a\" : \"b\")'; } | safety -c x --mode m --risk 1%"

# Checks
raises ALL_EQUAL 'lines x 5 5 5 | dispersion'
raises FEW_TO_DESCRIBE 'lines x 5 6 | dispersion'
raises COV_NEEDS_MEAN 'lines x -5 -6 1 | dispersion'
raises IS_OUTLIER '{ cat ten; echo 20; } | dispersion'
raises ARE_OUTLIERS '{ cat ten ten; lines 20 25; } | dispersion'
raises ORDINARY_OTHERWISE "laid 60 'exp(0.6 * z)' | dispersion"
batches() { echo "{ echo b,x; laid $1 'i % $2 \",\" $3'; }"; }
raises IS_OUTLIER_IN_BATCH "$(batches 40 4 '100 + 20 * (i % 4) + z + 15 * (i == 9)') | safety -c x --batch b --rule b-basis"
raises ARE_OUTLIERS_IN_BATCH "$(batches 40 4 '100 + 20 * (i % 4) + z + 15 * (i == 9 || i == 10)') | safety -c x --batch b --rule b-basis"
raises ONE_BATCH 'lines b,x a,5 a,6 a,8 | dispersion -c x --batch b'
raises SINGLE_SPECIMENS 'lines b,x a,5 b,6 c,8 | dispersion -c x --batch b'
raises 'BATCHES_UNTESTED RANKS_POWERLESS' 'lines b,x a,5 a,6 b,8 b,10 | dispersion -c x --batch b'
raises BATCHES_DIFFER 'dispersion -c strength --batch series datasets/mortar-simulated.csv'
raises SORTED 'sort -n ten | stabilize --summary'
raises 'TREND_NEEDS INTERVAL_NEEDS' 'lines x 5 | stabilize --summary'
raises EQUAL_BATCH_MEANS 'lines b,x a,5 a,7 b,4 b,8 | stabilize -c x --batch b --summary'
raises EQUAL_VALUES 'lines x 5 5 5 | stabilize --summary'
raises ZERO_MEAN 'lines x -5 1 4 | stabilize --summary'
raises LUCKY_BATCHES 'lines b,x a,5 a,7 b,4 b,8.01 c,3 c,9.02 | stabilize -c x --batch b --summary'
raises SERIAL_ALLOWED_FOR "laid 60 '100 + 5 * sin(i / 2) + z' | stabilize --summary"
raises SERIAL_IGNORED "laid 60 '100 + 5 * sin(i / 2) + z' | stabilize"
raises CAMPAIGN_DRIFTS "laid 31 '100 + i + 3 * z' | safety -k 2"
concrete='conform --unit MPa --specified 30 --rule'
raises 'FAILS_AT THREES_FAIL_AT IS_ADVICE' "lines x 35 20 31 36 | $concrete aci318"
raises NEEDS_RESULTS "lines x 35 31 | $concrete aci318"
raises SIGMA_NO_LONGER "laid 20 '40 + 6 * z' | $concrete en206 --sigma 2"
raises ALLOWED_RANGE "laid 20 '40 + 2 * z' | $concrete en206 --sigma 2"
raises ALLOWED_RANGE 'conform --rule same-mean --against normal:mean=100,sd=5,n=20 --alpha 5% ten'
raises OTHER_VARIABLE '{ echo load; cat ten; } | conform --rule cmh17 --against <({ echo width; cat ten; } | fitdist) --alpha 1%'

# The tail
raises WEAK_POPULATION "laid 10000 '(i % 7 ? 430 + 35 * z : 300 + 12 * z)' | tailfit"
raises HEAVY_POPULATION "laid 10000 '(i % 7 ? 430 + 35 * z : 560 + 12 * z)' | tailfit --side high"
raises TAIL_UNCHECKED "lines x,n 94,9 17,1000 1e-146,1 105,9 91,2 104,1 | tailfit -c x --count n"
raises NO_BOUNDED_LAW_FITS "laid 20000 '(z > -2 ? 100 + 5 * z : \"\")' | grep . | tailfit --tail 0.5"
raises NO_FLOOR_ABOVE_ZERO 'laid 300 z | tailfit'
raises 'GUMBEL_FITS_TOO BARE_DETECTION' "laid 10000 'sprintf(\"%.6f\", 100 - 10 * log(-log((p * n + 0.5) / (n + 1))))' | tailfit"
raises MINIMUM_IS_CEILING "laid 3000 '78 - 7 * (-log(p)) ^ 0.5' | tailfit --side high"
raises TAIL_REJECTS "laid 5000 '-22 + 7 * sqrt(-log(p))' | tailfit"
raises MIDDLE_UNSEEN "laid 400 '(p < 0.3 ? 100 + z : \">100\")' | tailfit"
raises TAIL_NEEDS 'tailfit ten'
raises TAIL_NEEDS_FAILURES "laid 400 '(p < 0.05 ? 100 + z : \">99\")' | tailfit"
raises TAIL_NEEDS_VALUES "laid 400 'i % 3' | tailfit"
raises TAIL_CONFIDENCE "safety -l tail --risk 1% --confidence 50% $steel"
raises TAIL_TAKEN_AS_EXACT 'safety --risk 1% low-tail.fit'
raises WRONG_TAIL 'safety --risk 1% high-tail.fit'
raises LIMIT_PAST_TAIL 'safety --risk 30% low-tail.fit'

# Sizes
sizes='sizefit -c x --size l --at'
lines l,x 1,50 1,61 1,55 1,58 9,70 9,81 9,75 9,79 >rising
raises BELOW_A_LIMIT "lines l,x 1,5 '1,<6' 2,4 | $sizes 2"
raises MODEL_NEEDS_POSITIVE "lines l,x 1,5 1,-6 2,4 | $sizes 2"
raises FEW_BROKE "lines l,x 1,5 '1,>6' | $sizes 2"
raises NO_SCATTER "lines l,x 1,5 1,5 2,5 | $sizes 2"
raises NEEDS_TWO_SIZES "lines l,x 1,5 1,6 1,8 | $sizes 2 --model power"
raises NO_SIZE_MAXIMUM "lines l,x 1,5 1,5 2,4 2,4 | $sizes 2 --model power"
raises 'LINK_UNTESTED EXPONENT_LOOSE LARGER_THAN_TESTED SMALLER_THAN_TESTED' "lines l,x 2,500 2,600 2,700 2,800 | $sizes 1,64"
raises 'LINK_REJECTED BEFORE_PROOF_LOAD' "$sizes 2 --proof-load 1 rising"
raises SIZES_COARSE "{ echo l,x; laid 200 '1 + i % 2 \",\" int(20 + z)'; } | $sizes 2"
raises PROT_NEEDS_MEASURED "lines l,x 1,5 '1,>6' 2,4 | $sizes 2 --model prot"
raises PROT_NEEDS_SIZES "lines l,x 1,5 1,6 2,4 | $sizes 2 --model prot"
raises PROT_NEEDS_MEANS "lines l,x 1,-5 1,-6 2,4 2,5 | $sizes 2 --model prot"
raises POWER_UNTESTED "$sizes 2 --model prot rising"
raises 'MEANS_REJECTED DEVIATIONS_REJECTED' 'lines l,n,mean,sd 1,50,100,2 2,50,60,9 4,50,90,2 | sizefit --size l --at 2 --model prot'
raises SIZE_OVERFLOWS "lines l,x 1,1e-9 1,1 1,1e9 | $sizes 1e99"
raises EXPONENT_UNKNOWN "lines l,x 24.9,34 25,39 25.1,31 25,42 25.2,36 24.8,33 25.1,38 25,35 | $sizes 50 --model power"

# Formulas
x='-v x=normal:mean=0,sd=1' y='-v y=normal:mean=0,sd=1'
raises NEAR_KINK "propagate 'g = abs(x - 0.5)' $x --order 1"
raises 'FAR_FROM_LINEAR LINEAR_FORM_MISSES' "propagate 'g = exp(x)' $x --order 1"
raises MOMENTS_UNSTEADY "propagate 'g = 1/(x + 2)' $x"
raises 'UNDEFINED_LEFT_OUT UNDEFINED_AS_FAILURE' "propagate 'g = sqrt(x + 4)' $x | safety --risk 1e-6"
raises UNDEFINED_AS_FAILURE "ruin --margin 'sqrt(x + 3)' $x"
raises 'BY_THE_MODEL VARIABLES_AS_EXACT' "propagate 'g = exp(x / 9)' $x,n=12 | safety --risk 1%"
raises PAST_THE_MODEL "propagate 'g = exp(x / 9) + y' $x $y | safety --risk 1e-40"
raises PAST_THE_MODEL "propagate 'g = exp(x / 9) + y' $x $y | safety -k 40"
raises FORMULA_GIVES_NO_BOUND "propagate 'g = exp(x / 9)' $x | safety $bound"
raises NORMAL_STAND_IN 'fit_record normal,taylor4,,9,1,, | safety --risk 1%'
raises SHARED_VARIABLE "propagate 'g = 9 + x' $x | ruin --load <(propagate 'q = x' $x)"
raises NO_FAILURE_FOUND "ruin --margin 'x - y' -v x=uniform:location=2,scale=1 -v y=uniform:location=0,scale=1"
raises NO_CRITICAL_POINT "ruin --margin 'max(3 - x, 3 - y)' $x $y"
raises VARIABLES_AS_EXACT "ruin --margin 'x ~ normal:mean=0,sd=1,n=9; g = 1 - x'"
# Format 1 has no flags, and these were its notes.
for note in 'the result is too skewed (2) for a normal law in its tails; use --samples' \
    'the formula is undefined within the scatter of its variables' \
    'a short simulation gives a deviation of 2, so the series misses much; use --samples'; do
    run "fit_record 'normal,taylor4,,9,1,,\"$note\"' | safety --risk 50%"
    cell flags approximate
    cat .stdout >>old-notes
done
raises 'TOO_SKEWED UNDEFINED_NEARBY SERIES_MISSES' 'cat old-notes'

# Ruin
member='ruin --strength normal:mean=10,sd=1 --load normal:mean=5,sd=1'
raises NO_RECORD_RESULT 'fit_record normal,,,,,, | ruin --load 5'
raises CONSTANTS_NO_TARGET 'ruin --strength 9 --load 5 --target 1%'
raises PF_LEAPS 'ruin --strength 9 --load uniform:location=1,scale=1 --target 1e-30'
raises NO_LOAD_SCALE "$member --dead 9 --target 1e-6"
raises FACTOR_NEEDS_MEANS "$member --dead -9 --cost 1,1 --damage 9"
raises CONSTANTS_NO_COST 'ruin --strength 9 --load 5 --cost 1,1 --damage 9'
raises NO_LEAST_COST "$member --cost 0,100 --damage 1"
raises STRENGTH_PAST_TAIL 'ruin --load normal:mean=28,sd=3 low-tail.fit'
raises LOAD_PAST_TAIL 'ruin --strength normal:mean=94,sd=3 --load high-tail.fit'
raises END_ESTIMATED 'ruin --load normal:mean=15,sd=1 low-tail.fit'
raises CRITICAL_FAR_OUT 'fitdist ten | ruin --load 60'
raises STRENGTH_OF_HIGH_TAIL 'ruin --load 5 high-tail.fit'
raises LOAD_OF_LOW_TAIL 'ruin --strength 99 --load low-tail.fit'
raises NEVER_FAILS 'ruin --strength 9 --load 5'
raises PF_VANISHES 'ruin --strength normal:mean=99,sd=1 --load 5'
raises FAILURE_CERTAIN 'ruin --strength 5 --load 9'
raises REDUNDANCY_OVERFLOWS "$member --dead 5 --redundancy 1 --paths 99"
raises 'REDUNDANCY_ROUGH INDEPENDENT_LIFE_ONLY' "$member --redundancy 1 --applications 9"
raises EMPTY_FACTOR "$member --dead -9"
raises SOLVED_FOR_LIFE "$member --target 1% --applications 9"
raises CRITICAL_NEGATIVE 'ruin --strength normal:mean=1,sd=1 --load -1'
raises 'IN_SERIES MEMBERS_NOTES' 'fitdist ten | ruin --load 80 --series'
raises MEMBER_WITHOUT_RESULT 'lines g,x a,5 a,6 a,8 b,5 | fitdist -c x -b g | ruin --load 2 --series'
raises 'WORST_LAW WORST_LOAD BOTH_AT_BOUNDS' 'fitdist ten | ruin --load <(fitdist ten) --load-scale 0.5 --confidence 95%'
raises BOUND_NEEDS_N "$member --confidence 95%"
raises UNITS_CONVERTED "{ echo 'f (psi)'; cat ten; } | fitdist | ruin --load <({ echo 'q (MPa)'; cat ten; } | fitdist) --target 1%"

# Limits
raises NO_BOUND_FOR_LAW "safety -l weibull3 $bound $steel"
raises DATA_GIVE_NO_BOUND "fitdist ten-censored | safety $bound"
raises METHOD_GIVES_NO_BOUND "fitdist --method rank ten | safety $bound"
raises NO_BOUND_HERE "lines x 5 6 '>9' | safety --risk 1e-9 --confidence 0.999999999"
raises 'LIMIT_NEGATIVE RISK_FAR_OUT TAKEN_AS_EXACT SAFER_LIMIT' 'safety --risk 1e-90 ten'
raises RECORD_AS_EXACT 'safety --risk 10% ten-censored'
raises 'BELOW_TABLE GAUSS_ONLY COV_RAISED' 'lines x 100 101 | safety --rule en1990'
raises GAUSS_ONLY 'safety --rule en1990 -l none ten'
raises GAMMA_BELOW_ONE 'safety -k 2 --gamma 0.9 ten'
raises OTHER_SIDE 'safety --risk 95% --confidence 95% ten'
raises 'BATCHES_IGNORED VARIANCES_DIFFER RESIDUALS_REJECTED' 'safety -c strength --batch series --rule b-basis datasets/mortar-simulated.csv'
raises HANDBOOK_REJECTS 'lines x 8 29 29 1e-118 1e-118 | safety --rule b-basis'
raises HANDBOOK_UNTESTED 'fit_record normal,sample,9,9,1,, | safety --rule b-basis'
raises 'FEW_BATCHES_FOR_BASIS FEW_BATCHES RANKS_POWERLESS' 'lines b,x a,5 a,6 b,8 b,10 | safety -c x --batch b --rule b-basis'
raises NEEDS_SPECIMENS 'fitdist humps | safety --rule b-basis'
raises DEVIATION_NEEDS_SPECIMENS 'safety -k 2 --deviation low-median ten-censored'
raises NO_SUCH_DEVIATION 'lines x 5 5 5 8 | safety -k 2 --deviation low-median'
raises COV_NEEDS_POSITIVE 'lines x -5 -6 -8 | safety --risk 5% --least-cov 0.1'
raises COV_NEEDS_POSITIVE 'lines x -5 -6 -8 | safety --risk 5% --known-cov 0.1'
raises COV_NEEDS_POSITIVE "laid 40 'z - 9' | safety -l none $bound --least-cov 0.1"
raises COV_NEEDS_POSITIVE 'lines c,x a,-5 a,-6 b,8 b,10 | safety -c x --pool c -l normal --rule b-basis'
raises ONE_SHOWS_NO_SCATTER 'safety -l normal:mean=9,sd=1,n=1 --rule b-basis'
raises COMPLETE_ONLY 'safety --rule en1990 ten-censored'
raises COV_EXCEEDED 'safety --risk 5% --known-cov 1% ten'
raises KNOWN_COV_LAWS "safety -l none $bound --known-cov 5% ten"
raises KNOWN_MODULUS_NEEDS "fitdist ten | safety $bound --known-cov 5%"
raises LAW_FOR_LOADS 'safety -l gumbel --risk 5% ten'
raises HALF_STEP "laid 99 'int(100 + 3 * z)' | safety -l none $bound"
raises FEW_FOR_RANKS "safety -l none $bound ten-censored"
raises LOG_CONCAVE "safety -l none $bound ten"
raises LOG_CONCAVE "safety -l none $bound --side high ten"
raises PROOF_LOAD_NEEDS_LAW "safety -l none $bound --proof-load 80 ten"
raises RANK_CENSORED "{ echo '<90'; laid 30 '100 + z'; } | safety -l none $bound"
raises ANOVA_NEEDS "lines b,x a,5 a,6 a,8 | safety -c x --batch b -l anova $bound"
raises BATCHES_UNEQUAL "{ echo b,x; laid 60 '(i < 8 ? i % 4 : 9) \",\" 100 + z'; } | safety -c x --batch b --rule b-basis"
raises RESIDUALS_NOT_EXTREME "$(batches 200 5 'exp(z / 9) - log(p)') | safety -c x --batch b $bound"
raises LOGS_NEED_POSITIVE "$(batches 20 5 z) | safety -c x --batch b $bound"
raises TABLE_NEEDS_ROWS 'lines value,probability 5,0.5 | safety -l table --risk 50%'
raises OUTSIDE_TABLE 'lines value,probability 5,0.5 6,0.9 | safety -l table --risk 5%'
raises MODEL_RISK_TOO_HIGH 'safety --risk 1% --model-risk 2% ten'
raises LOAD_TOO_RARE 'safety --risk 2% --load-chance 1% ten'
raises NO_RECORD_OF_LAW 'fitdist ten | safety -l gumbel --risk 5%'
raises FROM_MEAN_DEV "safety -l normal:mean=9,mean_dev=1,n=9 $bound"
raises SAFEST_BOUND "safety -c strength $bound datasets/prot-1948-mortar-series.csv"
raises ALL_RULED_OUT "fitdist humps | safety $bound"
raises NO_LAW_LEFT "safety $bound humps"
pool='safety -c x --pool b --rule b-basis'
raises POOL_NEEDS "lines b,x a,5 a,6 a,8 c,7 | $pool"
raises 'POOLED_WITHOUT_BATCHES POOL_UNTESTED' "lines b,x a,5 a,6 c,8 c,10 | $pool"
raises 'POOL_UNEQUAL POOL_NOT_NORMAL' "$(batches 99 2 '100 + z * (i % 2 ? 9 : 1)') | $pool"
raises CONDITION_BATCHES_DIFFER "{ echo b,lot,x; laid 61 'i % 2 \",\" i % 3 \",\" 100 + z + 4 * (i % 3)'; } | $pool --batch lot"
raises TOO_FEW_CORES 'lines x 30 32 35 | safety --rule en13791'
raises 'WEAKEST_CORE_DECIDES MPA_ASSUMED' "{ laid 30 '40 + z'; echo 25; } | safety --rule en13791"

# Figures that defeat the arithmetic
counted='-c x --count n'
raises NO_CONVERGENCE 'lines x 1e-269 1e74 | fitdist'
raises PARAMETERS_OVERFLOW "lines x,n '<1e-137,1' '>14,1000' 2,1 | fitdist $counted"
raises SHARES_UNSETTLED "lines x,n 14,1 1e-90,40 '<10,1000000000' '>1e-26,9' | ecdf $counted"
raises BOUNDED_UNSOLVED "lines x,n 1e82,40 1e-174,1000 16,1000 2,2 12,1 | tailfit $counted"
raises NO_TAIL_LAW "lines x,n -4e66,1 95,40 7,2 2,40 28,1 | tailfit $counted"
raises NO_TAIL_BOUND "lines x,n 1e83,40 105,1 102,1 1.000000003,40 24,2 | safety $counted -l tail --risk 1e-9 --confidence 99.9%"
raises LIMIT_UNSOLVED 'safety -l lognormal:scale=4,shape=91 --side high --risk 1e-99'
raises INTEGRAL_UNSOLVED 'conform --rule cmh17 --against normal:mean=1,sd=1 --alpha 1e-250 ten'
