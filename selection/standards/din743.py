"""The safety of one notch in a shaft against fatigue and yield, following DIN 743.

The formulas are those of open implementations, checked against the standard's two examples. They
hold for solid steel shafts and a life without end. Overloads keep the ratio of mean stress to
amplitude, which is the standard's case 2.
"""

from functools import lru_cache
from math import inf, log10, pi, sqrt
from typing import NamedTuple

from ...catalogs.tables import table
from ..formulas.functions import hypot

_SHOULDER = ((0.62, 3.5, 0, 0), (0.62, 5.8, 0.2, 3), (3.4, 19, 1, 2))  # A, B, C and z of α
_FATIGUE_LIMITS = (0.4, 0.5, 0.3)  # of the tensile strength
_TESTED_DIAMETER = 40
_TWO_KEYWAYS = 1.15


class Steel(NamedTuple):
    """At the size of its blank."""

    tensile: float
    yielding: float


class Stresses(NamedTuple):
    """One figure for each way of loading."""

    tension: float
    bending: float
    torsion: float


class Strength(NamedTuple):
    """Of a notch: β, and the part's own limits for alternating stress and for yield."""

    steel: Steel
    notch_factors: Stresses
    fatigue: Stresses
    yielding: Stresses


@lru_cache(maxsize=1024)
def steel_of(name: str, blank: float) -> Steel:
    """The strengths of a listed steel that was heat-treated at the diameter of its blank."""
    row = next(row for row in table("shaft_steels") if row.text("material") == name)

    def at_size(kind: str) -> float:
        share = 1 - row[f"{kind}_fall"] * log10(blank / row[f"{kind}_from_mm"])
        return row[f"{kind}_MPa"] * min(1, max(share, row[f"least_{kind}_share"]))

    return Steel(at_size("tensile"), at_size("yield"))


@lru_cache(maxsize=4096)
def shoulder(steel: Steel, thin: float, thick: float, radius: float, roughness: float) -> Strength:
    """For a fillet of at least 0.03 of the step's height. `roughness` is Rz in µm."""
    height = (thick - thin) / 2
    sharp, small = radius / height, radius / thin
    forms = [
        1 + (a * sharp + 2 * b * small * (1 + 2 * small) ** 2 + c * sharp**z * thin / thick) ** -0.5
        for a, b, c, z in _SHOULDER
    ]
    shallow = 1 / (4 * sqrt(height / radius) + 2) if thin / thick > 0.67 else 0
    gradients = (2.3 * (1 + shallow) / radius,) * 2 + (1.15 / radius,)
    supports = (1 + sqrt(each) * 10 ** -(0.33 + steel.yielding / 712) for each in gradients)
    factors = Stresses(*(max(1, form / n) for form, n in zip(forms, supports, strict=True)))
    return _strength(steel, thin, factors, roughness, (_hardening(forms[0]), _hardening(forms[1])))


@lru_cache(maxsize=1024)
def keyway(steel: Steel, diameter: float, count: int) -> Strength:
    """For one or two keyways to DIN 6885, with the stresses on the full diameter."""
    bending = 3 * (steel.tensile / 1000) ** 0.38
    more = _TWO_KEYWAYS if count > 1 else 1
    return _tested(steel, diameter, more * bending, more * (0.56 * bending + 0.1))


@lru_cache(maxsize=1024)
def press_fit(steel: Steel, diameter: float) -> Strength:
    """For a shaft under a hub that is pressed or clamped on."""
    bending = 2.7 * (steel.tensile / 1000) ** 0.43
    return _tested(steel, diameter, bending, 0.65 * bending)


@lru_cache(maxsize=1024)
def plain(steel: Steel, diameter: float, roughness: float) -> Strength:
    """For a stretch without a notch."""
    return _strength(steel, diameter, Stresses(1, 1, 1), roughness)


def swinging_share(reverses: bool) -> float:
    """The amplitude of torque and thrust over their greatest. They pulsate, or else alternate."""
    return 1 if reverses else 0.5


def in_a_turning_shaft(greatest: Stresses, *, reverses: bool) -> tuple[Stresses, Stresses]:
    """The amplitudes and the mean stresses. Bending alternates with each turn."""
    swing, (tension, bending, torsion) = swinging_share(reverses), greatest
    amplitude = Stresses(swing * tension, bending, swing * torsion)
    return amplitude, Stresses((1 - swing) * tension, 0, (1 - swing) * torsion)


def amplitude_limits(strength: Strength, amplitude: Stresses, mean: Stresses) -> Stresses:
    """The amplitudes that the notch stands for ever, beside these mean stresses."""
    level = hypot(mean.tension + mean.bending, sqrt(3) * mean.torsion)
    means, limits = (level, level, level / sqrt(3)), []
    for swing, middle, alternating, static in zip(
        amplitude, means, strength.fatigue, strength.yielding, strict=True
    ):
        slope = alternating / (2 * strength.steel.tensile - alternating)
        ratio = middle / swing if swing else 0
        limits.append(min(alternating / (1 + slope * ratio), static / (1 + ratio)))
    return Stresses(*limits)


def safety(stresses: Stresses, limits: Stresses) -> float:
    """Against fatigue for amplitudes and their limits, and against yield for peaks and theirs."""
    normal = stresses.tension / limits.tension + stresses.bending / limits.bending
    usage = hypot(normal, stresses.torsion / limits.torsion)
    return 1 / usage if usage else inf


def nominal(
    diameter: float, force: float, moment: float, torque: float, bore: float = 0
) -> Stresses:
    """From N and N·m, in a solid shaft or in one with a `bore`."""
    if bore:
        area, modulus = (
            pi / 4 * (diameter**2 - bore**2),
            pi / 32 * (diameter**4 - bore**4) / diameter,
        )
        return Stresses(force / area, 1000 * moment / modulus, 500 * torque / modulus)
    return Stresses(
        4 * force / (pi * diameter**2),
        32000 * moment / (pi * diameter**3),
        16000 * torque / (pi * diameter**3),
    )


def _tested(steel: Steel, diameter: float, bending: float, torsion: float) -> Strength:
    """The test holds the surface's effect already."""

    def sized(factor: float) -> float:
        tested, own = (1 - 0.2 * _size(d) * log10(factor) for d in (_TESTED_DIAMETER, diameter))
        return factor * tested / own

    return _strength(steel, diameter, Stresses(sized(bending), sized(bending), sized(torsion)), 1)


def _strength(
    steel: Steel,
    diameter: float,
    factors: Stresses,
    roughness: float,
    hardening: tuple[float, float] = (1, 1),
) -> Strength:
    surface = 1 - 0.22 * log10(roughness) * (log10(steel.tensile / 20) - 1)
    surfaces, size = (surface, surface, 0.575 * surface + 0.425), 1 - 0.2 * _size(diameter)
    fatigue = (
        share * steel.tensile / (factor / k2 + 1 / kf - 1)
        for share, factor, k2, kf in zip(
            _FATIGUE_LIMITS, factors, (1, size, size), surfaces, strict=True
        )
    )
    static = (share * steel.yielding for share in (hardening[0], 1.2 * hardening[1], 1.2 / sqrt(3)))
    return Strength(steel, factors, Stresses(*fatigue), Stresses(*static))


def _size(diameter: float) -> float:
    return min(1, max(0, log10(diameter / 7.5) / log10(20)))


def _hardening(form: float) -> float:
    return 1 if form <= 1.5 else 1.05 if form <= 2 else 1.1 if form <= 3 else 1.15
