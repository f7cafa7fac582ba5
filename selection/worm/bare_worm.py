"""A worm is a shaft, so it is checked even where no shafts are designed.

It stands on the shortest span that it could have, or on the bearings that the duty places. Where
that leaves little reserve, the size of its bearings matters, and they are chosen as they would be
with the scope "shafts". So that scope finds no weakness in the worm that this one missed.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import ceil

from ...records.standards import is_steel
from ...records.worm import WormSet
from ..formulas import TracedWorksheet, Values, Worksheet, plain
from ..shafts.assessment import Usage
from ..shafts.entries import check_deflection
from ..shafts.fitting_out import Carried, Purpose, requirements_for
from ..shafts.layout import Stretch
from ..shafts.loads import DesignLoads, LoadFactors, enter_factors, plain_loads, with_steps
from ..shafts.remarks import name_rising_forces
from ..shafts.requirements import GAP
from ..shafts.reserve import greatest_peak
from ..shafts.sizing import size
from ..shafts.strength import Outline, ShaftStrength
from ..standards import din743
from ..train.model import bearing_names
from ..train.requirements import GivenShaft, Requirements
from .forces import loads_by_balance
from .makers import maker_of
from .members import members_of, past_the_wheel, worm_room
from .values import RunningSet, SetLoad, Teeth

# Up to these shares of its limits, a worm also passes on the longer span of larger bearings.
_AMPLE_STRESS, _AMPLE_DEFLECTION = 0.5, 0.3
_HOPELESS = 3  # times its limit; no bearings shorten the span enough to mend such a deflection
_END = 0.6  # of the stock shaft's diameter is left for a drive end, behind bearing and seal
_END_TORSION = 70  # MPa, which a keyed end of the weakest steel stands for ever


class _Worm(Values):
    fatigue_safety: float
    yield_safety: float
    deflection_mm: float
    span_mm: float
    peak_ratio: float


def check_bare_worm(
    s: Worksheet, running: RunningSet, load: SetLoad, teeth: Teeth, shock_factors: Sequence[float]
) -> None:
    """Check its fatigue, yield and deflection, unless its shaft is designed."""
    gears, required, outcome = running.gears, load.required, s.outcome
    is_shown = isinstance(s, TracedWorksheet)
    is_out = outcome.is_estimate and not required.takes_estimates
    if required.has_shafts or not s.is_worth_going_on or (is_out and not is_shown):
        return
    if not gears.worm_bore and not is_steel(gears.worm_material):
        worm_of = f"a solid worm of {gears.worm_material}"
        s.leave_unrated(f"no method covers {worm_of}, so give it a worm_bore for a steel shaft")
        return
    numbers = (running.in_plain_numbers(), load.in_plain_numbers()) if is_shown else (running, load)
    worm = _loaded_worm(gears, _loads(*numbers, list(map(plain, shock_factors))), required)
    before = len(outcome.failures)
    found = _enter_checks(s, worm, gears, load)
    outcome.shaft_failures += len(outcome.failures) - before
    if is_shown:
        _describe(s, found, worm, required.input)
        _limit_peak(s, found, worm, load, teeth)


def _loads(running: RunningSet, load: SetLoad, shock_factors: Sequence[float]) -> DesignLoads:
    """As a designed shaft would have them. All is in plain numbers."""
    s = Worksheet()
    losses = maker_of(running.gears).enter_efficiency(s, running, opposed=True)
    worm, _ = loads_by_balance(running, load, losses)
    factors = enter_factors(s, load.loads, shock_factors, load.required.limits)
    cases = ([worm.force(case)] for case in worm.cases)
    given, sense = load.required.input, worm.cases[0].sense
    found = plain_loads(cases, given.pull, worm, load.loads, factors)
    return with_steps(found, load.loads, given, sense, lambda case: [worm.force(case)])


@lru_cache(maxsize=32)  # a drive is rated again when it is shown, and in searches for advice
def _loaded_worm(gears: WormSet, loads: DesignLoads, required: Requirements) -> ShaftStrength:
    bare = _bare(gears, loads, required.input)
    if required.input.overhung or gears.worm_bore or _is_ample(bare, gears, required.limits.safety):
        return bare
    if bare.deflection > _HOPELESS * bare.deflection_limit:
        return bare
    worm = Carried("worm", members_of(gears)[0], worm_room(gears))
    designed = size(
        requirements_for(Purpose([worm], bearing_names(0), required.input), loads, required)
    )
    return bare if designed.layout.misfits else designed


def _bare(gears: WormSet, loads: DesignLoads, given: GivenShaft) -> ShaftStrength:
    """The worm as it is bought. A bored one is taken with a steel shaft in its bore."""
    neck, (near, far) = gears.neck_length / 2, given.distances
    nearest = ceil(max(neck + GAP, past_the_wheel(gears, gears.worm_tip_diameter + 1)))
    first, second = -(near or nearest), far or nearest
    if given.overhung:
        first = -(near or min(nearest, (far or 3 * nearest) / 3))
        second = -(far or -3 * first)
    left, right = sorted((first, second))
    beyond = left - (right - left) / 2 if given.overhung else right + (right - left) / 2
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
    return ShaftStrength(outline, loads)


def _is_ample(bare: ShaftStrength, gears: WormSet, safety: float) -> bool:
    """Whether it would pass on any bearings, and with its drive end turned down."""
    weakest, loads = bare.weakest, bare.loads
    stress = safety / min(weakest.fatigue, weakest.yielding)
    bending = bare.deflection / bare.deflection_limit
    end = min(_END * gears.shaft_diameter, gears.long_step_diameter or gears.shaft_diameter)
    torsion = din743.nominal(end, 0, 0, safety * loads.peak_torque).torsion
    is_pulled = loads.pull.force or loads.pull.thrust
    is_light = stress <= _AMPLE_STRESS and bending <= _AMPLE_DEFLECTION
    return is_light and torsion <= _END_TORSION and not is_pulled


def _enter_checks(s: Worksheet, worm: ShaftStrength, gears: WormSet, load: SetLoad) -> _Worm:
    basis, least = (load.torque, s.dimension(gears, "module")), s.new(LoadFactors)
    least.shaft_safety = s.given(load.required.limits.safety)
    found = (own := s.under("worm")).new(_Worm)

    def at_weakest(safety: float, notch: str) -> float:
        source = f"Following DIN 743, at the worm's weakest {notch}"
        return s.read(safety, source, *basis, origin="assumed")

    found.fatigue_safety = at_weakest(*min((e.fatigue, e.notch.kind) for e in worm.notches))
    own.check("fatigue_safety", least.shaft_safety, found.fatigue_safety)
    found.yield_safety = at_weakest(*min((e.yielding, e.notch.kind) for e in worm.notches))
    own.check("yield_safety", least.shaft_safety, found.yield_safety)
    found.deflection_mm = s.read(worm.deflection, "A stepped beam", *basis, origin="assumed")
    check_deflection(s, gears, found.deflection_mm)
    return found


def _describe(s: Worksheet, found: _Worm, worm: ShaftStrength, given: GivenShaft) -> None:
    (left, right), is_placed = worm.outline.supports, all(given.distances)
    source = "Between the bearings" if is_placed else "The shortest that its bearings allow"
    found.span_mm = s.read(right - left, source, origin="derived" if is_placed else "assumed")
    advice = f"It is checked as {worm.outline.material} on a span of {right - left:.0f} mm."
    if given.keys and not is_placed:
        advice += " Give bearing_I and bearing_II to check it on a longer one."
    s.advise("worm", advice)
    name_rising_forces(s, "input", worm.loads)


def _limit_peak(
    s: Worksheet, found: _Worm, worm: ShaftStrength, load: SetLoad, teeth: Teeth
) -> None:
    """Where the worm may yield before the teeth give way."""
    safety = load.required.limits.safety

    def usages(ratio: float) -> list[Usage]:
        loaded = ShaftStrength(worm.outline, worm.loads.at_exactly(ratio))
        return [Usage(safety / min(each.yielding for each in loaded.notches), "worm")]

    about = worm.loads.peak_ratio * plain(found.yield_safety) / safety
    if teeth.peak_limit and about * load.torque >= teeth.peak_limit:
        return
    ratio, _ = greatest_peak(usages, about)
    found.peak_ratio = s.read(ratio, "At which the worm has its least safety", origin="assumed")
    s.limit_peak("worm", found.peak_ratio * load.torque)
