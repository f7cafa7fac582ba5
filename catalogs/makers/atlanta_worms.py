"""ATLANTA's worm sets, in both editions."""

from pathlib import Path

from ...base.values import Origin
from ...records.worm import Rating, WormSet
from ..overlay import overlaid
from ..tables import Row
from .rows import record, require, require_near
from .worm_ratings import check_ratings, rating_rows, row_efficiency

_EFFICIENCY_SPEED = 1500  # the printed efficiency holds here alone
_COARSE_SPEED = 125  # two decimals of power are too few here
_WEB = 0.6  # of the face width. The hubs are recessed by an unknown depth; this fits the masses


def worm_sets(folder: Path | None) -> list[WormSet]:
    sets = overlaid("atlanta_worm_sets", folder)
    ratings = rating_rows(sets, overlaid("atlanta_worm_ratings", folder), "catalog", "code")
    return [_worm_set(row, points) for row, points in zip(sets, ratings, strict=True)]


def _worm_set(row: Row, points: list[Row]) -> WormSet:
    editions = ("atlanta", "atlanta-older")
    require(row, row.text("catalog") in editions, f"catalog is one of {', '.join(editions)}")
    require(row, bool(points), "the set has no row in atlanta_worm_ratings.csv")
    # Two lengths are printed, but the drawing that says what they measure is lost.
    marks: dict[str, Origin] = {"long_end": "assumed", "neck_length": "assumed"}
    web = round(_WEB * row["face_width_mm"]) if row.get("joint_diameter_mm") else None
    gears = record(
        WormSet,
        row,
        marks | ({"web_width": "assumed"} if web else {}),
        web_width=web,
        maker="ATLANTA",
        flank_form="ZK",
        hand="right",
        quality="7",
        fit="H7",
        worm_material="hardened steel",
        rim_material="bronze",
        hub_material="GG-20",
        self_locking=row.flag("self_locking"),
        idle_loss=row["idle_loss_kW"],
        ratings=_ratings(row, points),
        corrections=[c for each in (row, *points) for c in each.corrections],
    )
    for name in ("ratio", "worm_tip_diameter", "wheel_reference_diameter"):
        require_near(row, name if name == "ratio" else f"{name}_mm", getattr(gears, name), 0.011)
        gears.origins[name] = "printed"
    check_ratings(points, gears.ratings)
    return gears


def _ratings(row: Row, points: list[Row]) -> list[Rating]:
    ratio = row["teeth"] / row["starts"]
    derived = [row_efficiency(p["torque_Nm"], p["speed_rpm"], ratio, p["power_kW"]) for p in points]
    if points[0]["speed_rpm"] == _COARSE_SPEED:
        derived[0] = min(derived[:2])
    ratings = []
    for point, efficiency in zip(points, derived, strict=True):
        require(point, efficiency < 1, "torque and power imply an efficiency above 1")
        printed = point["speed_rpm"] == _EFFICIENCY_SPEED and row.get("efficiency")
        ratings.append(
            Rating(
                speed=point["speed_rpm"],
                power=point["power_kW"],
                torque=point["torque_Nm"],
                max_torque=row["max_torque_Nm"],
                efficiency=printed or efficiency,
                origin=point.origin("torque_Nm"),
                max_torque_origin=row.origin("max_torque_Nm"),
                efficiency_origin=row.origin("efficiency") if printed else "derived",
            )
        )
    return ratings
