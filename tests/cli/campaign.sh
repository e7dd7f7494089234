# dispersion, stabilize and sizefit. References: SciPy 1.10 or R 4.2, unless a comment says otherwise.
series='-c strength datasets/prot-1948-mortar-series.csv'

run "dispersion $series"
cell median 429
cell cov 0.0395554425792649 ~1e-12
cell max_below 38.35 ~1e-12
cell high_dev 16.9 ~1e-12
run "grep -E 'batch|ETW2' data/cmh17-example-1.csv | dispersion -c strength --batch batch" # CMH-17
cell batch_adk 3.024 ~0.002
cell batch_p '<0.025'
# By hand: the mean squares are 2 within and 16 between.
run "printf '%s\n' b,x p,1 p,3 q,5 q,7 | dispersion --batch b"
cell sd_within 1.4142135623730951 ~1e-14
cell sd_between 2.6457513110645907 ~1e-14
cell levene_p ''
run "printf '%s\n' g,x a,10 b,5 a,11 '' a,9 a,10.5 a,9.5 b,6 a,40 | dispersion -b g"
cell outliers 1 g=a
cell n 6 g=a
cell outliers '' g=b
says 'line 10 is an outlier under the normal law .40.'
fails 1 'stdin:3: .*censored' "printf '%s\n' x 1 '>2' | dispersion"

run "stabilize $series"
rows 40
cell high 446.163336735991 ~1e-10 n=12
cell sd '' n=1
run "stabilize --every 12 $series"
rows 4
cell n 40 row=4
run "stabilize --summary $series"
cell stable_from 13
cell needed 63
cell precision 0.0126504442590368 ~1e-10 # with t = 2.022690920036761 (mpmath); SciPy 1.10 has 9 digits of it
cell verdict too-few
# The simulated prisms have Prot's series means, so their batches must give the same.
run 'stabilize --summary --batch series datasets/mortar-simulated.csv'
cell precision 0.0126504442590368 ~1e-10
cell needed 1512
run 'stabilize --batch series datasets/mortar-simulated.csv'
cell high 446.163336735991 ~1e-10 n=288
run "stabilize --summary --tolerance 2% $series"
cell verdict stable
run 'seq 1000 1060 | stabilize --summary'
cell verdict drifting
says 'order of testing is lost'
run 'stabilize --cov 0.0395554425792649'
cell needed 63
fails 2 'would not be read' 'stabilize --cov 5% exports/clean.csv'
fails 2 'do not go together' 'stabilize --every 2 --summary exports/clean.csv'
# The writer waits until the reader has shown its rows.
run "rm -f seen; { printf 'x\n1\n3\n'; for i in \$(seq 600); do grep -qs '^2,2,' seen && echo 5 && break; sleep 0.1; done; } |
     stabilize >seen; cat seen"
cell mean 3 n=3

run 'sizefit -c strength --size length_cm --model power --at 100 data/glass-fibre.csv'
cell exponent -0.118368216865599 ~1e-6
cell scale 0.987124111450525 ~1e-6
# With one size, the weakest of 32 has the scale 697.45504 / 32^(1/6.684485).
run "printf '%s\n' l,x 2,500 2,600 2,700 2,800 | sizefit --size l --at 2,64"
cell scale 697.45504 ~1e-7 size=2
cell scale 415.284 ~1e-5 size=64
cell weakest_link_p '' size=2
cell note '/32 times/' size=64
fails 1 'two sizes' "printf '%s\n' l,x 2,500 2,600 2,700 | sizefit --size l --at 4 --model power"
run 'sizefit --model prot --size volume -b material --at 1000,1e5 datasets/prot-1948-specimen-sizes.csv | safety -k 3'
rows 4
cell note '/model is rejected/' material=mortar size=1000
same "printf '%s\n' l,strength 1,9 1,10 1,11 4,6 4,8 4,10 | sizefit --model prot --size l --at 9" \
    "printf '%s\n' l,n,mean,sd 1,3,10,1 4,3,8,2 | sizefit --model prot --size l --at 9"
fails 2 'only --model prot' 'sizefit --size volume --at 1 datasets/prot-1948-specimen-sizes.csv'
fails 1 'stdin:2: .*above zero' "printf '%s\n' l,x 0,500 | sizefit --size l --at 4"
run "printf '%s\n' b,x 1,100 1,130 1,70 2,131 2,100 2,69.3 | stabilize --batch b --summary"
cell verdict too-few
cell needed '>2000'
run "awk 'BEGIN { for (l = 1; l <= 9; l += 8) for (i = 1; i <= 300; i++) print l \",\" 20 * int(20 * (-log(i / 301) / l) ^ 0.1 + 0.5) }' |
     sizefit -c 2 --size 1 --at 5"
omits reject
