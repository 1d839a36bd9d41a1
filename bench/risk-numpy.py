"""DCC in plain NumPy and SciPy, as a baseline. Usage: risk-numpy.py FILE SERIES, where FILE holds the residuals' columns."""
import json
import sys
import time

import numpy as np
from scipy.optimize import minimize
from scipy.signal import lfilter

z = np.fromfile(sys.argv[1]).reshape(int(sys.argv[2]), -1).T
began, cpu = time.perf_counter(), time.process_time()


def filtered(products, a, b):
    mean = products.mean(axis=0)
    return mean + lfilter([0, a], [1, -b], products - mean, axis=0)


def full(a, b):
    q = filtered(z[:, :, None] * z[:, None, :], a, b)
    scale = np.sqrt(np.einsum("tii->ti", q))
    r = q / scale[:, :, None] / scale[:, None, :]
    form = (z * np.linalg.solve(r, z[:, :, None])[:, :, 0]).sum()
    return -(np.linalg.slogdet(r)[1].sum() + form - (z * z).sum()) / 2


def pairs(a, b):
    x, y = z[:, :-1], z[:, 1:]
    own = filtered(z * z, a, b)
    rho = filtered(x * y, a, b) / np.sqrt(own[:, :-1] * own[:, 1:])
    squares = x * x + y * y
    return -(np.log(1 - rho**2) + (squares - 2 * rho * x * y) / (1 - rho**2) - squares).sum() / 2


likelihood = full if z.shape[1] <= 30 else pairs
# In a and a + b, the constraint is a bound.
found = minimize(
    lambda x: -likelihood(x[0], x[1] - x[0]) / z.size,
    [0.01, 0.97],
    method="SLSQP",
    bounds=[(0, 0.2), (0.2, 0.9999)],
    options={"ftol": 1e-10},
)
print(json.dumps({
    "seconds": time.perf_counter() - began,
    "cpu": time.process_time() - cpu,
    "a": found.x[0],
    "b": found.x[1] - found.x[0],
}))
