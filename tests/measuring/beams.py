"""A second opinion on shafts, from SymPy's beams."""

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
