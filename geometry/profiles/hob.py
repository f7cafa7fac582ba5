"""The worm wheel's tooth space, as the exact conjugate of the worm.

Turning the worm equals sliding it along X, so in each plane z its section is a rack that rolls on
the wheel. The space runs from the least to the greatest wheel angle that the hob's section reaches.
Angles are measured about Z from -Y towards +X.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...records.worm import ADDENDUM, DEDENDUM, WormSet
from .splines import Array, Numbers
from .thread import Thread


@dataclass(frozen=True, eq=False)
class Hob:
    """The worm, thicker by the backlash, with a rounded tip that cuts the clearance."""

    gears: WormSet
    thread: Thread
    searches: tuple[int, ...] = (41, 41)

    @property
    def radius(self) -> float:
        return self.thread.tip + (DEDENDUM - ADDENDUM) * self.gears.module

    def half_width(self, radius: Array) -> Array:
        gears = self.gears
        rolling = gears.teeth * gears.axial_module
        thicker = gears.backlash / 2 * rolling / gears.wheel_reference_diameter
        past_tip = np.clip((radius - self.thread.tip) / (self.radius - self.thread.tip), 0, 1)
        return (self.thread.half_width(radius) + thicker) * np.sqrt(1 - past_tip**2)

    def root(self, z: Numbers) -> Array:
        """The wheel's root radius in the plane z."""
        return np.asarray(self.gears.centre_distance - np.sqrt(self.radius**2 - np.square(z)))

    def edge_of_space(self, radius: Array, z: Array, side: Numbers) -> Array:
        """The angle of the flank on `side` (±1) at a wheel radius in the plane z."""
        return self._edge(radius, z, side)[0]

    def form_radius(self, z: Array, side: int, highest: Array) -> Array:
        """Up to it the hob's rounded tip cuts the flank. Undercut leaves a crease there."""
        low, high = self.root(z), highest
        for _ in range(14):
            middle = (low + high) / 2
            w = self._edge(middle, z, side)[1]
            at_hob = np.hypot(self.gears.centre_distance - np.sqrt(middle**2 - w**2), z)
            low, high = np.where(at_hob > self.thread.tip, (middle, high), (low, middle))
        return np.asarray((low + high) / 2)

    def _edge(self, radius: Array, z: Array, side: Numbers) -> tuple[Array, Array]:
        """Its angle, and the x at which it is cut."""
        radius, z, side = (each[..., None] for each in np.broadcast_arrays(radius, z, side))
        reach = np.sqrt(np.maximum(radius**2 - self.root(z) ** 2, 0))
        best, width = np.zeros_like(reach), 1.0
        for count in self.searches:  # a coarse one, then a fine one around its best
            steps = np.linspace(-1, 1, count)
            places = np.clip(best + width * steps, -1, 1)
            angles = side * self._angle(radius, z, side, reach * np.sin(places * math.pi / 2))
            best = np.take_along_axis(places, angles.argmax(-1)[..., None], -1)
            width *= steps[1] - steps[0]
        return side[..., 0] * angles.max(-1), (reach * np.sin(best * math.pi / 2))[..., 0]

    def _angle(self, radius: Array, z: Array, side: Array, w: Array) -> Array:
        """Where the hob's flank cuts the circle of `radius`, when it does so at x = w."""
        h = np.sqrt(radius**2 - w**2)
        y = self.gears.centre_distance - h
        x = side * self.half_width(np.hypot(y, z)) + self.thread.screw * np.arctan2(z, y)
        rolling = self.gears.teeth * self.gears.axial_module / 2
        return np.asarray(np.arctan2(w, h) - (w - x) / rolling)
