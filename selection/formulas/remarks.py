"""What a calculation has to say, in the order in which it should be read."""

from dataclasses import dataclass, field

from ...display.figures import listing


@dataclass
class Remarks:
    unused: list[str] = field(default_factory=list)  # about keys that the user gave in vain
    hazards: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)  # keys that place bearings and loads

    def absorb(self, other: "Remarks", heading: str) -> None:
        """What both have to say is said once, without the heading."""
        for kind in ("unused", "hazards", "cautions", "notes"):
            own = getattr(self, kind)
            own += [f"{heading}{each}" for each in getattr(other, kind) if each not in own]
        self.assumed += other.assumed

    def about_safety(self) -> tuple[str, ...]:
        unused = " ".join(dict.fromkeys(self.unused))
        return tuple(dict.fromkeys([unused, *self.hazards] if unused else self.hazards))

    def ranked(self) -> tuple[str, ...]:
        lines = [*self.about_safety(), *self.cautions, *self.notes]
        if keys := list(dict.fromkeys(self.assumed)):
            them = "them" if len(keys) > 1 else "it"
            lines.append(f"Assumed {listing(keys)}: give {them} before sizing bearings.")
        return tuple(dict.fromkeys(lines))
