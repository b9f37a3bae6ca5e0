"""Writes the many-digit values that the special functions are tested against. Needs mpmath.

    python3 reference.py [seed [folder]]
"""

import random
import sys
from functools import cache
from itertools import count
from pathlib import Path

import mpmath as mp

random.seed(int(sys.argv[1]) if len(sys.argv) > 1 else 0)
FOLDER = Path(sys.argv[2]) if len(sys.argv) > 2 else Path(__file__).parent
REACH = 110  # The |z|^(1/alpha) up to which the series is summed: it then cancels under 100 digits.


def short(x):
    return float(f"{float(x):.4g}")


def text(x):
    return repr(float(x)).replace("inf", "Infinity").removesuffix(".0")


def mittag_leffler(alpha, beta, gamma, derivative):
    a, b, g, m = mp.mpf(alpha), mp.mpf(beta), mp.mpf(gamma), derivative
    rising = cache(lambda k: rising(k - 1) * (g + m + k - 1) / k if k else mp.rf(g, m))
    near = cache(lambda k: rising(k) * mp.rgamma(b + a * (k + m)))
    far = cache(lambda k: rising(k) * mp.rgamma(b - a * (g + k)))

    def total(coefficient, z, least, most):
        value, power, quiet = 0, 1, 0
        for k in count():
            term = coefficient(k) * power
            value, power = value + term, power * z
            quiet = quiet + 1 if abs(term) <= 1e-32 * abs(value) else 0
            if k > most or (quiet > 12 and k > least):
                return value

    def evaluate(z):
        radius = abs(z) ** (1 / a)
        if radius <= REACH:
            return total(near, z, radius / a, mp.inf)
        if a == 1 and b + m > 0:
            return mp.rf(g, m) * mp.hyp1f1(g + m, b + m, z) * mp.rgamma(b + m)
        value = (-z) ** (-g - m) * total(far, 1 / z, 0, REACH / a)
        for sheet in range(-5, 6):
            angle = (mp.arg(z) + 2 * mp.pi * sheet) / a
            s = radius * mp.expj(angle)
            if not -mp.pi < angle <= mp.pi or s.real < -1000:
                continue
            if g != 1 or m > 1:
                if s.real > -REACH:
                    return None  # Only simple and double poles have their residues here.
                continue
            residue = mp.exp(min(s.real, 1e6)) * mp.expj(s.imag) * s ** (1 - b) / a
            value += residue * ((s + 1 - b) / (a * z) if m else 1)
        return value

    return evaluate


def arguments(alpha, many):
    """Spread in |z|^(1/alpha), by which the methods divide the plane, and then tiny and huge."""
    for k in range(many):
        draw = random.uniform
        size = [10 ** draw(-1, 1), draw(1, 30), draw(10, 110), 10 ** draw(2, 2.9)][k % 4] ** alpha
        size = {0: 10 ** draw(-12, -1), 1: 10 ** draw(2, 12), 2: draw(0.3, 1.5)}.get(k % 7, size)
        turn = random.choice([1, 1, 1, 0, draw(-1, 1), draw(-1, 1), alpha * draw(0.45, 1.05)])
        yield short(size * mp.cospi(turn)), short(size * mp.sinpi(turn))


def parameter_sets():
    alphas = [0.05, 0.125, 0.3, 0.5, 0.68, 0.85, 0.99, 0.999999, 1, 1.001, 1.2, 1.5, 1.8, 1.99, 2]
    for alpha in alphas:
        for beta in [1, alpha, 2, 0] + [short(random.uniform(*r)) for r in [(0, 3), (3, 25), (-4, 0)]]:
            yield alpha, beta, 1, 0, 28
        for beta, order in [(1, 1), (short(random.uniform(0, 3)), 1), (1, random.choice([2, 3]))]:
            yield alpha, beta, 1, order, 12
        for gamma in [random.uniform(0.1, 1), 2, random.uniform(1, 5)]:
            yield alpha, short(random.uniform(0.2, 4)), short(gamma), 0, 16


def mittag_leffler_lines():
    yield "# alpha beta gamma derivative, then for each point z and the value (re im re im, or re re)"
    for *parameters, many in parameter_sets():
        evaluate, points = mittag_leffler(*parameters), []
        for re, im in arguments(parameters[0], many):
            value = evaluate(mp.mpc(re, im) if im else mp.mpf(re))
            if value is not None and (abs(value) < 1e308 or not im):
                points.append([re, im, value.real, value.imag] if im else [re, value.real])
        yield ",".join(" ".join(map(text, row)) for row in [parameters, *points])


def bessel_lines():
    yield "# order x J Y exp(-x)I exp(x)K"
    for order in [0, 1e-9, 0.25, 0.5, 0.999, 1, 2.7, 10, 33.3, 150.5, -0.3, -0.5, -1, -4.6, -20.5]:
        spans = [(-40, -3), (-3, 0), (3, 9)] + [(k / 3, (k + 1) / 3) for k in range(-1, 9)]
        for x in [short(10 ** random.uniform(*span)) for span in spans] + [abs(order) + 0.5]:
            first, grown = order if order % 1 else abs(order), mp.exp(x)
            values = mp.besselj(order, x), mp.bessely(order, x), mp.besseli(first, x) / grown
            yield " ".join(map(text, [order, x, *values, mp.besselk(order, x) * grown]))


for name, lines, digits in [("mittag-leffler", mittag_leffler_lines, 130), ("bessel", bessel_lines, 40)]:
    with mp.workdps(digits):
        (FOLDER / f"{name}.txt").write_text("\n".join(lines()) + "\n")
