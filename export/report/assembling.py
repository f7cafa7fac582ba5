"""The order in which a gearbox is put together."""

from ...records.drives import MountedDrive, rack_drive_of
from ...records.standards import screw_size
from ...selection.result import Candidate


def assembly_steps(chosen: Candidate) -> list[str]:
    drive, values = chosen.drive, chosen.values
    if not (isinstance(drive, MountedDrive) and (casing := drive.casing)):
        return []

    def tightened(size: float) -> str:
        return f"M{size:g} to {screw_size(size).torque:g} N·m"

    worm, wheel = (
        " and ".join({tightened(b.screw): 0 for b in pair})
        for pair in (casing.worm_bores, casing.wheel_bores)
    )
    play = f"{values['least_worm_play_mm']:g} to {values['greatest_worm_play_mm']:g} mm"
    return [
        "Slide any rings onto the worm, and press both inner rings home against them or the "
        "shoulders. A ball bearing goes on whole.",
        "Pass the worm into the housing along its axis. Push in any outer rings.",
        f"Screw on caps I and II, without the seal and with {values['shim_mm']:g} mm of shims "
        f"under each ({worm}). Measure the worm's axial play, and change the shims until it is "
        f"{play}. More shims give more play.",
        "Put the keys into the wheel's shaft. Push the wheel against the collar, follow it with "
        "the spacer ring, and press both bearings home.",
        "Paint the worm's flanks with marking blue. Lay the wheel's shaft into the housing, "
        "turning the worm as the teeth meet.",
        f"Close the lid on its dowels, dry ({tightened(casing.screw)}). Screw on caps III and IV "
        f"({wheel}), and change their shims until the wheel turns freely without play.",
        "Turn the worm against a light brake, and look through the inspection hole. Move shims "
        "from one wheel cap to the other, keeping their sum, until the mark lies in the middle of "
        "the teeth or a little to the side where the worm leaves them.",
        "Take off the lid and the caps, coat the joint and the shims with sealant, and close it "
        "again. Press the seals in flush, with their lips towards the oil and the keyways taped.",
        *(
            ["Fit the pinion with its key and nut, or its shrink disc."]
            if rack_drive_of(drive)
            else []
        ),
        f"Screw in the drain and the inspection plug. Fill about {values['oil_quantity_l']:.2g} l "
        "through the breather's hole, until oil runs from the level hole, and close both.",
    ]
