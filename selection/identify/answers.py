"""The parts that fit some measurements, best first."""

import json
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from ...base.errors import GeometryError, InputError
from ...base.model import Summarised
from ...catalogs.catalog import Catalog
from ...catalogs.part_files import make_part
from ...records.rack import Rack
from ...records.spur import SpurGear
from ...records.worm import WormSet
from .fitting import Guess
from .gears import gear_guesses
from .measurements import Measurements
from .pitched import rack_guesses, worm_guesses

_Found = SpurGear | Rack | WormSet
_OfItsKind = Annotated[_Found, Field(discriminator="kind")]
_GUESSES = {"spur": gear_guesses, "rack": rack_guesses, "worm": worm_guesses}
# Sums of squared misses, each in its own sigma. The true part exceeds the second one in 10,000.
_FITS, _CANNOT_BE_RULED_OUT = 12, 20
_MOST = 8
_SIZE_KEYS = "module", "diametral_pitch", "circular_pitch", "axial_module", "axial_pitch"


class Identified(Summarised):
    """A part that could have been measured.

    `deviations` are what was measured less what this part would measure, and `deviation` is the
    greatest of the lengths among them, in mm. `likelihood` is its share among all answers, in which
    common sizes count for more. It is `certain` only if it fits and no other answer does.
    """

    part: _OfItsKind
    keys: dict[str, Any]
    deviation: float
    deviations: dict[str, float]
    likelihood: float
    certain: bool
    stock: tuple[_OfItsKind, ...]
    measure_next: str | None

    @property
    def part_file(self) -> str:
        """The text of one, in TOML."""
        return "".join(f"{key} = {json.dumps(value)}\n" for key, value in self.keys.items())

    def __str__(self) -> str:
        shown = (*_SIZE_KEYS, "pressure_angle", "profile_shift", "helix_angle")
        return ", ".join(f"{key} {value:.6g}" for key, value in self.keys.items() if key in shown)


class _Answer(NamedTuple):
    guess: Guess  # the best of those that give this part
    part: _Found
    share: float
    misfit: float  # the least of theirs


def identified(measured: Measurements, catalog: Catalog) -> list[Identified]:
    answers = _answers(_GUESSES[measured.of](measured), measured)
    if not answers:
        raise InputError(
            "No standard size fits these measurements. Count the teeth again, look for a helix, "
            f"or allow a greater error than {measured.error:g} mm."
        )
    total = sum(each.share for each in answers)
    return [
        Identified(
            part=each.part,
            keys=each.guess.keys,
            deviation=max(abs(v) for k, v in deviations.items() if k != "pressure_angle"),
            deviations=deviations,
            likelihood=each.share / total,
            certain=len(answers) == 1 and each.misfit < _FITS,
            stock=tuple(_stock_like(each.part, catalog)),
            measure_next=_measure_next(each, answers),
        )
        for each in answers[:_MOST]
        for deviations in [_deviations(each.guess, measured)]
    ]


def _answers(guesses: Iterable[Guess], measured: Measurements) -> list[_Answer]:
    """Guesses that differ only in what was adjusted give one answer."""
    extras = {k: v for k in ("face_width", "bore", "height") if (v := getattr(measured, k))}
    possible = (each for each in guesses if each.fit.misfit < _CANNOT_BE_RULED_OUT)
    found: dict[tuple[Any, ...], _Answer] = {}
    for guess in sorted(possible, key=lambda each: -each.evidence):
        keys, share = guess.keys, math.exp(guess.evidence)
        same = *map(keys.get, (*_SIZE_KEYS, "pressure_angle")), "profile_shift" in keys
        if known := found.get(same):
            misfit = min(known.misfit, guess.fit.misfit)
            found[same] = known._replace(share=known.share + share, misfit=misfit)
        elif _can_be_made(keys):
            part = make_part(keys | extras)
            assert isinstance(part, _Found)
            found[same] = _Answer(guess._replace(keys=keys | extras), part, share, guess.fit.misfit)
    return sorted(found.values(), key=lambda each: -each.share)


def _can_be_made(keys: dict[str, Any]) -> bool:
    with suppress(GeometryError, InputError):
        return bool(make_part(keys))
    return False


def _deviations(guess: Guess, measured: Measurements) -> dict[str, float]:
    return {
        name: round(value - expected, 4)
        for name, expected in guess.fit.expected.items()
        if (value := getattr(measured, name, None))
    }


def _measure_next(answer: _Answer, answers: Sequence[_Answer]) -> str | None:
    """What sets it furthest apart from its likeliest rival."""
    if not (rival := next((each for each in answers if each is not answer), None)):
        return None
    own, other = answer.guess.unmeasured, rival.guess.unmeasured
    apart = {
        name: abs(spread.mean - other[name].mean) / spread.sigma
        for name, spread in own.items()
        if name in other
    }
    best = max(apart, key=apart.__getitem__, default=None)
    if best is None or apart[best] < 2:
        return "Measure again with a micrometer, and state its smaller error."
    unit = "°" if best.endswith("angle") else " mm"
    return (
        f"Measure {best}: this part has {own[best].mean:.2f}{unit}, and answer "
        f"{answers.index(rival) + 1} has {other[best].mean:.2f}{unit}."
    )


def _stock_like(part: _Found, catalog: Catalog) -> Iterator[_Found]:
    """Those with the same teeth. Their bodies may differ."""
    slack = {"module": 1e-3 * part.module, "pressure_angle": 0.01, "teeth": 0, "helix_angle": 0.1}
    if isinstance(part, WormSet):
        slack = {"module": 0.01 * part.module, "teeth": 0, "starts": 0}
        slack["worm_tip_diameter"] = 0.01 * part.worm_tip_diameter
    elif isinstance(part, Rack):
        del slack["teeth"]
    else:
        slack["profile_shift"] = 0.03
    is_handed = isinstance(part, WormSet) or part.helix_angle
    for each in catalog.parts(part.kind):
        is_alike = all(abs(getattr(each, k) - getattr(part, k)) <= v for k, v in slack.items())
        if isinstance(each, _Found) and each.code and is_alike:
            yield from [each] if each.hand == part.hand or not is_handed else []
