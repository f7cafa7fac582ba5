"""The sizes in which teeth are made, each with a weight for how common it is.

The weights are judgement. They order answers that fit equally well, and make none of them certain.
"""

import math
from typing import NamedTuple

_FIRST = 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25
_SECOND = (
    0.35, 0.45, 0.55, 0.7, 0.75, 0.9, 1.125, 1.375, 1.75, 2.25, 2.75, 3.5, 4.5, 5.5, 7, 9, 11, 14,
    18, 22, 28, 32, 36, 40, 45, 50,
)  # fmt: skip
_RARE = 3.25, 3.75, 6.5
_OF_WORMS = 1.6, 3.15, 6.3, 12.5  # DIN 780-2
_INCH = 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64
_RARE_INCH = 1, 1.25, 1.5, 1.75, 3.5, 7, 9, 11, 14, 18, 22, 26, 28, 30, 36, 40, 72, 80, 96, 120
_PITCHES = 2, 2.5, 5, 7.5, 10, 12.5, 15, 20, 25
_INCH_PITCHES = 1 / 10, 1 / 8, 3 / 16, 1 / 4, 5 / 16, 3 / 8, 1 / 2, 5 / 8, 3 / 4, 1, 1.25, 1.5
_METRIC_ANGLES = {20: 0.92, 15: 0.03, 14.5: 0.02, 25: 0.03}
_INCH_ANGLES = {20: 0.55, 14.5: 0.4, 25: 0.05}


class Size(NamedTuple):
    """As a part file states it, such as diametral_pitch = 12."""

    key: str
    value: float
    module: float
    weight: float

    @property
    def weight_on_a_worm(self) -> float:
        return 1 if self.key == "module" and self.value in _OF_WORMS else self.weight

    @property
    def pressure_angles(self) -> dict[float, float]:
        """Each with its share."""
        is_inch = self.key == "diametral_pitch" or self.value not in _PITCHES
        return _INCH_ANGLES if self.key != "module" and is_inch else _METRIC_ANGLES


SIZES = [
    *(
        Size("module", each, each, weight)
        for series, weight in ((_FIRST, 1), (_SECOND, 0.25), (_RARE, 0.05), (_OF_WORMS, 0.005))
        for each in series
    ),
    *(
        Size("diametral_pitch", each, 25.4 / each, weight)
        for series, weight in ((_INCH, 0.5), (_RARE_INCH, 0.08))
        for each in series
    ),
    *(Size("circular_pitch", each, each / math.pi, 0.04) for each in _PITCHES),
    *(
        Size("circular_pitch", round(25.4 * each, 4), 25.4 * each / math.pi, 0.01)
        for each in _INCH_PITCHES
    ),
]
