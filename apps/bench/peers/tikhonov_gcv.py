"""Tikhonov's method with λ by generalised cross-validation, from SciPy's SVD.

    python3 tikhonov_gcv.py file size

The file holds the rows of the matrix and then the data, as doubles.
"""
import json
import sys
import time

import numpy as np
from scipy.linalg import svd
from scipy.optimize import minimize_scalar

size = int(sys.argv[2])
numbers = np.fromfile(sys.argv[1]).reshape(size + 1, size)
matrix, data = numbers[:size], numbers[size]
svd(matrix[:200, :200])  # starts the threads
start = time.perf_counter()
right, values, left = svd(matrix.T, full_matrices=False, overwrite_a=True, check_finite=False)
turned = left @ data


def score(logs):
    lost = 1 / (1 + np.multiply.outer(np.exp(-2 * logs), values**2))
    return lost**2 @ turned**2 / lost.sum(axis=-1) ** 2


logs = np.log(values[0] * np.logspace(-12, 0, 121))
best = score(logs).argmin()
lam = np.exp(minimize_scalar(score, bracket=tuple(logs[best - 1 : best + 2])).x)
x = right @ (values * turned / (values**2 + lam**2))
print(json.dumps({"answer": [lam, *x[size // 4 :: size // 4]], "seconds": time.perf_counter() - start}))
