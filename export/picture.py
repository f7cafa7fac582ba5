"""Shaded pictures and hidden-line views of meshes, by a depth buffer. They need no display."""

import io
from functools import cached_property
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from ..base.values import Vector
from ..geometry.profiles.splines import Array
from .triangles import Mesh

Indices = NDArray[np.intp]

_CREASE = np.cos(np.radians(32))
_LIGHT = np.array([-0.35, 0.6, 0.72])
_EDGE_ON = 1e-3
_BORDER = 6  # pixels
_SAMPLE = 3  # pixels between the points at which an edge is tested


class View:
    """Meshes as seen from `eye`. It measures in pixels, `size` on the longer side."""

    def __init__(
        self, meshes: list[Mesh], size: int, eye: Vector = (0.75, 0.5, 1), up: Vector = (0, 1, 0)
    ) -> None:
        towards = np.array(eye) / np.linalg.norm(eye)
        right = np.cross(up, towards) / np.linalg.norm(np.cross(up, towards))
        points = np.concatenate([mesh.points for mesh in meshes])
        points = points @ np.array([right, np.cross(towards, right), towards]).T
        self._corner, self._scale = points.min(axis=0), size / np.ptp(points[:, :2], axis=0).max()
        points = (points - self._corner) * self._scale
        starts = accumulate((len(mesh.points) for mesh in meshes[:-1]), initial=0)
        faces = np.concatenate(
            [mesh.faces + start for mesh, start in zip(meshes, starts, strict=True)]
        )
        self._scene = Mesh("", (), points + _BORDER, faces)
        self._colours = np.concatenate(
            [np.tile(mesh.colour, (len(mesh.faces), 1)) for mesh in meshes]
        )
        self._normals = self._scene.normals
        self.width, self.height = (int(side) + 2 * _BORDER for side in points[:, :2].max(axis=0))
        self._depth, self._face = self._rasterise()

    @cached_property
    def lines(self) -> list[Array]:
        """The visible creases and outlines, as polylines."""
        first, last = self._scene.points[self._edges().T]
        counts = np.ceil(np.linalg.norm((last - first)[:, :2], axis=1) / _SAMPLE).astype(int)
        edge, step = _expand(counts)

        def at(share: Array) -> Array:
            return np.asarray(first[edge] + (last - first)[edge] * (share / counts[edge])[:, None])

        middles = at(step + 0.5)
        x, y = middles[:, :2].astype(int).T
        farthest = np.min(
            [self._depth[y + j, x + i] for i in (-1, 0, 1) for j in (-1, 0, 1)], axis=0
        )
        seen = middles[:, 2] > farthest - 1
        joined = np.r_[False, seen[1:] & seen[:-1] & (step[1:] > 0), False]
        return _chained(
            at(step + 0.0)[seen & ~joined[:-1], :2], at(step + 1.0)[seen & ~joined[1:], :2]
        )

    @property
    def true_lines(self) -> list[Array]:
        """The same in millimetres, from the meshes' origin."""
        return [(line - _BORDER) / self._scale + self._corner[:2] for line in self.lines]

    def png(self) -> bytes:
        """At half the size, which smooths the edges."""
        lit = np.clip(self._smooth_normals() @ _LIGHT, 0, 1)[:, None]
        shaded = self._colours[self._face[self._face >= 0]] * (0.5 + 0.62 * lit) + 0.16 * lit**24
        pixels = np.full((self.height, self.width, 3), 255, np.uint8)
        pixels[self._face >= 0] = 255 * np.clip(shaded, 0, 1)
        image, stream = Image.fromarray(pixels), io.BytesIO()
        pen = ImageDraw.Draw(image)
        for line in self.lines:
            pen.line(line.ravel().tolist(), (40, 44, 50))
        image.transpose(Image.Transpose.FLIP_TOP_BOTTOM).reduce(2).save(stream, "PNG")
        return stream.getvalue()

    def _rasterise(self) -> tuple[Array, Indices]:
        """Each triangle that faces the eye becomes its rows, and each row its pixels."""
        front = np.flatnonzero(self._normals[:, 2] > 1e-6)
        corners = self._scene.points[self._scene.faces[front]]
        low, middle, high = np.take_along_axis(corners, corners[..., 1:2].argsort(1), 1).swapaxes(
            0, 1
        )
        bottom, top = (np.ceil(corner[:, 1] - 0.5).astype(int) for corner in (low, high))
        triangle, row = _expand(top - bottom)
        row += bottom[triangle]

        def crossing(start: Array, end: Array) -> Array:
            share = (row + 0.5 - start[:, 1]) / np.maximum(end[:, 1] - start[:, 1], 1e-12)
            return np.asarray(start[:, 0] + share * (end[:, 0] - start[:, 0]))

        low, middle, high = low[triangle], middle[triangle], high[triangle]
        bent = np.where(row + 0.5 < middle[:, 1], crossing(low, middle), crossing(middle, high))
        left, right = np.ceil(np.sort([crossing(low, high), bent], axis=0) - 0.5).astype(int)
        normal = self._normals[front[triangle]]
        rise = -normal[:, :2] / normal[:, 2:]
        at_left = low[:, 2] + np.sum(rise * (np.c_[left, row] + 0.5 - low[:, :2]), axis=1)
        span, step = _expand(right - left)
        pixel, z = (row * self.width + left)[span] + step, at_left[span] + step * rise[span, 0]
        depth, face = (
            np.full(self.width * self.height, -np.inf),
            np.full(self.width * self.height, -1),
        )
        np.maximum.at(depth, pixel, z)
        nearest = z == depth[pixel]
        face[pixel[nearest]] = front[triangle[span[nearest]]]
        return depth.reshape(self.height, -1), face.reshape(self.height, -1)

    def _smooth_normals(self) -> Array:
        """Of each covered pixel, blended over its neighbours on the same side of every crease."""
        normals = np.vstack([self._normals, np.zeros(3)]).astype(np.float32)[self._face]
        blended = normals.copy()
        for reach in (-5, -2, 2, 5):
            for axis in (0, 1):
                other = np.roll(normals, reach, axis)
                blended += other * (np.einsum("ijk,ijk->ij", other, normals) > _CREASE)[..., None]
        covered = blended[self._face >= 0]
        return np.asarray(covered / np.linalg.norm(covered, axis=1, keepdims=True))

    def _edges(self) -> Indices:
        faces = self._scene.faces
        ends = np.sort(np.stack([faces, np.roll(faces, 1, axis=1)], axis=2).reshape(-1, 2), axis=1)
        order = np.lexsort(ends.T)
        twins = np.flatnonzero((ends[order[1:]] == ends[order[:-1]]).all(axis=1))
        one, other = self._normals[order[twins] // 3], self._normals[order[twins + 1] // 3]
        facing = (one[:, 2] > _EDGE_ON).astype(int) + (other[:, 2] > _EDGE_ON)
        creased = np.sum(one * other, axis=1) < _CREASE
        return np.asarray(ends[order[twins][(facing == 1) | (creased & (facing == 2))]])


def _expand(counts: Indices) -> tuple[Indices, Indices]:
    """For counts 2, 0, 3: the owners 0, 0, 2, 2, 2, and their steps 0, 1, 0, 1, 2."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]


def _chained(starts: Array, ends: Array) -> list[Array]:
    neighbours: dict[tuple[float, ...], list[tuple[float, ...]]] = {}
    for a, b in zip(
        map(tuple, starts.round(2).tolist()), map(tuple, ends.round(2).tolist()), strict=True
    ):
        neighbours.setdefault(a, []).append(b)
        neighbours.setdefault(b, []).append(a)
    lines = []
    for start in sorted(neighbours, key=lambda point: len(neighbours[point]) == 2):
        while neighbours[start]:
            line = [start]
            while neighbours[line[-1]]:
                line.append(neighbours[line[-1]].pop())
                neighbours[line[-1]].remove(line[-2])
            lines.append(np.array(line))
    return lines
