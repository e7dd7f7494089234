# Reading. The expected n and means are worked out by hand.

for file in clean.csv bare-numbers.txt aligned-columns.dat excel-french.csv excel-sep-line.csv excel-unicode.txt \
    gaps.csv 'german-title-block.txt -c rm' 'comma-in-names.csv -c Rp0,2' 'summary-footer.csv -c strength' \
    'title-units-second-table.csv -c STRENGTH' 'excel-french.csv -c resistance'; do
    same "fitdist exports/$file | cut -d, -f2- | sed 's/^2\",//; s/the values are in [^,]*//'" "fitdist exports/clean.csv | cut -d, -f2-"
    same "dispersion <exports/$file" "dispersion exports/$file"
done
same 'dd bs=1 status=none <exports/excel-unicode.txt | ecdf' 'LC_ALL=fr_FR.UTF-8 LANG=de_DE ecdf exports/clean.csv'

# reads N MEAN TEXT [OPTION]...
reads() {
    run "printf -- '$3' | dispersion ${*:4}"
    cell n "$1"
    cell mean "$2" ~1e-14
}
# refuses PATTERN TEXT [OPTION]...
refuses() {
    fails 1 "$1" "printf -- '$2' | dispersion ${*:3}"
    omits .
}

# Encodings and line ends
reads 2 2 'x\r1\r3\r'
reads 2 2 'x\r\r\n1\r\r\n3\r\r\n'
reads 2 2 '\xfe\xff\0x\0\n\0001\0\n\0003'
reads 2 2 'x\0\n\0001\0\n\0003\0'
reads 2 2 '\xef\xbb\xbfx\n1\n\xef\xbb\xbfx\n3\n' -c x
reads 2 2 '\x82t\x82\n1\n3\n' --encoding CP850 -c été
run "{ echo g,x; seq 40000 | sed 's/^/a,/'; printf '\xe9,1\n'; } | dispersion -b g"
cell n 1 g=é
run "printf 'g,x\né,1\nü,2\n\xe9,3\n' | dispersion -b g"
cell mean 2 g=é
says 'stdin:4: .*--encoding'
fails 2 'iconv' 'dispersion --encoding klingon exports/clean.csv'
refuses 'workbook.*CSV' 'PK\3\4\0\0'
refuses 'workbook.*CSV' '\xd0\xcf\x11\xe0\xa1\xb1'
refuses 'stdin:3: binary' 'x\n1\n2\0\n'
fails 1 'cannot read' 'dispersion .'
fails 1 'absent.csv: cannot open' 'dispersion absent.csv'

# Separators
reads 2 2 'a|x\np|1\nq|3\n'
reads 2 2.25 'a\tx\np\t1,25\nq\t3,25\n'
reads 2 2.25 'the name   Rm (MPa)\nbar one    1,25\nbar two    3,25\n' -c rm
reads 2 2.25 'id Rm (MPa)\nS1 1.25\nS2 3.25\n' -c rm
reads 3 502 'id x\n1 501.0\n2 502.0\n3 503.0\n' -c x
reads 2 2.25 'tensile strength\n1.25 MPa\n3.25 MPa\n'
reads 3 2.5 '1,5\n2,5\n3,5\n'
reads 2 2.25 'Rp0,2\n1,25\n3,25\n'
reads 2 2.25 'Rm, MPa\n1,25\n3,25\n'
reads 2 25 'id,x\n1,20\n3,30\n' -c x
reads 3 502 '1,501.0\n2,502.0\n3,503.0\n' -c 2
reads 2 2 'a, x\np, 1\nq, 3\n' -c x
reads 2 2 'a,x,note\np,1,u;v\nq,3,w;z\n' -c x
reads 2 2 'a;x;;\np;1;;\nq;3;;\n'
reads 2 2 'a,x\np,1,\nq,3,\n'
reads 2 2 'a:x\np:1\nq:3\n' --delimiter :
refuses '--delimiter' '1,51\n2,50\n3,49\n4,52\n5,48\n'
refuses '--delimiter' 'S1 514,2\nS2 504,1\n'
refuses '--delimiter' '1 234,5\n1 310,5\n'
reads 2 1272.5 '1 234,5\n1 310,5\n' --delimiter none
refuses 'stdin:3: 3 fields' 'a,x\np,1.5\nq,3,5\nr,2.5\n'
refuses 'stdin:2: 3 fields' 'a,x\np,1,5\nq,3,5\n'
refuses 'stdin:4: 4 fields' 'a,x,note\np,1.5,\nq,2.5,\nr,3,5,\n' -c x
refuses 'stdin:4: 1 field' 'a;x\nS1;1\nS2;2\nS3 3\n'
refuses 'stdin:3: 2 fields' 'a  x  y\nS1 1  2\nS2    4\nS3 5  6\n' -c x

# Quotes
reads 2 2 'a,x\n1/2" bar,1\n"two\nlines, and ""more""",3\n'
refuses 'stdin:5: .*bad' 'a,x\n"two\nlines",1\nq,2\nr,bad\n'
refuses 'stdin:3: .*quote' 'a,lot,x\nS1,A,1\nS2,",2\nS3,",3\n' -c x
refuses 'stdin:2: .*quote' 'a,x\n"p,1\nq,2\n"r",3\n'
reads 2 2 '# a "remark\n"Report" draft\na,x\np,1\nq,3\n'

# Numbers
reads 2 1500.5 'x\n1 000,5\n2\u00a0000,5\n'
reads 2 1500.5 "x\n1\x27000.5\n2\x27000.5\n"
reads 2 1500.5 'a;x\np;1.000,5\nq;2.000,5\n'
reads 3 1000 'a;x\np;999,5\nq;1.001\nr;999,5\n'
reads 2 1500000 'a,x\np,"1,000,000"\nq,"2,000,000"\n'
reads 2 0.00025 'a;x\np;1,5E-04\nq;3,5e−4\n'
reads 2 -2 'x\n−1\n-3\n'
reads 2 2.25 'a\tx\np\t1.250\nq\t3.250\n'
reads 2 2.25 'a\tx\ty\np\t1,250\t0,5\nq\t3,250\t0,5\n' -c x
refuses '--decimal' 'a\tx\np\t1,250\nq\t3,250\n'
refuses '--decimal' 'a;x\np;1.250\nq;3.250\n'
refuses '--decimal' 'a;x\np;980\nq;1,250\n'
refuses '--decimal' 'x\n980\n1.250\n'
reads 2 2250 'a;x\np;1.250\nq;3.250\n' --decimal comma
refuses 'stdin:4: .*--decimal' 'a;x\np;500.5\nq;501.5\nr;502,123\n'
refuses 'stdin:4: .*decimal comma' 'a;x\np;1.5\nq;2.5\nr;3,5\n'
fails 1 'stdin:3002: .*decimal comma' "{ echo 'a;x'; seq -f 'p;%g.5' 3000; echo 'q;2,5'; } | dispersion"
reads 2 2 'x\n1 MPa\n3 N/mm²\n'
reads 2 2 'x (MPa)\n1\n3MPa\n'
refuses 'stdin:3: mixed units' 'x\n1 MPa\n3 ksi\n' --skip-bad
refuses 'stdin:3: mixed units' 'x\n1\n3 kN\n'
refuses 'stdin:2: mixed units' 'x [MPa]\n1 GPa\n3 GPa\n'
fails 1 'mixed units' "dispersion -c x <(printf 'x (MPa)\n1\n') <(printf 'x (ksi)\n3\n')"
for bad in 0x10 nan inf 1e999 1e-999 1.2.3 12e '1 2' 5O7.6 '#DIV/0!'; do
    refuses "stdin:4: .*not a number" "a,x\np,1\nq,2\nr,$bad\n"
done
refuses 'stdin:1: .*5O7' '5O7.6\n1.5\n2.5\n'
refuses 'stdin:2: .*broken' 'id,x\nS1,broken\nS2,1\nS3,2\n'
refuses 'stdin:2: .*broken' 'x\nbroken\n1\n2\n' -c x
refuses 'stdin:2: .*broken' 'id,x\n1,broken\n2,1\n3,2\n' -c x
refuses 'stdin:5: .*broken' 'x\n1\n2\n\nbroken\n3\n'
refuses 'stdin:5: .*broken' 'id,x\nS1,1\nS2,2\n\nS3,broken\nS4,3\n'
refuses 'stdin:4: .*broken' 'wood,x\noak,1\noak,2\nash,broken\nash,3\n'
refuses 'stdin:4: .*broken' 'wood,x,y\noak,1,1\noak,2,2\nash,broken,slipped\nash,3,3\n' -c x
refuses 'stdin:4: .*broken' 'id,x\nS1,1\nS2,2\nT1,broken\nT2,slipped\nT3,3\n'
refuses 'stdin:3: .*oops' 'a,x\np,1\nq,oops\nr,2\nu,3\n'
refuses 'stdin:4: .*broken' 'wood,x\nspruce,1\nlarch,2\nbirch,broken\nmaple,3\npoplar,4\n'
refuses 'stdin:2: .*broken' '500\nbroken\n510\n520\n'
reads 3 502 '1 501,0\n2 502,0\n3 503,0\n' -c 2
reads 2 2 'a,x\np,1\nq,NA\nr,-\ns,#N/A\nt,\nu,3\n'
says '4 rows with a missing value'
reads 2 2 'x\nn/a\n1\n#N/A\n3\n'
reads 2 2 'a,x\np,1\nq,oops\nr,2,5\nu,3\n' --skip-bad
says 'stdin:3: .*oops'
says 'stdin:4: 3 fields'

# Around the table
reads 2 2 'Tensile tests 2021\nOperator;Dupont\nTemperature;23,5\nSpeed;150;mm/min\n\nNr;Rm\n;MPa\nS1;1\nS2;3\n'
reads 2 2 'Report,2024\n\nid,x\nS1,1\nS2,3\n'
reads 2 2 'Date: 2021-03-04\nx\n1\n3\n'
reads 2 2 ',x\na,1\nb,3\n'
reads 2 2 '#,x\n1,1\n2,3\n' -c x
reads 3 2 'id,x\n#1,1\n#2,2\n#3,3\n'
reads 3 2 'id,x\n1,1\n#2,9\n3,2\n4,3\n' -c x
reads 2 2 '# id,x\nS1,1\nS2,3\n' --header-line 1 -c x
reads 2 3 'specimen,7,28\nS1,1,2\nS2,3,4\n' -c 28
reads 2 3 'age,7d,28d\n1,1,2\n2,3,4\n' -c 28d
reads 3 2 '1\n2\n3\n' --no-header
reads 2 2.5 '1\n2\n3\n' --header-line 1
reads 4 2.5 'Title\nid,x\n,MPa\nS1,1\nS2,2\nTitle\nid,x\n,MPa\nS1,3\nS2,4\n'
silent
reads 4 2.5 'id,x\nS1,1\nS2,2\nMean,1.5\n\nid,x\nS1,3\nS2,4\nMean,3.5\n'
refuses 'stdin:6: .*ksi' 'id,x\n,MPa\nS1,1\nS2,2\nid,x\n,ksi\nS1,3\nS2,4\n'
reads 3 2 'id;x\nS1;1\nS2;2\nS3;3\n\nMoyenne;2\nÉcart-type;1\nn;3\nV (%%);50\n'
says 'Moyenne.* summary'
reads 3 2 'Nr;x\n1;1\n2;2\n3;3\nx̄;2\ns;1\nν;50\n' -c x
reads 3 2 'Nr;x\n1;1\n2;2\n3;3\nx;2\ns;1\nMin.;1\nMax.;3\n' -c x
reads 3 2 'lot,id,x\nA,S1,1\nA,S2,2\nA,Mean,1.5\nB,S3,3\n,Mittelwert,3\n'
reads 3 2 'x,id\n1,S1\n2,S2\n3,S3\n2,Average\n'
reads 3 2 'x\n1\n2\n3\nMean: 2\n'
reads 3 2 'id,x,look\nS1,1,good\nS2,2,average\nS3,3,poor\n'
reads 4 2.5 'level,x\nmin,1\nmin,2\nmax,3\nmax,4\n'
reads 4 2.5 'id,x,remark\n1,1,min\n2,2,see 3\n3,3,see 4\n4,4,see 3\n' -c x
reads 4 2.5 'id,x\nq,1\nr,2\n\ns,3\nt,4\n'
reads 4 2.5 'size,x\nL,1\nM,2\nS,3\nX,4\n'
reads 3 2 'level,x\nlow,1\nmean,2\nhigh,3\n' --all-rows
reads 3 2 'id,x\nS1,1\nS2,2\nS3,3\n\ntime,force\n0,7\n1,8\n2,9\n3,9\n' -c x
says 'stdin:6: a second table'
reads 3 2 'x\n1\n2\n3\n\nCurve\nforce\n7\n8\n'
says 'second table'
reads 3 2 'id,x\nS1,1\nS2,2\nS3,3\n\nStatistics\nid,x\nMean,2\n'
reads 4 2.5 'id,x\nS1,1\nS2,2\n\nLot B\nT1,3\nT2,4\n'
refuses 'stdin:6: .*Temperature' 'id,x\nS1,1\nS2,2\nS3,3\n\nTemperature,23\n'
reads 4 2.5 'id,x\nS1,1\nS2,2\nS3,3\nretest,4\n'
says 'retest.* not named like'
reads 3 2 'lot;x\nA;1\nA;2\nB;3\n\nx;2\ns;1\n'
reads 4 2.5 'lot,x\nA,1\nA,2\nB,3\nB,4\nSD,1.29\nCV,52\n'
reads 3 2 'lot,x\nA,1\nA,2\nB,3\nMoyennes,2\nEcarts types,1\n'
reads 3 2 'x,y,remark\n1.0,7,\n2.0,8,\n3.0,9,\n\n2.0,8,Mean\n1.0,1,SD\n' -c x
reads 3 2 'Nr;x\n1;1\n2;2\n3;3\nMittelwert;2\n5%%-Quantil;0\n25%%;1\n50%%;2\nn = 3;3\n' -c x
reads 3 2 'id,x\nS1,1\nS2,2\nS3,3\nMedian,2\nQ1,1.5\nQ3,2.5\nL0 (mm),50\n'
reads 4 2.5 'lot,x\nA,1\nA,2\nA Average,1.5\nB,3\nB,4\nB Average,3.5\nGrand Average,2.5\n'
reads 4 2.5 'lot,x\nL1,1\nL1,2\nL1 Total,3\nL2,3\nL2,4\nL2 Total,7\n'
reads 4 2.5 'lot,id,x\nA,a,1\nA,b,2\nA,mean,1.5\nB,c,3\nB,d,4\nB,mean,3.5\n'
reads 3 2 'id,x\nMin,0\nMax,9\nS1,1\nS2,2\nS3,3\n'
reads 3 2 'id,x\nS1,1\nS2,2\nS3,3\n\nPrinted 12/03/2024\n'
reads 3 2 'name,x\nalpha,1\nbeta,2\ngamma,3\n\nStat,Value\nMean,2\nSD,1\n'
reads 2 1.5 'Test A\nSpeed;5\n\nlot;x\nA;1\nA;2\nTest B\nSpeed;5\n\nlot;x\nB;3\nB;4\n' -c x
says 'stdin:7: a second table'
for footer in 'lot,x\nA,1\nA,2\nB,3\n\n,2\n' 'lot,x\nA,1\nA,2\nB,3\n\nTemperature,2\n' 'x\n1\n2\n3\n\n2\n'; do
    reads 4 2 "$footer"
    says 'stdin:6: .*set apart'
done
refuses 'stdin:6: .*broken' 'lot,x,y\nA,1,1\nA,2,1\nA,3,1\n\nB,broken,in grip\nB,4,2\nB,5,2\n' -c x
refuses 'Mittel.*--all-rows' 'Lage;x\nOben;1\nMittel;2\nUnten;3\nOben;1\nMittel;2\nUnten;3\n'
reads 3 3 'id,x\n#A1,1\nB1,2\nB2,3\nB3,4\n'
says 'stdin:2: .*comment'
refuses 'stdin:3: 4 fields' 'id,x,remark\nS1,980,\nS2,1,020,\nS3,995,\n' -c x
reads 3 2 'id,x,y\nS1,1,7\nS2,2\nS3,3,7\n' -c x
says 'stdin:3: 2 fields'
refuses 'stdin:2: .*n.b.' 'Probe;x\nA;n.b.\nB;1\nC;2\n'
refuses 'stdin:2: .*5lO' 'x\n5lO\n530\n540\n'
reads 2 2 ',0\n0,1.0\n1,3.0\n'
reads 2 2 '"","x"\n"1",1\n"2",3\n'
reads 3 20000 'id,cycles\n1,10000\n2,20000\n3,30000\n' -c cycles
reads 2 20000 '"stress","cycles"\n510,10000\n520,30000\n' -c 2
refuses '--delimiter' 'stress,cycles\n510,10000\n520,30000\n'
reads 2 2 'Nr;Rm;H\n;MPa;HV10\n1;1;150\n2;3;151\n' -c Rm
reads 2 2 '7 days,28 days\n0.5,1.0\n0.7,3.0\n' -c 2
refuses '--decimal' 'Probe;x\n1.1;12.345\n1.2;13.100\n' -c x
refuses 'stdin:3: mixed units' 'x\n510 mN\n520 MN\n'
refuses 'stdin:3: .*mixed units' 'id,x,unit\nS1,510,MPa\nS2,74,ksi\n'
run "dispersion -c 2 <(printf 'id,x\nS1,5\n') <(printf 'x,id\n5.5,1\n')"
says "'id' is taken to be the same as 'x'"
run "printf 'x,c\n1,a\n2,run-out\n3,a\n4,runout\n' | fitdist --censored c=runout"
says "stdin:3: 'run-out' counts as a failure"
reads 3 2 'lot,id,x\nL1,a,1\nL1,b,2\nL1,c,3\nL1,Average,2\nL1,SD,1\n'
reads 3 2 'x,note\n1,\n2,\n3,\n\n2,Mean\n1,SD\n'
reads 4 2.5 'lot,x\nA,1\nA,2\nB,3\nB,4\n\nMean,1.5\nMean,3.5\n'
reads 3 2 'id,x\nA,1\nB,2\nC,3\nx̄,2\ns,1\nν,50\nSEM,0.6\n'
reads 4 2.5 'lot,id,x\nA,1,1\n,2,2\n,Mean,1.5\nB,1,3\n,2,4\n,Mean,3.5\n' -c x
reads 5 3 'id,x\nA1,1\nA2,2\nMean,1.5\nB1,3\nMean,3\nC1,4\nC2,5\nMean,4.5\n'
reads 3 2 'id,x\nS1,1\nS2,2\nS3,3\ncount,3\nmean,2\nstd,1\nmin,1\n25%%,1.5\n50%%,2\n75%%,2.5\nmax,3\n'
refuses 'stdin:5: .*n.d.' 'id,x\nS1,1\nS2,2\n\nRef,n.d.\nS3,3\nS4,4\n'
reads 3 2 'wood,x\nOak,1\nAsh,2\nFir,3\n\nwood,E\nOak,300\nAsh,310\n' -c x
# Labels and remarks that only look like summaries
for table in 'fibre,x\n0%%,1\n0%%,2\n1%%,3\n2%%,4\n' 'id,x\nSTD-1,1\nSTD-2,2\nHT-1,3\nHT-2,4\n' \
    'id,x\nQ1,1\nQ2,2\nQ3,3\nQ4,4\n' 'lot,pos,x\nA,oben,1\nA,mittel,2\nB,oben,3\nB,mittel,4\n' \
    'x,cure\n1.0,Std\n2.0,Steam\n3.0,Std\n4.0,Steam\n' 'lot,x,remark\nA,4,\nA,3,grip\nA,2,\nA,1,min\n' \
    'mix,x\nC30,1\nC40,2\nM,3\nM,4\n' 'mix,x\nM1,1\nM2,2\nRef,3\nRef,4\n' \
    'Operator,Smith\nSpeed,5\nTemperature,23\n\nid,x\nS1,1\nS2,2\nS3,3\nS4,4\n'; do
    reads 4 2.5 "$table" -c x
    silent
done
reads 4 2.5 'id,x,remark\n1,1,min\n2,2,see 3\n3,3,see 4\n4,4,see 3\n' -c x
reads 4 2.5 'id,x\nq,1\nr,2\n\ns,3\nt,4\n'
reads 4 2.5 'size,x\nS,1\nS,2\n\nM,3\nL,4\n'
reads 5 3 'grade,x\nS235,1\nS275,2\nS355,3\n\nHardox,4\nC45,5\n'
refuses '--delimiter' 'Sample 1,501.0\nSample 2,502.0\nSample 3,503.0\n'
reads 4 2.5 'lot,x\nA,1\nA,2\nB,3\nB,4\nMean,1.5\nMean,3.5\nMin,1\nMin,3\n'
reads 3 502 'Specimen 1\t501.0\nSpecimen 2\t502.0\nSpecimen 3\t503\n' -c 2
reads 1 2 'variable,x\nMaximum Load,2\n'
run "{ echo g,x; seq -f 'L%g,1' 1200; printf 'M,1\nM,2\nStd,1\nStd,2\n'; } | dispersion"
cell n 1204
run "{ seq -f '# remark %g' 3000; printf 'x\n1\n3\n'; } | dispersion"
cell mean 2
refuses 'no data' ''
refuses 'no data' 'x\n'
refuses 'numbering' 'id,x\n1,\n2,\n'
run 'dispersion -c rm --verbose exports/german-title-block.txt'
says 'Windows-1252, 3 columns parted by tabs'
says ':5: the units'
says 'decimal comma, in N/mm²'

# Names
fails 2 "nearest is 'strength'.*specimen" 'dispersion -c strenght exports/clean.csv'
fails 2 'column 1.*column 2' "printf 'x (kN),x (MPa)\n1,2\n' | dispersion -c x"
reads 2 3 'x (kN),x [MPa]\n1,2\n3,4\n' -c "'X (mpa)'"
reads 2 2 'Re\xcc\x81sistance\n1\n3\n' -c résistance
run "printf 'g,x\nLot A,1\nlot  a,2\n' | dispersion -b g"
rows 2
says 'differ only in case'
run "printf 'g,x\na,1\na,2\nb,\n' | fitdist -l normal -b g"
cell n 0 g=b

# Output
run "printf 'g,x\n=1+2,1\n@a,2\n-5,3\n#3,4\n' | dispersion -b g | dispersion -c mean -b g"
prints "^'=1\+2,"
prints "^'@a,"
prints '^-5,'
run "printf 'g,x\n\"a\"\"\\\\\\\\\e[2J\",1\n' | dispersion -b g --format json"
prints '"g": "a\\"\\\\\\\\ \[2J"'
prints '"sd": null'
fails 1 ' \[2J' "printf 'x\n1\n2\n\e[2J\n' | dispersion"
run "printf 'n,x\na,1\na,3\n' | fitdist -l normal -b n | safety -k 1"
cell n_1 a
cell n 2

# Limits
fails 1 '1 MiB' "{ echo a,x; echo p,1; head -c 1048577 /dev/zero | tr '\0' a; echo ,2; } >big; dispersion big"
run "{ echo a,x; echo p,1; head -c 1048576 /dev/zero | tr '\0' a; echo ,2; } >big; dispersion big"
fails 1 '16 MiB' "head -c 17000000 /dev/zero | tr '\0' a >big; dispersion big"
fails 1 '16,384 columns' 'seq -s, 16385 | dispersion -c 1'
run "{ seq -f c%g -s, 16384; seq -s, 16384; } | dispersion -c c16384"
cell mean 16384
if (ulimit -v 30000 && dispersion --version) >/dev/null 2>&1; then # sanitizers need far more
    fails 1 'out of memory' 'seq 9000000 >big; ulimit -v 30000; fitdist big'
fi

# A zero byte among letters of a code page
fails 1 '' "printf 'x\\n\\351\\000\\351\\351\\351\\351\\351\\351\\351\\351\\351\\n' | dispersion -c é"

# Rows that are no specimens, and specimens that are not where the others are.
fails 3 'second table begins' 'dispersion -c strength --strict exports/series-in-blocks.csv'
fails 3 'title' "lines plate,Str. a,112 b,96 c,131 plate,strength d,48 e,55 f,41 | dispersion -c strength --strict"
run 'dispersion -c carga exports/summary-rows-pt.csv'
says "'Mínimo' is not named like"
says 'lines 7 to 10 look like summaries'
run 'lines 名,x 甲,812.4 乙,905.1 丙,760.9 丁,871.6 戊,850.3 最大,905.1 平均,840.06 中央,850.3 偏差,55.6 | dispersion'
cell note '/lines 7 to 10/'
run 'dispersion -c life --strict exports/units-two-rows-down.csv'
cell mean 370775
for header in 'id,strength ,Rm ,MPa' 'id,strength ,MPa name,Rm' 'id,strength name,Rm -,[MPa]' 'id,strength name,Rm ------'; do
    run "lines $header S1,141 S2,152 S3,158 S4,163 | dispersion -c strength --strict"
    cell mean 153.5
done
run 'lines Strength Y -------- 141 152 158 163 | dispersion -c strength'
cell n 4
fails 1 "'broken' .* not a number" 'lines id,strength S1,broken S2,152 S3,158 | dispersion -c strength'
fails 2 "nearest is 'Ax 1 Force'" "lines 'Time,Ax 1 Force' 1,10 2,24 | dispersion -c force"
run "lines x 10⁷ '2×10^6' '1.5 · 10⁶' 10^3 | dispersion"
cell mean 3375250
fails 1 'not a number' 'lines x 9 10² 11 | dispersion'
fails 1 'not a number' 'lines x 409 412³ 411 | dispersion'

run 'lines lot,id,x A,1,412.31 A,2,398.72 A,3,405.15 A,4,431.46 A,Media,411.91 B,1,420.93 B,2,391.44 B,3,408.85 B,4,440.02 B,Media,415.31 | dispersion -c x'
says 'stdin:6: this value equals the mean'
run 'lines id,x,x ,7,28 1,21.5,33.1 2,24.2,35.4 3,22.8,31.9 | dispersion -c 3'
cell n 3

run 'lines id,x,y ,7,2 A1,21,33 A2,24,35 | dispersion -c y'
cell n 3
