"""How well a worm gearbox's housing gives off heat."""


def heat_transfer(speed: float, *, fan: bool) -> float:
    """In W/(m²·K), for the worm's speed in rpm."""
    transfer: float = 6.6 * (1 + (0.42 if fan else 0.23) * (speed / 60) ** 0.75)
    return transfer
