# The benchmark's jobs in R: Rscript peer.R JOB FILE
arguments <- commandArgs(TRUE)
file <- arguments[2]

fit_censored <- function(rows) {
  for (law in c("gaussian", "lognormal", "weibull"))
    survival::survreg(survival::Surv(strength, 1 - runout) ~ 1, rows, dist = law)
}

invisible(switch(arguments[1],
  fread = data.table::fread(file, select = "strength", nThread = parallel::detectCores()),
  readxl = readxl::read_xlsx(file),
  survreg = fit_censored(data.table::fread(file)),
  survreg_lots = lapply(split(read.csv(file), ~lot), fit_censored),
  fitdistrplus = {
    values <- data.table::fread(file)$strength
    fitdistrplus::gofstat(lapply(c("norm", "lnorm", "weibull"), function(law) fitdistrplus::fitdist(values, law)))
  }
))
