"""What there is to say about designed shafts."""

from collections.abc import Sequence

from ...display.figures import listing
from ..duty import AnyDuty, AxisDuty
from ..formulas import Worksheet
from .hubs import hub_length
from .layout import Plan


def advise(s: Worksheet, duty: AnyDuty, plans: Sequence[Plan]) -> None:
    for plan in plans:
        _name_hubs(s, plan)
        if worm := plan.brief.worm:
            guessed = [n for n in ("neck_length", "long_end") if worm.origins[n] == "assumed"]
            if guessed and worm.catalog:
                s.order_note(
                    f"Measure the worm before you finish it: no table gives {listing(guessed)}."
                )
            s.note(
                f"The worm is checked as {plan.brief.material}, with an assumed neck and fillets."
            )
        if plan.end and plan.brief.role != "worm" and not plan.brief.loads.pull.force:
            side = plan.brief.side
            hint = f": give {side}_force" if f"{side}_force" in type(duty).model_fields else ""
            s.warn(f"The {side} end is sized for a coupling, not for a chain or belt{hint}.")
        if any(getattr(each.part, "code", "") is None for each in plan.placed):
            s.order_note("A seal is past the table and sized by rule: ask a maker for it.")
    if isinstance(duty, AxisDuty) and duty.rack_angle is None and len(plans) > 1:
        s.note("No rack_angle is given, so the wheel's shaft and bearings hold for the worst.")
    if duty.stated("load_method") and getattr(duty, "load_method", "") == "catalog":
        s.unused('Shafts are sized by the force balance, so load_method = "catalog" is not used.')
    s.advise(
        "bearings",
        "They stand face to face. Bore the housing H7, hold each outer ring from outside, and set "
        "the play by shims." + " They need grease and covers." * (plans[0].brief.exit is None),
    )
    if any(each.role.startswith("nut") for plan in plans for each in plan.placed):
        s.advise("lock_nut", "Secure it with a thread-locking compound.")


def _name_hubs(s: Worksheet, plan: Plan) -> None:
    for hub, fixing in zip(plan.brief.hubs, plan.fixings, strict=True):
        part = hub.part
        is_assumed = part.origins["hub_diameter" if part.hub_diameter else "bore"] == "assumed"
        if is_assumed and part.catalog:  # an own gear is made from its sheet
            size = f"Ø{part.hub_diameter or 0:g} x {fixing.length:g} for a {fixing.bore:g} mm bore"
            if fixing.length > hub_length(part):
                size += f", which is longer than the usual {hub_length(part):g}"
            s.order_note(
                f"The {hub.role}'s hub is not printed, and the design needs {size}: order it so, "
                "and have the maker confirm it."
            )
