# From a formula to its tail. True values: closed forms, or quadrature with SciPy 1.10. A simulated figure has a
# standard error of at most 1 %.
rq="'g = R - Q' -v R=lognormal:mean=300,cov=0.1 -v Q=gumbel:mean=100,cov=0.2"
xy='-v x=normal:mean=0,sd=1 -v y=normal:mean=0,sd=1'

run "ruin --margin $rq"
cell pf 7.223e-6 ~0.03
cell pf_error '<0.0101'
silent
same "ruin --margin $rq --threads 1" "ruin --margin $rq --threads 3"
fails 1 '' "diff <(ruin --margin $rq) <(ruin --margin $rq --seed 1)"
fails 2 'no meaning' "ruin --margin $rq --target 1e-6"
fails 2 'margin' 'ruin --load 1 --strength 2 -v x=1'

# Bourinet (2017), examples 2 and 1; then RP28, whose plain iteration rests at a maximum of the distance.
run "ruin --margin 'correlation(R, S) = 0.5; g = R - S' -v R=lognormal:mean=5,sd=5 -v S=lognormal:mean=1,sd=1"
cell pf_tangent 1.69276e-2 ~1e-5
cell critical_R 1.58114 ~1e-5
cell share_S 0.5 ~1e-6
run "ruin --margin 'correlation(a, b) = 0.3; correlation(a, c) = 0.2; correlation(b, c) = 0.2; g = 1 - b/(1000*c) - (a/(200*c))^2' \
    -v a=lognormal:mean=500,sd=100 -v b=lognormal:mean=2000,sd=400 -v c=uniform:mean=5,sd=0.5"
cell pf_tangent 3.81331e-2 ~1e-5
cell critical_c 4.52611 ~1e-5
run "ruin --margin 'correlation(p, q) = 0.3; g = r - 4*p - 4*q' -v r=lognormal:mean=100,sd=20 -v p=frechet:mean=7,sd=2.1 -v q=frechet:mean=5,sd=1.5"
cell pf_tangent 7.65686e-3 ~1e-4
run "ruin --margin 'a*b - 146.14' -v a=normal:mean=78064,sd=11710 -v b=normal:mean=0.0104,sd=0.00156"
cell pf_tangent 4.82687e-8 ~1e-4

# A kink, no slope at all, what is undefined, what is nearly certain, and what cannot happen.
run "ruin --margin 'g = max(3 - x, 3 - y)' $xy"
cell pf 1.822225e-6 ~0.03
cell pf_tangent ''
run "ruin --margin 'g = min(1, 5 - x) + 0*y' $xy"
cell pf 2.866516e-7 ~0.03
run "ruin --margin 'g = sqrt(x + 4) + 20 - y' $xy"
cell pf 3.167124e-5 ~0.03
says 'undefined with a probability of 3.[12]e-05'
fails 1 'formula:1:5: .*undefined' "ruin --margin 'g = log(x - 99) + y' $xy"
run "ruin --margin 'g = x - 5 + 0*y' $xy"
cell beta -5 ~1e-3
run "ruin --margin 'g = x - y' -v x=uniform:location=2,scale=1 -v y=uniform:location=0,scale=1"
cell pf ''
says 'no failure was found'
run "ruin --margin 'g = x - 1' -v x=2"
cell pf 0

# Units do not matter.
run "ruin --margin 'g = R - Q' -v R=lognormal:mean=3e-7,cov=0.1 -v Q=gumbel:mean=1e-7,cov=0.2"
cell pf 7.223e-6 ~0.03

# The record carries its model, on either side, and into another formula.
run "propagate $rq >g.fit; ruin --load 0 g.fit"
cell pf 7.223e-6 ~0.03
cell flags ''
silent
run "propagate 's = G + Q' -v G=normal:mean=300,sd=25 -v Q=gumbel:mean=50,cov=0.3 >s.fit; ruin --strength 500 --load s.fit"
cell pf 1.483e-5 ~0.03
run 'safety --side high --risk 1.483e-5 s.fit'
cell limit 500 ~1e-3
run "propagate 'h = 2*m' -v m=g.fit | ruin --load 0"
cell pf 7.223e-6 ~0.03
run "ruin --margin 'h = 500 - s' -v s=s.fit"
cell pf 1.483e-5 ~0.03
product="propagate 'm = f*w' -v f=lognormal:mean=300,cov=0.1 -v w=lognormal:mean=20,cov=0.15"
run "$product | safety --risk 1e-5"
cell limit 2746.536 ~1e-3
run "$product | ruin --load lognormal:scale=1,shape=0.2 --target 1e-6"
cell load_scale 1646.09 ~2e-3
run "$product | safety -k 3"
cell limit 2743.7905472774078 ~1e-12
cell risk 9.7533e-6 ~0.03
run "propagate 'y = min(a, b)' -v a=normal:mean=100,sd=2 -v b=normal:mean=190,sd=24 | safety --risk 1e-6"
cell limit 75.9178 ~2e-3
run "propagate 'y = a + b' -v a=uniform:location=0,scale=1 -v b=uniform:location=0,scale=1 | safety --risk 5e-7"
cell limit 1e-3 ~0.02
fails 1 'undefined with a probability' "propagate 'y = sqrt(x)' -v x=normal:mean=4,sd=1 | safety --risk 1e-6"
fails 1 'followed only' 'safety --risk 1e-40 g.fit'
fails 1 'stdin:2: model:1' "sed 's/g = R-Q/g = R-/' g.fit | safety -k 1"

# Without its model, the normal law serves in the middle only.
run 'cut -d, -f1-12 g.fit | safety --risk 20%,1e-4'
cell flags '' risk=0.2
cell flags approximate risk=0.0001

# Moments.
run "propagate 'y = a + b; correlation(a, b) = 0.8' -v a=lognormal:mean=2,sd=1 -v b=gumbel:mean=2,sd=1"
cell sd 1.8973665961010275 ~1e-12
run "propagate 'y = a*b; correlation(a, b) = -0.5' -v a=normal:mean=10,sd=1 -v b=normal:mean=10,sd=1"
cell mean 99.5 ~1e-12
cell sd 10.062305898749054 ~1e-12 # √(100 + 1.25)
run "propagate 'y = a - b; correlation(a, b) = 0.5' -v a=lognormal:mean=5,sd=2 -v b=uniform:mean=1,sd=1 --samples 100000 | dispersion"
cell sd 1.7320508 ~0.01
fails 2 'impossible together' "propagate 'correlation(x, y) = 0.9; correlation(y, z) = 0.9; g = x + y + z' $xy -v z=normal:mean=0,sd=1"
fails 2 'from -0.5 to 1 only' "propagate 'correlation(a, b) = -0.9; g = a + b' -v a=lognormal:mean=1,sd=1 -v b=lognormal:mean=1,sd=1"
fails 2 'only variables' "propagate 'a = 2*x; correlation(a, y) = 0.5; g = a + y' $xy"
run "propagate 'r = sqrt((x + 0.01)^2 + y^2)' $xy"
cell method simulation
cell mean 1.25335 ~0.005 # Rayleigh's
run "propagate 'g = x - x + 3 + 0*y' $xy | tee constant.fit"
cell law constant
run 'ruin --strength normal:mean=6,sd=1 --load constant.fit'
cell beta 3 ~1e-12
run "propagate y=x -v x=frechet:scale=2,shape=5"
cell mean 2.3284594274506066 ~1e-12
cell skewness 3.535071604621361 ~1e-9
run 'ruin --strength 9 --load uniform:location=0,scale=10'
cell pf 0.1 ~1e-12

# Few specimens. The bounds are the noncentral t's.
run 'fitdist exports/clean.csv >ten.fit; ruin --load 495 ten.fit'
cell flags '/plug-in/' law=weibull
run 'ruin --load 495 --confidence 95% ten.fit'
cell pf 0.00146325375 ~1e-6 law=normal
cell pf_high 0.0458596 ~1e-3 law=normal
run 'ruin --strength ten.fit --load 1 --target 1e-3 --confidence 95%'
cell law weibull
cell load_scale "$(safety --risk 1e-3 --confidence 95% --best exports/clean.csv 2>/dev/null | tail -n 1 | cut -d, -f9)" ~1e-5
fails 1 'n=' 'ruin --strength normal:mean=9,sd=1 --load 1 --confidence 95%'
fails 1 'does not hold enough' "printf '%s\n' x 5 6 7 8 '>9' | fitdist | ruin --load 1 --confidence 95%"

# Kolousek's F, by complex arithmetic in Python.
run "printf '%s\n' b,omega 0,100 4000,100 0,1 | propagate --each -f datasets/kolousek-frame.model -v EI=2e7 -v mu=500 -v column=1 -v moment=1 -v resistance=1"
cell F_r -3.87083 ~2e-6 row=1
cell F_r -3.63134 ~2e-6 row=2
cell F_i 1.67506 ~3e-6 row=2
cell F_r 4 ~1e-3 row=3

# A pocket that no slope leads to: SciPy's constrained minimum of the distance, and its quadrature.
run "ruin --margin 'R ~ normal:mean=300,sd=20; Q ~ normal:mean=150,sd=15; T ~ normal:mean=10,sd=10; K ~ normal:mean=80,sd=10
    g = R*(1 - 0.15*(1 - tanh(T + 15))*(1 - tanh(K - 55))) - Q'"
cell critical_T -16.119 ~0.002
cell pf 2.2526e-5 ~0.04
# The margin is least where both are small, far from where it fails. Closed form.
run "ruin --margin 'correlation(R,Q)=0.6; g=R-Q' -v R=lognormal:mean=60,cov=0.8 -v Q=lognormal:mean=1,cov=1"
cell pf 2.0603e-11 ~0.03
cell flags ''
