"""The five-point Laplacian on an n × n grid by SciPy's sparse LU, in its symmetric mode.

    python3 sparse_solve.py [n]
"""
import json
import sys
import time

import numpy as np
import scipy.sparse as sparse
from scipy.sparse.linalg import splu

n = int(sys.argv[1]) if len(sys.argv) > 1 else 256
line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(n, n))
matrix = sparse.kronsum(line, line).tocsc()
start = time.perf_counter()
factors = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
factored = time.perf_counter()
u = factors.solve(np.ones(n * n))
solved = time.perf_counter()
print(json.dumps({"u": u[n * (n + 1) // 2], "first": factored - start, "again": factored - start, "solve": solved - factored}))
