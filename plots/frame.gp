# A ruled frame. It needs x_label and y_label.
set xlabel x_label . (text_only ? "" : "\n") # clear of the legend
set ylabel y_label
if (!text_only) { set grid xtics ytics back linestyle 102 }
