"""A second opinion on shafts, from SymPy's beams and from finite elements."""

from itertools import pairwise

import numpy as np
from sympy import Rational, symbols
from sympy.physics.continuum_mechanics.beam import Beam

_START = -5000  # SymPy's beams begin at 0


def _exact(number):
    return Rational(f"{number:.9f}")


def reactions(supports, forces, moments=()):
    """In one plane, what the shaft puts on both supports. Loads are (place, size).

    A positive moment turns the shaft's positive end towards positive forces.
    """
    beam, unknown = Beam(-2 * _START, 1, 1), symbols("A B")
    for place, size in zip(supports, unknown, strict=True):
        beam.apply_load(size, _exact(place) - _START, -1)
    for place, size in forces:
        beam.apply_load(_exact(size), _exact(place) - _START, -1)
    for place, size in moments:
        beam.apply_load(-_exact(size), _exact(place) - _START, -2)
    beam.solve_for_reaction_loads(*unknown)
    return [-float(beam.reaction_loads[each]) for each in unknown]


def deflection(supports, forces, faces, diameters, place):
    """Of a stepped steel shaft in one plane, by beam elements between all that changes."""
    nodes = sorted({*supports, *faces, place, *(at for at, _ in forces)})
    stiffness, loads = np.zeros((2 * len(nodes),) * 2), np.zeros(2 * len(nodes))
    for index, (start, end) in enumerate(pairwise(nodes)):
        diameter, n = diameters[np.searchsorted(faces, (start + end) / 2) - 1], end - start
        element = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        element = element * np.outer((1, n, 1, n), (1, n, 1, n)) / n**3
        own = slice(2 * index, 2 * index + 4)
        stiffness[own, own] += 210_000 * np.pi * diameter**4 / 64 * element
    for at, size in forces:
        loads[2 * nodes.index(at)] += size
    free = [k for k in range(len(loads)) if k % 2 or nodes[k // 2] not in supports]
    moved = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
    return moved[free.index(2 * nodes.index(place))]


def plain_deflection(supports, forces, moment, diameter):
    """At z = 0 of a plain steel shaft, under a moment there too."""
    beam, unknown = Beam(-2 * _START, 210_000, _exact(np.pi * diameter**4 / 64)), symbols("A B")
    for place, size in (*zip(supports, unknown, strict=True), *((p, _exact(f)) for p, f in forces)):
        beam.apply_load(size, _exact(place) - _START, -1)
    beam.apply_load(-_exact(moment), -_START, -2)
    beam.bc_deflection = [(_exact(place) - _START, 0) for place in supports]
    beam.solve_for_reaction_loads(*unknown)
    return float(beam.deflection().subs(beam.variable, -_START))
