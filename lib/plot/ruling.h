/* The ruled scales of probability paper. */
#ifndef EP_PLOT_RULING_H
#define EP_PLOT_RULING_H

#include "law/law.h"
#include "plot/figure.h"

/* Turns a frame into paper: frequencies in per cent on the left, and z or Lévi's λ = z/√2 on the right. */
void ep_rule_paper(ep_figure *figure, const ep_variate *variate, ep_extent ordinates, bool lambda);

#endif
