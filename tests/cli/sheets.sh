# Workbooks made here cell by cell, for what the programs behind tests/workbooks never write.
little() { local i; for ((i = 0; i < $2; i++)); do printf '\\x%02x' $(($1 >> 8 * i & 255)); done; }
# zipped NAME CONTENT...: an archive of stored parts; gzip lends its checksum.
zipped() {
    local listing='' offset=0 count=$(($# / 2)) entry LC_ALL=C
    while [ $# -gt 0 ]; do
        entry="$(little 10 2)$(little 0 8)$(printf %s "$2" | gzip | tail -c8 | od -An -N4 -tx1 | sed 's/ /\\x/g')"
        entry+="$(little ${#2} 4)$(little ${#2} 4)$(little ${#1} 4)"
        printf "PK\3\4$entry%s%s" "$1" "$2"
        listing+="PK\1\2\0\0$entry$(little 0 8)\0\0$(little $offset 4)$1"
        offset=$((offset + 30 + ${#1} + ${#2}))
        shift 2
    done
    printf "${listing}PK\5\6$(little 0 4)$(little $count 2)$(little $count 2)$(little "$(printf "$listing" | wc -c)" 4)$(little $offset 4)\0\0"
}
# holds LINE...: the rows of `book` under its header, as CSV.
holds() {
    run "propagate --each 'zero = 0' --all-rows book | sed '1d; s/,0\$//' | paste -sd ' '"
    shows "$*"
    [ "$(wc -c <.stdout)" = $(($(printf %s "$*" | wc -c) + 1)) ] || fault "more than that: $(cat .stdout)"
}
refuses() { fails 1 "$1" 'dispersion -c x book'; }

# xlsx ROWS [AFTER]: the columns a and x, with the styles 0 to 7 of these formats.
xlsx() {
    local formats relation='<Relationship Type="x/'
    formats=$(printf '<xf numFmtId="%s"/>' 0 14 30 47 50 37 49 46)
    zipped _rels/.rels "<Relationships>${relation}officeDocument\" Id=\"r\" Target=\"XL/./workbook.xml\"/></Relationships>" \
        xl/workbook.xml '<workbook><sheets><sheet name="S" id="r1"/></sheets></workbook>' \
        xl/_rels/workbook.xml.rels "<Relationships>${relation}worksheet\" Id=\"r1\" Target=\"a/../s.xml\"/>${relation}styles\" Id=\"r2\" Target=\"y.xml\"/></Relationships>" \
        xl/y.xml "<styleSheet><cellXfs>$formats</cellXfs></styleSheet>" \
        xl/s.xml "<worksheet><sheetData><row>$(text a)$(text x)</row>$1</sheetData>${2-}</worksheet>" >book
}
text() { printf '<c t="inlineStr"><is><t>%s</t></is></c>' "$1"; }
number() { printf '<c><v>%s</v></c>' "$@"; }
labelled() { local n=0 cell; for cell in "$@"; do printf '<row>%s<c><v>%d</v></c></row>' "$cell" $((++n)); done; }
merged() { printf '<mergeCells>%s</mergeCells>' "$(printf '<mergeCell ref="%s"/>' "$@")"; }

xlsx "$(labelled '<c t="b"><v>1</v></c>' '<c t="b"><v>0</v></c>' '<c t="str"><f>A1</f><v>u_x0041__x000D_v</v></c>' \
    '<c t="inlineStr"><v>7</v><is><t>own</t></is></c>' '<c><v>7</v><is><t>other</t></is></c>' '<c t="str"><v>1E2</v></c>' \
    "$(text $'p_x000D_\nq')" '<c t="inlineStr"><is><r><t>m</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>2</t></r></is></c>')"
holds TRUE,1 FALSE,2 'uA v,3' own,4 7,5 1E2,6 'p q,7' m2,8
xlsx "$(labelled '<c s="'{1,2,3,4,5,6}'"><v>45000</v></c>' '<c s="1"><v>-1</v></c>' '<c s="1"><v>3e6</v></c>')"
holds 2023-03-15,{1,2,3,4} 45000,{5,6} -1,7 3000000,8
xlsx "$(labelled "$(number -1.234)" "$(number 123.456)" "$(number 0.123)" "$(number 1234.567)" "$(number 1E-2)" "$(number 0.10000000000000001)")"
holds -1.2340,1 123.4560,2 0.123,3 1234.567,4 0.01,5 0.1,6
xlsx "$(labelled "$(text p)" '<c/>' "$(text q)" "$(text hidden)" "$(text r)" '<c/>')" "$(merged A6:A7 A4:A5 A2:A3 B3:B2 B4:A4)"
holds p,1 p,2 q,3 q,4 r,5 r,6
xlsx "$(labelled "$(text 'mergeCell ref="A2:A3"')" "$(text q)")"
holds '"mergeCell ref=""A2:A3""",1' q,2
xlsx '<row r="3"><c r="B3"><v>1</v></c></row><row r="2"><c r="B2"><v>2</v></c></row>'
refuses 'out of order'
xlsx '<row><c r="B2"><v>1</v></c><c r="A2"><v>2</v></c></row>'
refuses 'out of order'
for place in '<row r="99999999999999999999"><c>' '<row><c r="ZZZZ2">'; do
    xlsx "$place<v>1</v></c></row>"
    refuses 'outside the sheet'
done
xlsx '<row><c t="s"><v>3</v></c><c><v>1</v></c></row>'
refuses 'damaged'
xlsx '<row><c><v>1</c></row>'
refuses 'damaged'
xlsx "<row hidden=\"1\">$(number 1 2)</row><row>$(number 2 4)</row>"
run 'dispersion -c x book'
says ' 1 hidden row'

# ods ROWS [COLUMNS]
ods() {
    zipped mimetype application/vnd.oasis.opendocument.spreadsheet content.xml \
        "<document-content><automatic-styles><time-style name=\"hours\" truncate-on-overflow=\"false\"/></automatic-styles><body><spreadsheet>
         <table name=\"S\">${2-}<table-row><table-cell><p>a</p></table-cell><table-cell><p>x</p></table-cell></table-row>$1</table></spreadsheet></body></document-content>" >book
}
stored() { local n=0 cell; for cell in "$@"; do printf '<table-row><table-cell %s><p>shown</p></table-cell><table-cell value="%d"/></table-row>' "$cell" $((++n)); done; }

ods "$(stored 'string-value="1.234"' 'value="1.234"' 'boolean-value="true"' 'time-value="PT30H"' 'time-value="PT3H"' \
    'time-value="PT3H" style-name="hours"' 'time-value="PT30X"' 'time-value="P2D3"' 'time-value="P2DTH"')"
holds 1.234,1 1.2340,2 true,3 '30 h,4' shown,5 '3 h,6' shown,{7,8,9}
ods "$(stored 'time-value="PT3H"')" '<table-column default-cell-style-name="hours"/><table-column/>'
holds '3 h,1'
ods "$(stored 'value="1"' 'value="2"')" '<table-column visibility="collapse"/><table-column/>'
run 'dispersion -c x book'
says "the column 'a' is hidden"
! grep -q "column 'x' is hidden" .stderr || fault 'x is not hidden'
ods '<table-row number-rows-repeated="9"/><table-row number-rows-repeated="3"><table-cell value="5" number-columns-repeated="2"/></table-row>'
holds 5,5 5,5 5,5
ods "<table-row number-rows-repeated=\"1000000\"><table-cell><p>$(printf %099d 1)</p></table-cell><table-cell value=\"5\"/></table-row>"
refuses 'repeated past the limit'
zipped mimetype application/vnd.oasis.opendocument.spreadsheet content.xml '?' META-INF/manifest.xml '<m><encryption-data/></m>' >book
refuses 'encrypted'
zipped mimetype application/vnd.oasis.opendocument.spreadsheet content.xml '?' >book
refuses 'damaged'

# Bare streams of Excel's records, as printf's formats.
record() { printf %s "$(little "$1" 2)$(little "$(printf "$2" | wc -c)" 2)$2"; }
at() { printf %s "$(little "$1" 2)$(little "$2" 2)\0\0"; }
label() { record 0x204 "$(at "$1" "$2")$(little "$(printf "$3" | wc -c)" 2)$wide$3"; }
whole() { record 0x27e "$(at "$1" 1)$(little $((4 * $1 + 2)) 4)"; }
result() { record 6 "$(at "$1" 0)$(little "$2" 2)$(little "$3" 4)\xff\xff"; }
# xls VERSION RECORDS
xls() { printf "$(record 0x809 "$(little "$1" 2)\x10\0")$(label 0 0 a)$(label 0 1 x)$2$(record 10 '')" >book; }

wide='\0'
xls 0x600 "$(record 0x205 "$(at 1 0)\1\0")$(record 0x205 "$(at 2 0)\0\0")$(record 0x205 "$(at 3 0)\7\1")$(result 4 1 1)$(result 5 2 15)$(
    result 6 0 0)$(record 0x4bc '')$(record 0x207 '\2\0\0ok')$(record 0x204 "$(at 7 0)\0\0")$(
    record 0x204 "$(at 8 0)\2\0\0p")$(record 0x3c '\1\x4f\4')$(record 0x42 '\xe3\4')$(for row in {1..8}; do whole "$row"; done)"
holds TRUE,1 FALSE,2 '"#DIV/0!",3' TRUE,4 '"#VALUE!",5' ok,6 ,7 pя,8
xls 0x600 "$(record 0x203 "$(at 1 1)\0\0")$(whole 2)"
refuses 'a cell is cut short'
xls 0x600 "$(whole 1)\3\2\x20\0"
refuses 'cut short'
printf "$(record 0x509 '\0\6\x10\0')$(record 10 '')" >book
refuses 'no beginning'
wide=''
for page in 1251:я 9999:ÿ; do
    xls 0x500 "$(record 0x42 "$(little "${page%:*}" 2)")$(label 1 0 '\xff')$(whole 1)"
    holds "${page#*:},1"
done
