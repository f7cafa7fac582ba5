"""A worm is a shaft, so it is checked even where no shafts are designed.

It stands on the shortest span that it could have, or on the bearings that the duty places. Where
that leaves little reserve, the size of its bearings matters, and they are chosen as they would be
with the scope "shafts". So that scope finds no weakness in the worm that this one missed.
"""

from functools import lru_cache
from math import ceil
from typing import NamedTuple

from ...catalogs.catalog import Catalog
from ...records.standards import is_steel
from ...records.worm import WormSet
from ..applications import application_of
from ..duty import WormDriven
from ..formulas import TracedWorksheet, Worksheet, origin_of, plain
from ..standards import din743
from ..standards.din3996 import deflection_limit
from ..worm.loads import enter_worm_alone
from ..worm.makers import maker_of
from ..worm.ratings import enter_power
from .assessment import Usage
from .drive_requirements import past_the_wheel, worm_requirements
from .layout import Stretch
from .loads import Loads, enter_factors, least_safety, loads_on
from .remarks import name_rising_forces
from .requirements import GAP
from .reserve import greatest_peak
from .sizing import size
from .strength import LoadedShaft, Outline

# Up to these shares of its limits, a worm also passes on the longer span of larger bearings.
_AMPLE_STRESS, _AMPLE_DEFLECTION = 0.5, 0.3
_HOPELESS = 3  # times its limit; no bearings shorten the span enough to mend such a deflection
_END = 0.6  # of the stock shaft's diameter is left for a drive end, behind bearing and seal
_END_TORSION = 70  # MPa, which a keyed end of the weakest steel stands for ever


class _Bearings(NamedTuple):
    """As the duty places them."""

    first: float | None
    second: float | None
    overhung: bool


def check_bare_worm(s: Worksheet, gears: WormSet, duty: WormDriven, catalog: Catalog) -> None:
    """Check its fatigue, yield and deflection. `s` holds the set's rating."""
    is_shown = isinstance(s, TracedWorksheet)
    is_out = not s.passed or (s.is_estimate and not duty.estimates)
    if duty.has_shafts or (is_out and not is_shown):
        return
    if not gears.worm_bore and not is_steel(gears.worm_material):
        worm_of = f"a solid worm of {gears.worm_material}"
        s.leave_unrated(f"no method covers {worm_of}, so give it a worm_bore for a steel shaft")
        return
    worm = _loaded_worm(s.scratch(), gears, duty, catalog)
    before = len(s.failures)
    _enter_checks(s, worm, gears, duty)
    s.shaft_failures += len(s.failures) - before
    if is_shown:
        _describe(s, worm, gears, duty)


def _loaded_worm(s: Worksheet, gears: WormSet, duty: WormDriven, catalog: Catalog) -> LoadedShaft:
    """`s` is a copy in plain floats."""
    maker_of(gears).enter_efficiency(s, gears, duty.model_copy(update={"scope": "shafts"}))
    enter_power(s)
    enter_factors(s, duty, gears)
    shaft = enter_worm_alone(s, gears, duty, application_of(duty, catalog))
    loads = loads_on(s, duty, "worm", shaft)
    bare = _bare(gears, loads, _Bearings(duty.bearing_I, duty.bearing_II, duty.overhung))
    if duty.overhung or gears.worm_bore or _is_ample(bare, gears, s.shaft_safety):
        return bare
    if bare.deflection > _HOPELESS * bare.deflection_limit:
        return bare
    return _designed(gears, loads, duty, catalog) or bare


@lru_cache(maxsize=8)  # a drive that is shown is rated twice
def _designed(
    gears: WormSet, loads: Loads, duty: WormDriven, catalog: Catalog
) -> LoadedShaft | None:
    """The worm on the lightest bearings that serve it, unless none finds room."""
    fields = type(duty).model_fields
    unused = {key: fields[key].default for key in duty.idle_keys}
    found = size(worm_requirements(gears, loads, duty.model_copy(update=unused), catalog))
    return None if found.layout.misfits else found


@lru_cache(maxsize=8)
def _bare(gears: WormSet, loads: Loads, bearings: _Bearings) -> LoadedShaft:
    """The worm as it is bought. A bored one is taken with a steel shaft in its bore."""
    neck = gears.neck_length / 2
    nearest = ceil(max(neck + GAP, past_the_wheel(gears, gears.worm_tip_diameter + 1)))
    first, second = -(bearings.first or nearest), bearings.second or nearest
    if bearings.overhung:
        first = -(bearings.first or min(nearest, (bearings.second or 3 * nearest) / 3))
        second = -(bearings.second or -3 * first)
    left, right = sorted((first, second))
    beyond = left - (right - left) / 2 if bearings.overhung else right + (right - left) / 2
    place = beyond if loads.pull.place is None else loads.pull.place
    shaft = gears.worm_bore or gears.shaft_diameter
    stretches = (
        Stretch(min(left, place, -neck) - 1, -neck, shaft, "plain", 0, {}),
        Stretch(-neck, neck, gears.neck_diameter, "worm", 0, {}),
        Stretch(neck, max(right, place, neck) + 1, shaft, "plain", 0, {}),
    )
    outline = Outline(
        stretches=stretches,
        material=maker_of(gears).worm_steel,
        supports=(left, right),
        shoulders=(left, max(0, right)),
        pull_place=place,
        worm=gears,
    )
    return LoadedShaft(outline, loads)


def _is_ample(bare: LoadedShaft, gears: WormSet, safety: float) -> bool:
    """Whether it would pass on any bearings, and with its drive end turned down."""
    weakest, loads = bare.weakest, bare.loads
    stress = safety / min(weakest.fatigue, weakest.yielding)
    bending = bare.deflection / bare.deflection_limit
    end = min(_END * gears.shaft_diameter, gears.long_step_diameter or gears.shaft_diameter)
    torsion = din743.nominal(end, 0, 0, safety * loads.peak_torque).torsion
    is_pulled = loads.pull.force or loads.pull.thrust
    is_light = stress <= _AMPLE_STRESS and bending <= _AMPLE_DEFLECTION
    return is_light and torsion <= _END_TORSION and not is_pulled


def _enter_checks(s: Worksheet, worm: LoadedShaft, gears: WormSet, duty: WormDriven) -> None:
    basis = s.required_torque_Nm, s.dimension(gears, "module")
    s.shaft_safety = s.given(least_safety(s, duty))
    for way, attribute in (("fatigue", "fatigue"), ("yield", "yielding")):
        safety, notch = min((getattr(e, attribute), e.notch.kind) for e in worm.notches)
        source = f"Following DIN 743, at the worm's weakest {notch}"
        s[f"worm_{way}_safety"] = s.read(safety, source, *basis, origin="assumed")
        s.check(f"worm_{way}_safety", s.shaft_safety, s[f"worm_{way}_safety"])
    s.worm_deflection_mm = s.read(worm.deflection, "A stepped beam", *basis, origin="assumed")
    if "axial_module_mm" not in s:
        s.axial_module_mm = s.marked(gears.axial_module, origin_of(basis[1]))
    s.worm_deflection_limit_mm = deflection_limit(s.axial_module_mm)
    s.check("worm_deflection", s.worm_deflection_mm, s.worm_deflection_limit_mm)


def _describe(s: Worksheet, worm: LoadedShaft, gears: WormSet, duty: WormDriven) -> None:
    left, right = worm.outline.supports
    is_placed = duty.bearing_I and duty.bearing_II
    source = "Between the bearings" if is_placed else "The shortest that its bearings allow"
    s.worm_span_mm = s.read(right - left, source, origin="derived" if is_placed else "assumed")
    s.advise(
        "worm",
        f"It is checked as {worm.outline.material} on a span of {right - left:.0f} mm."
        + ("" if is_placed else " Give bearing_I and bearing_II to check it on a longer one."),
    )
    name_rising_forces(s, "input", worm.loads)
    _limit_peak(s, worm, gears)


def _limit_peak(s: Worksheet, worm: LoadedShaft, gears: WormSet) -> None:
    """Where the worm may yield before the teeth give way."""
    safety = plain(s.shaft_safety)

    def usages(ratio: float) -> list[Usage]:
        loaded = LoadedShaft(worm.outline, worm.loads.at_exactly(ratio))
        return [Usage(safety / min(each.yielding for each in loaded.notches), "worm")]

    teeth = maker_of(gears).peak_limit(s)
    about = worm.loads.peak_ratio * plain(s.worm_yield_safety) / safety
    if teeth and about * s.required_torque_Nm >= teeth:
        return
    ratio, _ = greatest_peak(usages, about)
    s.worm_peak_ratio = s.read(ratio, "At which the worm has its least safety", origin="assumed")
    s.limit_peak("worm", s.worm_peak_ratio * s.required_torque_Nm)
