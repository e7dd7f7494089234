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
