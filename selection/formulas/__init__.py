"""A formula is written once, and gives its number, its text and its origin.

The search runs a method on a `Worksheet` of plain floats. For the few drives that are shown it
runs the same method again on a `TracedWorksheet`, whose numbers remember how they came about.
"""

from .functions import asin, cos, hypot, maximum, minimum, sin, sqrt, tan
from .outcome import Outcome
from .traced import origin_of, plain
from .traced_worksheet import TracedWorksheet
from .values import Values, plain_copy
from .vectors import plain_vector, turned, vector
from .worksheet import Worksheet

__all__ = [
    "Outcome", "TracedWorksheet", "Values", "Worksheet", "asin", "cos", "hypot", "maximum",
    "minimum", "origin_of", "plain", "plain_copy", "plain_vector", "sin", "sqrt", "tan", "turned",
    "vector",
]  # fmt: skip
