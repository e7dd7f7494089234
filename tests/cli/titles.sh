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
