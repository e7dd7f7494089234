# Pooling, flaw populations, cores and conformity. Values: CMH-17's programs as cmstatr quotes them, or by hand.

pool='safety -c strength --batch batch --pool condition'
run "$pool --rule b-basis data/cmh17-example-2.csv"
cell limit 93.64 ~2e-4 condition=CTD law=pooled-sd
cell limit 50.55 ~2e-4 condition=ETW2 law=pooled-cv
cell note '/batches of condition ETW differ.*OSL = 0.0022/' condition=CTD law=pooled-cv
cell best no condition=CTD law=pooled-cv
run "$pool --rule b-basis --modified-cv --best data/fabric-compression.csv"
cell limit 77.99 ~2e-4 condition=RTD law=pooled-cv
cell note '/line 81 is an outlier/' condition=ETW2
# SciPy: nct.ppf(0.95, 51, norm.ppf(0.9) * sqrt(18)) / sqrt(18), on the pooled deviation
run "$pool --rule b-basis --best datasets/composite-simulated.csv"
cell limit 682.8838402899 ~1e-9 condition=room law=pooled-sd
same "$pool --rule b-basis datasets/composite-simulated.csv | grep ,pooled-[sc][dv], | cut -d, -f10" \
    "$pool --risk 10% --confidence 95% datasets/composite-simulated.csv | grep ,pooled-[sc][dv], | cut -d, -f10"
run "awk -F, -v OFS=, '/hot/ { \$3 = 590 + 5 * (\$3 - 590) } 1' datasets/composite-simulated.csv | $pool --rule b-basis"
cell note '/deviations differ.*hot-wet/' condition=cold law=pooled-sd
cell best no condition=cold law=pooled-sd
fails 2 'basis rules' "$pool --rule en1990 datasets/composite-simulated.csv"
# c = 0.016 becomes 0.06, and the factor for ten is 2.35464.
run 'safety --rule b-basis --modified-cv -l normal exports/clean.csv'
cell limit 438.42031 ~1e-7
cell flags cov-floor

modes='-c strength --count count --mode mode -l weibull data/wire-bond-strength.csv'
run "fitdist $modes"
cell shape 3.9826198854 ~1e-7 mode=bond
fails 1 'mode' "fitdist $modes | safety --risk 1%"
run "safety --risk 1% --best $modes"
cell limit 460.50912491 ~1e-6 law=joint
# There SciPy's profile likelihood has the signed root 2.082289, which is the critical one for ten failures.
run "safety --rule a-basis --best $modes"
cell limit 220.52925 ~1e-6 law=joint
flaws="printf '%s\n' x,flaw 510,pore 530,pore 495,pore 560,pore 545,pore 520,pore 380,edge"
run "$flaws | safety -c x --mode flaw --risk 1% --best"
cell note '/edge/'
run "$flaws | probpaper -c x --mode flaw -l weibull"
prints 'edge'

cores="printf '%s\n' 'f (MPa)' 22.4 25.1 27.9 24.3 26.6 23.8 28.2 25.5 24.9"
run "$cores | safety --rule en13791 --best"
cell limit 21.426372946 ~1e-8
run "$cores | sed 1s/.*/f/ | safety --rule en13791 --best"
cell note '/MPa/'
fails 1 'psi' "$cores | sed s/MPa/psi/ | safety --rule en13791"
fails 1 '8' "$cores | sed -n 1,8p | safety --rule en13791"
run "printf '%s\n' 'f (MPa)' 40 41 39 42 40.5 41.5 39.5 40 41 40 39 41 42 40 41 30 | safety --rule en13791 --best"
cell limit 34 ~1e-12

pairs='conform -c cylinder1 -c cylinder2 --batch @row --rule aci318 --specified 28 exports/cylinder-pairs.csv'
run "$pairs --unit MPa"
cell value 27.6333333333 ~1e-9 criterion=mean
cell verdict fail criterion=individual
cell required 33.751722125 ~1e-8 criterion=target-mean
cell verdict '' criterion=target-mean
fails 3 '' "$pairs --unit MPa --strict"
fails 2 'unit' "$pairs"
run "$pairs --unit MPa --explain --lang fr"
prints '24,2'
run "$pairs --unit MPa -o chart.svg && cat chart.svg"
prints '<svg'
run "printf '%s\n' 'f (psi)' 4000 3499 4600 | conform --rule aci318 --specified 4000"
cell required 3500 criterion=individual
cell note '/line 3/' criterion=individual
run "printf '%s\n' 'f (N/mm²)' 28.7 29.1 29.2 | conform --rule en206-initial --specified 25"
cell verdict pass criterion=mean
run "printf '%s\n' 'f (MPa)' 30 32 | conform --rule en206-initial --specified 25"
cell verdict too-few criterion=mean
cubes="printf '%s\n' 'f (MPa)' 30 32 35 31 33 36 29 34 35 32 36 31 30 35 33"
run "$cubes | conform --rule en206 --specified 25 --sigma 3"
cell required 29.44 ~1e-9 criterion=mean
cell verdict pass criterion=scatter
run "$cubes | conform --rule en206 --specified 25 --sigma 1.5"
cell verdict fail criterion=scatter
fails 2 'sigma' "$cubes | conform --rule en206 --specified 25"

# HYTEQ
lot="printf '%s\n' x 9.0 9.2 8.8 9.1 8.9 9.02 9.25 8.79 9.12"
run "$lot | conform --rule cmh17 --against normal:mean=141.310,sd=6.415 --alpha 5%"
cell required 123.725 ~2e-5 criterion=individual
cell required 137.197 ~2e-5 criterion=mean
cell failures 9 criterion=individual
run "$lot | conform --rule cmh17 --against normal:mean=141.310,sd=6.415 --alpha 5% --modified-cv"
cell required 117.024 ~2e-5 criterion=individual
run "$lot | conform --rule same-mean --against normal:mean=9.24,sd=0.162,n=28 --alpha 5%"
cell required 9.115 ~2e-4
cell verdict fail
fails 2 'n=' "$lot | conform --rule same-mean --against normal:mean=9.24,sd=0.162 --alpha 5%"
run 'fitdist -c strength -b condition datasets/composite-simulated.csv >good.fit &&
    conform -c strength -b condition -b batch --rule cmh17 --against good.fit --alpha 1% datasets/composite-simulated.csv'
rows 18
cell verdict pass condition=hot-wet batch=A criterion=mean

# Of three modes, the one that rules at the bound is not the first. SciPy's signed root there is the critical one.
run 'safety -c x --mode m --risk 10% --confidence 95% -l weibull --best exports/three-modes-simulated.csv'
cell limit 74.42219 ~1e-5

against='conform -c 2 -b condition --rule cmh17 --against one.fit --alpha 1%'
run "grep -v 'room\|hot' datasets/composite-simulated.csv | fitdist -c strength -b condition >one.fit"
fails 1 'no record for .room' "printf '%s\n' condition,strength room,800 room,810 | $against"
fails 1 'in MPa, and these values in ksi' "printf '%s\n' 'condition,strength (ksi)' cold,800 cold,810 | $against"
run "printf '%s\n' condition,modulus cold,800 cold,810 | $against"
cell flags assumed criterion=mean
fails 3 '' "printf '%s\n' 'f (MPa)' 30 32 | conform --rule en206-initial --specified 25 --strict"
