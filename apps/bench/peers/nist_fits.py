"""NIST's 27 nonlinear regressions, each from both its starts, by SciPy's least_squares.

    python3 nist_fits.py folder lm|trf tolerance
"""
import json
import re
import sys
import time

import numpy as np
from numpy import arctan, cos, exp, pi, sin
from scipy.optimize import least_squares


def saturation(b, x):
    return b[0] * (1 - exp(-b[1] * x))


def chwirut(b, x):
    return exp(-b[0] * x) / (b[1] + b[2] * x)


def lanczos(b, x):
    return b[0] * exp(-b[1] * x) + b[2] * exp(-b[3] * x) + b[4] * exp(-b[5] * x)


def gauss(b, x):
    return b[0] * exp(-b[1] * x) + b[2] * exp(-(((x - b[3]) / b[4]) ** 2)) + b[5] * exp(-(((x - b[6]) / b[7]) ** 2))


def cubics(b, x):
    return (b[0] + x * (b[1] + x * (b[2] + x * b[3]))) / (1 + x * (b[4] + x * (b[5] + x * b[6])))


def wave(x, period, a, b):
    angle = (2 * pi / period) * x
    return a * cos(angle) + b * sin(angle)


MODELS = {
    "Bennett5": lambda b, x: b[0] * (b[1] + x) ** (-1 / b[2]),
    "BoxBOD": saturation,
    "Chwirut1": chwirut,
    "Chwirut2": chwirut,
    "DanWood": lambda b, x: b[0] * x ** b[1],
    "ENSO": lambda b, x: b[0] + wave(x, 12, b[1], b[2]) + wave(x, b[3], b[4], b[5]) + wave(x, b[6], b[7], b[8]),
    "Eckerle4": lambda b, x: (b[0] / b[1]) * exp(-0.5 * ((x - b[2]) / b[1]) ** 2),
    "Gauss1": gauss,
    "Gauss2": gauss,
    "Gauss3": gauss,
    "Hahn1": cubics,
    "Kirby2": lambda b, x: (b[0] + x * (b[1] + x * b[2])) / (1 + x * (b[3] + x * b[4])),
    "Lanczos1": lanczos,
    "Lanczos2": lanczos,
    "Lanczos3": lanczos,
    "MGH09": lambda b, x: b[0] * x * (x + b[1]) / (x * (x + b[2]) + b[3]),
    "MGH10": lambda b, x: b[0] * exp(b[1] / (x + b[2])),
    "MGH17": lambda b, x: b[0] + b[1] * exp(-b[3] * x) + b[2] * exp(-b[4] * x),
    "Misra1a": saturation,
    "Misra1b": lambda b, x: b[0] * (1 - (1 + b[1] / 2 * x) ** -2),
    "Misra1c": lambda b, x: b[0] * (1 - (1 + 2 * b[1] * x) ** -0.5),
    "Misra1d": lambda b, x: b[0] * b[1] * x / (1 + b[1] * x),
    "Nelson": lambda b, x, second: b[0] - b[1] * x * exp(-b[2] * second),
    "Rat42": lambda b, x: b[0] / (1 + exp(b[1] - b[2] * x)),
    "Rat43": lambda b, x: b[0] / (1 + exp(b[1] - b[2] * x)) ** (1 / b[3]),
    "Roszman1": lambda b, x: b[0] - b[1] * x - arctan(b[2] / (x - b[3])) / pi,
    "Thurber": cubics,
}


def problems(folder):
    for name, model in MODELS.items():
        with open(f"{folder}/{name}.dat") as file:
            lines = file.readlines()
        table = np.loadtxt([line.split("=")[1] for line in lines if re.match(r"\s*b\d+ =", line)])
        y, *x = np.loadtxt(lines[60:]).T.copy()
        y = np.log(y) if name == "Nelson" else y
        for start in table.T[:2]:
            yield (lambda b, model=model, x=x, y=y: model(b, *x) - y), start


fits, method, tolerance = list(problems(sys.argv[1])), sys.argv[2], float(sys.argv[3])
options = dict(method=method, ftol=tolerance, xtol=tolerance, gtol=tolerance, max_nfev=20000)
np.seterr(all="ignore")
least_squares(*fits[0], **options)
start = time.perf_counter()
found = [least_squares(*fit, **options).x for fit in fits]
print(json.dumps({"found": [np.nan_to_num(x).tolist() for x in found], "seconds": time.perf_counter() - start}))
