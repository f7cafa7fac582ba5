"""What there is to say about designed shafts."""

from collections.abc import Sequence

from ...display.figures import listing, significant
from ...records.fittings import ShaftSeal
from ..formulas import Values, Worksheet
from ..parallel_keys import hub_length
from ..train.model import Section, Shaft
from .assessment import Assessment
from .layout import ShaftLayout
from .loads import DesignLoads

_NOTABLE_RISE = 3
_AT_RUNNING = "If it is greatest at the peak, give it in proportion to the running torque."
_IF_NOT_MEANT = {
    "output_force": "If it does not, give it as output_weight, or give output_peak_force.",
    "output_thrust": "If it is a weight, give it as output_axial_weight.",
    "input_force": _AT_RUNNING,
    "input_thrust": _AT_RUNNING,
}


class _Outside(Values):
    peak_force_N: float


def advise(section: Section, shafts: Sequence[Assessment]) -> None:
    s, layouts = section.s, [each.layout for each in shafts]
    for each in shafts:
        name_rising_forces(s, each.layout.required.side, each.loads)
    for shaft, layout in zip(section.shafts, layouts, strict=True):
        _name_hubs(s, layout)
        _name_worm(s, layout)
        _name_coupling(shaft, layout)
        if any(isinstance(each.part, ShaftSeal) and not each.part.code for each in layout.placed):
            s.order_note("A seal is past the table and sized by rule: ask a maker for it.")
    s.advise(
        "bearings",
        "They stand face to face. Bore the housing H7, hold each outer ring from outside, and set "
        "the play by shims."
        + (" They need grease and covers." if layouts[0].required.exit is None else ""),
    )
    if any(each.role.startswith("nut") for layout in layouts for each in layout.placed):
        s.advise("lock_nut", "Secure it with a thread-locking compound.")


def _name_worm(s: Worksheet, layout: ShaftLayout) -> None:
    if not (worm := layout.required.worm):
        return
    guessed = [name for name in ("neck_length", "long_end") if worm.origins[name] == "assumed"]
    if guessed and worm.catalog:
        s.order_note(f"Measure the worm before you finish it: no table gives {listing(guessed)}.")
    short = -layout.stretches[0].start
    if worm.catalog and short > worm.short_end:
        s.order_note(
            f"Order the worm with a short end of at least {short:g} mm from the middle of its "
            "thread, which is longer than usual."
        )
    s.note(f"The worm is checked as {layout.required.material}, with an assumed neck and fillets.")


def _name_coupling(shaft: Shaft, layout: ShaftLayout) -> None:
    """Where the user's machine might pull on an end that we made."""
    given = shaft.given
    if (
        layout.end
        and given.keys
        and not (layout.required.worm or layout.bore or given.pull.acts_across)
    ):
        hint = f": give {given.side}_force" if given.takes_forces else ""
        shaft.s.warn(
            f"The {given.side} end is sized for a coupling, not for a chain or belt{hint}."
        )


def name_rising_forces(s: Worksheet, side: str, loads: DesignLoads) -> None:
    """A light running torque makes a large factor, which the user may not mean for the forces."""
    pull, factor = loads.pull, loads.peak_factor
    if pull.peak_force is not None:
        s.under(side).new(_Outside).peak_force_N = s.given(pull.peak_force)
    if factor <= _NOTABLE_RISE:
        return
    if pull.arm:
        return
    rising = {
        "thrust": abs(pull.thrust or 0),
        "force": pull.force if pull.peak_force is None else 0,
    }
    for key, load in rising.items():
        if load:
            s.warn(
                f"{side}_{key} rises with the peak torque, {factor:.3g} times, to "
                f"{significant(factor * load, 3)} N. {_IF_NOT_MEANT[f'{side}_{key}']}"
            )


def _name_hubs(s: Worksheet, layout: ShaftLayout) -> None:
    for hub, fixing in zip(layout.required.hubs, layout.fixings, strict=True):
        part = hub.part
        if fixing.interference:
            s.advise(
                f"{hub.role}_fit",
                f"It is an interference fit, H7/{fixing.interference.fit}, that carries part of "
                "the torque. Grind both surfaces, and shrink the hub on dry.",
            )
        is_assumed = part.origins["hub_diameter" if part.hub_diameter else "bore"] == "assumed"
        if is_assumed and part.catalog:  # an own gear is made from its sheet
            outside = fixing.new_hub or part.hub_diameter or 0
            size = f"Ø{outside:g} x {fixing.length:g} for a {fixing.bore:g} mm bore"
            if fixing.length > hub_length(part):
                size += f", which is longer than the usual {hub_length(part):g}"
            s.order_note(
                f"The {hub.role}'s hub is not printed, and the design needs {size}: order it so, "
                "and have the maker confirm it."
            )
