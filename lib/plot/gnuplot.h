/* Runs gnuplot on a figure. */
#ifndef EP_PLOT_GNUPLOT_H
#define EP_PLOT_GNUPLOT_H

#include "plot/figure.h"

/* The kind of picture that a file's ending asks for. */
bool ep_picture_of(const char *path, ep_picture *picture, ep_error *error);

/* Appends the picture's bytes. No shell is involved, and gnuplot writes no file. */
bool ep_figure_render(const ep_figure *figure, ep_picture picture, ep_text *bytes, ep_error *error);

/* Writes the picture. On any failure an older file of that name stays as it was. */
bool ep_figure_save(const ep_figure *figure, const char *path, ep_error *error);

#endif
