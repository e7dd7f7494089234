# How tables, warnings, help and man pages are laid out.
lines g,x 'long name,1' 'long name,2' b,3 b,5 c,7 >three
{ echo g,x; for g in {1..7}; do lines $g,1 $g,2 $g,$((g + 3)); done; } >seven
is() { run "$1 >got; cat got"; shift; [ "$(head -$# got)" = "$(lines "$@")" ] || fault "not laid out so: $(head -$# got)"; }

# Words stand to the left and figures to the right; an empty column is left out, and a note is said once.
is 'COLUMNS=200 dispersion -b g --format table three | cut -c1-53' \
    'g          variable  n  mean  median       sd      co' \
    'long name  x         2   1.5     1.5  0.70711   0.471' \
    'b          x         2     4       4   1.4142  0.3535' \
    'c          x         1     7       7                 '
run 'COLUMNS=200 dispersion -b g --format table three'
prints ' 0  \[1\]   few$'
prints '^\[1\] too few'
omits ' $|skewness  |\[2\]'
# Too wide: what is the same in each row goes above, and a few rows are turned into columns.
is 'COLUMNS=50 dispersion -b g --format table three' 'variable: x' '' \
    'g          long name        b    c' \
    'n                  2        2    1' \
    'mean             1.5        4    7' \
    'median           1.5        4    7' \
    'sd           0.70711   1.4142'
shows '[1] (few) too few specimens: a deviation needs'
omits '^flags'
# More rows come in panels, each with the keys.
is 'COLUMNS=40 dispersion -b g --format table seven' 'variable: x  n: 3  median: 2' 'outliers: 0' '' \
    'g    mean      sd      cov  mean_dev' \
    '1  2.3333  1.5275  0.65465    1.1111'
omits '.{41}'
run "grep -B1 '^g ' got | grep -c '^$'; grep -c '^7 ' got"
prints '^3$'
omits '[^3]'
run "head -13 <(COLUMNS=40 dispersion -b g --where 'g<7' --format table seven | tail -n +4) | grep -c '^g '"
prints '^2$'
is 'lines x 30 32 | stabilize --format table' \
    '         n        mean          sd         low        high' \
    '         1          30' \
    '         2          31      1.4142      18.294      43.706'
is 'lines x 3 5 | ecdf --format json | cut -c1-14' '[' '  {"value": 3,' '  {"value": 5,' ']'

# A warning names its file and group, is said once for all laws, and there are thirty at most.
fails 1 '' 'lines x 3 >one; fitdist one 2>&1 >/dev/null'
prints '^fitdist: one: one specimen only'
rows 0
fails 1 '' "seq 80 | sed 's/$/,3/' | fitdist --no-header -b 1 -c 2 -l normal 2>&1 >/dev/null"
shows 'fitdist: stdin: column1 30: one specimen' 'fitdist: and 50 more warnings'
rows 30

run 'fitdist --help'
prints '^  -l, --law LIST {12}of normal'
prints '^      --unbias {14}correct'
omits '.{80}'
run 'fitdist --man'
shows '\fB\-l, \-\-\&law\fR \&LIST' '\fB\-\-\&unbias\fR' '.SH COLUMNS' 'n\-1 deviation'
run "safety --man | grep -a '^.S[SH]' | uniq -d; safety --man | grep -A1 '^.SH OPTIONS'; safety --man | grep -c '^.SS'; probpaper --man"
shows '.SS The level of safety' 'L\[u00E9]vi\(aqs'
prints '^[4-9]$'
omits '^.SH COLUMNS|é'
run 'COLUMNS=60 script -qec "probpaper -c x three 2>&-" /dev/null'
prints '.{55}'
omits $'[^\r]{61}'
[ -z "$(tail -c1 .stdout)" ] || fault 'the last line is not ended'
