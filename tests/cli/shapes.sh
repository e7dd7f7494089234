# Wide tables, chosen rows, and rows that are not what they seem. The values are worked out by hand.
wide="printf '%s\n' age,PLA,ABS 7,50,31 7,52,33 28,51,35 28,53,"

run "$wide | dispersion -c PLA -c ABS --by @column"
cell mean 51.5 column=PLA
cell mean 33 column=ABS
run "$wide | dispersion -c PLA -c ABS --where age=28.0"
cell n 3
run "$wide | dispersion -c PLA -c ABS --where '@column != pla' --where 'age<28'"
cell mean 32
run 'dispersion -c cylinder1 -c cylinder2 --batch @row exports/cylinder-pairs.csv exports/./cylinder-pairs.csv'
cell batches 34
run 'dispersion -c strength --by @file exports/clean.csv exports/gaps.csv'
cell n 10 file=exports/gaps.csv
run 'fitdist exports/clean.csv | safety -k 2 --where law=weibull'
rows 1
fails 1 "left by --where 'age>99'" "$wide | dispersion -c PLA --where 'age>99'"
fails 1 'left by --where' 'fitdist exports/clean.csv | safety -k 2 --where law=cauchy'
fails 1 "stdin:3: 'old'" "printf '%s\n' age,x 7,1 old,2 28,3 | dispersion -c x --where 'age>1'"
fails 2 'COL=TEXT' "$wide | dispersion -c PLA --where age"
fails 2 'measured one' "$wide | dispersion -c PLA -c 2"
fails 1 'mixed units' "printf '%s\n' 'a (MPa),b (ksi)' 1,2 | dispersion -c a -c b"

# Headers.
for case in 'ruler.txt -c strength:507.5' 'form-title.csv -c strength:42' "parameter-block.csv -c 'pull force':212.5" \
    'two-row-header.csv -c strength:92' 'footnote.csv -c strength:160' 'polish-russian-names.csv -c obciazenie:11' \
    'polish-russian-names.csv -c ПРОЧНОСТЬ:21' 'windows-1250.csv -c Obciążenie:11' 'windows-1250.csv -c obciazenie:11'; do
    run "dispersion exports/${case%:*}"
    cell mean "${case#*:}"
    cell flags ''
done
run 'dispersion -c strength -b rock exports/footnote.csv'
rows 1
run 'dispersion -c strength exports/random-ids.csv'
silent
run "printf '%s\n' 'Lot,Strength,,' ',1,2,3' A,50,51,52 B,53,54,55 | dispersion -c strength"
cell mean 51.5
run "printf '%s\n' 'Lot,Results,' ',Load,Strength' A,1,50 A,2,52 | dispersion -c strength -b lot"
cell mean 51 Lot=A
run "printf '%s\n' '\"lot\" \"x\"' '\"1\" \"A\" 500' '\"2\" \"A\" 510' '\"3\" \"B\" 520' | dispersion"
cell mean 510
run "printf 'id,x,note\n1,500,\"Broke at grip\nretested 12,5 kN, ok\"\n2,510,\n3,520,\n' | dispersion -c x"
cell n 3
run 'dispersion -c strength --verbose exports/title-units-second-table.csv'
says ':15: a second table begins here, and 6 lines are left unread'
says '20 lines: 1 of title, 2 of header, 10 of data, 1 blank or comments, 0 of repeated headers, 0 left out as named above, 6 of'

# Damaged rows.
fails 1 ':6: 8 fields' 'dispersion -c strength exports/shifted-rows.csv'
fails 1 ':6: 6 fields' 'dispersion -c strength exports/joined-rows.csv'
fails 1 ':3: 5 fields' "printf '%s\n' id,strain,x,note a,1,510, b,0,2,520, c,0,3,505, | dispersion -c x"
fails 1 ':4: .*lost' "printf '%s\n' id,no,x K4A,1,510 M7B,2,520 data,was,lost P8F,7,400 V3G,8,410 | dispersion -c x"
run "printf '%s\n' id,x,note a,1,ok b,2,,,, c,3, | dispersion -c x"
cell mean 2

# Summaries in any language, or none.
values='402.1 411.7 420.9 398.3 415.5'
for rows in "$values 409.7 9.4/7: .* lines 7 to 8" "$values 409.70/7: this value equals the mean" \
    "409.7 9.36 $values/2: .* lines 2 to 3" "$values 398.3 420.9 409.7 9.4/7: .* lines 7 to 10"; do
    run "printf '%s\n' x ${rows%/*} | dispersion"
    says "stdin:${rows#*/}"
    cell flags '/suspect-input/'
done
run "printf '%s\n' lot,x A,{402,411,420} B,{398,415} 平均,409 | dispersion"
says 'stdin:7: this value equals the mean'
run "printf '%s\n' lot,x A,{402.1,411.7,420.9} keskiarvo,411.6 B,{398.3,415.5,380.2} keskiarvo,398.0 C,{401.2,422.2} | dispersion"
says 'stdin:5: this value equals the mean'
run "printf '%s\n' x 41 39 42 38 40 | dispersion" # too coarse to tell
silent
fails 3 'stdin:3 is exactly 0' "printf '%s\n' x 51 0 53 49 | fitdist -l normal --strict"
run "printf '%s\n' x 2 0 -1 3 1 | fitdist -l normal --strict"
silent

# Code pages.
for case in 'CP1250 Wytrzymałość Próbka_źródłowa' 'CP1251 Прочность Номер_образца' 'KOI8-R Прочность Номер_образца' \
    'CP932 引張強さ 試験片の番号' 'GBK 抗拉强度 试样的编号' 'BIG5 抗拉強度 試樣的編號' 'CP949 인장강도 시험편_번호'; do
    read -r page name label <<<"$case"
    run "printf '%s\n' '$label;$name' a\;1 b\;3 | iconv -t $page | dispersion -c $name"
    cell variable "$name"
    run "printf '%s\n' '$label;$name' a\;1 b\;3 | iconv -t $page | dispersion"
    says '--encoding'
done
run "printf '%s\n' 'Номер образца;Прочность на сжатие' a\;1 b\;3 | iconv -t CP1251 | dispersion"
cell variable 'Прочность на сжатие'
run "printf 'Größe °C;Résistance à 28 j (N/mm²);µm\na;1;\nb;3;\nc;2.5;\n' | iconv -t CP1252 | dispersion"
silent
run "printf 'x,g\n1,a' | dispersion -b g --encoding CP1258"
cell n 1 g=a

run "printf 'lot,x,y\n007,1,0.50\n1.10,2,0.25\n' | propagate --each z=x --format json"
prints '"lot": "007", "x": 1, "y": 0.5,'
prints '"lot": "1.10"'
run "{ yes a | head -n 3000 | paste -sd,| sed 's/$/,x/'; seq -s, 3001; } | propagate --each y=x"
prints '^a_1,a_1_1,a_3,'
