# Probability paper, after frame.gp. The ordinate is the law's standard variate; the tics carry the
# frequencies on the left and the variate on the right. It needs deviate_label and marks_scale.
set y2label deviate_label
if (!text_only) { set grid xtics ytics mxtics mytics back linestyle 101, linestyle 102 }
# A law of extremes has its scale or its mode where the variate is 0.
if (marks_scale && !text_only) { set arrow from graph 0, first 0 to graph 1, first 0 nohead back linecolor rgb "#777777" linewidth 0.8 }
