"""(-Δ)^(3/4) u = 1 on (-1, 1), by centred fractional differences and one of SciPy's solvers.

    python3 toeplitz_solve.py cholesky|levinson unknowns
"""
import json
import sys
import time

import numpy as np
from scipy.linalg import cho_factor, cho_solve, solve_toeplitz, toeplitz
from scipy.special import gamma

method, size, s = sys.argv[1], int(sys.argv[2]), 0.75
width = 2 / (size + s)
k = np.arange(size - 1)
column = np.cumprod(np.r_[gamma(2 * s + 1) / gamma(s + 1) ** 2, (k - s) / (k + s + 1)]) / width ** (2 * s)
ones = np.ones(size)
matrix = toeplitz(column) if method == "cholesky" else None
start = time.perf_counter()
if method == "cholesky":
    u = cho_solve(cho_factor(matrix.T, overwrite_a=True, check_finite=False), ones, check_finite=False)
else:
    u = solve_toeplitz(column, ones, check_finite=False)
print(json.dumps({"answer": [u[0], u[size // 2]], "seconds": time.perf_counter() - start}))
