# Several curves in a file, and what a curve says beyond its peak. Values: the formula of the record, or BAM's results.
peaks() { run "curves $1 | dispersion -c peak"; cell n "$2"; cell mean "$3" ~1e-8; omits suspect; }
peaks '-c stress --by coupon exports/curves-long.csv' 3 159.3333333
peaks '-c load exports/curves-side-named.csv' 3 56
peaks '-c Load exports/curves-side-first-named.csv' 3 5.933333333
peaks '-c Stress exports/curves-side-exact-name.csv' 3 435.6666667
peaks '-c Force exports/curves-stacked.txt' 2 3.45
raises CLOCK_BEGINS_AGAIN 'curves -c stress exports/curves-long.csv'
cell 'peak (MPa)' 187 curve=2
raises SEVERAL_PEAKS 'cut -d, -f3 exports/curves-long.csv | curves -c stress'
run 'curves -c load --along travel exports/curves-side-named.csv'
cell at 1.6 'curve=Bar B'
cell points 5 'curve=Bar C'
prints '^file,curve,points,'
run 'curves -c load exports/curves-side-first-named.csv'
cell 'peak (N)' 7.3 'curve=Piece 2'
run 'curves -c force exports/curves-stacked.txt datasets/tension-simulated-1.csv --skip-bad'
cell 'peak (kN)' 3.8 'curve=disc b'
run 'curves -c Load exports/curves-restarting.csv'
cell 'peak (N)' 800 Specimen=S3 curve=3
run "curves -c 'Axis Force' exports/curve-in-blocks.dat"
cell points 8
omits ',curve,'
run "curves -c Load exports/section-colon-name.csv | propagate --each 's = peak/(width*thickness)'"
cell s 45
prints B7
# Joined exports whose clock runs on, with a footer and a comment each.
run "lines Width,10,mm '# lot: A' t,F 0,0 1,50 2,90 3,2 Result,ok Width,20,mm '# lot: B' t,F 500,0 501,60 502,120 503,1 | curves -c 'F (N)' --header-line 3 --area width"
cell 'strength (MPa)' 9 lot=A
cell 'strength (MPa)' 6 lot=B
omits Result
run "lines 'width,10,width,20' 't,F (N),t,F (N)' 0,0,0,0 1,90,1,80 2,5,2,120 ,,3,4 | curves -c F --area width"
cell 'strength (MPa)' 6 curve=2
run "lines 'width,10,20,mm' 't,F (N),F (N).1' 0,0,0 1,90,80 2,5,120 3,,4 | curves -c F --area width"
cell 'strength (MPa)' 9 curve=1
cell 'strength (MPa)' 6 curve=2
run "lines 'lot,id,b (cm),F (kN)' A,1,1,0 B,1,2,0 A,1,1,3 B,1,2,4 A,1,1,1 B,1,2,1 | curves -c F -b lot -b id --area 'b^2'"
cell 'strength (MPa)' 30 lot=A 'curve=A, 1'
cell 'strength (MPa)' 10 lot=B
fails 2 'could be column' "lines 't,F (N),F (kN)' 0,0,0 1,900,0.9 2,5,0 | curves -c F"
run "lines travel,F 0,0 1,50 2,90 3,9 0,8 0,2 | curves -c F" # the machine's return
cell points 6
peaks '-c F <(lines t,F 0,30 1,100 2,60 0,30 1,120 2,70 0,30 1,110 2,0)' 3 110
peaks '-c F <(lines t,F 0,0 1,1000 2,0 0,0 1,80 2,0)' 2 540
run "lines t,F 'Bar 1' 0,0 1,100 2,0 'Bar 2' 0,0 1,120 2,0 '' 'Max load,120,N' | curves -c F"
cell peak 100 'curve=Bar 1'
cell peak 120 'curve=Bar 2'
says footer
run "lines 'Bar A' t,F 0,0 1,100 2,0 Max,100 '' 'Bar B' t,F 0,0 1,120 2,0 | curves -c F"
omits Max
run 'lines Bar,A,,B Lab,X , t,F,t,F 0,0,0,0 1,100,1,200 2,0,2,0 | curves -c F'
cell peak 200 Bar=B Lab=X
fails 1 'not a number' 'lines t,F 0,0 1,100 2,oops | curves -c F'

arch='i < 150 ? 100 * sin(i / 80) : 0'
raises LONE_SPIKE "curve 'i >= 60 && i < 63 ? 300 + i : $arch' | curves -c y"
raises NOT_TARED "curve '30 + e / 9 + ($arch)' | curves -c y"
raises NOT_TARED "curve '-5 + ($arch)' | curves -c y"
raises OTHER_SIGN "curve 'i > 160 ? -180 * sin((i - 160) / 13) : $arch' | curves -c y"
for sound in "i < 150 ? 30 + 70 * sin(i / 80) : 0" "i < 5 ? -3 : $arch" "i < 40 ? 40 * sin(i / 12.7) : i < 190 ? 100 * sin((i - 40) / 80) : 0"; do
    run "curve '$sound' | curves -c y --strict" # a preload; the grips; an unloading
done

# metal HEADER STRAIN STRESS: 70 GPa up to 280, hardening to 360 at 8.4 %, broken at 10 %; e is in per cent.
metal() {
    awk "BEGIN { CONVFMT = \"%.12g\"; print \"${1:-e (%),s (MPa)}\"; for (i = 0; i <= 2001; i++) { e = i / 200
        s = i > 2000 ? 0 : e <= 0.4 ? 700 * e : e <= 8.4 ? 280 + 10 * (e - 0.4) : 360 - 20 * (e - 8.4)
        printf \"%s,%s\n\", (${2:-e}), (${3:-s}) } }" 
}
export -f metal
is_the_metal() {
    cell 'modulus (MPa)' 70000 ~1e-4
    cell 'proof (MPa)' 282.029 ~1e-4
    cell 'upper_yield (MPa)' ''
    cell 'strain_at_peak (%)' 8.4 ~1e-4
    cell 'strain_at_break (%)' 10 ~1e-4
    cell 'energy (MJ/m³)' 31.664 ~2e-4
}
run 'metal | curves -c s --strain e'
is_the_metal
silent
run "metal 'e (µε),s (kN)' '-10000 * e' '-s / 20' | curves -c s --strain e --area 50"
is_the_metal
cell 'strength (MPa)' 360
run "{ lines w,0.5,in; metal 'clip (in),s (lbf)' '3 + e / 50' 's * 161.29 / 4.44822'; } | curves -c s --strain clip --gauge 50.8 --area 'w^2' --strict"
is_the_metal
run "metal e,s 'e / 100' 's / 6.894757' | curves -c 's (ksi)' --strain '1 (mm/mm)'"
is_the_metal
run "metal | awk 'NR == 400 { lines = \"1.9,240\n1.7,100\n1.9,235\"; print lines } 1' | curves -c s --strain e" # a loop
is_the_metal
run "metal '' 'i == 60 ? 0.9 : e' | curves -c s --strain e" # a glitch
is_the_metal
raises WINDOW_MOVED "metal '' 'e + (s < 70 ? s / 700 : 0.1)' | curves -c s --strain e" # a toe
cell 'modulus (MPa)' 70000 ~1e-4
cell 'strain_at_peak (%)' 8.4 ~1e-4
run 'metal | curves -c s --strain e --offset 1%'
cell 'proof (MPa)' 290.145 ~1e-5
raises WINDOW_FLATTER 'metal | curves -c s --strain e --window 1%,2%'
cell 'modulus (MPa)' 1000 ~1e-6
run 'metal | curves -c s --strain e --window 0.05%,0.25%'
is_the_metal
silent
for ending in '3' '3 + sin(i * i) / 200' '\"\"' '0.1' 'e + 5'; do # frozen, noisy, empty, or after a jump
    raises STRAIN_ENDS "metal '' \"e < 3 ? e : $ending\" | curves -c s --strain e"
    cell 'proof (MPa)' 282.029 ~1e-4
    cell 'strain_at_peak (%)' ''
    cell 'strain_at_break (%)' ''
    cell 'energy (MJ/m³)' ''
done
raises STRAIN_ENDS "metal '' 'e < 9 ? e : 9' | curves -c s --strain e"
cell 'strain_at_peak (%)' 8.4 ~1e-4
run "metal '' '' 'e > 0.4 && e < 2.4 ? 270 - 2 * sin(e) : s' | curves -c s --strain e -o yield.svg && grep -q 'lower yield' yield.svg"
cell 'upper_yield (MPa)' 280
cell 'lower_yield (MPa)' 268 ~1e-5
run "lines 'e (%),s (MPa)' 0,0 .01,20 .02,40 .03,60 .04,80 .05,100 .06,120 .1,200 .2,400 .22,340 3,340 15,390 25,360 25,0 | curves -c s --strain e"
cell 'proof (MPa)' 340 # the upper yield is the strength too
cell 'upper_yield (MPa)' 400
cell 'strain_at_break (%)' 25 ~1e-9
raises OFFSET_NOT_REACHED 'metal | sed 70,\$d | curves -c s --strain e'
raises UNLOADED "metal '' 'e < 2 ? e : 2.4 - e / 5' 'e < 2 ? s : e < 4.1 ? 296 - 140 * (e - 2) : 0' | curves -c s --strain e"
raises TOO_STIFF "metal '' 'e / 100' | curves -c s --strain e"
cell 'modulus (MPa)' ''
raises NO_ELASTIC_POINTS "metal | awk 'NR % 100 == 1' | curves -c s --strain e"
raises MODULUS_IMPRECISE "metal '' 'e + sin(i * i) / 80' | curves -c s --strain e"
raises 'NO_STRAIGHT_PART PROOF_NEEDS_LINE' "metal '' '' '100 * e / (1 + e)' | curves -c s --strain e"
cell 'modulus (MPa)' ''
raises CROSSHEAD_STRAIN "metal 'travel (mm),s (MPa)' | curves -c s --strain travel --gauge 100"
raises MILLIMETRES_ASSUMED "{ lines w,10; metal 'e,s (N)'; } | curves -c s --area w"
fails 3 'no unit' "{ lines w,10; metal 'e,s (lbf)'; } | curves -c s --area w --strict"
fails 2 "as in --strain 'e \(%\)'" "metal 'e,s (MPa)' | curves -c s --strain e"
fails 2 "as in --column" "metal 'e (%),s' | curves -c s --strain e"
fails 2 'give --area' "metal 'e (%),s (N)' | curves -c s --strain e"
fails 2 'leave --area out' 'metal | curves -c s --area 5'
fails 2 'give --gauge' "metal 'e (mm),s (MPa)' | curves -c s --strain e"
fails 2 'leave --gauge out' 'metal | curves -c s --strain e --gauge 50'
fails 1 "no single entry 'b'" "metal 'e,s (N)' | curves -c s --area b"
fails 1 'no known length' "{ lines w,10,kg; metal 'e,s (N)'; } | curves -c s --area w"
fails 1 'not above zero' "metal 'e,s (N)' | curves -c s --area 0"
fails 2 'type the sign' 'metal | curves -c s --strain e --offset 0.2'
fails 2 'two rising strains' 'metal | curves -c s --strain e --window 2%,1%'
fails 2 'needs --strain' 'metal | curves -c s --offset 1%'
run "{ lines Modulus,71,GPa; metal; } | curves -c s --strain e -o metal.svg && grep -q 'modulus 70000 MPa' metal.svg && grep -q 'proof stress 282 MPa' metal.svg"
cell 'Modulus_2 (GPa)' 71

run 'curves -c Load --strain 4 --area 120.636 data/as-saved/s355-Zx1.csv'
cell 'modulus (MPa)' 194000 ~0.01
cell 'proof (MPa)' 375 ~0.005
cell 'upper_yield (MPa)' 380 ~0.005
cell 'strength (MPa)' 514 ~0.002
run 'curves -c Load --strain 4 --area 120.707 data/as-saved/s355-Zd3.csv' # its start is kinked
cell 'modulus (MPa)' ''
cell flags imprecise
run "curves -c Load --strain 4 --area 'width*thickness' data/as-saved/instron-curve-?.csv | dispersion -c 'modulus (MPa)'"
cell mean 182207 ~0.02
