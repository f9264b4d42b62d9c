"""Writes elastic-contact-rake.csv: the contact at non-zero rake, by biquadratic finite elements.

It shares no code or method with the library. Needs NumPy, SciPy and a minute a case:

    python3 tests/data/elastic-contact-rake.py > tests/data/elastic-contact-rake.csv

Lengths are in chip thicknesses, with the edge at the origin and y into the workpiece. Above the
edge, a rectangular grid is sheared until its vertical lines run along the rake face. The tilt
is in radians, for a unit modulus and a unit force per width.
"""
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

CASES = [(2, 1, -20, 0), (2, 1, 30, 0), (2.5, 1.5, 15, 0.5), (3, 1.5, -10, 0.4)]
POISSON, FAR, SMALLEST, GROWTH = 0.3, 1e4, 1e-8, 1.8
POSITIONS = (0.1, 0.25, 0.5, 0.75)


def grid(stops, graded, largest):
    """Element ends through every stop, shrinking towards the graded ones."""
    ends = [stops[0]]
    for stop in stops[1:]:
        while ends[-1] < stop:
            near = min(abs(ends[-1] - at) + size for at, size in graded)
            size = min(near * (1 - 1 / GROWTH), largest if abs(ends[-1]) < 6 else FAR)
            ends.append(stop if ends[-1] + 1.3 * size > stop else ends[-1] + size)
    return np.array(ends)


def stiffness(width, height, slant):
    points, weights = np.polynomial.legendre.leggauss(3)
    value = np.array([points * (points - 1) / 2, 1 - points**2, points * (points + 1) / 2])
    slope = np.array([points - 0.5, -2 * points, points + 0.5])
    dx = np.kron(slope, value) * 2 / width
    dy = np.kron(value, slope) * 2 / height + slant * dx
    strain = np.zeros((3, 18, 9))
    strain[0, 0::2], strain[1, 1::2], strain[2, 0::2], strain[2, 1::2] = dx, dy, dy, dx
    law = np.array([[1, POISSON, 0], [POISSON, 1, 0], [0, 0, (1 - POISSON) / 2]]) / (1 - POISSON**2)
    area = np.kron(weights, weights) * width * height / 4
    return np.einsum("aiq,ab,bjq,q->ij", strain, law, strain, area, optimize=True)


def solve(thickening, length, rake, friction):
    sin, cos = np.sin(np.radians(rake)), np.cos(np.radians(rake))
    back, uncut, leaves = -1 / cos, -1 / thickening, -length * cos
    xs = grid([-FAR, back, 0, FAR], [(back, 1e-4), (0, SMALLEST)], 0.1)
    stops = sorted({leaves - 3, leaves, uncut, 0, FAR, *(leaves * p for p in POSITIONS)})
    ys = grid(stops, [(leaves, 1e-4), (uncut, 1e-4), (0, SMALLEST)], 0.1)
    node = np.arange((2 * len(xs) - 1) * (2 * len(ys) - 1)).reshape(2 * len(xs) - 1, -1)
    size, freedoms, blocks = 2 * node.size, [], []
    for i in range(len(xs) - 1):
        for j in range(len(ys) - 1):
            if ys[j] >= 0 or xs[i] < 0 and (ys[j] >= uncut or xs[i] >= back):
                nodes = node[2 * i : 2 * i + 3, 2 * j : 2 * j + 3].ravel()
                freedoms.append(np.c_[2 * nodes, 2 * nodes + 1].ravel())
                slant = sin / cos if ys[j] < 0 else 0
                blocks.append(stiffness(xs[i + 1] - xs[i], ys[j + 1] - ys[j], slant).ravel())
    rows, columns = np.repeat(freedoms, 18, 1).ravel(), np.tile(freedoms, 18).ravel()
    matrix = sparse.csr_matrix((np.ravel(blocks), (rows, columns)), (size, size))
    clamped = np.r_[node[0], node[-1], node[:, -1]]
    free = np.setdiff1d(freedoms, np.r_[2 * clamped, 2 * clamped + 1])

    # The unknowns are the displacements and the normal force on each node of the contact.
    first, last = np.searchsorted(ys, [leaves, 0])
    face = node[2 * np.searchsorted(xs, 0), 2 * first : 2 * last + 1]
    s = -np.interp(np.arange(2 * first, 2 * last + 1) / 2, np.arange(len(ys)), ys) / cos

    def on_face(x, y):
        places = (np.r_[2 * face, 2 * face + 1], np.tile(np.arange(len(face)), 2))
        return sparse.csr_matrix((np.repeat([x, y], len(face)), places), (size, len(face)))[free]

    push, drag = on_face(-cos, -sin), on_face(-sin, cos)
    system = sparse.bmat([[matrix[free][:, free], -push - friction * drag], [push.T, None]], "csc")
    motions = np.r_[np.zeros((len(free), 2)), np.c_[np.ones_like(s), s]]
    shifted, tilted = splu(system).solve(motions)[len(free) :].T
    motion = np.array([tilted[0], -shifted[0]])  # leaves no force on the last node
    motion /= motion @ [shifted.sum(), tilted.sum()]
    force = motion @ [shifted, tilted]

    def fraction(position):
        at = np.argmin(abs(s - position * length))
        before, after = s[at] - s[at + 2], s[at - 2] - s[at]
        return force[at + 1 :].sum() + force[at] * before / (before + after)

    return [force @ s / length, motion[1], *map(fraction, POSITIONS)]


names = ",".join(f"load_fraction_{position}" for position in POSITIONS)
print("thickening,length_over_chip_thickness,rake,friction,pressure_centre,tilt," + names)
for case in CASES:
    print(",".join([*map(str, case), *(f"{value:.4f}" for value in solve(*case))]), flush=True)
