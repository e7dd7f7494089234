# Where two features meet. All inputs are simulated.
export library_limit=$(dirname "$CAMPAIGNS")/library_limit
# draw SEED N LAW: seeded values, without the mark of a simulation.
draw() { propagate y=x -v "x=$3" --seed "$1" --samples "$2" | awk 'NR > 1 { printf "%.3f\n", $1 }'; }
best() { awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == "limit") at = i } NR > 1 { printf "%.12g,%s\n", $at, $NF }'; }
export -f draw best

# One question has one answer, from the filter, the library and the dossier.
draw 1 80 normal:mean=130,sd=6 | awk 'NR % 5 { print; next } { print $1 - 30 }' >weak-fifth
draw 2 25 weibull:scale=100,shape=8 >weibull
draw 3 30 normal:mean=100,sd=4 | awk '{ print $1 + NR / 2 }' >drifting
draw 4 20 lognormal:mean=100,cov=0.2 | awk '{ print ($1 > 115 ? ">115" : $1) }' >survivors
draw 5 4 normal:mean=100,sd=30 >few
for file in weak-fifth weibull drifting survivors few; do
    for question in '0.05 0.95' '0.01 0' '0.1 0.9 weibull' '0.05 0.75 normal,lognormal'; do
        read -r risk confidence laws <<<"$question"
        options="--risk $risk $([ "$confidence" = 0 ] || echo "--confidence $confidence") ${laws:+-l $laws} $file"
        same "safety --best $options | best" "$library_limit $question <$file"
    done
    options="--risk 5% --confidence 95% --strict $file"
    same "safety --best --explain $options | grep '^Result' | tr W w; echo \${PIPESTATUS[0]}" \
        "dossier $options | grep -o 'Result: limit [^<]*' | tr W w; echo \${PIPESTATUS[0]}"
    same "safety --best $options 2>&1 >/dev/null | sed 's/^safety: [a-z-]*: //'; echo ." "dossier $options 2>&1 >/dev/null | sed 's/^dossier: //'; echo ."
done
run 'safety --risk 5% --confidence 95% --best weak-fifth'
cell law none

# A group's result is that of the group alone.
{ echo g,x; for file in weak-fifth weibull drifting survivors few; do sed "s/^/$file,/" $file; done; } >groups.csv
for command in 'safety --risk 5% --confidence 95%' 'safety --rule b-basis' 'safety -k 2' fitdist tailfit; do
    same "$command -c x -b g groups.csv | tail -n +2" \
        "for g in weak-fifth weibull drifting survivors few; do $command -c x -b g --where g=\$g groups.csv | tail -n +2; done; true"
done
fails 3 'drifting.*drift' 'dossier -c x -b g --risk 5% --strict --where g!=weak-fifth groups.csv'
prints 'running mean'

# The unit scales the limit, and the order of rows moves none.
for level in '--risk 5% --confidence 95%' '--rule b-basis --modified-cv' '-k 3 --deviation lowest:10%'; do
    same "safety $level --best weak-fifth | best | awk -F, '{ printf \"%.9g\", 1024 * \$1 }'" \
        "sort -n weak-fifth | awk '{ printf \"%.3f\n\", 1024 * \$1 }' | safety $level --best | best | awk -F, '{ printf \"%.9g\", \$1 }'"
done

# A grave caveat survives each pipe.
{ echo id,x; paste -d, <(seq 24; echo retest) weibull; } >doubted.csv
{ echo id,l,x; seq 25 | sed 's/25/retest/' | paste -d, - <(seq 25) weibull; } >doubted-sizes.csv
for source in 'fitdist -c x doubted.csv' 'sizefit -c x --size l --at 5 doubted-sizes.csv' \
    'propagate y=2*x-90 -v x=<(fitdist -c x doubted.csv)'; do
    run "$source >doubted.fit"
    for reader in 'safety -k 2 doubted.fit' 'safety --risk 1% -l doubted.fit' 'ruin --load 50 doubted.fit' \
        'ruin --strength 300 --load doubted.fit' 'ruin --load 50 --series doubted.fit' 'ruin --margin f-50 -v f=doubted.fit' \
        'propagate y=f -v f=doubted.fit' 'conform --rule cmh17 --alpha 1% --against doubted.fit weibull'; do
        fails 3 retest "$reader --strict"
        cell flags /suspect-input/ row=1
    done
    fails 3 retest 'dossier -k 2 --strict doubted.fit'
done

# A floor holds whichever method is the best. By hand: 100 × (1 − 1.777 × 0.2), with CMH-17's factor for 30.
laid 30 '(p < 0.5 ? 96 : 104) + z / 2' >humps
run 'safety --risk 10% --confidence 95% --least-cov 0.2 --best humps'
cell limit 64.45 ~2e-4 law=none method=least-cov
cell flags cov-floor
run 'safety --risk 10% --confidence 95% --least-cov 0.2 --side high -l none humps'
cell limit 135.55 ~2e-4
same 'safety --rule b-basis --least-cov 0.01 -l none humps' 'safety --rule b-basis -l none humps'
run 'fitdist -l normal,weibull humps | safety --risk 5% --modified-cv -l lognormal,normal'
cell flags /cov-floor/ law=normal
fails 1 'complete samples' "{ cat humps; echo '>120'; } | safety --rule b-basis --least-cov 0.2"
fails 2 'least-cov' 'safety -l table --risk 5% --least-cov 0.2 datasets/costa-1948-concrete-risk.csv'
fails 1 'no scatter' 'propagate y=x -v x=5 | safety --risk 5% --least-cov 0.2'
run 'fitdist weibull | safety --risk 5% --confidence 95% --known-cov 20% --best' # Weibull's bound needs the specimens
cell note '/do not rule out weibull, left out/'

# The factor is mean/admissible, and its inverse for a load.
run 'safety -l normal:mean=100,sd=10 -k 2 --gamma 2'
cell factor 2.5
run 'safety -l normal:mean=100,sd=10 -k 2 --gamma 2 --side high'
cell factor 2.4
fails 2 'deviation low-median or lowest' 'safety -c x --size l --at 5 -k 2 --deviation low-median doubted-sizes.csv'

# The dossier shows the law and the tail that gave the limit.
run 'dossier -c yield --law weibull3 --risk 5% datasets/steel-simulated.csv | tr -d "\n" | sed "s/.*AICc//; s,</table>.*,,"'
prints 'lognormal.*shifted Weibull.*likeliest'
run 'dossier -c yield --law tail --tail 0.3 --risk 1% datasets/steel-simulated.csv'
prints '>3,?000<'
prints 'tailfit --column yield --tail 0.3'

# A lot is judged by the record of its own property, and by no other.
{ echo 'tension (MPa),compression (MPa)'; paste -d, <(draw 6 12 normal:mean=100,sd=5) <(draw 7 12 normal:mean=300,sd=9); } >both.csv
{ fitdist -c tension both.csv; fitdist -c compression both.csv | tail -n +2; } >both.fit
lot='conform --rule cmh17 --alpha 1% --against'
run "lines compression 198 191 204 | $lot both.fit"
cell verdict fail criterion=mean
run "$lot both.fit -c tension -c compression -b @column both.csv"
cell required '<100' criterion=mean column='tension (MPa)'
cell required '>250' criterion=mean column='compression (MPa)'
fails 1 '2 records could serve' "lines shear 198 191 204 | $lot both.fit"
fails 1 '2 records could serve' "lines tension 98 91 104 | $lot <(cat both.fit; sed -n 2,4p both.fit)"

# Two units are never mixed, wherever each is written.
{ echo 'f (psi)'; cat weibull; } >header.csv
{ echo f,unit; sed 's/$/,psi/' weibull; } >column.csv
{ echo f; echo psi; cat weibull; } >second-row.csv
{ echo f; sed 's/$/ psi/' weibull; } >typed.csv
{ echo 'q (MPa)'; cat few; } | fitdist >mpa.fit 2>/dev/null
for file in header.csv column.csv second-row.csv typed.csv; do
    fails 1 'psi.*MPa' "fitdist -c f --lang fr $file | ruin --load mpa.fit"
    fails 1 'MPa.*psi' "$lot mpa.fit -c f $file"
    fails 1 psi "conform -c f --rule aci318 --specified 28 --unit MPa $file"
    fails 1 psi "safety -c f --rule en13791 $file"
    fails 1 'one unit' "probpaper -c f --fit mpa.fit $file"
    raises UNITS_CONVERTED "ruin --margin f-q -v f=<(fitdist -c f $file) -v q=mpa.fit"
    same "fitdist -c f $file | safety -k 2" "safety -c f -k 2 $file"
done
run "ruin --margin f*t-500 -v f=mpa.fit -v t=<({ echo 't (mm)'; cat weibull; } | fitdist)"
omits converts
lines g,x,unit a,30,MPa a,33,MPa a,35,MPa b,4000,psi b,4400,psi b,4700,psi >two-units.csv
run 'conform -c x -b g --rule aci318 --specified 3000 two-units.csv'
cell required 2700 g=a criterion=individual
cell required 2500 g=b criterion=individual
fails 1 'cannot be pooled' 'safety -c x --pool g --rule b-basis two-units.csv'
fails 1 'mixed units' "sed 's/^b/a/' two-units.csv | fitdist -c x -b g"

# ruin chooses as safety does, and flags alike by either way.
lines 103.5 108.2 103.3 87.0 109.1 104.5 | fitdist >six.fit 2>/dev/null
run 'ruin --strength six.fit --load 60 --confidence 95% --strict'
cell law weibull
run 'ruin --strength <(fitdist -c strength datasets/prot-1948-mortar-series.csv) --load 300 --confidence 95% --strict'
cell note '/strength: this method is in doubt, but its bound is safer than that of normal/'
run 'ruin six.fit --load 60 --confidence 95% --strict'
cell flags /rejected/ law=lognormal
run 'ruin --strength 140 --load <(lines 103.5 108.2 103.3 87.0 109.1 104.5 | fitdist -l normal,weibull,gumbel) --confidence 95% --strict'
cell note '/load: this method is in doubt/'
fails 3 'rule out every method' 'fitdist humps | ruin --load 80 --confidence 95% --strict'
for load in 60 100; do
    same "ruin --strength six.fit --load $load | awk -F, '{ print \$NF }'" "ruin --margin f-$load -v f=six.fit | awk -F, '{ print \$NF }'"
done
same "ruin --strength 140 --load six.fit | awk -F, '{ print \$NF }'" "ruin --margin 140-q -v q=six.fit | awk -F, '{ print \$NF }'"
run 'ruin --margin f-120 -v f=<(propagate y=2*x -v x=six.fit)'
cell flags /extrapolated/
