# Where things are drawn. A stand-in for gnuplot hands the script back; the places are worked out by hand.
mkdir -p stand-in
lines '#!/bin/sh' 'echo "<svg"; cat; echo "</svg>"' >stand-in/gnuplot
chmod +x stand-in/gnuplot
# drawn COMMAND: prints each point as "legend|style|x|y", to four digits, each range as "xrange|low|high", and the
# labels of an axis as "xtics 1 2 3".
drawn() {
    run "PATH=\$PWD/stand-in:\$PATH; { $1 -o drawn.svg; } >/dev/null && awk -f points.awk drawn.svg"
}
cat >points.awk <<'END'
/^set .*range \[/ { split(substr($3, 2, length($3) - 2), ends, ":"); printf "%s|%.4g|%.4g\n", $2, ends[1], ends[2] }
/^set .*tics (add )?\(/ { split($0, quoted, "\""); labels[$2] = ($3 == "add" ? labels[$2] : "") (quoted[2] == "" ? "" : " " quoted[2]) }
/^plot / { for (axis in labels) print axis labels[axis]; split("", labels) }
/^\$series[0-9]+ <</ { block = $1; next }
/^END/ { block = "" }
block && NF { points[block] = points[block] sprintf("|%.4g|%.4g\n", $1, $2) }
/\$series[0-9]+ @/ {
    match($0, /\$series[0-9]+/); name = substr($0, RSTART, RLENGTH)
    match($0, /@[a-z_]+/); style = substr($0, RSTART + 1, RLENGTH - 1)
    split($0, quoted, "\"")
    for (i = 1; i < split(points[name], own, "\n"); i++) print quoted[2] "|" style own[i]
}
END
has() { for point in "$@"; do prints "^$point\$"; done; }
# series PATTERN COUNT CONDITION: so many points match, and each meets awk's condition on x and y.
series() {
    local found
    found=$(PATTERN=$1 awk -F '|' "function near(a, b, within) { return (a - b) ^ 2 <= within ^ 2 }
        NF == 4 && \$0 ~ ENVIRON[\"PATTERN\"] { x = \$3; y = \$4; count++; if (!(${3:-1})) off = off \" \" x \",\" y }
        END { print count + 0 off }" .stdout)
    [[ $found =~ ^($2)$ ]] || fault "series $1: ${found:0:200}"
}

# Ranks 1 to 5 of 5 at (i − 0.3)/(n + 0.4); the tie has a point for each of its own.
drawn 'lines x 10 20 20 20 30 | probpaper -l normal'
has '.*dots\|10\|-1.128' '.*dots\|20\|-0.4822' '.*dots\|20\|-?(0|[0-9.]+e-1.)' '.*dots\|20\|0.4822' '.*dots\|30\|1.128'
drawn 'lines x 10 20 20 20 30 | safety -l normal -k 2' # 20 − 2·√50
has '.*limit 5.8579\|dashed\|5.858\|.*'
drawn 'lines g,x a,1 a,3 b,10 b,10 b,16 | dispersion -b g'
has 'xrange\|0.3\|2.7' 'yrange\|-0.2\|17.2' '.*whiskers\|1\|2' '.*whiskers\|2\|12' '.*dots\|2\|10' '.*dots\|1.93\|10'
drawn 'lines x 1 3 8 | stabilize'
has 'running mean\|.*\|2\|2' 'running mean\|.*\|3\|4'
drawn 'ruin --strength normal:mean=130,sd=8 --load normal:mean=100,sd=6' # β = 3
has '.*\|rings\|1.3\|0.00135' '.*\|110.8\|.*'
drawn "propagate 'y = a + b' -v a=normal:mean=1,sd=3 -v b=normal:mean=1,sd=4"
has '.*columns\|.\|(36|0.36)' '.*columns\|.\|(64|0.64)'
drawn "lines x 40 38 45 31 | conform --rule en206-initial --specified 36 --unit MPa"
has '.*\|2\|38' '.*\|32' '.*\|3\|41' '.*\|4\|38' '.*rings\|4\|31'
drawn 'lines l,x 1,99 1,101 100,49.5 100,50.5 | sizefit -c x --size l --at 1000 --model prot' # halved by each 100 times
has 'xrange\|0.6607\|1514' '.*dots\|1\|99' '.*dots\|1\|101' '.*dots\|100\|49.5' '.*dots\|100\|50.5' '.*rings\|1000\|35.36' '.*solid\|1\|100'
drawn "lines s,n 200,1e5 200,4e5 100,8e5 100,32e5 '50,>9e6' | snfit -c n --stress s --at 2e5 -l lognormal --model finite --slope 3"
has 'failures\|.*\|1e\+05\|200' 'run-outs\|arrows\|9e\+06\|50' '.*large_rings\|2e\+05\|200' 'median.*solid\|3.84e\+06\|74.69'
omits '^failures.*\|50$'
drawn "awk 'BEGIN { print \"e (%),s (MPa)\"; for (i = 0; i < 200; i++) print i / 100 \",\" (i < 50 ? 4 * i : i < 199 ? 195 + i / 10 : 0) }' | curves -c s --strain e"
has 'window\|band\|0.06\|24' 'window\|band\|0.2\|80' 'offset.*\|0.2\|0' 'proof.*rings\|0.7051\|202.1' 'break\|crosses\|1.98\|214.8' \
    'modulus.*dashed\|0.5304\|212.2' 'offset.*\|0.7304\|212.2' 'yrange\|-10.74\|225.5'
drawn 'tailfit -c yield datasets/steel-simulated.csv'
has 'minimum.*dashed\|2[12]\..*'
drawn 'laid 400 "100 + 5 * z" | tailfit'
omits '^minimum'

# Probability paper: its ruling, its lines and its band.
drawn 'lines x 10 20 20 20 30 | probpaper -l normal'
has 'xrange\|8.8\|31.2' 'yrange\|-2.326\|2.326' 'xtics 10 12 14 16 18 20 22 24 26 28 30' 'ytics 50 10 90 1 99 5 95 30 70 20 80 2 98 40 60' 'y2tics 0 -1 1 -2 2'
series 'solid' 121 'near(y, (x - 20) / sqrt(50), 0.003)'
has '.*solid\|20\|.*' '.*solid\|36.45\|2.326'
omits '^survivors'
drawn 'lines x 10 20 20 20 30 | probpaper --ecart lambda -l none'
has 'y2tics 0 -1 1 0.5 -0.5 1.5 -1.5'
omits 'shade|solid'
drawn 'laid 400 "100 + 5 * z" | probpaper --confidence 90%' # at large n, the band is z ± 1.645·√((1 + z²/2)/n)
series 'shade' 290 'y * y > 2.6 || near(sqrt(((x - 100) / 4.98 - y) ^ 2), 1.645 * sqrt((1 + y * y / 2) / 400), 0.02)'
series 'shade\|(9[5-9]|10[0-4])' '[89].'
has 'yrange\|-3.13\|3.13' 'ytics 50 10 90 1 99 0.1 99.9 5 95 30 70 20 80 2 98 40 60 0.5 99.5'
drawn 'laid 5000 "100 + 5 * z" | probpaper -l none' # thinned, but not at the ends
series 'dots' '[5-7]..' 'near(x, 100 + 5 * y, 0.5)'
series 'dots\|[^|]*\|(-2\.[1-9]|-3)' 89
series 'dots\|[^|]*\|(2\.[1-9]|3)' 89
drawn 'lines x,n 10,1 20,998 30,1 | probpaper -c x --count n -l none'
series 'dots\|20\|' 41
has '.*dots\|20\|-2.929' '.*dots\|20\|2.929' '.*dots\|20\|-1.932'
drawn 'lines x,n 10,500 30,500 | probpaper -c x --count n -l none'
has 'yrange\|-3.39\|3.39'
drawn 'lines x,to,n 0,10,2 10,20,6 20,30,2 | probpaper -c x --upper to --count n -l none'
series 'dots' 3 'y == (x == 10 ? -0.8011 : x == 20 ? 0.8011 : 2.07)' # half a rank past each class
drawn 'lines x 10 20 30 ">20" ">20.001" ">4000" | probpaper --paper weibull'
has 'xrange\|6.98\|5730' 'xtics 10 20 50 100 200 500 1000 2000 5000' 'ytics 63.2 50 10 90 1 99 5 95 30 20 80 2 40' 'y2tics 0 -1 1 -2 -3 -4'
series 'arrowheads' 2 '(x == 20 || x == 4000) && y == 1.435'
series 'solid' 121 'near(y, 0.336 * log(x / 923.04), 0.01)'
drawn 'lines x 1 2 3 | probpaper --down-to 1e-6' # 2 − 4.753, and 6 % of margin
has 'xrange\|-3.099\|3.345' 'yrange\|-4.753\|2.326' 'xtics -3 -2 -1 0 1 2 3'
drawn 'lines x 100.001 100.002 100.004 | probpaper -l none'
has 'xtics 100.001 100.002 100.003 100.004'
drawn 'lines x 1e-9 1 1e9 | probpaper --paper lognormal -l none'
has 'xtics 1e-10 1e-08 1e-06 0.0001 0.01 1 100 10000 1e\+06 1e\+08 1e\+10'
drawn 'lines x 11 20 30 | probpaper --proof-load 10 --paper weibull -l weibull' # the law of those that passed
series 'solid' 121 'x > 10 && near(y, log((x / 18.766) ^ 1.89 - (10 / 18.766) ^ 1.89), 0.05)'
has 'proof load\|dotted\|10\|.*'
lines x,m 10,a 20,a 20,b 30,b 35,a 40,b >modes
drawn 'safety -c x --mode m -l weibull --risk 1e-3 modes'
has 'yrange\|-8.006\|1.527' 'xtics 2 3 5 7 10 20 30' 'a, .*\|20\|-1.175' 'b, .*\|20\|-0.6015'
series '^Weibull.*dashed' 121 'near(y, 2.01 * log(x / 39.218), 0.02)'
series '^Weibull.*chained' 121 'near(y, 4.61 * log(x / 36.183), 0.02)'
series '^all modes.*solid' 121 'near(y, log((x / 39.218) ^ 2.01 + (x / 36.183) ^ 4.61), 0.02)'
series 'dots' 6
fit_record normal,mle,30,15,2, >drawn.fit
drawn 'lines x 14 15 17 | probpaper -l none --fit drawn.fit'
series 'dashed' 121 'near(y, (x - 15) / 2, 0.005)'
drawn 'lines x 10 20 30 ">40" | ecdf'
series 'stairs' 5 'y == (x < 10 ? 0 : x < 40 ? 2.5 * x : 75)'
has '.*stairs\|40\|75'

drawn 'safety -l normal:mean=100,sd=10 --risk 1e-3'
has 'xrange\|1e-07\|0.3' 'normal\|solid\|1e-07\|48.01' 'normal\|solid\|0.3\|94.76' '\|rings\|0.001\|69.1'
series '^normal' 21
drawn 'lines x 1 3 8 4 | stabilize' # 4 ± 3.182·√(26/12)
has 'xrange\|0\|6' 'yrange\|-6.39\|14.39' '.*shade\|4\|-0.6844' '.*shade\|4\|8.684' '.*shade\|3\|12.96' 'final mean.*\|4\|3.96' '\|dashed\|0\|4.04'
series 'shade' 6
drawn 'lines x 99 100 101 100 | stabilize --tolerance 10%'
has 'yrange\|88.4\|111.6'
drawn 'ruin --strength normal:mean=130,sd=8 --load normal:mean=100,sd=6'
series '^load' 162 'near(y, exp(-(x - 100) ^ 2 / 72) / 15.04, 4e-4)'
series '^strength' 151 'near(y, exp(-(x - 130) ^ 2 / 128) / 20.05, 4e-4)'
has '\|solid\|1\|0.5' 'yrange\|1e-08\|1' 'critical.*dashed\|110.8\|0'
drawn 'ruin --strength normal:mean=180,sd=8 --load normal:mean=100,sd=6' # β = 8
has 'yrange\|6.221e-18\|1'
drawn 'lines l,x 1,99 1,101 100,49.5 100,50.5 | sizefit -c x --size l --at 1000 --model prot'
series 'solid|dashed' 75 'near(y, 100 * x ^ -0.1505, 0.1)'
series 'solid' 25 'x >= 1 && x <= 100'

# Lots stand one place apart. EN 206 asks fck − 4 of each result, and fck + 4 of each three.
lines g,x a,40 a,38 a,45 b,31 b,40 b,41 b,44 >lots
drawn 'conform -b g -c x --rule en206-initial --specified 36 --unit MPa lots'
has 'xrange\|0\|9' 'xtics a b' 'results.*\|5\|31' 'least result.*\|0.6\|32' 'least result.*\|4.6\|32' 'limit for.*\|8.4\|40' 'failures.*\|7\|37.33'
series '^mean of three' 3 'y == (x == 3 ? 41 : x == 7 ? 37.33 : 41.67)'
series '^failures' 2
drawn 'conform -b g -c x --rule en206-initial --specified 20 --unit MPa lots'
omits '^failures'
drawn 'conform -b g -c x --rule same-mean --against normal:mean=42,sd=0.5,n=30 --alpha 1e-6 lots'
series '\|solid' 4 'y == (x < 4 ? 41 : 39)'
omits '^least result'
drawn 'conform -b g -c x --rule cmh17 --against normal:mean=41,sd=1 --alpha 1% lots'
series '^failures' 3 'x == 6.5 && y == 39 || x == 5 && y == 31 || x == 2 && y == 38'
drawn '{ echo g,x; laid 123 "int(i / 3) \",\" 100 + z"; } | dispersion -b g -c x'
has "xtics $(seq -s ' ' 0 2 40)"
drawn '{ echo g,x; laid 120 "int(i / 3) \",\" 100 + z"; } | dispersion -b g -c x'
has "xtics $(seq -s ' ' 0 39)"
drawn 'lines x,n 1,50 2,3 | dispersion -c x --count n' # at most seven abreast
series 'dots\|[^|]*\|1$' 7
series 'dots\|[^|]*\|2$' 3

# β = 100·(f − 1)/√(6² + (8·f/1.3)²) at the central factor f; far out, Φ(−β) is near φ(β)/β.
drawn 'ruin --strength normal:mean=130,sd=8 --load normal:mean=100,sd=6'
series '^\|solid' 31 'x < 1.4 || near(log(y), -(b = 100 * (x - 1) / sqrt(36 + (x / 0.1625) ^ 2)) ^ 2 / 2 - log(2.507 * b), 0.1)'
has '\|solid\|1.023\|0.3941' '\|solid\|2\|.*'
drawn 'safety -l normal:mean=100,sd=10 --risk 1e-8'
has 'xrange\|1e-09\|0.3'
drawn 'safety -l normal:mean=100,sd=10 -k 6'
has 'xrange\|9.866e-11\|0.3'
drawn "propagate 'y = a + b + c' -v a=normal:mean=1,sd=3 -v b=normal:mean=1,sd=4 -v c=2"
series 'columns' 2 'y == (x == 1 ? 36 : x == 2 ? 64 : -1)'
drawn "lines s,n 200,1e5 200,4e5 100,8e5 100,32e5 '50,>9e6' | snfit -c n --stress s --at 2e5 -l lognormal --model finite --slope 3"
omits 'dashed'
drawn "lines x 1 3 2 0 | curves -c x"
has 'peak.*rings\|2\|3' '.*thin\|1\|1'
drawn 'lines x 10 20 30 | ecdf -l normal' # the line runs over ±3.5 deviations
has '.*solid\|-15\|0.02326' '.*solid\|55\|99.98'
drawn 'lines x 10 20 30 ">900" | probpaper -l none'
has 'xrange\|-43.4\|953.4'
run 'PATH=$PWD/stand-in:$PATH; lines g,x a,9 a,10 a,11 b,18 b,20 b,22 | dossier -b g -c x -k 1 -l normal --gamma 2 | sed -n "1,/<\/svg>/p" | awk -f points.awk'
series '\|solid' 4 'x == 0.65 || x == 1.35 ? y == 9 : (x == 1.65 || x == 2.35) && y == 18'
series '\|dashed' 4 'y == (x < 1.5 ? 4.5 : 9)'
series 'dots' 6

drawn 'lines x -1 2 3 | probpaper -l normal,weibull' # the second has no fit, so no line and no legend
series 'solid' 121
run 'grep -c "^.series" drawn.svg'
prints '^3$'
