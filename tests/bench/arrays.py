"""The baselines of bench_arrays.lua in NumPy and numexpr. Prints the least seconds for one job."""
import sys
import time

import numexpr
import numpy as np

RHO, COHESION, WIDTH = 13.0, 450.0, 3.0


def cuts(count):
    index = np.arange(count)
    return -10 + index % 31, 25 + index % 199 / 10, 0.05 + index % 97 / 200


def merchant_numpy(rake, friction, thickness):
    shear = 45 + (rake - friction - RHO) / 2
    direction = np.radians(friction - rake)
    phi, rho = np.radians(shear), np.radians(RHO)
    resultant = COHESION * WIDTH * np.cos(rho) * thickness / (np.sin(phi) * np.cos(phi + direction + rho))
    return shear, resultant * np.cos(direction), resultant * np.sin(direction)


def merchant_numpy_out(rake, friction, thickness, shear, cutting, thrust, spare):
    """The same with no temporary arrays."""
    rho = np.radians(RHO)
    np.subtract(friction, rake, out=thrust)
    np.multiply(thrust, -0.5, out=shear)
    shear += 45 - RHO / 2
    thrust *= np.pi / 180
    np.multiply(shear, np.pi / 180, out=spare)
    np.add(spare, thrust, out=cutting)
    cutting += rho
    np.cos(cutting, out=cutting)
    np.sin(spare, out=spare)
    spare *= cutting
    np.divide(thickness, spare, out=spare)
    spare *= COHESION * WIDTH * np.cos(rho)
    np.cos(thrust, out=cutting)
    cutting *= spare
    np.sin(thrust, out=thrust)
    thrust *= spare
    return shear, cutting, thrust


def merchant_numexpr(rake, friction, thickness):
    names = dict(rake=rake, friction=friction, thickness=thickness, rho=RHO, d=np.pi / 180)
    names["k"] = COHESION * WIDTH * np.cos(np.radians(RHO))
    names["shear"] = numexpr.evaluate("45 + (rake - friction - rho) / 2", names)
    names["p"] = numexpr.evaluate(
        "k * thickness / (sin(shear * d) * cos((shear + friction - rake + rho) * d))", names
    )
    return (
        names["shear"],
        numexpr.evaluate("p * cos((friction - rake) * d)", names),
        numexpr.evaluate("p * sin((friction - rake) * d)", names),
    )


# Steel 45: cp, then the exponents of depth, feed, speed, rake and nose radius.
LAWS = [(1560, 1, 0.75, -0.15, 1.1, 0.1), (620, 0.9, 0.6, -0.3, 2.8, 0.3), (437, 1, 0.5, -0.4, 2.4, -0.2)]
DEPTH, RADIUS, SHIFT = 2.8, 0.8, 0.83


def empirical(feed, rake, speed):
    """With axes that broadcast, each power is taken once an axis value and not once a cut."""
    cutting, radial, axial = (
        cp * DEPTH**x * feed**y * (1 - rake / 90) ** n * (speed / 60) ** z
        for cp, x, y, z, n, _ in LAWS
    )
    edge = [(1 + RADIUS) ** law[5] for law in LAWS]
    radial *= radial
    axial *= axial
    thrust = np.sqrt(radial + axial)
    shear = np.degrees(np.arctan((cutting - SHIFT * thrust) / (SHIFT * cutting + thrust)))
    return shear, cutting * edge[0], np.sqrt(radial * edge[1] ** 2 + axial * edge[2] ** 2)


def main(job, count):
    if job.startswith("sweep"):
        side = round(count ** (1 / 3))
        axes = np.linspace(0.1, 0.6, side), np.linspace(-10, 20, side), np.linspace(30, 165, side)
        work = lambda: empirical(*np.meshgrid(*axes, indexing="ij", sparse=job == "sweep"))
    else:
        arrays = [np.asarray(column, dtype=float) for column in cuts(count)]
        arrays += [np.zeros(count) for _ in range(4 if job == "numpy_out" else 0)]
        numexpr.set_num_threads(1)
        work = lambda: globals()["merchant_" + job](*arrays)
    best = float("inf")
    for _ in range(7):
        start = time.process_time()
        results = work()
        best = min(best, time.process_time() - start)
    print(best, sum(float(result.mean()) for result in results))


main(sys.argv[1], int(sys.argv[2]))
