"""How well a worm gearbox's housing gives off heat."""

_AT_REST = 6.6  # W/(m²·K), in still air
BY_SPEED = 0.75  # the power of the worm's speed by which the transfer grows


def heat_transfer(speed: float, *, fan: bool, running_share: float = 1) -> float:
    """The mean in W/(m²·K), for the worm's speed in rpm and the share of the time that it runs.

    A housing that stands has no splash and no fan, so it cools only at the rate of rest.
    """
    gain: float = (0.42 if fan else 0.23) * (speed / 60) ** BY_SPEED
    return _AT_REST * (1 + running_share * gain)
