# Probability paper. The ordinate is the law's standard variate; the tics carry the frequencies on the
# left and the normal deviates on the right. It needs x_label, y_label and deviate_label.
set xlabel x_label
set ylabel y_label
set y2label deviate_label
if (!text_only) { set grid xtics ytics mxtics mytics back linestyle 101, linestyle 102 }
