"""Sub-diffusion of order 1/2 on the unit interval, by the L1 scheme with a direct history by BLAS.

    python3 forward_solve.py CELLS STEPS
"""
import json
import math
import sys
import time

import numpy as np
from scipy.linalg.lapack import dpttrf, dpttrs

cells, steps = map(int, sys.argv[1:3])
order, inner = 0.5, cells - 1
start = time.perf_counter()
lead = steps**order / math.gamma(2 - order)
pivots, links, _ = dpttrf(np.full(inner, lead + 2.0 * cells**2), np.full(inner - 1, -1.0 * cells**2))
weights = np.diff(np.arange(steps + 1) ** (1 - order))[::-1].copy()
changes = np.empty((steps, inner))
u = np.ones(inner)
for k in range(steps):
    new, _ = dpttrs(pivots, links, lead * (u - weights[steps - 1 - k : steps - 1] @ changes[:k]))
    changes[k], u = new - u, new
print(json.dumps({"answer": [u[inner // 2]], "seconds": time.perf_counter() - start}))
