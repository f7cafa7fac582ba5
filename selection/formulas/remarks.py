"""What a calculation has to say, in the order in which it should be read."""

from dataclasses import dataclass, field

from ...display.figures import listing


@dataclass
class Remarks:
    hazards: list[str] = field(default_factory=list)  # dangers to people or to the machine
    unused: list[str] = field(default_factory=list)  # about keys that the user gave in vain
    cautions: list[str] = field(default_factory=list)
    order_notes: list[str] = field(default_factory=list)  # what to state or ask when ordering
    notes: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)  # keys that place bearings and loads

    def absorb(self, other: "Remarks", heading: str) -> None:
        """Add another part's remarks under a heading. What both have to say is said once."""
        for kind in ("hazards", "unused", "cautions", "order_notes", "notes"):
            own = getattr(self, kind)
            own += [f"{heading}{each}" for each in getattr(other, kind) if each not in own]
        self.assumed += other.assumed

    def ranked(self) -> tuple[str, ...]:
        """All of them, the gravest first. The unused keys share one line."""
        unused = [" ".join(dict.fromkeys(self.unused))] if self.unused else []
        lines = [*self.hazards, *unused, *self.cautions, *self.order_notes, *self.notes]
        if keys := list(dict.fromkeys(self.assumed)):
            them = "them" if len(keys) > 1 else "it"
            lines.append(f"Assumed {listing(keys)}: give {them} before sizing bearings.")
        return tuple(dict.fromkeys(lines))
