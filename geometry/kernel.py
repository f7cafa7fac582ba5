"""NumPy arrays as OCCT curves and surfaces."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Pnt2d, gp_Trsf, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from .profiles.splines import Array, Basis

Z = gp_Dir(0, 0, 1)


def spline_curve(basis: Basis, poles: Array) -> Geom_BSplineCurve:
    points = _filled(TColgp_Array1OfPnt, [gp_Pnt(*pole) for pole in poles.tolist()])
    return Geom_BSplineCurve(points, *_knots(basis), basis.degree)


def spline_trace(basis: Basis, poles: Array, last: float, first: float = 0) -> Geom2d_BSplineCurve:
    """A curve in a surface's parameters, over the range `first` to `last`."""
    points = _filled(TColgp_Array1OfPnt2d, [gp_Pnt2d(*pole) for pole in poles.tolist()])
    return Geom2d_BSplineCurve(points, *_knots(basis, first, last), basis.degree)


def spline_surface(u: Basis, v: Basis, poles: Array) -> Geom_BSplineSurface:
    net = TColgp_Array2OfPnt(1, u.size, 1, v.size)
    for i, row in enumerate(poles.tolist(), 1):
        for j, pole in enumerate(row, 1):
            net.SetValue(i, j, gp_Pnt(*pole))
    (u_knots, u_counts), (v_knots, v_counts) = _knots(u), _knots(v)
    return Geom_BSplineSurface(net, u_knots, v_knots, u_counts, v_counts, u.degree, v.degree)


def turn_about_z(angle: float, rise: float = 0) -> gp_Trsf:
    motion = gp_Trsf()
    motion.SetRotation(gp_Ax1(gp_Pnt(), Z), angle)
    motion.SetTranslationPart(gp_Vec(0, 0, rise))
    return motion


def turned(points: Array, angle: float) -> Array:
    """About Z."""
    cos, sin = math.cos(angle), math.sin(angle)
    return np.asarray(points @ np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]))


def cylindrical(radius: Any, angle: Any, z: Any) -> Array:
    """Points from their radius, their angle about Z from +X, and their height."""
    points = np.empty((*np.broadcast(radius, angle, z).shape, 3))
    points[..., 0], points[..., 1], points[..., 2] = (
        radius * np.cos(angle),
        radius * np.sin(angle),
        z,
    )
    return points


@lru_cache(maxsize=64)  # OCCT copies the arrays, so they can be shared
def _knots(
    basis: Basis, first: float = 0, last: float = 1
) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    counts = [basis.degree + 1, *[1] * (len(basis.breaks) - 2), basis.degree + 1]
    knots = (first + (last - first) * basis.breaks).tolist()
    return _filled(TColStd_Array1OfReal, knots), _filled(TColStd_Array1OfInteger, counts)


def _filled(kind: Any, items: list[Any]) -> Any:
    array = kind(1, len(items))
    for index, item in enumerate(items, 1):
        array.SetValue(index, item)
    return array
