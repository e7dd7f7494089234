# Results in words: on a terminal, and at the head of a dossier.
terminal() { run "COLUMNS=400 ${2-NO_COLOR=1} script -qec \"$1\" /dev/null"; }
composite='-c strength --batch batch --pool condition --rule b-basis --gamma 1.2 datasets/composite-simulated.csv'
law='safety --law normal:mean=100,sd=10,n=25'

terminal "safety $composite" 'NO_COLOR= TERM=xterm'
prints $'^\e\\[1mcold .* pooled-sd .* yes .*\e\\[0m'
omits $'\e.* no '
prints 'condition cold: With a confidence of 95 %, one can expect at least 90 % of the material to be stronger than 720 MPa; divided by the partial factor 1.2, that gives the admissible stress, 600 MPa\. Figures are rounded safely\.'
for plain in NO_COLOR=1 TERM=dumb; do
    terminal "safety $composite" $plain
    omits $'\e\\[1m'
done
run "safety $composite --format table"
omits $'\e|one can expect'
terminal "$law --risk 5%" # 83.55
prints 'If the law is exact, .* 95 % of the values to exceed 83; no partial factor'
terminal "$law -k 2 --side high --gamma 1.01" # a risk of 0.02275
prints ' 97.7 % of the values to stay below 120; times the partial factor 1.01, that gives the design value, 122\.'
terminal "$law --rule en1990 --lang fr --gamma 1.5"
prints "En moyenne, .* qu'au moins 95 % des valeurs dépassent 82 ; divisée par le coefficient partiel 1,5, cette valeur donne la valeur admissible, 54\."
for kind in 'peak (kN):admissible load' 'life (h):last longer than .* h; .*admissible life' 'modulus (GPa):admissible value' 'Rm:admissible stress'; do
    lines "${kind%%:*}" 101 97 104 99 >kind.csv
    terminal 'safety --risk 5% --gamma 2 kind.csv'
    prints "${kind#*:}"
done
terminal 'safety -c strength --rule b-basis --law normal --batch series datasets/mortar-simulated.csv'
prints 'A grave caveat stands against this'
terminal 'safety -c cycles --stress range --censored runout --at 2e6 --risk 5% datasets/welds-simulated.csv'
prints 'to bear [0-9]+ MPa for a life of 2000000 \(cycles\);'

terminal 'tailfit -c yield datasets/steel-simulated.csv'
prints 'has a floor, near 2[12]\.'
terminal 'tailfit --side high -c strength datasets/mortar-simulated.csv'
prints 'ceiling'
terminal 'fitdist -c strength datasets/prot-1948-mortar-series.csv'
prints 'likeliest of these laws is the lognormal one'
cubes='conform -c cube1 -c cube2 -c cube3 --batch @row --rule en206-initial datasets/cubes-simulated.csv'
terminal "$cubes --specified 37"
prints 'FAIL en206-initial, by the criterion: mean\.'
terminal "$cubes --specified 30"
prints 'pass every criterion'
terminal "$cubes --specified 30 --where sample=1"
prints 'too few for a verdict'
terminal 'stabilize --summary -c strength datasets/prot-1948-mortar-series.csv'
prints 'within 1 % takes about 63 specimens'
terminal 'stabilize --summary --tolerance 5% -c strength datasets/prot-1948-mortar-series.csv'
prints 'Enough was tested'
terminal 'ruin --strength normal:mean=130,sd=10 --load 100'
prints 'failure is about 0.0013\.'
terminal 'ruin --strength normal:mean=130,sd=10,n=30 --load normal:mean=50,sd=5 --confidence 90% --target 1e-3 --applications 10'
prints 'confidence of 90 %, .* at most .* for one application .* 0.001 over all of them, with the load multiplied by'

run "dossier $composite | sed '/^<svg/,/<\/svg>/d'"
prints '>720 MPa<.*>600 MPa<'
prints 'at least 90 % of the material to be stronger than the limit; divided by'
prints 'The groups side by side'
omits 'The running mean</figcaption>'
run 'dossier -c strength --rule en1990 --gamma 1.5 --lang fr datasets/prot-1948-mortar-series.csv'
prints '>362 kg/cm²<'
prints 'Contrainte admissible'
prints 'résiste à plus de 362 kg/cm²'
run 'safety --help'
prints '^The level of safety'
omits 'model-risk R'
prints ' --model-risk '
terminal 'dossier -c strength --rule b-basis --law normal --batch series datasets/mortar-simulated.csv -o grave.html && cat grave.html'
prints '^dossier: .*the batches differ'
prints 'before you have read the grave caveat'
run "lines x 10 20 20 20 30 | dossier -k 1" # the limit is 12.9
prints 'Past the limit</dt><dd>1<'

run 'dossier -c strength --rule en1990 --lang fr datasets/prot-1948-mortar-series.csv'
prints 'Loi : log-normale'
