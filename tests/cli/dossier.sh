# What each part of a dossier says, and when it is left out. A stand-in spares gnuplot's time; drawn.sh has the pictures.
mkdir -p stand-in
lines '#!/bin/sh' 'cat >/dev/null' "echo \"<svg><title>tip</title><g id='a'><use href='#a'/></g></svg>\"" >stand-in/gnuplot
chmod +x stand-in/gnuplot
export TEXT=$root/tests/cli/dossier.awk
page() { run "PATH=\$PWD/stand-in:\$PATH; $1 >page.html; awk -f \"\$TEXT\" page.html"; }
lines c,x A,100 A,104 A,96 A,102 A,97 B,51 B,45 B,55 B,48 B,52 C,9 >groups
lines x 92 105 98 110 101 96 103 99 107 94 >ten

page 'dossier -b c --risk 5%,1% --gamma 2 groups'
shows '|c|Level|law|n|limit|admissible|caveat' '|A|risk 0.05|lognormal|5|94|47|' '||risk 0.01|Weibull|5|39.5|19.7|' '|C|risk 0.05|normal|1|–|–|' \
    'A; B: risk 0.05: If the law is exact' 'A: risk 0.01: the data do not rule out weibull' 'Take the safer limit' \
    'C: risk 0.05: one specimen only' 'Figure: The groups side by side, risk 0.05' 'Figure: B: specimens, laws and limit' \
    'C: There is nothing to draw' '|A|5|99.8|100|3.3466|3.3533|2.64|3.8|4.2|0' '|C|1|9|9|–|–|' '|c|Level|law|k|limit' \
    '||risk 0.05|lognormal|1.6124|94.404|47.202|used' 'C: lognormal: one specimen only' 'B, risk 0.01' 'The tail: a tail needs 30' \
    'Law: normal|no result' "Scatter (Prot's table)" 'Weibull: scale 101.26, modulus 37.5|'
prints '^No batches were given'
prints '^A$'
prints '^3 104$'
omits 'Grave|grave|raise no caveat|the safest is used|Figure: A: The running|\|c\|Level\|law\|AICc|Law: normal \(|A: (normal|Weibull): risk|Batches|nan'
run "grep -c 'Take the safer limit' page.html; grep -o 'class=\"caveat[^>]*' page.html | wc -l; grep -o '<svg.*</svg>' page.html | head -1"
prints '^4$'
shows "<svg><g id='f66-a'><use href='#f66-a'/></g></svg>"

page 'dossier --risk 5% --confidence 90% --best ten'
shows 'the safest is used' 'raise no caveat' 'Limit|' '|law|k|limit|admissible|verdict' 'Figure: The running mean' 'Specimens|10'
omits '^\|lognormal\|[0-9]|\|n\|limit\||side by side,|Level|^Data|Law: normal|Past the limit'
page 'dossier -l normal --risk 30% --confidence 90% --explain ten'
shows 'Data|10 specimens' 'Past the limit|2'
omits 'the safest is used'
page 'dossier -l normal,weibull -k 2 --explain ten'
shows 'Law: Weibull' '2 deviations from the mean'
page 'dossier -l normal,weibull3 --rule en1990 ten'
shows 'EN 1990'
shows 'shifted Weibull: en1990 covers'
page 'grep -v ^[BC] groups | dossier -b c -k 2'
prints '^\|A\|'
omits 'Figure: The groups'

page 'dossier -c strength --batch series -l normal --risk 5% datasets/mortar-simulated.csv'
shows 'Do not rely on this before' 'Grave' 'they differ' 'The limit may be too high for a weak batch' 'too many to list' 'not detected'
prints '^Figure: .*(series|batch)'
omits 'No batches were given|Figure: .*tail|^2 · '
run "grep -c '<h4>Grave' page.html; grep -o '<h4>Grave' page.html | wc -l"
prints '^2$'
page 'dossier -c yield --risk 1% datasets/steel-simulated.csv'
prints '^Figure: .*tail'
page 'dossier -c yield -l tail --tail 0.3 --risk 1% datasets/steel-simulated.csv'
prints '^\|3008\|'
page 'lines x,n 10,2 11,5 12,3 | dossier -c x --count n -k 2'
shows '5 × 11'
omits 'Figure: The running|specimens needed'
prints 'order'
page 'dossier --proof-load 90 --risk 5% ten'
prints 'proof load.*tail|tail.*proof load'
omits 'a tail needs'
page 'dossier -c x --mode m --risk 5% exports/three-modes-simulated.csv'
omits 'a tail needs|^\|Weibull: '
prints '^\|[^|]+, Weibull: '
page 'seq 9 | dossier -k 1'
omits 'Figure: The running'
page 'lines x 5 7 | dossier -k 1'
omits 'Figure: The running'
page 'dossier -c cycles --stress range --censored runout --at 2e6 --risk 5% datasets/welds-simulated.csv'
shows 'The S–N diagram' "Figure: Each specimen's life" 'The S–N models'
omits 'The campaign|several sizes'
page 'dossier -l normal:mean=100,sd=10 -k 2'
prints '^Figure: .*risk'
omits 'SHA-256|What was read|life|size'
page 'dossier -l normal:mean=123456,sd=1,n=9999 -k 2'
shows 'Limit|123400'
page 'dossier -l normal:mean=10,sd=5 -k 2'
shows 'Limit|0'
page "lines 'c,x,unit' A,1,MPa A,2,MPa A,4,MPa B,5,psi B,6,psi B,9,psi | dossier -c x -b c -k 1"
omits 'side by side,|Figure: The groups'
page "{ echo c,x; laid 75 'int(i / 3) \",\" 100 + z'; echo 25,7; } | dossier -b c -c x -k 1"
prints '^ ?0; 1; 2; .*; 11; …: '
omits 'Figure: 0: '
prints 'more than 24|over 24|24 groups'
page '{ cat ten; yes oops | head -210; } | dossier -k 1 --skip-bad 2>/dev/null | tee page.html'
run "awk -f \"\$TEXT\" page.html | sed -n '/^What was read/,/^The commands/p' | wc -l"
prints '^203$'
