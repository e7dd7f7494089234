# Where things are drawn. A stand-in for gnuplot hands the script back; the places are worked out by hand.
mkdir -p stand-in
lines '#!/bin/sh' 'echo "<svg"; cat; echo "</svg>"' >stand-in/gnuplot
chmod +x stand-in/gnuplot
# drawn COMMAND: prints each point as "legend|style|x|y", to four digits, and each range as "xrange|low|high".
drawn() {
    run "PATH=\$PWD/stand-in:\$PATH; { $1 -o drawn.svg; } >/dev/null && awk -f points.awk drawn.svg"
}
cat >points.awk <<'END'
/^set .*range \[/ { split(substr($3, 2, length($3) - 2), ends, ":"); printf "%s|%.4g|%.4g\n", $2, ends[1], ends[2] }
/^\$series[0-9]+ <</ { block = $1; next }
/^END/ { block = "" }
block && NF { points[block] = points[block] sprintf("|%.4g|%.4g\n", $1, $2) }
/\$series[0-9]+ @/ {
    match($0, /\$series[0-9]+/); name = substr($0, RSTART, RLENGTH)
    match($0, /@[a-z_]+/); style = substr($0, RSTART + 1, RLENGTH - 1)
    split($0, quoted, "\"")
    for (i = split(points[name], own, "\n") - 1; i > 0; i--) print quoted[2] "|" style own[i]
}
END
has() { for point in "$@"; do prints "^$point\$"; done; }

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
