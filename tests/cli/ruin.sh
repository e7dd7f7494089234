# ruin and propagate. References: SciPy 1.10, unless a comment says otherwise.
pair='--strength lognormal:mean=300,cov=0.1 --load gumbel:mean=100,cov=0.2'
normals='--strength normal:mean=10,sd=0.6 --load normal:mean=5,sd=0.8' # beta is the margin

run "ruin $pair --applications 1000"
cell pf 7.22301426578231e-06 ~1e-8
cell classical_factor 1.61422946400552 ~1e-10
cell pf_life 0.00697783488898061 ~1e-7
cell pf_life_independent 0.00719701688978115 ~1e-8
run "ruin $pair --applications 1000 --target 1e-4"
cell pf_life 1e-4 ~1e-7
run "ruin $normals --dead 2"
cell beta 3 ~1e-9
cell critical 8.92 ~1e-7
cell real_safety 1.6 ~1e-14
run 'ruin --strength normal:mean=5,sd=0.6 --load normal:mean=15,sd=0.8'
cell beta -10 ~1e-9
run "ruin $normals --dead 2 --redundancy 1 --paths 3" # 3·Φ(−3)²
cell pf 5.466674087396399e-06 ~1e-8
says 'first approximation'
run 'ruin --strength normal:mean=2,cov=0.1 --load normal:mean=1,cov=0.2 --cost 1,0.5 --damage 100'
cell central_factor 1.91123105527946 ~1e-5
cell cost 2.00597489481687 ~1e-9
run "printf '%s\n' m,variable,law,location,scale a,x,normal,8,0.6 b,x,normal,7,0.6 | ruin --load normal:mean=5,sd=0.8 --series"
cell pf 0.024069319621473306 ~1e-8 law=series # 1 − Φ(3)·Φ(2)
run 'ruin --strength 1836 --dead 956 --load 589'
cell pf 0
cell beta ''
run 'ruin --strength normal:mean=100,sd=1 --load normal:mean=1,sd=1'
cell pf ''
cell note '/below 1e-280/'
run 'fitdist exports/clean.csv | tee clean.fit | ruin --load 480'
rows 3
run 'ruin --strength clean.fit --load 480'
rows 1
run 'tailfit -c yield datasets/steel-simulated.csv | tee steel.fit | ruin --load normal:mean=21,sd=0.5'
cell pf '>0'
fails 1 'tail_limit' 'ruin --load gumbel:mean=20,cov=0.1 steel.fit'
fails 1 'side high' 'ruin --strength 40 --load steel.fit'
fails 1 'no load scale' "ruin $normals --dead 9 --target 1e-6"
fails 1 'no minimum' "ruin $normals --cost 0,100 --damage 1"
fails 1 'no fit records' 'ruin --load 1 exports/clean.csv'
for call in '--strength 1' "$pair --paths 2" "$pair --cost 1,2" "$pair --target 1e-6 --load-scale 2" "$pair --quantiles 0.1" \
    "$pair exports/clean.csv" '--strength normal --load 1' '--strength absent --load 1'; do
    fails 2 . "ruin $call"
done

x='-v x=normal:mean=10,sd=1'
run "propagate 'y = x^2' $x" # exact: 101 and √402
cell mean 101 ~1e-14
cell sd 20.049937655763422 ~1e-14
silent
run "propagate 'y = x^2' $x --order 1"
cell sd 20 ~1e-14
cell method taylor1
run "propagate 'y = 2*x' -v x=clean.fit"
cell mean 1021.1 ~1e-4
run "propagate 'y = a/b' -v a=lognormal:scale=6,shape=0.3 -v b=lognormal:scale=2,shape=0.4 --samples 200000 | fitdist -l lognormal"
cell scale 3 ~0.004
cell shape 0.5 ~0.006
same "propagate y=x $x --samples 5 --seed 3" "propagate y=x $x --samples 5 --seed 3"
fails 1 '' "diff <(propagate y=x $x --samples 5) <(propagate y=x $x --samples 5 --seed 3)"
run "printf 'Nr;Force (N);d\nA;314,16;2,0\nB;;2,0\n' | propagate --each 's = k*force/(pi*d^2/4)' -v k=2"
cell s 200 ~1e-5 Nr=A
cell 'Force (N)' 314.16 Nr=A
cell s '' Nr=B
says 'stdin:3: a value is missing'
fails 1 'stdin:4: ' "printf 'x\n1\n2\nbad\n' | propagate --each y=x"
omits .
run "propagate 'y = abs(x - 10)' $x"
cell mean 0.79788456 ~0.005 method=simulation # √(2/π)
run "propagate 'y = max(x, 9)' $x"
cell mean 10.08331547 ~5e-4 method=simulation # 9 + Φ(1) + φ(1)
fails 1 'formula:1:5: .*undefined at the means' "propagate 'y = log(x - 11)' $x"
fails 1 'undefined for 2.4 % of the samples' "propagate 'y = sqrt(x - 8)' $x --samples 1000"
omits .
fails 2 "formula:1:9: unknown name 'c'" "propagate 'y = x * c' $x"
fails 2 'formula:2:8: .*missing' "propagate \$'u = x\ny = u +' $x"
fails 2 'decimals take a point' "propagate 'y = 1,5*x' $x"
fails 2 "no variable 'z'" "propagate y=x $x -v z=1"
fails 2 'defined twice' "propagate 'y = x; y = 2' $x"
open=$(printf '(%.0s' {1..200}) close=$(printf ')%.0s' {1..200})
run "propagate 'y = ${open}x$close' $x"
fails 2 'limit of 200' "propagate 'y = (${open}x$close)' $x"
fails 2 'limit of 100' "propagate y=\$(seq -f x%g -s + 101)"
fails 2 '64 KiB' "{ printf y=x; yes +x | head -n 33000 | tr -d '\n'; } >long.model; propagate -f long.model $x"
run "propagate 'y = x + a*b*c' $x -v a=normal:mean=0,sd=2 -v b=normal:mean=0,sd=2 -v c=normal:mean=0,sd=2"
cell sd 8.06225775 ~0.02 method=simulation # √65
run 'ruin --load 21.9 steel.fit'
says 'may lie as far out as 21.3'

fails 2 '▶\)(é){14}$' "propagate 'y = 1 )ééééééééééééééééééééé'" # the excerpt ends on a whole character
