# What an R user writes: GARCH(1,1) on each column of a wide file of prices.
suppressMessages(library(tseries))
for (prices in read.csv(commandArgs(trailingOnly = TRUE)[1])[-1]) {
  returns <- 100 * diff(log(prices))
  suppressWarnings(garch(returns - mean(returns), trace = FALSE))
}
