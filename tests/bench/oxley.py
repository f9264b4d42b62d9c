"""Oxley's theory in plain Python, the baseline for bench_oxley.lua. SI units and radians inside.

Usage: oxley.py M SPEED THICKNESS RAKE [SPEED THICKNESS RAKE ...]   (m/min, mm, degrees)
M is the exponent of thermal softening.
Prints the best CPU seconds for all the cuts, then the sum of their cutting forces per mm of width.
"""

import sys
import time
from math import atan, cos, exp, log, log10, pi, radians, sin, sqrt, tan

S3 = sqrt(3)
LAYERS = [log(0.005) + i * log(40) / 8 for i in range(9)]

# AISI 1045 after Jaspers: A, B, n, C, m, rate, Tr, Tm, density, conductivity and specific heat.
STEEL = (553.1e6, 600.8e6, 0.234, 0.0134, 1, 1, 0, 1460, 8000, 52.61, -0.0281, 420, 0.504)


def root(f, a, fa, b, fb, tolerance):
    """Regula falsi with Anderson and Björck's scaling."""
    while fb != 0:
        x = b - fb * (b - a) / (fb - fa)
        if abs(x - b) < tolerance:
            break
        fx = f(x)
        if fx * fb < 0:
            a, fa = b, fb
        else:
            fa *= 1 - fx / fb if fx / fb < 1 else 0.5
        b, fb = x, fx
    return b


def minimum(f, a, fa, b, fb, c, fc, tolerance):
    """Successive parabolas within a bracket a <= b <= c whose least value is at b."""
    while c - a > 4 * tolerance:
        p, q = (b - a) * (fb - fc), (b - c) * (fb - fa)
        step = ((b - a) * p - (b - c) * q) / (2 * (q - p)) if p != q else 0
        if abs(step) < tolerance:
            step = tolerance if c - b > b - a else -tolerance
        x, fx = b + step, f(b + step)
        if fx < fb:
            a, fa, c, fc = (b, fb, c, fc) if x > b else (a, fa, b, fb)
            b, fb = x, fx
        else:
            a, fa, c, fc = (a, fa, x, fx) if x > b else (x, fx, c, fc)
    return fb


def cutting_force(speed, thickness, rake, material=STEEL, eta=0.9, psi=0.9, tw=25):
    """N per mm of width, or None where there is no equilibrium."""
    A, B, n, C, m, r0, tr, tm, rho, k0, k1, c0, c1 = material
    v, h, a = speed / 60, thickness / 1000, radians(rake)
    flux = rho * v * h

    def softening(temperature):
        x = (temperature - tr) / (tm - tr)
        return 1 if x <= 0 else 0 if x >= 1 else 1 - x**m

    def trial(phi):
        """The contact stress less the weakest layer's flow stress, and the force."""
        d, p = phi - a, 1 + pi / 2 - 2 * phi
        sd, cd, sp, tp = sin(d), cos(d), sin(phi), tan(phi)
        u, b, w = 4 - 3 * sd * sd, 4 * d - 6 * sd * cd, p * (2 * d - p) - 3 * cd * cd
        if b * b < 4 * u * w:
            return None
        t = (sqrt(b * b - 4 * u * w) - b) / (2 * u)
        q, theta = p - t, atan(t)
        lam = theta - d
        if t <= 0 or q <= 0 or not 0 < lam < pi / 2:
            return None
        length, hc, vs, vc = h / sp, h * cd / sp, v * cos(a) / cd, v * sp / cd
        g1 = cos(a) / (2 * sp * cd)
        hard = B * (g1 / S3) ** n
        r1 = q * (A + hard) / (n * hard) * vs / length
        cold = (A + hard) * (1 + C * log(r1 / (S3 * r0))) / S3

        def rise(temperature):
            c = c0 + c1 * temperature
            y = flux * c / (k0 + k1 * temperature) * tp
            f = 0.5 - 0.35 * log10(y) if y <= 10 else 0.3 - 0.15 * log10(y)
            return (1 - min(1, max(0, f))) * cold * softening(temperature) * length * vs / (flux * c)

        t1 = root(lambda x: tw + eta * rise(x) - x, tm, tw - tm, tw, eta * rise(tw), 1e-9)
        d1 = rise(t1)
        resultant = cold * softening(t1) * length / cos(theta)
        lc = length * sin(theta) / cos(lam) * (1 + q / (3 * t))
        energy, cs = resultant * sin(lam) * vc / flux, c0 + c1 * (tw + d1)
        d2 = 2 * energy / (cs + sqrt(cs * cs + 4 * c1 * energy))
        t2 = tw + d1 + d2
        if k0 + k1 * t2 <= 0:
            return None
        z = sqrt(flux * (c0 + c1 * t2) / (k0 + k1 * t2) * hc / lc)

        def layer(log_delta):
            delta = exp(log_delta)
            strength = A + B * ((2 * g1 + lc / (2 * delta * hc)) / S3) ** n
            ti = tw + d1 + psi * d2 * z * 10 ** (0.06 - 0.195 * delta * z)
            return strength * (1 + C * log(vc / (delta * hc * S3 * r0))) * softening(ti) / S3

        ks = [layer(x) for x in LAYERS]
        i = ks.index(min(ks))
        lo, hi = max(i - 1, 0), min(i + 1, 8)
        k2 = minimum(layer, LAYERS[lo], ks[lo], LAYERS[i], ks[i], LAYERS[hi], ks[hi], 1e-6)
        return resultant * sin(lam) / lc - k2, resultant * cos(theta - phi) / 1000

    above = None
    for degree in range(45, 4, -1):
        here = trial(radians(degree))
        if here and above and above[0] < 0 <= here[0]:
            bracket = radians(degree), here[0], radians(degree + 1), above[0]
            return trial(root(lambda phi: trial(phi)[0], *bracket, 1e-12))[1]
        above = here
    return None


if __name__ == "__main__":
    steel = STEEL[:4] + (float(sys.argv[1]),) + STEEL[5:]
    cuts = list(zip(*[map(float, sys.argv[2:])] * 3))
    best = float("inf")
    for _ in range(5):
        start = time.process_time()
        total = sum(cutting_force(*cut, steel) for cut in cuts)
        best = min(best, time.process_time() - start)
    print(best, total)
