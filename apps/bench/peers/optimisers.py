"""SciPy's optimisers on the functions of src/cases/test-functions.ts, under the same rules.

    python3 optimisers.py '{"dimension": 2, "budget": 4000, "goal": 1e-6, "starts": [[...], ...]}'

Starts are points of the unit cube. Prints, for each method and function, the evaluations that each
run needed to reach the goal, or null.
"""
import json
import sys

import numpy as np
from scipy.optimize import differential_evolution, minimize

task = json.loads(sys.argv[1])
n = task["dimension"]
index = np.arange(n)


def levy(z):
    w = z / 4
    middle = (w[..., :-1] ** 2 * (1 + 10 * np.sin(np.pi * (w[..., :-1] + 1) + 1) ** 2)).sum(-1)
    last = w[..., -1] ** 2 * (1 + np.sin(2 * np.pi * w[..., -1]) ** 2)
    return np.sin(np.pi * w[..., 0]) ** 2 + middle + last


FUNCTIONS = {
    "ellipsoid": (5, lambda z: (1e4 ** (index / (n - 1)) * z.cumsum(-1) ** 2).sum(-1)),
    "Rosenbrock": (5, lambda z: (100 * (z[..., 1:] + 1 - (z[..., :-1] + 1) ** 2) ** 2 + z[..., :-1] ** 2).sum(-1)),
    "Rastrigin": (5.12, lambda z: (z**2 + 10 - 10 * np.cos(2 * np.pi * z)).sum(-1)),
    "Ackley": (32, lambda z: 20 + np.e - 20 * np.exp(-0.2 * np.sqrt((z**2).mean(-1))) - np.exp(np.cos(2 * np.pi * z).mean(-1))),
    "Griewank": (600, lambda z: 1 + (z**2).sum(-1) / 4000 - np.cos(z / np.sqrt(index + 1)).prod(-1)),
    "Levy": (10, levy),
}


class Over(Exception):
    pass


def run(method, reach, f, seed):
    centre = 0.3 * reach * np.cos(index + 1)
    count = 0

    def counted(x):
        nonlocal count
        values = f(x.T - centre)
        count += np.size(values)
        if count > task["budget"] or values.min() < task["goal"]:
            raise Over
        return values

    bounds = [(-reach, reach)] * n
    start = reach * (2 * np.array(task["starts"][seed]) - 1)
    limits = {"maxiter": 10**6}
    try:
        if method == "differential_evolution":
            differential_evolution(counted, bounds, rng=seed, vectorized=True, updating="deferred")
        elif method == "Nelder-Mead":
            minimize(counted, start, method=method, bounds=bounds, options={**limits, "adaptive": True, "xatol": 1e-8, "fatol": 1e-12})
        else:
            minimize(counted, start, method=method, bounds=bounds, options={**limits, "maxfun": 10**6, "ftol": 1e-15, "gtol": 1e-8})
    except Over:
        return count if count <= task["budget"] else None
    return None


print(json.dumps({
    f"SciPy {method}": [[run(method, reach, f, seed) for seed in range(len(task["starts"]))] for reach, f in FUNCTIONS.values()]
    for method in ["L-BFGS-B", "Nelder-Mead", "differential_evolution"]
}))
