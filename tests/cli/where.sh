# --where. The rows that each condition keeps were counted by eye.
# keeps CONDITION 'ROW...' CELL...: the cells are column `k` of rows 1, 2...
keeps() {
    export condition=$1
    local wanted=$2 row=0
    shift 2
    { echo "${column:-k};x"; for text in "$@"; do echo "$text;$((++row))"; done; } >cells.csv
    run "propagate --each 'y = x' --delimiter ';' --where \"\$condition\" ${more:-} cells.csv | sed '1d; s/.*,//' | paste -s -d ' '"
    prints "^$wanted\$"
}
days=(28/02/2024 29/02/2024 15/01/2024 01/03/2024 12/03/2024 02/04/2024)
keeps 'k>=2024-03-01' '4 5 6' "${days[@]}"
keeps 'k<02/03/2024' '1 2 3 4' "${days[@]}"
keeps 'k=2024-03-12' 5 "${days[@]}"
keeps 'k>=2024-03-01' '2 3' 2/28/24 3/1/24 '12/3/24 2:30 PM'
keeps 'k<2024-01-01' '1 3' 15.12.2023 02.01.2024 '01.02.2023 08:30'
keeps 'k>1 Mar 2024' 2 28-Feb-24 02-April-2024 01-Mar-24
keeps 'k<=2024-03-31' '1 2' '2024-03-01 08:00' 2024-03-31T23:59:59 '2024-04-01 00:00' ''
keeps 'k<2024-03-31 08:30' 1 '2024-03-31 8:00' '2024-03-31 09:00'
keeps 'k>=2024-03' 2 2024-02-29 2024-10-01
keeps 'k>=2024-01-01' 2 01/02/2023 03/04/2024 # either order gives this
more='--dates dmy' keeps 'k>=2024-03-01' 1 01/04/2024 05/02/2024
more='--dates mdy' keeps 'k>=2024-03-01' 2 01/04/2024 05/02/2024
fails 2 'stdin:2: .*give --dates' "lines d,x 01/04/2024,1 05/02/2024,2 | dispersion --where 'd>=2024-03-01'"
fails 2 'both the day and the month first' "lines d,x 13/04/2024,1 04/13/2024,2 01/04/2024,3 | dispersion --where 'd>=2024-03-01'"
fails 2 'has dates, so give one' "lines d,x 13/04/2024,1 14/04/2024,2 | dispersion --where 'd>=2024-03'"
fails 1 "stdin:3: 'soon' is not a date" "lines d,x 13/04/2024,1 soon,2 | dispersion --where 'd>=2024-03-01'"
fails 2 'needs --where' 'dispersion --dates dmy exports/clean.csv'
fails 2 'takes dmy or mdy' 'dispersion --dates ymd --where x=1 exports/clean.csv'

column=lot keeps lot=1.10 2 1.1 1.10
column=lot keeps 'lot!=1.1' 2 1.1 1.10
keeps 'k="1.10"' 2 1.1 1.10
keeps k=28 '1 2' 28 28.0 7
silent
keeps k=2.5 '1 2' 2.50 2.50 3.25
silent
keeps k=12345678901234567 2 12345678901234568 12345678901234567
raises EQUAL_AS_NUMBERS 'lines Los,x 1.1,1 1.10,2 | dispersion -c x --where Los=1.1'
raises EQUAL_AS_NUMBERS 'lines Los,x 1.1,1 1.1,2 | dispersion -c x --where Los=1.10'
raises EQUAL_AS_NUMBERS 'lines Los,x 007,1 7,2 | dispersion -c x --where Los=7'
keeps 'k<=S9' '1 2' S2 S9 S10
keeps 'k~dry' '1 3' 'dry 1' 'wet 1' 'A DRY one'
keeps 'k!~dry' 2 'dry 1' 'wet 1' 'A DRY one'
keeps 'k~a=b' 1 xa=by ab
column='a~b' keeps 'a~b=u' 2 t u

column='k (kN)' keeps 'k>5 kN' 2 4 6
column='k (%)' keeps 'k<=15%' 1 15 16
keeps 'k<=15%' 1 '15 %' '16 %'
fails 2 'in kN, and nothing is converted' "lines 'k (kN),x' 4,1 6,2 | dispersion -c x --where 'k>5000 N'"
fails 2 'has no unit' "lines k,x 0.1,1 0.2,2 | dispersion -c x --where 'k<15%'"
fails 2 'has numbers, so give one' "lines k,x 7,1 90,2 | dispersion -c x --where 'k>28d'"
fails 2 'has numbers, so give one' "lines 'k (days),x' 7,1 28,2 | dispersion -c x --where 'k!=28d'"

raises LABEL_WRITTEN_ONCE "lines lot,x A,41 ,39 ,43 B,30 ,32 ,28 | dispersion --where 'lot!=B'"
raises LABEL_WRITTEN_ONCE "lines age,x 7,31 ,29 28,40 ,42 | dispersion -c x --where 'age>=7'"
run "lines remark,x ,41 grip,9 ,39 ,43 | dispersion --where 'remark!=grip' --strict"
cell n 3
run "lines id,x a,41 b, c,39 d, e,43.5 f, | dispersion --where 'x>0' --strict"
cell n 3
