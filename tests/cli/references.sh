# Whole rows against SciPy 1.10, on small samples that need no outside data. Likelihoods were maximised and profiled by
# Nelder and Mead's method, with the roots of docs/methods.md.
lines x 92 105 98 110 101 96 103 99 107 94 >ten
run 'fitdist -l normal,lognormal,weibull,gumbel --confidence 90% ten'
cells ~1e-6 law=normal -- loglik -31.236866 aicc 68.188018 location_low 97.139293 scale_low 4.2283958 scale_high 9.5380478 mean_dev 4.7
cells ~1e-6 law=lognormal -- loglik -31.205168 ad 0.11044514 scale_high 103.75659 shape_low 0.042003137
cells ~1e-6 law=weibull -- loglik -31.678862 ad 0.19843105
cells ~1e-6 law=gumbel -- loglik -31.35886
cells ~1e-3 law=gumbel -- location_low 94.574955 location_high 100.92098 # 200,000 simulations
run '{ cat ten; lines 98 98 105; } | fitdist -l normal --method rank'
cells ~1e-6 -- location 100.46154 scale 5.6276324
run 'lines x 3 4 8 | fitdist'
cell aicc '' law=lognormal best=yes # the likelihood alone decides
{ cat ten; lines '>108' '>100'; } >censored
run 'fitdist -l normal,weibull censored'
cells ~1e-6 law=normal -- location 101.81321 scale 6.089814 loglik -33.914655 aicc 73.162643 location_low 97.689117 location_high 106.39366 scale_low 4.013826 scale_high 10.801731 low_dev 4.8589686
cells ~1e-6 law=weibull -- scale_low 100.50665 scale_high 109.03704 mean 101.6275 low_dev 5.7620332
run 'safety -l normal --risk 5% --confidence 90% censored'
cells ~1e-6 -- limit 85.312952
cell method likelihood-ratio
run 'safety -l normal --risk 80% --confidence 90% censored'
cells ~1e-6 -- limit 104.41655
laid_out='21.74 28.02 33.15 26.49 30.92 24.66 29.27 38.06 27.77 32.70 26.21 30.62 24.27 29.01 36.09 27.52 32.29 25.93 30.34 23.84 28.76 35.04 27.27 31.91 25.64 30.06 23.34 28.51 34.28 27.01 31.56 25.33 29.79 22.71 28.26 33.67 26.75 31.23 25.01 29.53'
run "lines x $laid_out | fitdist -l weibull3 --confidence 80%"
cells ~1e-5 -- location 20.516767 scale 9.417293 shape 2.3717958 aicc 224.13226
cells ~2e-4 -- location_low 16.509127 location_high 21.571226 scale_low 7.7527163 scale_high 13.764756 shape_low 1.7968978 shape_high 3.657541

# Scatter and stability.
run 'dispersion ten'
cells ~1e-6 -- cov 0.057686657 max_above 9.5 max_below 8.5 median 100 high_dev 4.7
run 'lines x 100 103 102 106 104 101 98 99 95 97 102 104 103 105 100 99 96 98 97 101 100 103 104 101 | stabilize --summary'
cells ~1e-6 -- lag1 0.55648148 n_effective 3.9430789 precision 0.054073742 needed 280
run 'stabilize --cov 1% --tolerance 1%'
cells ~1e-6 -- needed 7
run 'lines b,x A,100 A,104 B,91 B,95 C,108 C,105 | stabilize --batch b --summary'
cells ~1e-6 -- n_effective 2.6603175
run 'lines b,x 1,100 1,130 1,70 2,131 2,100 2,69.3 | stabilize --batch b --summary'
cells ~1e-6 -- needed 2845 batches_needed 949

# Conformity. With 17 results, the factor of ACI 318 lies two fifths of the way from 1.16 to 1.08.
lines "x (MPa)" 31 35 28 33 36 30 29 34 32 37 27 33 31 35 30 32 34 >cubes
run 'conform --rule aci318 --specified 25 cubes'
cells ~1e-6 criterion=target-mean -- required 29.283076
run 'head -6 cubes | conform --rule aci318 --specified 25'
cells ~1e-6 criterion=target-mean -- required 33.3
run 'conform --rule en206 --specified 25 --sigma 2.5 cubes'
cells ~1e-6 criterion=scatter -- required 3.3567417
run 'conform --rule en206 --specified 25 --sigma 3.5 cubes'
cells ~1e-6 criterion=scatter -- required 2.2997131

# Limits.
run 'safety -l weibull --risk 5% --gamma 1.25 ten'
cells ~1e-6 -- k 2.0357781 admissible 70.958046 factor 1.4163299
cell rule quantile
run 'safety -l normal -k 2 --side high --gamma 1.25 ten'
cells ~1e-6 -- admissible 140.11877 factor 1.3942166
cell rule deviations
run 'fitdist -l normal --method ml ten | safety --risk 5% --confidence 90%'
cells ~1e-6 -- limit 85.609833
run 'safety -l normal --risk 5% --confidence 90% --side high ten'
cells ~1e-6 -- limit 115.39017
run 'safety -l lognormal --risk 5% --least-cov 0.1 ten'
cells ~1e-6 -- limit 85.164734
run 'safety -l lognormal --risk 5% --least-cov 0.01 ten'
cells ~1e-6 -- limit 91.280445
run 'lines x 50 | safety -l lognormal --risk 5% --known-cov 0.1'
cells ~1e-6 -- limit 42.433861

# Sizes. The intervals are Wald's, from a numerical Hessian.
lines l,x 1,104 1,96 1,111 1,89 10,85 10,77 10,91 10,72 100,66 100,58 100,70 100,63 >sizes
run 'sizefit -c x --size l --at 0.5 --model power sizes'
cells ~1e-5 -- exponent -0.098590916 exponent_low -0.12741228 exponent_high -0.069769554 weakest_link_p 0.27229451
cell note '/1.2 of the smallest/'
run 'sizefit -c x --size l --at 50 sizes'
cells ~1e-5 -- scale 71.862901 exponent_low -0.13169152 exponent_high -0.073981702
run 'sizefit -c x --size l --at 50 --model power --proof-load 57 sizes'
cells ~1e-5 -- exponent -0.10143256 shape 12.677375
run 'lines l,n,mean,sd 1,8,100,4 10,6,96,13 100,9,70,2.2 1000,5,66,4 30,1,80,0 | sizefit --model prot --size l --at 20'
cells ~1e-6 -- exponent -0.069010435 exponent_low -0.080555621 exponent_high -0.057465248 cov_exponent -0.055781559 mean 83.24184
cell note '/p = 0.0016.*p = 0.00045/'
run 'lines l,n,mean,sd 1,8,100,4 10,6,92.5,8.3 100,9,75,3.2 1000,5,67,4 | sizefit --model prot --size l --at 20'
cells ~1e-6 -- exponent -0.061217651 exponent_low -0.070313506 exponent_high -0.052121796 cov_exponent 0.0055204778 mean 84.556919
cell flags '' # p = 0.066 and 0.078, each against 2.5 %

# Ruin, where both laws are normal: beta = 30/10.
run 'ruin --strength normal:mean=130,sd=8 --load normal:mean=100,sd=6 --applications 10'
cells ~1e-6 -- return_period 740.79669 pf_life_independent 0.013417275 classical_factor 1.0508038 pf_life 0.0092898947
cell note ''
run 'ruin --strength normal:mean=130,sd=8 --load normal:mean=100,sd=6 --redundancy 1 --paths 3'
cells ~1e-6 -- pf 5.4666741e-06 beta 4.3978401
omits 'life'
run 'ruin --strength normal:mean=100,sd=6 --load normal:mean=200,sd=8'
cells ~1e-6 -- beta -10 pf_tangent 1 critical 136
run 'ruin --strength normal:mean=130,sd=8 --load normal:mean=-9,sd=1'
cell classical_factor ''
run 'ruin --strength normal:mean=130,sd=8 --load 100 --dead 6 --target 1e-3'
cells ~1e-6 -- load_scale 0.99278142
cell note ''
run 'ruin --strength 130 --load normal:mean=100,sd=6 --target 1e-3'
cells ~1e-6 -- load_scale 1.0966633
run 'ruin --strength uniform:location=1,scale=1 --load uniform:location=3,scale=1'
cells ~1e-15 -- pf 1 critical ''
run 'ruin --strength weibull:location=100,scale=20,shape=2 --load normal:mean=80,sd=6'
cells ~1e-6 -- critical 102.68324 pf_tangent 7.6292237e-06 pf 4.8538456e-06
run 'ruin --strength normal:mean=130,sd=8,n=12 --load 100 --confidence 90%'
cells ~1e-3 -- pf_high 0.0046144004
cell flags extrapolated
cell note '/^[^;]*$/'
run 'ruin --strength normal:mean=130,sd=8,n=12 --load 122'
cell flags plug-in
run 'ruin --strength normal:mean=130,sd=8 --load normal:mean=100,sd=6,n=12 --confidence 90%'
cell pf_high '>0.002'
omits 'both'
run "propagate 'r = a*b' -v a=lognormal:scale=10,shape=0.06 -v b=lognormal:scale=13,shape=0.08 >r.fit && ruin --load 100 r.fit"
cells ~0.03 -- pf 0.0043497504
cell note '/strength: by the formula/'
run 'ruin --strength 170 --load r.fit'
cells ~0.03 -- pf 0.0036521801
run 'ruin --strength lognormal:scale=260,shape=0.1 --load r.fit'
cells ~0.03 -- pf 4.760452e-07
run 'ruin --load lognormal:scale=65,shape=0.1 r.fit'
cells ~0.03 -- pf 4.760452e-07
run "propagate 's = a*c' -v a=lognormal:scale=5,shape=0.1 -v c=13 >s.fit && ruin --load s.fit r.fit"
omits 'shared|both'
cells ~0.03 -- pf 4.760452e-07

# S–N lines. Without run-outs the test of a bend is the F test of a square term.
lines s,n 100,3100000 100,2200000 100,4800000 140,610000 140,930000 140,750000 200,210000 200,330000 200,260000 280,110000 280,160000 280,95000 >lives
run 'snfit -c n --stress s --at 1e6 -l lognormal lives'
cells ~1e-4 -- bend_p 0.064205706
omits 'run-outs'
run 'head -7 lives | snfit -c n --stress s --at 1e6 -l lognormal --slope 4'
cells -- bend_p '' flags ''
raises FEW_FATIGUE_FAILURES "lines s,n 100,9e5 150,3e5 200,1e5 '90,>2e6' '80,>2e6' | snfit -c n --stress s --at 1e6 --model line"
says 'counts 3'

# A floor, by the steps of docs/tail.md.
run 'laid 1500 "22 + 7 * (-log(1 - p)) ^ 0.4" | tailfit --tail 0.2'
cells ~1e-3 -- p_value 0.0011534861 minimum 21.884116 minimum_low 12.978531
run 'laid 1500 "22 + 7 * (-log(1 - p)) ^ 0.4" | safety -l tail --tail 0.2 --risk 1e-4 --confidence 95%'
cells ~1e-4 -- limit 21.240413

# Frequencies. With survivors, Johnson's second rank is 2.2; its bounds are the beta law's with Greenwood's variance.
run "lines x 1 '>2' 3 '>4' 5 '>6' | ecdf"
cells ~1e-6 value=3 -- probability 0.296875 cumulative 0.375 low 0.04714516
run 'lines x,u,n 0,1,3 1,2,5 2,3,2 | ecdf -c x --upper u --count n'
cells ~1e-6 value=1 -- low 0.066739511 high 0.65245285 # Clopper and Pearson
run 'lines b,x A,100 A,104 A,98 A,102 A,101 A,99 B,91 B,95 C,108 C,105 | stabilize --batch b'
cells ~1e-6 n=10 -- high 116.5054
cell high '' n=6

# The test of a floor, where the likeliest thresholds lie below zero, above it, or one on each side. The spacings of the
# 30 weakest were fitted again with SciPy's Nelder–Mead.
for case in '30 + 10 * z:0.87013930' '100 * (-log(1 - p)) ^ 0.5 + 1:0.65235794' '500 + 100 * (-log(1 - p)) ^ 0.2:0.32905297' \
    '20 + 100 * (-log(1 - p)) ^ 0.4:0.60128066' '1000 * exp(z / 2) - 100:0.68767672'; do
    run "laid 60 '${case%:*}' | tailfit"
    cell p_value "${case#*:}" ~1e-5
done

# By SciPy's profile likelihood, these ends lie as far below the peak as the modulus's lower end does.
run 'fitdist -l weibull3,lognormal3 -c strength datasets/prot-1948-mortar-series.csv'
cell shape_high 15.48847 ~1e-4 law=weibull3
cell scale_low 55.56116 ~1e-4 law=lognormal3
