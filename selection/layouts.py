"""Which kinds of stage a train has, from the motor on."""

import math
import re

from ..base.errors import did_you_mean
from ..reading.words import as_word
from ..records.gear_train import MOST_STAGES

Layout = tuple[str, ...]
# The least and the greatest ratio of one stage. Beyond them it is heavier than two.
RATIOS = {"spur": (1, 8), "helical": (1, 8), "bevel": (1, 5), "planetary": (3, 9)}
_WORTH_A_STAGE = 2  # the least mean ratio at which a further stage is tried


def as_layout(text: str) -> str:
    words = [as_word(each.strip()) for each in re.split(r"[+,]", text)]
    for word in words:
        if word == "worm":
            raise ValueError(
                'a train has no worm stage. Take kind = "worm", with one or two stages'
            )
        if word not in RATIOS:
            hint = did_you_mean(word, RATIOS).rstrip("?").replace(" Did you mean", ", but perhaps")
            raise ValueError(f"a stage is one of {', '.join(RATIOS)}, and not {word!r:.40}{hint}")
    if len(words) > MOST_STAGES:
        raise ValueError(f"a train has at most {MOST_STAGES} stages, not {len(words)}")
    if "bevel" in words[1:]:
        raise ValueError("a bevel pair can only be the first stage")
    return " + ".join(words)


def ratio_range(layout: Layout) -> tuple[float, float]:
    least, most = (math.prod(RATIOS[each][end] for each in layout) for end in (0, 1))
    return least, most


def sensible_layouts(ratio: float) -> list[Layout]:
    """Of each family, the one with the fewest stages. Helical gears also get one stage more."""
    counts = range(1, MOST_STAGES + 1)
    families: list[list[Layout]] = [
        [("helical",) * count for count in counts],
        [("planetary",) * count for count in counts],
        [("bevel", *("helical",) * (count - 1)) for count in counts],
        [("helical", *("planetary",) * (count - 1)) for count in counts[1:]],
    ]
    found = []
    for family in families:
        able = [e for e in family if ratio_range(e)[0] <= ratio <= ratio_range(e)[1]]
        more = able[1:2] if family is families[0] else []
        found += able[:1] + [each for each in more if ratio >= _WORTH_A_STAGE ** len(each)]
    return found
