"""CAVEX's worm sets. The tables give few body dimensions; the rest are fitted to the masses."""

import math
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from ...base.errors import UnknownPartError
from ...base.values import Origin
from ...records.worm import DEDENDUM, Rating, WormSet
from ..overlay import overlaid
from ..tables import Row, interpolate, table
from . import cavex_ratings
from .rows import located, record, require, require_near
from .worm_ratings import check_ratings, rating_rows

SELF_LOCKING_BELOW = 5.0  # degrees of lead angle
ANGLE_ERROR = 0.12  # degrees, of a fitted single-start lead angle
_FIRST_SINGLE_START = 8  # the one place in the ratio list whose worms need balancing
_BOLTS = (8, 10, 12, 14, 16, 20, 24, 30)


@dataclass
class CavexSet:
    """One size and ratio, from which each type and hand is made."""

    row: Row
    points: list[Row]
    ratings: list[Rating]

    @property
    def bodies(self) -> tuple[str, ...]:
        """M and A have a hub, O is the rim alone. The first is the default."""
        masses = {"M": "cm_hub_mass_kg", "A": "ca_hub_mass_kg", "O": "rim_mass_kg"}
        return tuple(body for body, column in masses.items() if self.row.get(column)) or ("A",)

    @cached_property
    def standard(self) -> WormSet:
        return self.variant(self.bodies[0], "right")

    def variant(self, body: str, hand: str) -> WormSet:
        row, name = self.row, self.row.text("code").removeprefix("CAVEX ")
        if body not in self.bodies:
            types = ", ".join(f"C{each}RE" for each in self.bodies)
            raise UnknownPartError(f"CAVEX {name} is not made as type C{body}, only as {types}.")
        with located(row):
            module, diameter = fit_module(row)
            root = 2 * row["centre_distance_mm"] - diameter - 2 * DEDENDUM * module
            assumed = _shaft(row) | _wheel(row, body, root)
        printed_angle = row.get("lead_angle_deg")
        angle = printed_angle or math.degrees(math.asin(row["starts"] * module / diameter))
        marks: dict[str, Origin] = {
            **dict.fromkeys(assumed, "assumed"),
            **dict.fromkeys(("module", "worm_reference_diameter"), "estimated"),
            "self_locking": "derived" if printed_angle else "estimated",
            "worm_tip_diameter": "printed",
            "ratio": row.origin("ratio"),
        }
        return record(
            WormSet,
            row,
            marks,
            code=f"C{body}{hand[0].upper()}E {name}",
            catalog="cavex",
            maker="CAVEX",
            mass=_mass(row, body),
            module=module,
            worm_reference_diameter=diameter,
            flank_form="ZC",
            hand=hand,
            with_hub=body != "O",
            long_step_diameter=row.get("step_diameter_mm"),
            long_step_length=row.get("step_length_mm"),
            worm_material="16MnCrS5",
            rim_material="GZ-CuSn12Ni",
            hub_material="GG-25",
            self_locking=angle + (0 if printed_angle else ANGLE_ERROR) < SELF_LOCKING_BELOW,
            rated_lead_angle=printed_angle,
            ratings=self.ratings,
            corrections=[c for each in (row, *self.points) for c in each.corrections],
            **assumed,
        )


def cavex_sets(folder: Path | None) -> list[CavexSet]:
    rows = overlaid("cavex_sets", folder)
    points = rating_rows(rows, overlaid("cavex_ratings", folder), "code")
    places = [ratio_place(row) for row in rows]
    printed: dict[int | None, dict[float, cavex_ratings.Curve]] = {}
    for row, own, place in zip(rows, points, places, strict=True):
        require(row, row.text("code").startswith("CAVEX "), "write the code as CAVEX size/ratio")
        require_near(row, "ratio", row["teeth"] / row["starts"], 0.006)
        curve = cavex_ratings.printed_curve(own, row["teeth"] / row["starts"])
        if cavex_ratings.is_whole(curve):
            printed.setdefault(place, {})[row["centre_distance_mm"]] = curve
    sets = []
    for row, own, place in zip(rows, points, places, strict=True):
        size = row["centre_distance_mm"]
        lost = place is not None and size not in printed[place]
        estimated = cavex_ratings.estimate(size, printed[place]) if lost else {}
        ratings = cavex_ratings.ratings(own, row["teeth"] / row["starts"], estimated)
        require(row, bool(ratings), "the set has no row in cavex_ratings.csv")
        check_ratings(own, ratings)
        if size < 80:
            ratings = _with_f7_of_size_80(ratings, own, printed.get(place, {}).get(80, {}))
        if lost and size > 225 and place == _FIRST_SINGLE_START:
            ratings = [_balanced_like_size_315(rating) for rating in ratings]
        sets.append(CavexSet(row, own, ratings))
    return sets


def ratio_place(row: Row) -> int | None:
    """The set's place among the twelve ratios of its size; none for a set that a user added."""
    return _places().get(row.text("code"))


def fit_module(row: Row) -> tuple[float, float]:
    """Normal module and d_m1, from d_a1 = d_m1 + 2·m_n and d_m2 = (z2 + 0.5)·m_x."""
    a, tip, starts = row["centre_distance_mm"], row["worm_tip_diameter_mm"], row["starts"]
    wheel_teeth, cosine = row["teeth"] + 0.5, 1.0
    for _ in range(15):
        axial = (2 * a - tip) / (wheel_teeth - 2 * cosine)
        diameter = tip - 2 * axial * cosine
        cosine = math.cos(math.atan(starts * axial / diameter))
    return (tip - diameter) / 2, diameter


def backlash_range(size: float) -> tuple[float, float]:
    """The maker's circumferential backlash, from its factors for small and large sets."""
    sizes = (63, 630)
    return (
        size * interpolate(size, sizes, (0.0010, 0.0008)),
        size * interpolate(size, sizes, (0.0035, 0.0020)),
    )


def rim_bolt(size: float) -> int:
    return min(_BOLTS, key=lambda thread: abs(thread - (0.03 * size + 4)))


@cache
def _places() -> dict[str, int]:
    return {row.text("code"): index % 12 for index, row in enumerate(table("cavex_sets"))}


def _with_f7_of_size_80(
    ratings: list[Rating], rows: list[Row], larger: cavex_ratings.Curve
) -> list[Rating]:
    """Size 63 has lost its f7 column. The next size's factor is a safe bound."""
    given = {row["speed_rpm"] for row in rows if row.get("f7")}
    return [
        r.model_copy(update={"f7": larger[r.speed].f7, "f7_origin": "estimated"})
        if r.speed in larger
        and r.speed not in given
        and larger[r.speed].f7 > cavex_ratings.F7_FLOOR
        else r
        for r in ratings
    ]


def _balanced_like_size_315(rating: Rating) -> Rating:
    needed = rating.balancing if rating.origin == "printed" else rating.speed >= 1200
    return rating.model_copy(update={"balancing": needed})


def _shaft(row: Row) -> dict[str, Any]:
    size = row["centre_distance_mm"]
    length = 5 * round((3.1 * size + 95) / 5)
    return {
        "backlash": round(sum(backlash_range(size)) / 2, 2),
        "worm_length": length,
        "long_end": length - 5 * round(1.25 * size / 5),
    }


def _wheel(row: Row, body: str, root: float) -> dict[str, Any]:
    size, width = row["centre_distance_mm"], row["face_width_mm"]
    bolted = row.get("rim_mass_kg") is not None
    hollow = body == "A" and bolted
    hub = {
        "bore": round((0.5 if hollow else 0.45) * size),
        "hub_diameter": round((0.85 if hollow else 0.72) * size),
        "hub_length": round(0.55 * size + 70 * hollow),
    }
    if not bolted:
        return hub | {"joint_diameter": round(root - 0.15 * size), "web_width": width / 2}
    flange = {"flange_width": round(width / 3)}
    if row.get("bolt_circle_mm"):
        return hub | flange | {"bolt_diameter": rim_bolt(size), "bolts": 12}
    joint = round(root - 0.11 * size - 9)
    return hub | flange | {"joint_diameter": joint, "flange_diameter": round(joint - 0.17 * size)}


def _mass(row: Row, body: str) -> float | None:
    hub = {"M": ["cm_hub_mass_kg"], "A": ["ca_hub_mass_kg"], "O": []}[body]
    columns = ("worm_mass_kg", "wheel_mass_kg", "rim_mass_kg", *hub)
    return round(sum(row.get(column) or 0 for column in columns), 3) or None
