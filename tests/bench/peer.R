# The benchmark's jobs in R: Rscript peer.R JOB FILE
arguments <- commandArgs(TRUE)
file <- arguments[2]

fit_censored <- function(rows) {
  for (law in c("gaussian", "lognormal", "weibull"))
    survival::survreg(survival::Surv(strength, 1 - runout) ~ 1, rows, dist = law)
}

fit_lines <- function(rows) {
  finite <- rows[rows$stress > max(0, rows$stress[rows$runout == 1]), ]
  for (law in c("lognormal", "weibull")) for (counted in if (nrow(finite) < nrow(rows)) list(rows, finite) else list(rows))
    survival::survreg(survival::Surv(cycles, 1 - runout) ~ log(stress), counted, dist = law)
}

invisible(switch(arguments[1],
  sn_lots = lapply(split(read.csv(file), ~lot), fit_lines),
  fread = data.table::fread(file, select = "strength", nThread = parallel::detectCores()),
  readxl = readxl::read_xlsx(file),
  survreg = fit_censored(data.table::fread(file)),
  survreg_lots = lapply(split(read.csv(file), ~lot), fit_censored),
  fitdistrplus = {
    values <- data.table::fread(file)$strength
    fitdistrplus::gofstat(lapply(c("norm", "lnorm", "weibull"), function(law) fitdistrplus::fitdist(values, law)))
  }
))
