"""Times Python's arch on each column of a CSV of percent returns. Prints "model:dist median-ms" for each pair asked.

usage: peers.py FILE MODEL:DIST...
"""

import sys
import time
import warnings

import numpy as np
from arch import arch_model

MODELS = {
    "garch": dict(vol="GARCH"),
    "gjr": dict(vol="GARCH", o=1),
    "egarch": dict(vol="EGARCH", o=1),
    "aparch": dict(vol="APARCH", o=1),
    "figarch": dict(vol="FIGARCH"),
}


def milliseconds(returns, model, dist):
    """CPU time of one fit with its standard errors, which arch computes only when they are read."""
    start = time.process_time()
    arch_model(returns, dist=dist, **MODELS[model]).fit(disp="off", show_warning=False).std_err
    return 1000 * (time.process_time() - start)


warnings.simplefilter("ignore")
columns = [np.ascontiguousarray(column) for column in np.loadtxt(sys.argv[1], delimiter=",", ndmin=2).T]
for model, dist in (pair.split(":") for pair in sys.argv[2:]):
    milliseconds(columns[0][:300], model, dist)
    print(f"{model}:{dist}", np.median([milliseconds(column, model, dist) for column in columns]), flush=True)
