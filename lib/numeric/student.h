/* Student's law, central and noncentral. The first two are ep_constants. */
#ifndef EP_NUMERIC_STUDENT_H
#define EP_NUMERIC_STUDENT_H

/* The t with P(T > t) = `above`. The last argument is not used. */
double ep_student_upper(double freedom, double above, double unused);

/* The k for which mean − k·sd of n normal values lies below the `risk` quantile with that confidence:
   t′(confidence; n − 1, z√n)/√n. NaN on failure. */
double ep_tolerance_factor(double n, double risk, double confidence);

/* The same where sd has so many degrees of freedom. */
double ep_pooled_factor(double n, double freedom, double risk, double confidence);

/* For a search: a number that rises with k, and is zero where k is that factor. It costs a tenth as much. */
double ep_factor_gap(double k, double n, double freedom, double risk, double confidence);

#endif
