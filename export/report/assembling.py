"""The order in which a gearbox is put together."""

from collections.abc import Iterator, Mapping

from ...display.figures import significant
from ...records.casing import Bore, Casing
from ...records.drives import MountedDrive, rack_drive_of
from ...records.standards import screw_size
from ...selection.result import Candidate


def assembly_steps(chosen: Candidate) -> list[str]:
    drive, values = chosen.drive, chosen.values
    if not (isinstance(drive, MountedDrive) and (casing := drive.casing)):
        return []
    litres = significant(values["oil_quantity_l"], 2)
    return [
        *_worm(casing, values, floats=drive.lines[0].floats),
        *_wheel(drive, casing),
        *_closing(drive, casing),
        f"Screw in the drain and the inspection plug. Fill about {litres} l through the "
        "breather's hole, until oil runs from the level hole, and close both.",
    ]


def _worm(casing: Casing, values: Mapping[str, float], *, floats: bool) -> Iterator[str]:
    baffles = "Push in the baffles. " if any(each.baffle for each in casing.worm_bores) else ""
    if floats:
        yield "Press the inner ring of bearing II onto the worm, and pass the worm in from side I."
        yield (
            f"{baffles}Push the first outer ring of pair I against its ledge. Press on both inner "
            "rings, back to back, lock them with the nut, and push in the second outer ring. Push "
            "the rest of bearing II against its ledge, and shim cap II until it just holds it."
        )
    elif baffles:
        yield "Pass the worm into the housing along its axis, and push in the baffles."
        yield "Slide on any rings, press both inner rings home, and push in any outer rings."
    else:
        yield (
            "Slide any rings onto the worm, and press both inner rings home against them or the "
            "shoulders. A ball bearing goes on whole."
        )
        yield "Pass the worm into the housing along its axis. Push in any outer rings."
    play = f"{values['least_worm_play_mm']:.2g} to {values['greatest_worm_play_mm']:.2g} mm"
    yield (
        f"Screw on caps I and II, without seals and with {values['shim_mm']:g} mm of shims under "
        f"each ({_tightened(casing.worm_bores)}). Measure the worm's axial play, and change the "
        f"shims{' of cap I' if floats else ''} until it is {play}. More shims give more play."
    )


def _wheel(drive: MountedDrive, casing: Casing) -> Iterator[str]:
    if any(each.role == "rim_screw" for each in drive.lines[1].fittings):
        yield (
            "If the rim comes loose: warm it by 50 K, and put it on its hub. Ream the holes of "
            "both together, put the bolts in from the rim's side with a washer under each head, "
            "and lock their nuts with adhesive."
        )
    baffles = " and the baffles" if any(each.baffle for each in casing.wheel_bores) else ""
    yield (
        "Put the keys into the wheel's shaft. Push the wheel against the collar, follow it with "
        f"the spacer ring{baffles}, and press both bearings home."
    )
    yield (
        "Paint the worm's flanks with marking blue. Lay the wheel's shaft into the housing, "
        "turning the worm as the teeth meet."
    )
    yield (
        f"Close the lid on its dowels, dry ({_torque(casing.screw)}). Screw on caps III and IV "
        f"({_tightened(casing.wheel_bores)}), and change their shims until the wheel turns freely "
        "without play."
    )
    yield (
        "Turn the worm against a light brake, and look through the inspection hole. Move shims "
        "from one wheel cap to the other, keeping their sum, until the mark lies in the middle of "
        "the teeth or a little to the side where the worm leaves them."
    )


def _closing(drive: MountedDrive, casing: Casing) -> Iterator[str]:
    sealing = (
        "the joint, up to the bores," if casing.input_bore.has_o_ring else "the joint and the shims"
    )
    yield f"Take off the lid and the caps, coat {sealing} with sealant, and close the lid again."
    if greased := [each.name for each in casing.bores if each.baffle]:
        yield f"Pack bearing {' and '.join(greased)} with grease."
    rings = (
        "Put the greased O-rings onto the caps, and screw these"
        if casing.input_bore.has_o_ring
        else "Screw the caps"
    )
    yield f"{rings} on. Tape the keyways, and press the seals in flush, lips towards the oil."
    if casing.output_bore.carries:
        carried = "flange" if casing.output_flange else "torque arm"
        yield f"Put the {carried} under the screws of its cap."
    if casing.fan:
        yield "Fix the fan on the worm's short end with its blades outwards, and screw on its cowl."
    if casing.motor and casing.motor.coupling:
        yield (
            "Fix the coupling's hubs on both shafts, and screw on the motor. Check their gap "
            "through a window."
        )
    if rack_drive_of(drive):
        yield "Fit the pinion with its key and nut, or its shrink disc."


def _tightened(bores: tuple[Bore, Bore]) -> str:
    return " and ".join(dict.fromkeys(_torque(each.screw) for each in bores))


def _torque(size: float) -> str:
    return f"M{size:g} to {screw_size(size).torque:g} N·m"
