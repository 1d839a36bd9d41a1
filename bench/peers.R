# Times R's GARCH(1,1) fits on each column of a file of percent returns. Prints: peer, median milliseconds.
returns <- read.csv(commandArgs(trailingOnly = TRUE)[1], header = FALSE)

time_peer <- function(name, fit, rounds) {
  if (!suppressMessages(requireNamespace(name, quietly = TRUE))) return(invisible())
  once <- function(y) {
    started <- Sys.time()
    suppressWarnings(fit(y))
    1000 * as.numeric(Sys.time() - started, units = "secs")
  }
  once(returns[[1]])
  cat(name, median(sapply(returns, function(y) median(replicate(rounds, once(y))))), "\n")
}

# tseries estimates no mean, so it gets centred returns.
time_peer("tseries", function(y) tseries::garch(y - mean(y), trace = FALSE), 7)
time_peer("fGarch", function(y) fGarch::garchFit(~ garch(1, 1), data = y, trace = FALSE), 1)
