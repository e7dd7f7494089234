/* The standard normal law, accurate far into both tails. */
#ifndef EP_NUMERIC_GAUSS_H
#define EP_NUMERIC_GAUSS_H

#define EP_LOG_ROOT_TWO_PI 0.91893853320467274178

/* The logarithms of the probabilities below and above a point. */
typedef struct {
    double below, above;
} ep_log_tails;

/* P(Z <= z). */
double ep_gauss_cdf(double z);

/* Both tails at z, each with full relative accuracy. */
ep_log_tails ep_gauss_log_tails(double z);

/* The z with P(Z <= z) = p. */
double ep_gauss_quantile(double p);

/* The z that has these tails, also where their probabilities underflow. */
double ep_gauss_score(ep_log_tails tails);

/* log(1 - exp(x)) for x <= 0, without cancellation. */
double ep_log_complement(double x);

#endif
