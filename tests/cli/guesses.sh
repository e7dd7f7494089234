# Each guess of the reader, on the smallest file that needs it, beside one that it must leave alone.
# reads 'N MEAN' COLUMN LINE...: what dispersion finds in these lines. COLUMN may have options after it.
command_for() { echo "lines $(printf '%q ' "${@:2}")| dispersion ${1:+-c $1}"; }
reads() {
    run "$(command_for "${@:2}")"
    cells ~1e-9 -- n "${1% *}" mean "${1#* }"
}
stops() { fails '1|2' "$1" "$(command_for "${@:2}")"; }
quietly() { reads "$@"; ! grep -q '^dispersion: stdin' .stderr || fault 'a message of the reader'; }

# Rows that belong to the header.
quietly '2 2' x id,x,y -,MPa,foo a,1,2 b,3,4
quietly '2 2' x id,x,y,z nr,MPa,mm,foo a,1,2,3 b,3,4,5
quietly '2 5' 2 title,here n,x 1,4 2,6
quietly '2 20' load id,load,width ,1,2 a,10,20 b,30,40
for column in load 2; do quietly '2 20' $column id,load, ,7,28 a,10,20 b,30,40; done
quietly '2 30' 3 id,load,load,load ,7,28,90 a,10,20,30 b,30,40,50
quietly '3 15' load id,load,width ,5,28 a,10,20 b,30,40
quietly '2 20' load id,load ,max a,10 b,30
quietly '2 20' load id,load,w 'no 1,max,min' 1,10,3 2,30,4
quietly '2 20' load id,load a,b c,d ,kN 1,10 2,30
quietly '2 20' load 'id  load' 'aa  bbbb' '--  ----' 'f   10' 'g   30'
quietly '2 20' load load,5 id,load 1,10 2,30
quietly '3 30' load id,load 1,10 '' id,load 2,30 3,50
quietly '2 20' 2 ,0,1 0,10,20 1,30,40
quietly '3 15' 2 ,5,1 0,10,20 1,30,40
quietly '2 20' 1 '7 days,28 days' 10,20 30,40
quietly '2 29' '2 --no-header' 1,28 2,30
quietly '2 5' '' x '28 day strength' 4 6
stops 'no header on this line' 'x --header-line 9' id,x a,1
stops 'stdin:1: a quote is opened' x 'id,"x' a,1

# A slip in the first specimen is no header.
stops "stdin:1: 'oops'" 2 S1,oops S2,5 S3,7
stops "stdin:2: '5x2y'" '' x 5x2y 4 6
stops "stdin:2: 'oops'" 2 lot,x aa,oops aa,4 aa,6
stops "stdin:2: 'oops'" 2 lot,x a,oops b,4 c,6
stops "stdin:4: 'oops'" 2 name,x north,150 south,50 east,oops west,100
reads '2 5' 2 Report a, b,4 c,6
says 'missing value left out, the first at line 2'

# Settings above the table, and tables that only look like settings.
reads '2 2' 2 Speed,150 'Gauge length,50' '' id,x a,1 b,3
says 'stdin:4: the lines above this one are taken for a title'
reads '2 2' 2 Speed,150 '' Operator 'Gauge length,50' '' id,x a,1 b,3
reads '2 100' 2 1,150 2,50 '' id,x a,1 b,3
for labels in 'lot one/lot one' ab/cd; do stops "stdin:4: 'x'" 2 "${labels%/*},150" "${labels#*/},50" '' id,x a,1 b,3; done
reads '2 100' 2 name,x north,150 south,50 '' what,value Mean,100
says 'stdin:5: a second table'
reads '2 55' 2 name,x Speed,150 '' what,value Mean,100 a1,50 a2,60

# Labels of summaries.
for table in 'A,1/B,3//s,5' S1,1/S2,3/s,5; do
    IFS=/ read -ra rows <<<"$table"
    reads '2 2' x id,x "${rows[@]}"
    says "'s' is a summary row"
done
for labels in kls ABS; do
    reads '3 3' x id,x "${labels:0:1},1" "${labels:1:1},3" '' "${labels:2},5"
    says 'stdin:5: the rows from here on are set apart'
done
quietly '3 3' x id,x A,1 B,3 s,5
quietly '3 3' x id,note,x S1,,1 S2,,3 S3,average,5
reads '2 2' x id,note,x S1,,1 S2,,3 S3,mean,5
reads '2 2' x lot,id,x A,S1,1 A,S2,3 A,max,5
quietly '3 3' x lot,note,x A,,1 A,,3 A,max,5
quietly '1 1' x id,x Mean,1
reads '5 3.8' x id,x S1,1 S2,3 S3,4 odd,5 S4,6
says "'odd' is not named like the others"
quietly '6 4' x id,x Q7,1 B2,3 Z3,4 K9,4 odd,5 S4,7
quietly '5 3.8' x id,x a,1 b,3 c,4 '' d,5 '' e,6
quietly '4 3.75' x id,x a,1 b,3 '' d,5 e,6

# Short rows, remarks and comments.
reads '4 3.75' x id,x,y a,1,2 b,3,4 c,5 d,6
says 'stdin:4: 2 fields where the rows above have 3'
quietly '3 3' x id,x,y a,1 b,3 c,5,4
reads '2 2' x 'id x y' 'a 1 2' 'b 3 4' '* see the page'
stops "'see' in column 'x'" x 'id x y' 'a 1 2' 'b 3 4' '* see p'
reads '2 2' x id,x a,1 b,3 '#c,5'
says "stdin:4: '#c,5' is taken for a comment"
quietly '2 2' x id,x a,1 b,3 '#remark' '#a,b' '#5' '# d,4'
reads '3 3' 'x --verbose' Title '' id,x a,1 '' b,3 id,x Mean,2 c,5
says '9 lines: 2 of title, 1 of header, 3 of data, 1 blank or comments, 1 of repeated headers, 1 '
says "column 2, 'x', read with a decimal point"
! grep -q 'column 1,' .stderr || fault 'a column that was not read is named'

# One column or two?
quietly '3 515.2' 2 '1 514.2' '2 515.2' '3 516.2'
stops 'several columns hold numbers' '' 1,514.2 2,515.2 3,516.2
stops 'several columns hold numbers' '' '1 514' '2 515' '3 516'
stops 'several columns hold numbers' '' load,kN 1,5 2,7 3,9
stops 'could be 1514 or 1.514' '' 1,514 2,515 3,516
stops 'stdin:1: .* by commas or by nothing' '' 1,514 2,515 3,516 4,1 5,3
stops 'stdin:2: .* by commas or by nothing' '' load,kN 4,5 2,7 3,9
stops 'stdin:2: .* by commas or by nothing' b a,b 1,5 2,7 3 4
stops 'by commas or by spaces' '' 'S1 514,2' 'S2 516,2'
quietly '2 2.1' '' Rp0,2 1,5 2,7
quietly '2 2' x id,x 'a,  1' ' b ,3 '
quietly '2 3' 3 'id x (MPa) y [mm]' 'a 1 2' 'b 3 4'
quietly '2 2' x 'id x y' '"a b" 1 2' '"c d" 3 4'

# Names, cells and conditions.
quietly '2 2' "'x (N/mm2)'" 'id,x (MPa)' a,1 b,3
stops "no column 'x .kN.'" "'x (kN)'" 'id,x (MPa)' a,1 b,3
stops "the nearest is 'load'" lod width,load,lot 1,2,3
stops "the nearest is 'strength'" strenght length,strength,strengths 1,2,3
stops "only column 'id' holds numbers" '' id,x 1,a 2,b
stops "stdin:3: '2 00'" x id,x 'a,1 000' 'b,2 00'
quietly '3 1000.1' x id,x 'a,1×10^3' 'b,2x10³' 'c,3*10^-1'
for day in 2024-13-01 2024-00-01 2024-01-32 1/2/202; do stops 'is not a date' "x --where 'd>2024-01-01'" d,x $day,1 2024-02-01,3; done
quietly '2 2' "x --where 'd>2024-01-01'" d,x '5 Jan 2024,1' '1 Dec 2023,9' '7 Dec 2024,3'
quietly '1 1' "x --where 'd<2024-02-01'" d,x '31 Jan 2024,1' '1 Feb 2024,9'
stops 'decimals take a point' "x --where 'x>1,5'" x 1 2 3
quietly '2 3' "x --where '@row>2'" x 1 2 4
quietly '2 2' "x --where 'l=\"01\"'" l,x 01,1 1,2 01,3

for bytes in "printf '\ufeffx\n1\n3\n' | iconv -t "{UTF-32BE,UTF-32LE,UTF-16BE} "lines x 1 3 | iconv -t UTF-16BE" "printf 'x\r1\r3\r'"; do
    run "$bytes | dispersion"
    cells -- variable x mean 2
done
fails 1 'compressed file; pipe it through zcat' 'lines x 1 | gzip | dispersion'
fails 1 'a PDF document' 'echo %PDF-1.4 | dispersion'

# Code pages: Western text keeps its accents and signs, and other text is not taken for it.
for case in 'CP1252:résistance “à” 5°' 'CP1252:Größe µm²' 'CP1252:éé x' 'CP1250:wytrzymałość na rozciąganie próbki żółtej' \
    'CP1251:прочность образца при сжатии' 'CP932:引張強さの試験結果'; do
    run "lines '${case#*:}' 1.5 3.5 | iconv -t ${case%%:*} | dispersion --delimiter ';'"
    cell variable "${case#*:}"
done

# Quotes, spaces and comments.
for row in ' a,1' 'a ,1' '"a" ,1' ' "a",1' $'\t"a",1'; do
    run "lines g,x '$row' a,3 | dispersion -c x -b g"
    cell n 2
done
quietly '2 2' 3 'id w x' 'a > 5 1' 'b < 6 3'
quietly '2 2' 3 'id  long name  x' 'a b  c d  1' 'e f  g h  3'
quietly '2 2' 4 'id y (mm) (old) x' 'a 5 6 1' 'b 5 6 3'
quietly '2 2' 3 'id y [mm] x' 'a 5 1' 'b 5 3'
quietly '2 2' x 'id x' '"a"b 1' '"c"d 3'
quietly '2 2' x '#,x' 1,1 '  # a remark' '#' 2,3
quietly '2 2' x 'note,x' '"two' 'lines",1' '"a, b",3'
quietly '2 2' x 'id,note,x' '1,"see' '2,3,b",1' '2,c,3'
stops 'stdin:2: a quote is opened' x id,note,x '1,",1' '2,",3'
stops 'stdin:2: a quote is opened' x id,note,x '1,"a,1' '2,b",3'
fails 1 'a field is longer than the limit' "{ lines id,x a,1; printf '\"'; head -c 1100000 /dev/zero | tr '\0' a; } | dispersion -c x"
run "{ echo note,x; yes '\"$(printf %0999d 0)
a\",5' | head -400 || true; } | dispersion -c x" # some quote spans two reads
cell n 200

# Cells that are numbers only in part.
quietly '3 1000' x id,x 'a,10^3' 'b,10³' "c,1'000"
quietly '1 100' x id,x 'a,1×10²'
quietly '1 1e10' x id,x 'a,10^10'
for value in '10²' '0 123' '1234 567' '10^'; do stops 'is not a number' x id,x a,1 "b,$value"; done
stops "stdin:1: '123b'" 2 a,123b b,4 c,5
quietly '2 4.5' 2 a,x12 b,4 c,5

# A second table, and rows that only look like its beginning.
second() {
    reads '3 2' x id,x S1,1 S2,2 S3,3 "${@:3}"
    says "stdin:$1: a second table"
    fails "$2" '' "$(command_for 'x --strict' id,x S1,1 S2,2 S3,3 "${@:3}")"
}
second 5 3 id,y T1,7 T2,9
second 5 0 Summary name,low,high all,1,3
second 6 0 '' name,low,high all,1,3
second 6 0 '' Results what,value Mean,2
stops "'oops'" x id,x S1,1 S2,2 S3,3 '' S4,oops S5,5
stops "'oops'" x id,x S1,1 S2,2 S3,3 '' T1,oops T2,5
stops "'oops'" x id,x S1,1 S2,2 S3,3 other,oops more,5
quietly '6 3.5' x Title,here,now Lab,A,B id,x S1,1 S2,2 S3,3 Title,here,now Lab,A,C id,x S4,4 S5,5 S6,6
reads '3 2' x Title,here,now id,x S1,1 S2,2 S3,3 Other,test,now id,x S4,4 S5,5 S6,6
says 'stdin:6: a second table'

run "lines $'c\xe9\xe9,x' 1,2 3,4 | dispersion -c 1"
cell variable céé
! grep -q '^dispersion: stdin' .stderr || fault 'a doubt about the encoding'
# A file is read in pieces, and these rows put a character, or a line's end, across one of the joints.
for shift in '' a aa; do
    run "{ echo g$shift,x; yes $'€€€€€€€€,2\r' | head -9000 || true; } >long; dispersion -c x -b 1 long"
    cell n 9000
done
