/* Lower tolerance bounds without a law. */
#ifndef EP_LIMIT_ORDER_STATISTICS_H
#define EP_LIMIT_ORDER_STATISTICS_H

/* All but the first are ep_constants. */

/* The fewest specimens whose smallest is a bound. */
double ep_fewest_for_rank_bound(double risk, double confidence);

/* The highest rank whose value is a bound; 0 if even the smallest is none. */
double ep_bounding_rank(double n, double risk, double confidence);

/* For smaller samples, Hanson and Koopmans' bound (1964) is x(j)·(x(1)/x(j))^z. These give j and z. */
double ep_hanson_koopmans_rank(double n, double risk, double confidence);
double ep_hanson_koopmans_power(double n, double risk, double confidence);

/* The z for j = n. */
double ep_hanson_koopmans_range_power(double n, double risk, double confidence);

#endif
