# The look that all figures share. A series is drawn "using ... @style lc n".
set border linewidth 0.8 linecolor rgb "#333333"
set clip two # a line from edge to edge may end just outside both
set tics nomirror out scale 0.6, 0.3
set key below left Left reverse samplen 2 spacing 1.15  font ",9.5" nobox # where it hides nothing
set style line 101 linecolor rgb "#c4c4c4" linewidth 0.5
set style line 102 linecolor rgb "#e8e8e8" linewidth 0.4

# Okabe and Ito's colours, which the colour-blind can tell apart; 8 is for marks.
set linetype 1 linecolor rgb "#0072b2" pointtype 7
set linetype 2 linecolor rgb "#d55e00" pointtype 5
set linetype 3 linecolor rgb "#009e73" pointtype 9
set linetype 4 linecolor rgb "#cc79a7" pointtype 13
set linetype 5 linecolor rgb "#e69f00" pointtype 11
set linetype 6 linecolor rgb "#56b4e9" pointtype 6
set linetype 7 linecolor rgb "#777777" pointtype 4
set linetype 8 linecolor rgb "#000000" pointtype 8

large_dots = "using 1:2 with points pointsize 1"
dots = "using 1:2 with points pointsize 0.7"
small_dots = "using 1:2 with points pointsize 0.5"
rings = "using 1:2 with points pointtype 6 pointsize 1.2 linewidth 1.5"
large_rings = "using 1:2 with points pointtype 6 pointsize 2.2 linewidth 1.5"
arrowheads = "using 1:2 with points pointtype 8 pointsize 0.8"
arrows = "using 1:2:3:(0) with vectors head filled size screen 0.012, 22 fixed linewidth 1.2"
crosses = "using 1:2 with points pointtype 2 pointsize 1 linewidth 1.5"
band = "using 1:2 with lines linewidth 5"
specks = "using 1:2 with dots"
solid = "using 1:2 with lines linewidth 1.6"
thin = "using 1:2 with lines linewidth 1"
dashed = "using 1:2 with lines linewidth 1.4 dashtype (10, 6)"
dotted = "using 1:2 with lines linewidth 1.6 dashtype (2, 5)"
chained = "using 1:2 with lines linewidth 1.4 dashtype (12, 5, 2, 5)"
stairs = "using 1:2 with steps linewidth 1.3"
shade = "using 1:2 with filledcurves closed fillstyle transparent solid 0.14 noborder"
whiskers = "using 1:2:3 with yerrorbars pointsize 0.7 linewidth 1.2"
columns = "using 1:2:(0.6) with boxes fillstyle solid 0.7 noborder"
set title heading font ",12"
