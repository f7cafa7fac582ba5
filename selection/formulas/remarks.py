"""What a calculation has to say, in the order in which it should be read."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ...display.figures import listing


class Remark(NamedTuple):
    heading: str  # of a later stage
    text: str


@dataclass
class Remarks:
    hazards: list[Remark] = field(default_factory=list)  # dangers to people or to the machine
    unused: list[Remark] = field(default_factory=list)  # about keys that the user gave in vain
    cautions: list[Remark] = field(default_factory=list)
    order_notes: list[Remark] = field(default_factory=list)  # what to state or ask when ordering
    notes: list[Remark] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)  # keys that place bearings and loads

    def ranked(self) -> tuple[str, ...]:
        """All of them, the gravest first. The unused keys share one line."""
        lines = [*worded(self.hazards), *([" ".join(worded(self.unused))] if self.unused else [])]
        lines += [*worded(self.cautions), *worded(self.order_notes), *worded(self.notes)]
        if keys := sorted(dict.fromkeys(self.assumed), key=lambda key: "bearing" not in key):
            them = "them" if len(keys) > 1 else "it"
            lines.append(f"Assumed {listing(keys)}: give {them} before sizing bearings.")
        return tuple(dict.fromkeys(lines))


def worded(remarks: list[Remark]) -> tuple[str, ...]:
    """Stage by stage. What a later stage says like the first is said once."""
    in_order = sorted(remarks, key=lambda each: each.heading)
    kept = (each for each in in_order if not (each.heading and ("", each.text) in remarks))
    return tuple(dict.fromkeys(each.heading + each.text for each in kept))
