"""Sub-diffusion of order 1/2 on the unit square, by the L1 scheme with SciPy's sparse LU and a direct history.

    python3 rectangle_subdiffusion.py CELLS STEPS
"""
import json
import math
import sys
import time

import numpy as np
import scipy.sparse as sparse
from scipy.sparse.linalg import splu

cells, steps = map(int, sys.argv[1:3])
order, inner = 0.5, cells - 1
start = time.perf_counter()
second = cells**2 * sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(inner, inner))
lead = steps**order / math.gamma(2 - order)
matrix = lead * sparse.identity(inner**2) + sparse.kronsum(second, second)
factors = splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A")
weights = np.diff(np.arange(steps + 1) ** (1 - order))[::-1].copy()
changes = np.empty((steps, inner**2))
u = np.ones(inner**2)
for k in range(steps):
    new = factors.solve(lead * (u - weights[steps - 1 - k : steps - 1] @ changes[:k]))
    changes[k], u = new - u, new
print(json.dumps({"answer": [u[inner**2 // 2]], "seconds": time.perf_counter() - start}))
