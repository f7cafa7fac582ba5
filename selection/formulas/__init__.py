"""A formula is written once, and gives its number, its text and its origin.

The search runs a method on a `Worksheet` of plain floats. For the few drives that are shown it
runs the same method again on a `TracedWorksheet`, whose numbers remember how they came about.
"""

from .functions import asin, cos, hypot, maximum, minimum, sin, sqrt, tan
from .traced import origin_of, plain
from .worksheet import TracedWorksheet, Worksheet

__all__ = [
    "TracedWorksheet", "Worksheet", "asin", "cos", "hypot", "maximum", "minimum",
    "origin_of", "plain", "sin", "sqrt", "tan",
]  # fmt: skip
