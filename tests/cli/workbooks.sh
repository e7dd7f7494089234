# Workbooks. tests/generate/workbooks.py says what the made-up ones hold; the real ones' values are openpyxl's.
loads='900.0246913578025' # (900 + 945 + 990 + 810 + 855.1234567890123)/5

for book in workbooks/{openpyxl.xlsx,from-1904.xlsx,libreoffice.{xlsx,ods,xls}}; do
    run "dispersion -c load $book"
    cell mean $loads ~1e-15
    says 'Cubes: 1 hidden row'
    same "cat $book | dispersion -c 5 --sheet 1" "dispersion -c load <$book"
    run "dispersion -c density -b lot $book"
    cell mean 2.352 ~1e-15 'Lot=Süd 強度'
    cell n 2 Lot=28
    run "dispersion -c 'lot mean' $book" # merged, so measured once
    cell n 2
    run "dispersion -c load -b cast --where 'cast<2024-03-05' $book"
    cell n 2 Cast=2024-02-29
    cell mean 810 Cast=2024-03-04T08:30:00
    rows 3
    fails 1 "Cubes!(I8: '#DIV/0!'|I8: the formula)" "dispersion -c ratio $book"
    fails 2 "several sheets .*'Week 1', 'Week 2'" "dispersion -c x $book"
    run "dispersion -c x --sheet 'week 1' --sheet 4 -b @sheet $book"
    cell mean 22 'sheet=Week 2'
    run "dispersion -c length -b word --where 'length>=148' $book"
    prints '^149-(я){90},'
    fails 1 'damaged' "head -c 9000 $book | dispersion -c load"
done
for book in workbooks/libreoffice.{xlsx,ods,xls}; do
    run "dispersion -c resistance $book"
    cell median 40 ~1e-15
done
fails 1 'Cubes!F6: .*no saved result' 'dispersion -c resistance workbooks/openpyxl.xlsx'
fails 2 "no sheet 'Results', among: 'Cubes'" 'dispersion --sheet Results workbooks/openpyxl.xlsx'
fails 2 'no workbook' 'dispersion --sheet 1 exports/clean.csv'
fails 1 'document type' 'dispersion -c load workbooks/entity.xlsx'
fails 1 'limit of 500 times' 'dispersion -c load workbooks/swelling.xlsx'
# A stream of Excel 2: a label, two whole numbers, the end. Then one of Excel 97 with a password.
run "printf '\x09\0\4\0\2\0\x10\0\4\0\x09\0\0\0\0\0\0\0\0\1x\2\0\x09\0\1\0\0\0\0\0\0\4\0\2\0\x09\0\2\0\0\0\0\0\0\6\0\x0a\0\0\0' | dispersion -c x"
cell mean 5
fails 1 'encrypted' "printf '\x09\x08\4\0\0\6\5\0\x2f\0\0\0' | dispersion"

# What is shown otherwise than it is stored.
for book in workbooks/traps.{xlsx,ods,xls}; do
    run "dispersion -c life $book"
    cell mean 136.90625 ~1e-12
    says "the column 'old' is hidden"
    run "dispersion -c cycles $book"
    cell mean 3250000
    run "dispersion -c life --where 'moisture<=15%' --strict $book"
    cell n 3
    raises BOUND_AS_FRACTION "dispersion -c life --where 'moisture<=15' $book"
    raises HIDDEN_SHEET "dispersion -c draft $book"
    cell flags suspect-input
    run "dispersion -c draft --sheet template --strict $book"
    says 'this sheet is hidden'
    run "dispersion -c x --sheet 4 --sheet 3 -b @sheet ${book/traps/libreoffice}"
    cell mean 11 'sheet=Week 1'
done
# Small files made for one fault each. The same eight values are in the first six.
for book in {merged-kept,inline-and-v,zip64,backslash,dot-target}.xlsx query-short.xls; do
    run "dispersion -c strength workbooks/$book"
    cell n 8
    cell mean 406.625
done
run "propagate --each 'y = 2*strength' workbooks/merged-kept.xlsx | dispersion -c y"
cell n 8
run 'dispersion -c strength workbooks/gnumeric-format.xls'
cell mean 407.125
run 'dispersion -c strength --by lot workbooks/string-value.ods'
rows 2
run 'curves -c load workbooks/hidden-template.ods'
rows 2
run 'dispersion -c strength workbooks/escaped-return.xlsx'
omits _x000D_

run "dispersion -c 'Yield Strength' data/as-saved/steel-sizes.xlsx"
cell n 1026
cell mean 303.7880247380622 ~1e-12
run "dispersion -c Druckfestig-keit data/as-saved/concrete-form.xlsx"
cell note '/!22 is exactly 0/'
run "dispersion -c Druckfestig-keit --where 'Druckfestig-keit>0' data/as-saved/concrete-form.xlsx"
cell mean 52.55324048349846 ~1e-12
cell flags ''
