# The limit marked best must hold as often as it says. Values are SciPy 1.10's unless a comment says otherwise.
ten=exports/clean.csv
mortar='-c strength --batch series datasets/mortar-simulated.csv'

# Ten specimens rule out no law, so the lowest bound is the best; a standard keeps its own choice.
run "safety --risk 1% --confidence 95% $ten"
cell best yes law=weibull
same "fitdist $ten | safety --risk 1% --confidence 95% --best | cut -d, -f2,9" "safety --risk 1% --confidence 95% --best $ten | cut -d, -f2,9"
run "safety --rule a-basis --best $ten"
cell law normal
cell flags lower-law
cell note '/weibull/'
silent
run "fitdist --best $ten | safety --risk 1% --confidence 95%"
cell flags '/lower-law/'
run "safety -l normal --risk 1% --confidence 95% $ten"
cell flags ''

# Every law is ruled out: the rank bound, or from records the lowest with its flag.
run "safety $mortar --risk 1% --confidence 95% --best"
cell law none
cell limit 307.5 ~1e-12
fails 3 '' 'fitdist -c strength datasets/mortar-simulated.csv | safety --risk 1% --confidence 95% --best --strict'
cell law weibull
cell flags /rejected/

# Batches.
run "safety $mortar --rule a-basis --law anova"
cell flags '/rejected/'
pairs="printf '%s\n' b,x A,500 A,502 B,550 B,553 C,600 C,604"
run "$pairs | safety -c x --batch b --rule b-basis"
cell best yes law=anova
cell flags '/batches/' law=normal
run "$pairs | safety -c x --batch b --risk 10% --confidence 95% --best"
cell limit '<245'
unequal="printf '%s\n' b,x A,{100,104,97,102,99,101,103,98} B,{90,93} C,{108,111}"
run "$unequal | safety -c x --batch b --risk 10% --confidence 95% --law anova"
cell limit 45.69875251443402 ~1e-7 # Vangel's formula on unweighted means

# A floor under the scatter.
run "safety --rule en1990 --law normal,lognormal $ten"
cell limit 412.392419584934 ~1e-9 law=normal
cell limit 421.4331014703182 ~1e-9 law=lognormal
cell flags cov-floor law=normal
cell note '/500\.5/' law=normal
run "safety --rule en1990 --law normal --least-cov 0 $ten"
cell limit 500.5020530569952 ~1e-9
run "safety -k 2 --law normal --least-cov 5% $ten"
cell limit 459.495 ~1e-12 # 510.55 × (1 − 2 × 0.05)

# Loads, and a known scatter under Weibull's law.
loads="printf '%s\n' load 48 52 55 47 60 51 58 49 53 57"
run "$loads | safety --side high --risk 5% --confidence 95%"
cell limit 65.87276455951016 ~1e-7 law=normal
cell limit 67.31865460884903 ~1e-7 law=lognormal
cell best yes law=gumbel
run "$loads | safety -l normal --side high -k 3"
cell limit 66.2664991614216 ~1e-9
run "$loads | safety -l normal --risk 95% --confidence 95%"
says '--side high'
run "printf '%s\n' x 3600 4000 2500 4800 5500 | safety -l weibull --known-cov 20% --risk 10% --confidence 95%"
cell limit 2792.6935679354683 ~1e-6

# Draws are not specimens, and an estimate is not a bound.
run "fitdist --best $ten >ten.fit; propagate r=f -v f=ten.fit --samples 2000 | safety --rule a-basis --best"
cell flags '/simulated/'
run 'tailfit -c yield datasets/steel-simulated.csv | safety --risk 1e-6'
cell flags '/plug-in/'

# The size effect. The references maximize the likelihood by Nelder and Mead's search.
lengths="printf '%s\n' L,x 10,{3900,4300,3500,4700,4100} 25,{3400,3900,3100,4200,3600} 50,{3000,3500,2700,3800,'>3300'}"
run "$lengths | safety -c x --size L --at 1000 --risk 10% --confidence 95%"
cell limit 1523.1549170005098 ~1e-6 method=weakest-link
cell limit 1355.8688767818376 ~1e-6 method=power best=yes
run "$lengths | sizefit -c x --size L --at 1000 --proof-load 2600"
cell shape 9.21676024 ~1e-6
run "$lengths | sizefit -c x --size L --at 1000 --proof-load 2600 --model power"
cell exponent -0.12413387 ~1e-6
fails 1 'exponent' "printf '%s\n' L,x 24.9,3400 25.0,3900 25.1,3100 25.0,4200 25.2,3600 24.8,3300 25.1,3800 25.0,3500 |
    sizefit -c x --size L --at 50 --model power"
cell scale ''
cell exponent_low '<-10'

# Outliers that mask each other, and those that rounding makes.
run "printf '%s\n' x 510 512 508 511 509 513 507 510 51 51.2 | dispersion"
cell outliers 2
run "printf '%s\n' x 510 510 511 | dispersion"
cell outliers 0

# Four runs, not twenty independent specimens.
runs="printf '%s\n' x 481 483 480 482 484 519 521 518 520 522 520 517 521 519 523 482 480 483 481 479"
run "$runs | stabilize --summary --tolerance 2%"
cell verdict too-few
cell lag1 0.7400016747613465 ~1e-9
cell n_effective '<5'
run "$runs | stabilize"
says 'correlat'

# Survivors' codes.
run "printf '%s\n' cycles,failed 5,1 8,1 12,0 15,1 20,1 22,1 30,0 31,1 9,1 | fitdist -c cycles --censored failed -l weibull"
cell flags '/suspect-input/'
says 'failed=0'
run "printf '%s\n' x,c 5,0 8,0 12,1 15,0 20,2 22,0 30,2 31,0 | fitdist -c x --censored c -l weibull"
cell flags '/suspect-input/'
run "printf '%s\n' x 2 3 3 3 3 3 '<3' '<3' '<3' '<3' '<3' | ecdf"
cell cumulative 0.5454545454 ~1e-6 value=2

# A lag-1 correlation of 0.7 in ten values: corrected for its bias it is 1, which leaves the least count of two.
run 'seq 10 | stabilize --summary'
cell lag1 0.7 ~1e-12
run "lines 1 1 1 1 2 2 2 2 1 1 1 1 2 2 2 2 1 1 1 1 2 2 2 2 | stabilize --summary" # r = 13/24, so ρ = 14/20
cell n_effective 4.2352941 ~1e-7
# The tail's weight, by the sign of its bend.
run "laid 2000 '100 + 5 * log(p)' | tailfit"
cell tail heavier
run "laid 2000 '100 + 5 * z' | tailfit"
cell tail gaussian
run "ruin --margin 'g = R - Q' -v R=lognormal:mean=3,cov=0.1 -v Q=gumbel:mean=1,cov=0.3"
cell pf_error '<0.007' # where draws are cheap, it goes beyond the promised 1 %
