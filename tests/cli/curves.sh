# From recorded curves to specimens. Values: pandas, or the formula that made the record.

run "curves -c 'Tensile stress' data/as-saved/instron-curve-?.csv | dispersion -c peak"
cell mean 174.5072333333 ~1e-9
run "curves data/as-saved/instron-curve-?.csv | dispersion -c 'Tensile stress at Tensile strength'"
cell mean 174.5072166667 ~1e-9
run "curves -c 'Force standard' data/as-saved/zwick-curve.{tra,xls}"
cell 'peak (N)' 2443.02 ~1e-12 points=2184
cell 'peak (N)' 3564.11328125 ~1e-15 points=6970
cell 'Section (mm²)' '' points=6970
run 'curves data/as-saved/mts-curve.dat'
cell 'Höhe (mm)' 98.6
cell points 455

run 'curves -c load --along time datasets/tension-simulated-[12].csv'
cell 'peak (N)' 9277 Specimen=T1
cell 'Width (mm)' 14.95 Specimen=T2
silent
same 'curves -c load --threads 1 datasets/tension-simulated-?.csv' 'curves -c load --threads 4 datasets/tension-simulated-?.csv'
run "curves -c load datasets/tension-simulated-?.csv | propagate --each 's = peak/(width*thickness)' | dispersion -c s"
cell n 6
silent
run 'dispersion -c load datasets/tension-simulated-?.csv'
cell flags '/suspect-input/'
says 'curves makes one specimen'
run "propagate y=x -v x=normal:mean=400,sd=30 --samples 500 | sed 's/e-0//' | sort -n | dispersion"
omits suspect
run "curves -c x --sheet 3 --sheet 4 workbooks/libreoffice.ods"
cell peak 24 'file=workbooks/libreoffice.ods:Week 2'

# Title blocks of other kinds; compression.
run "printf '%s\n' '# width: 10 mm' 'Lot;007;Mass;1,5;kg' 'a0;b0' 'mm;mm' '2,5;6' 'peak;9' '' 't;F' '0;-1,5' '1;-7,5' '2;-3' '3;-2' | curves -c F"
prints '^file,width \(mm\),Lot,Mass \(kg\),a0 \(mm\),b0 \(mm\),peak_2,points,peak,'
prints '^stdin,10,007,1.5,2.5,6,9,4,7.5,'
run "sed 's/^s,%,N/s,%,kN/' datasets/tension-simulated-2.csv >kn.csv; sed '3s/mm/in/' datasets/tension-simulated-2.csv >in.csv; echo junk >junk.csv"
fails 1 "kn.csv: mixed units: 'load' is in kN" 'curves -c load datasets/tension-simulated-1.csv kn.csv'
fails 1 "in.csv: mixed units: 'Width'" 'curves datasets/tension-simulated-1.csv in.csv'
fails 1 'junk.csv' 'curves -c load datasets/tension-simulated-1.csv junk.csv'
run 'curves -c load --skip-bad junk.csv datasets/tension-simulated-1.csv'
says 'junk.csv.*skipped'
rows 1

# record EXPRESSION: 200 points of y over i, with a little noise from a fixed sequence in e.
record() { echo "awk 'BEGIN { print \"t,y\"; for (i = 0; i < 200; i++) { e = sin(i*i); print i \",\" ($1) } }'"; }
for case in 'i == 60 ? 400 : (i < 150 ? i : 0) + e:lone spike' 'i < 150 ? (i < 120 ? i + e : 122) : 0:top is flat' 'i + e:still rising'; do
    fails 3 "${case##*:}" "$(record "${case%:*}") | curves -c y | tee flagged.csv | safety -c peak --known-cov 5% -k 1 --strict"
done
for sound in 'i < 150 ? i + e : 0' 'int(100*sin(i/70))' '100*sin(i/70) + 2*e'; do
    run "$(record "$sound") | curves -c y --strict"
    silent
done

# A train crosses in 4 s; then each swing is 1.08 times the next. The noise is 2 % of the peak.
crossing() { # NOISE LAST_POINT SWING
    echo "propagate e=x -v x=normal:mean=0,sd=$1 --samples $2 | awk 'BEGIN { p = atan2(0, -1); print \"t,y\" } NR > 1 { t = (NR - 2)/500;
        print t \",\" \$1 + (t < 4 ? 10*sin(p*t/4) : 0) + $3*(t < 4 ? sin(p*t/8) : exp(-log(1.08)*(t - 4)*4))*sin(8*p*t) }' |
        curves -c y --along t --oscillation"
}
for noise in 1e-9 0.217; do
    run "$(crossing $noise 4000 1.2)"
    cell period 0.25 ~0.002
    cell decrement 1.08 ~0.005
    cell damping 0.012248 ~0.06
    cell static 10 ~0.01
    cell dynamic_factor 1.0857 ~0.01
done
for without in '0.05 2050 1.2' '0.2 4000 0'; do
    # shellcheck disable=SC2086
    run "$(crossing $without)"
    cell period ''
    says 'no free decay'
done

run "sed 's/^Thickness.*/Thickness,,mm/' datasets/tension-simulated-1.csv >blank.csv; curves datasets/tension-simulated-2.csv blank.csv"
cell 'Thickness (mm)' '' Specimen=T1
