"""The stream fit as a careful SciPy user would write it: the baseline for the main job.

D^a u = D u_xx - v u_x on (0, 600), inlet from the upstream logger, read at x = 283.
Second order in x and t (BDF2 convolution quadrature), history by BLAS, one factorisation a solve.

    python3 stream_fit.py DATA_FOLDER [cells] [steps per reading]
"""
import json
import sys
import time
from pathlib import Path

import numpy as np
from scipy.linalg.lapack import dgttrf, dgttrs
from scipy.optimize import least_squares

LENGTH, SENSOR = 600.0, 283.0
cells = int(sys.argv[2]) if len(sys.argv) > 2 else 600
refine = int(sys.argv[3]) if len(sys.argv) > 3 else 1
table = np.loadtxt(Path(sys.argv[1]) / "tracer/rio-guilarte-salt.csv", delimiter=",", skiprows=1)
steps = (len(table) - 1) * refine
t = np.linspace(0, table[-1, 0], steps + 1)
inlet = np.interp(t, table[:, 0], table[:, 1] - 189.2)
x = np.linspace(0, LENGTH, cells + 1)[1:]
solves = 0


def bdf2_weights(order):
    k = np.arange(1, steps + 1)
    binomial = np.concatenate([[1.0], np.cumprod(1 - (order + 1) / k)])
    return (1.5 / t[1]) ** order * np.convolve(binomial, (binomial * 3.0 ** -np.arange(steps + 1))[:40])[: steps + 1]


def residual(parameters):
    global solves
    solves += 1
    order, velocity, dispersion = parameters
    h = LENGTH / cells
    west, east = dispersion / h**2 + velocity / (2 * h), dispersion / h**2 - velocity / (2 * h)
    weights = bdf2_weights(order)
    reverse = weights[::-1].copy()
    lower = np.full(cells - 1, -west)
    lower[-1] -= east
    factors = dgttrf(lower, np.full(cells, weights[0] + west + east), np.full(cells - 1, -east))[:5]
    u = np.zeros((steps + 1, cells))
    for n in range(1, steps + 1):
        rhs = -(reverse[steps - n : steps] @ u[:n])
        rhs[0] += west * inlet[n]
        u[n] = dgttrs(*factors, rhs)[0]
    i = np.searchsorted(x, SENSOR)
    share = (SENSOR - x[i - 1]) / h
    return ((1 - share) * u[::refine, i - 1] + share * u[::refine, i]) - (table[:, 2] - 190.8)


start = time.perf_counter()
guess = np.array([0.95, 0.15, 0.5])
fit = least_squares(residual, guess, bounds=([0.3, 0, 0], [1, np.inf, np.inf]), x_scale=guess)
print(json.dumps({
    "order": fit.x[0], "velocity": fit.x[1], "dispersion": fit.x[2],
    "rms": float(np.sqrt(np.mean(fit.fun**2))), "solves": solves, "seconds": time.perf_counter() - start,
}))
