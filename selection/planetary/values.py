"""The values of a planetary set's members."""

from ..formulas import Values


class Members(Values):
    """The two speeds are those against the carrier."""

    sun_teeth: float
    planet_teeth: float
    ring_teeth: float
    planets: float
    sun_diameter_mm: float
    sun_torque_Nm: float
    ring_torque_Nm: float
    carrier_torque_Nm: float
    sun_rolling_speed_rpm: float
    planet_speed_rpm: float
    load_sharing_factor: float
