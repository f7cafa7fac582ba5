"""The attributes of a drive and of each body. The origin of `name` is the text `name_origin`."""

from collections.abc import Mapping

from ..base.values import Origin
from ..geometry.bodies import Body
from ..records.bearing import Bearing
from ..records.drives import MountedDrive
from ..records.part import Part
from ..records.shaft import Shaft
from ..records.worm import WormSet
from ..selection.result import Candidate
from .subject import Subject, stated_mass

Attributes = dict[str, float | str]
FORMAT = 1
_OUTSIDE = ("force", "thrust", "weight", "axial_weight", "peak_force")

# OCCT garbles escaped characters, so Gearwright's own texts do without them.
ASCII = str.maketrans({"·": "*", "°": "deg", "β": "beta", "µ": "u", "²": "^2", "⁴": "^4"})


def drive_attributes(subject: Subject) -> Attributes:
    drive, candidate = subject.gears, subject.candidate
    masses = [stated_mass(body) for body in subject.bodies]
    origins = {origin for _, origin in masses}
    origin = (
        origins.pop() if len(masses) == 1 else "estimated" if "estimated" in origins else "derived"
    )
    found: Attributes = {"gearwright_format": FORMAT, "kind": drive.kind}
    found |= (
        _identity(drive, drive.modified) if isinstance(drive, Part) else {"code": drive.designation}
    )
    found |= _texts(name=subject.name, description=subject.drive.description)
    found |= _with_origins({"mass_kg": (round(sum(mass for mass, _ in masses), 6), origin)})
    if isinstance(drive, WormSet) and drive.mass:
        stated = drive.mass, drive.origins.get("mass", "given")
        found |= _with_origins({"catalog_mass_kg": stated})
    if isinstance(drive, Part):
        found |= _with_origins(drive.dimensions())
    if candidate:
        found |= _calculation(candidate)
    if subject.result:
        found["duty"] = subject.result.duty.model_dump_json()
    return found | {
        f"warning_{n}": text.translate(ASCII) for n, text in enumerate(subject.warnings, 1)
    }


def part_attributes(body: Body) -> Attributes:
    """What is true of the part wherever it is."""
    part = body.part
    found = _identity(part, body.modified) | _texts(code=body.code, material=body.material)
    found |= _with_origins({"mass_kg": stated_mass(body)})
    if isinstance(threaded := part.worm if isinstance(part, Shaft) else part, WormSet):
        return found | {"flank_form": threaded.flank_form, "hand": threaded.hand}
    return found | _with_origins(part.dimensions())


def body_attributes(subject: Subject, body: Body) -> Attributes:
    part, candidate = body.part, subject.candidate
    found = part_attributes(body) | {"role": body.role}
    if isinstance(subject.drive, MountedDrive):
        found |= {"description": part.description, "supply": body.supply}
    if candidate:
        gear = body.role.removesuffix("_shaft")
        role = next((next(iter(e.gears)) for e in candidate.train if gear in e.gears), None)
        outside = (each for each in subject.outside_forces if each.role == role)
        starts = (
            *(f"{bearing.key}_" for bearing in subject.bearings if bearing.role == role),
            *(f"{each.key}_{way}" for each in outside for way in _OUTSIDE),
            *([f"{body.role}_"] if isinstance(part, Bearing | Shaft) else []),
        )
        found |= _values(candidate, [name for name in candidate.values if name.startswith(starts)])
    return found


def _identity(part: Part, modified: tuple[str, ...]) -> Attributes:
    return _texts(
        code=part.code,
        name=part.name,
        maker=part.maker,
        catalog=part.catalog,
        modified=", ".join(modified),
    )


def _calculation(candidate: Candidate) -> Attributes:
    found: Attributes = {"method": candidate.method, "passed": "yes" if candidate.passed else "no"}
    found["verdict"] = candidate.verdict
    found["hazards"] = len(candidate.hazards)  # so many of the first warnings are about safety
    found |= _values(candidate, list(candidate.values))
    for check in candidate.checks:
        verdict = "passed" if check.passed else "FAILED"
        found[f"check_{check.name}"] = f"{verdict}; {check}".translate(ASCII)
    return found | {
        f"advice_{key}": text.translate(ASCII) for key, text in candidate.advice.items()
    }


def _values(candidate: Candidate, names: list[str]) -> Attributes:
    return _with_origins(
        {name: (candidate.values[name], candidate.origins[name]) for name in names}
    )


def _with_origins(values: Mapping[str, tuple[float, Origin]]) -> Attributes:
    found: Attributes = {}
    for name, (value, origin) in values.items():
        found |= {name: float(value), f"{name}_origin": origin}
    return found


def _texts(**texts: str | None) -> Attributes:
    return {name: text for name, text in texts.items() if text}
