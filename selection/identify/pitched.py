"""The racks and worms that could have been measured, which their pitch tells."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from .fitting import Guess, Spread, fit
from .measurements import Measurements
from .sizes import SIZES, Size

_HELIX_ERROR, _ANGLE_ERROR = 1.5, 1  # degrees
_NEAR = 0.12  # of the pitch, beyond which a size needs no fit
_BY_PITCH = 8  # Racks and worms are sized by their pitch so much more often than gears.
_NORMAL = 0.25  # the share of worms whose normal module is the round one
_LONG = 20  # pitches


def rack_guesses(measured: Measurements) -> Iterator[Guess]:
    given = measured.helix_angle
    variants: list[tuple[dict[str, Spread], float]] = [({}, 1)]
    if given:
        variants = [({}, 0.6), ({"helix_angle": Spread(given, _HELIX_ERROR)}, 0.4)]
    for size in SIZES:
        for unknowns, weight in variants:
            for guess in _guesses(measured, size, given, unknowns, weight):
                length = measured.length or round(_LONG * guess.fit.expected["one"], 3)
                keys: dict[str, Any] = {"kind": "rack", size.key: size.value, "length": length}
                if given:
                    helix = round(guess.fit.unknowns.get("helix_angle", given), 3)
                    keys |= {"helix_angle": helix, "hand": measured.hand}
                yield guess._replace(keys=keys | guess.keys)


def worm_guesses(measured: Measurements) -> Iterator[Guess]:
    """Its reference diameter is taken as two modules under its tips."""
    starts, tip = measured.starts or 1, measured.tip_diameter or 0
    for size in SIZES:
        diameter = round(tip - 2 * size.module, 2)
        if diameter < max(3, 1.5 * starts) * size.module:
            continue
        keys: dict[str, Any] = {"starts": starts, "teeth": measured.teeth, "hand": measured.hand}
        keys |= {"worm_reference_diameter": diameter}
        keys |= {"centre_distance": measured.centre_distance} if measured.centre_distance else {}
        lead_angle = math.degrees(math.asin(starts * size.module / diameter))
        axial = {"module": "axial_module", "circular_pitch": "axial_pitch"}.get(size.key)
        ways = [({axial: size.value} if axial else {"axial_module": size.module}, 0.0, 1 - _NORMAL)]
        if size.key != "circular_pitch":
            ways.append(({"module": size.module}, lead_angle, _NORMAL))
        for stated, slant, weight in ways:
            for guess in _guesses(
                measured, size._replace(weight=size.weight_on_a_worm), slant, {}, weight
            ):
                yield guess._replace(keys={"kind": "worm"} | stated | keys | guess.keys)


def _guesses(
    measured: Measurements, size: Size, slant: float, unknowns: dict[str, Spread], weight: float
) -> Iterator[Guess]:
    """One for each pressure angle. The teeth stand at a `slant` to the line of the measurement."""
    pitch = measured.pitch or 0
    if abs(_expected(measured, size, 0, helix_angle=slant)["pitch"] / pitch - 1) > _NEAR:
        return
    readings = {"pitch": Spread(pitch, measured.error)}
    if measured.pressure_angle:
        readings["pressure_angle"] = Spread(measured.pressure_angle, _ANGLE_ERROR)
    weight *= size.weight * (_BY_PITCH if size.key == "circular_pitch" else 1)
    for angle, share in size.pressure_angles.items():
        found = fit(
            partial(_expected, measured, size, angle, helix_angle=slant), unknowns, readings
        )
        count = 10 if measured.pitches < 10 else 2 * measured.pitches
        unmeasured = {
            f"over {count} pitches": Spread(count * found.expected["one"], measured.error)
        }
        if not measured.pressure_angle:
            unmeasured["the pressure_angle"] = Spread(angle, _ANGLE_ERROR)
        yield Guess({"pressure_angle": angle}, found, weight * share, unmeasured)


def _expected(
    measured: Measurements, size: Size, angle: float, *, helix_angle: float
) -> dict[str, float]:
    one = math.pi * size.module / math.cos(math.radians(helix_angle))
    return {"one": one, "pitch": measured.pitches * one, "pressure_angle": angle}
