# The entries of a curve's title block, and where one curve ends and the next begins.
points='time,load 0,0 1,5 2,9 3,10 4,9 5,1'
titled() { run "lines $(printf '%q ' "$@") $points | curves -c load"; }

titled 'Width,10,mm' 'Speed,2,xy/min' 'Depth,mm,4' 'Rate,3,Who:,Ann' 'Count,7,Operator,Bob' 'Gap,,mm' 'Same,Same' 'Void,n/a' 'Lot:,Kind:,oak'
cells -- 'Width (mm)' 10 'Speed (xy/min)' 2 'Depth (mm)' 4 Rate 3 Who Ann Count 7 Operator Bob Kind oak
omits 'Gap|Same|Void|Lot'
titled 'Width: 10 mm' 'Note:' '# Depth = 4' ''
cells -- 'Width (mm)' 10 Depth 4
omits 'Note'
titled 'Width,Depth,Who' 'mm,mm,' '10,4,Ann' '' '5,6' ''
cells -- 'Width (mm)' 10 'Depth (mm)' 4 Who Ann
titled 'Width,Depth' '10,4' '11,5' ''
omits 'Width'
run "lines 'Width;1,250' 'time;load' '0;0,5' '1;5,5' '2;9,5' '3;1,5' | curves -c load"
cell Width 1.25
run "lines 'Width;1,250' 'time;load' '0;0.5' '1;5.5' '2;9.5' '3;1.5' | curves -c load"
cell Width 1250
run "lines 'Width;1,250' 'time;load' '0;0' '1;5' '2;9' '3;1' | curves -c load"
cell Width 1,250
in_newtons=${points/load/\'load (N)\'}
fails '1|2' 'width' "lines width,10 width,12 '' $in_newtons | curves -c load --area 'width*2'"
run "lines width,10 width,10 '' $in_newtons | curves -c load --area 'width*2'"
prints ',0.5,'

# A page's title in the midst of a curve: it goes on if the clock keeps its pace, or if the load stays on.
paged() { run "lines Test,A time,load 10,0 11,4 12,8 13,10 14,$1 Test,A time,load $2 | curves -c load"; rows "$3"; }
paged 1 '15,0.5 16,0.4 17,0.2' 1
paged 1 '30,0.5 31,9 32,0.2' 2
paged 9 '30,9.5 31,9 32,0.2' 1
paged 9 '30,0.5 31,9 32,0.2' 2
paged 9 '0,9.5 1,9 2,0.2' 2
# Without a title, the clock must go most of the way back, and the load be off.
again() { run "lines time,load 100,3 101,4 102,8 103,10 104,9 $1 | curves -c load"; rows "$2"; }
again '100,0 101,7 102,1' 2
again '100,3.5 101,7 102,1' 2
again '100,6 101,7 102,1' 1
again '103,0 104,7 105,1' 1

# Curves side by side: their units, their titles, and their clocks.
side() { run "lines $(printf '%q ' "${@:2}") | curves -c $1"; }
side load 'load (N),load,x' 1,2,3 5,6,7 2,1,1
rows 2
fails 2 'could be column 1' "lines 'load (N),x,load (lbf)' 1,2,3 5,6,7 2,1,1 | curves -c load"
side load ',A,,,B,' 't,s,load,t,s,load' 0,1,1,0,1,2 1,2,5,1,2,6 2,3,2,2,3,1
cell peak 6 curve=B

side load 't,load,t,load' 0,1,0,2 1,5,1,6 2,2,2,7 ,,3,1
silent
fails 2 "'t' names 2 columns, for 3 curves" 'lines t,load,t,load,load 0,1,0,2,3 1,5,1,6,7 | curves -c load --along t'
side load 'travel,position,load' 0,9,1 1,9,5 2,9,9 3,9,1 0,9,0 1,9,7 2,9,1
rows 2
side load 'load,t' 1,0 5,1 ,2 9,3 1,4
says '1 row with a missing value'
cell peak 9
fails 1 "'oops' in column 'e" "lines 's (MPa),e (%)' 1,0 5,1 6,2 9,oops | curves -c s --strain e"
lines 'Width,10' '' $points >plain.csv
lines 'Width,12,mm' '' $points >mm.csv

run 'curves -c load plain.csv mm.csv'
shows 'Width (mm)'

# What stands between two curves is the first one's footer, then the second one's title.
curve_of() { echo "Name,$1 Width,$2,mm time,load 0,0 1,5 2,9 3,1"; }
run "lines $(curve_of A 10) Result,good $(curve_of B 12) End,now | curves -c load"
cells Name=B -- 'Width (mm)' 12
omits 'Result'
says 'stdin:16: '
run "lines $(curve_of A 10) Result,good $(curve_of B 12 | sed s/Name/Coupon/) | curves -c load"
cell 'Width (mm)' 12 Coupon=B
omits 'Result'
