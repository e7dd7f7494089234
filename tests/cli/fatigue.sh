# snfit, and safety and dossier with --stress. The figures are R's: lm, survreg and glm.
lines stress,cycles 200,182000 200,331000 160,402000 160,655000 125,790000 125,1510000 100,1620000 100,2890000 >welds
sn='-c cycles --stress stress --at 2e6'
bound='--risk 5% --confidence 95%'
run "snfit $sn welds"
cell slope 3.1310677 ~1e-6 law=lognormal
cell slope_low 2.0138393 ~1e-5 law=lognormal
cell slope_high 4.2482961 ~1e-5 law=lognormal
cell scale 102.884279 ~1e-6 law=lognormal
cell shape 0.107296976 ~1e-6 law=lognormal
cell life_shape 0.335954 ~1e-5 law=lognormal
cell log10_constant 12.60183 ~1e-6 law=lognormal # log10(2e6) + slope·log10(scale)
cell scale 107.914139 ~1e-5 law=weibull
cell shape 12.9983758 ~1e-5 law=weibull
cell best yes law=weibull
cell variable stress row=1
rows 2
run "safety $sn --law lognormal $bound welds"
cell limit 62.4513852 ~1e-5
cell life 2e6
run "safety $sn --law lognormal $bound --explain welds"
prints 'exact tolerance bound'
run "snfit $sn --slope 3 --law lognormal --strict welds"
cell scale 101.464157 ~1e-6
cell shape 0.104387205 ~1e-6
run "safety $sn --slope 3 --law lognormal --risk 5% --confidence 75% --gamma 1.35 welds"
cell limit 80.74336119 ~1e-6
raises SLOPE_REJECTED "snfit $sn --slope 4.3 --law lognormal welds" # just outside its interval
run "snfit $sn --slope 4.2 --law lognormal --strict welds"
raises LIFE_FAR_OUT "snfit -c cycles --stress stress --at 1e7 welds"
raises LIFE_FAR_OUT "snfit -c cycles --stress stress --at 5e4 welds"

# A run-out that was stopped at once says nothing, so the calibrated ratio must give the exact bound again.
run "{ cat welds; echo '100,>1'; } | safety $sn --model line --law lognormal $bound"
cell limit 62.4513852 ~1e-5
run "{ cat welds; echo '100,>1'; } | safety $sn --model line --slope 3 --law lognormal --risk 5% --confidence 75%"
cell limit 80.74336119 ~1e-5
# Units, the order of the rows, counts and groups change nothing.
run "tac welds | awk -F, 'NR < 9 { print 10 * \$1 \",\" \$2 / 1000 }' | safety -c 2 --stress 1 --at 2000 --law lognormal $bound"
cell limit 624.513852 ~1e-5
same "{ cat welds; sed 1d welds; } | safety $sn $bound | cut -d, -f3,9 | cut -c1-10" \
    "sed '1s/$/,n/; 1!s/$/,2/' welds | safety $sn --count n $bound | cut -d, -f3,9 | cut -c1-10"
run "{ sed '1s/^/g,/; 1!s/^/a,/' welds; lines b,100,5 b,100,7; } | snfit $sn -b g --law lognormal"
cell scale 102.884279 ~1e-6 g=a
cell scale '' g=b

# Its records are of a strength, and each life has a best one.
run "snfit -c cycles --stress stress --at 2e6,2e5 --law lognormal welds | safety --risk 50%"
cell limit 102.884279 ~1e-6 row=1
cell life 2e5 row=2
run "snfit $sn --law lognormal welds | ruin --load 102.884279"
cell pf 0.5 ~1e-6
cell life 2e6
simulated='-c cycles --stress range --censored runout --at 2e6 datasets/welds-simulated.csv'
for law in '' '--law lognormal' '--law weibull'; do
    same "snfit $simulated | safety --risk 5% --best $law | cut -d, -f1-3,9" "safety --risk 5% --best $law $simulated | cut -d, -f1-3,9"
done
raises 'LINE_COUNTS FINITE_COUNTS' "snfit $simulated"
fails 1 'give the specimens' "snfit $simulated | safety $bound"
fails 2 'is for specimens' "snfit $simulated | safety --risk 5% --stress range --at 2e6"
fails 1 'MPa' "snfit $simulated >sn.fit; lines 'x (psi)' 1 2 4 | fitdist >load.fit; ruin --strength sn.fit --load load.fit"

panel='-c kilocycles --stress stress --censored runout --at 2000 data/fatigue-laminate-panel.csv'
run "snfit $panel"
cell slope 16.0507677 ~1e-6 row=1
cell shape 0.0325547093 ~1e-5 row=1
cell scale 308.655213 ~1e-6 row=2
cell bend_p 4e-5 ~0.3 row=1 # a χ² of 17.4
cell n 75 row=3
cell scale 297.235156 ~1e-6 row=3
run "safety --law lognormal $bound $panel"
cell limit 285.337703 ~1e-4 method=sn-line
cell limit 278.642349 ~1e-5 best=yes
# For least squares the test of a bend is the F test of a square term.
raises LINE_BENDS "lines s,n 200,100 200,110 141,200 141,230 100,2000 100,2300 | snfit -c n --stress s --at 500 -l lognormal"
cell bend_p 0.001898926 ~0.01

# The loads and outcomes of Gorla and others (2017); the failures' lives are made up.
lines load,cycles 42,2.1e6 41,4.4e6 40,7.9e6 '39,>1e7' '40,>1e7' 41,3.6e6 '40,>1e7' '41,>1e7' 42,1.8e6 '41,>1e7' 42,5.2e6 '41,>1e7' 42,2.7e6 >steps
stairs='-c cycles --stress load --at 1e7'
raises STAIRCASE_COUNTS "{ cat steps; echo '45,>1e5'; } | snfit $stairs --model staircase --law normal"
cell location 40.81107282 ~1e-5
cell scale 0.887194414 ~1e-4
cell n 13
run "snfit $stairs steps"
prints ',staircase,'
run "sort steps | snfit -c 2 --stress 1 --at 1e7 --where '1>0' --skip-bad --no-header"
omits ',staircase,'
same "safety $stairs --model staircase --law lognormal --risk 10% --confidence 75% steps | cut -d, -f9" \
    "sed -E 's/(.*),>.*/>\1/; s/^([0-9]+),.*/<\1/; s/,.*//' steps | safety --law lognormal --risk 10% --confidence 75% | cut -d, -f9"
raises STAIRCASE_ONE_SIDED "snfit -c cycles --stress load --at 1e8 --model staircase steps"
raises STAIRCASE_APART "lines s,n 42,1e6 42,2e6 '40,>1e7' '40,>1e7' | snfit -c n --stress s --at 1e7 --model staircase"
raises STAIRCASE_LAW "snfit $sn --law normal welds"

raises ONE_STRESS "lines stress,cycles 200,1e5 200,2e5 200,3e5 200,1.5e5 | snfit $sn"
raises SLOPE_UNTESTED "lines stress,cycles 200,1e5 200,2e5 200,3e5 200,1.5e5 | snfit $sn --slope 3"
cell scale 88.48579 ~1e-5 law=lognormal # 200·(geometric mean/2e6)^(1/3)
raises FEW_FATIGUE_FAILURES "head -4 welds | snfit $sn"
raises LIFE_NOT_POSITIVE "{ cat welds; echo 300,0; } | snfit $sn"
raises LIFE_RISES "lines stress,cycles 100,1e5 100,2e5 200,3e6 200,1.5e6 | snfit $sn"
raises SLOPE_UNKNOWN "lines stress,cycles 100,1e5 100,9e5 110,1e5 110,6e5 | snfit $sn"
fails 1 "'0' in column 'stress' must be above zero" "{ cat welds; echo 0,9; } | snfit $sn"
fails '0|1' 'wrong way round' "snfit ${simulated/runout/runout=0}"
fails 1 'mixed units' "sed '1s/stress/stress (MPa)/' welds >a; sed '1s/stress/stress (ksi)/' welds >b; snfit $sn a b"
for option in '--rule en1990' '--rule b-basis' '--risk 5% --batch stress' '--risk 5% --side high' '--risk 5% --law gumbel'; do
    fails 2 '--risk 5% --confidence 95%' "safety $sn $option welds"
done
fails 2 'draws no line' "snfit $sn --model staircase --slope 3 welds"
fails 2 'draws no line' "safety --risk 5% $sn --model staircase --slope 3 welds"
fails 2 'takes lognormal and weibull' "snfit $sn --law gumbel welds"
fails 2 'give --stress' 'snfit -c cycles --at 2e6 welds'
fails 2 'needs --size or --stress' 'safety --risk 5% -c cycles --at 2e6 welds'

run "safety $bound --law lognormal $sn welds -o sn.svg && cat sn.svg"
prints '62.45 at a life of 2e\+06'
prints 'slope 3.13'
run "snfit $simulated -o sn.svg && cat sn.svg"
prints 'run-outs'
prints 'median above'
run "dossier $bound --law lognormal $sn welds"
prints 'The S–N diagram'
prints 'snfit .*--column cycles'
omits 'Probability paper'

raises LIKE_RUN_OUTS "snfit ${simulated/--censored runout/}"
raises SURVIVOR_WORD "sed 's/,1$/,stopped without a crack/' datasets/welds-simulated.csv | snfit ${simulated% *}"

raises SIZE_MISSING "sed '3~2s/^[0-9]*//' welds | snfit $sn"

# Four steps in five must follow the staircase's rule: here eight of ten, then seven.
run "head -12 steps | sed '3s/41/42/; 6s/40/39/' | snfit $stairs"
prints ',staircase,'
run "head -12 steps | sed '3s/41/42/; 6s/40/39/; 9s/41/40/' | snfit $stairs --slope 9"
prints ',sn-line'
omits ',staircase,'
