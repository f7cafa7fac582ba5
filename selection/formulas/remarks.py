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

    def about_safety(self) -> tuple[str, ...]:
        unused = " ".join(dict.fromkeys(self.unused))
        return tuple(dict.fromkeys([unused, *self.hazards] if unused else self.hazards))

    def ranked(self) -> tuple[str, ...]:
        lines = [*self.about_safety(), *self.cautions, *self.notes]
        if keys := list(dict.fromkeys(self.assumed)):
            them = "them" if len(keys) > 1 else "it"
            lines.append(f"Assumed {listing(keys)}: give {them} before sizing bearings.")
        return tuple(dict.fromkeys(lines))
