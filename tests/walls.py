"""Tries the rule for a housing's walls by finite elements, with gmsh and CalculiX.

Each of six gearboxes stands on its feet under the peak that it permits. Its halves are bonded at
the joint, and the caps, which would stiffen the bores, are left out with all small holes.
"""

import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import gearwright as gw
import numpy as np
from gearwright.geometry.milled import joined, solid_of
from gearwright.records import housing
from gearwright.records.milled import Block
from measuring.mounted import in_a_gearbox

SETS = ("45 04 020", "CARE 80/19.5", "CMRE 120/32", "CMRE 200/14.33", "CMRE 315/56", "CMRE 450/38")
YOUNG, POISSON = 110_000, 0.26  # of GG-25
GREATEST_STRESS = 250 / 3  # MPa in tension, a third of its strength
ELEMENT = 1.3  # walls, unless the command line gives another size
_TRIANGLE, _TETRAHEDRON = "9", "11"  # gmsh's numbers for those of the second order


class Mesh:
    def __init__(self, casing, folder, size):
        wheel, trough = housing.cavity(casing)
        lower = Block((-1e4, 1e4), (-1e4, 0), (-1e4, 1e4))
        hollow = [solid_of(wheel), solid_of(trough).intersect(solid_of(lower))]
        shapes = (each for each in housing.blank(casing) if not (each.name or "").startswith("Pad"))
        solid = joined(shapes).cut(*hollow, *map(solid_of, housing.bores(casing))).clean()
        solid.exportBrep(str(folder / "box.brep"))
        options = ["-3", "-order", "2", "-clmax", str(size * casing.wall), "-format", "msh2"]
        options += ["-clmin", str(size * casing.wall / 2), "-string", "Mesh.SecondOrderLinear=1;"]
        _run(["gmsh", "box.brep", *options], folder)
        text = (folder / "box.msh").read_text()
        self.nodes = np.loadtxt(_lines(text, "$Nodes", "$EndNodes")[1:])[:, 1:]
        rows = [line.split() for line in _lines(text, "$Elements", "$EndElements")[1:]]
        self.triangles, self.tetrahedra = (
            np.array([row[5:] for row in rows if row[1] == kind], dtype=int) - 1
            for kind in (_TRIANGLE, _TETRAHEDRON)
        )

    def patch(self, is_corner):
        """The area that each node stands for, on the faces whose corners are all marked."""
        faces = self.triangles[is_corner[self.triangles[:, :3]].all(axis=1)]
        a, b, c = self.nodes[faces[:, :3].T]
        areas = np.zeros(len(self.nodes))
        np.add.at(areas, faces[:, 3:], np.linalg.norm(np.cross(b - a, c - a), axis=1)[:, None] / 6)
        assert areas.any()
        return areas


class Seat:
    """A bearing's bore, and the face on which its cap's screws pull."""

    def __init__(self, mesh, casing, bore):
        self.outwards = np.array(bore.outwards)
        offsets = mesh.nodes - casing.on_bore(bore, 0)
        along = offsets @ self.outwards
        self.radial = offsets - np.outer(along, self.outwards)
        radius, slack = np.linalg.norm(self.radial, axis=1), ELEMENT * casing.wall / 2
        is_under = (along > bore.inner + bore.recess - 0.1) & (along < bore.outer + slack)
        self.bore = mesh.patch((abs(radius - bore.diameter / 2) < 0.01) & is_under)
        self.face = mesh.patch((abs(along - bore.face) < 0.01) & (radius < bore.radius + slack))
        self.place = np.average(along, weights=self.bore) * bore.side

    def forces(self, radial, thrust):
        """The outer ring presses on half of the bore, by the cosine."""
        pressed = self.bore * np.maximum(0, self.radial @ radial)
        pulled = max(0, thrust @ self.outwards) * self.outwards
        return np.outer(pressed / pressed.sum(), radial) + np.outer(
            self.face / self.face.sum(), pulled
        )

    def moves(self, displacements):
        return np.average(displacements, axis=0, weights=self.bore)


def mesh_forces(seats, found, sense):
    """At each node, from the tooth force at the permissible peak and each shaft's balance."""
    values, a = found.values, found.values["centre_distance_mm"]
    radius = values["wheel_diameter_mm"] / 2
    parts = [
        values[f"{name}_force_N"] for name in ("wheel_tangential", "radial", "worm_tangential")
    ]
    on_wheel = np.array(parts) * (sense, 1, sense) / parts[0]
    on_wheel *= 1000 * values["permissible_peak_torque_Nm"] / radius
    total = 0
    for pair, force, lever in ((seats[:2], -on_wheel, a - radius), (seats[2:], on_wheel, -radius)):
        axis = pair[1].outwards
        thrust, span = (force @ axis) * axis, pair[1].place - pair[0].place
        couple = np.array([0, lever * (force @ axis) / span, 0])
        first = (force - thrust) * pair[1].place / span + couple
        total += pair[0].forces(first, thrust) + pair[1].forces(force - thrust - first, thrust)
    return total


def solve(mesh, held, loads, folder):
    """For each load, the nodes' displacements and the stresses at the integration points."""
    deck = ["*NODE, NSET=NODES"]
    deck += [f"{k}, {x:.6f}, {y:.6f}, {z:.6f}" for k, (x, y, z) in enumerate(mesh.nodes, 1)]
    deck.append("*ELEMENT, TYPE=C3D10, ELSET=IRON")
    ordered = mesh.tetrahedra[:, [*range(8), 9, 8]] + 1
    deck += [", ".join(map(str, (k, *nodes))) for k, nodes in enumerate(ordered, 1)]
    deck += ["*MATERIAL, NAME=IRON", "*ELASTIC", f"{YOUNG}, {POISSON}"]
    deck += ["*SOLID SECTION, ELSET=IRON, MATERIAL=IRON", "*BOUNDARY"]
    deck += [f"{k + 1}, 1, 3" for k in np.flatnonzero(held)]
    for load in loads:
        deck += ["*STEP", "*STATIC", "*CLOAD, OP=NEW"]
        deck += [f"{k + 1}, {i + 1}, {load[k, i]:.5e}" for k, i in np.argwhere(load)]
        deck += ["*NODE PRINT, NSET=NODES", "U", "*EL PRINT, ELSET=IRON", "S", "*END STEP"]
    (folder / "box.inp").write_text("\n".join(deck) + "\n")
    _run(["ccx", "box"], folder)
    blocks = (folder / "box.dat").read_text().split("\n\n")
    tables = [np.loadtxt(each.splitlines()) for each in blocks if len(each) > 1000]
    return [(u[:, 1:], s[:, 2:8]) for u, s in zip(tables[::2], tables[1::2], strict=True)]


def measure(code, size):
    found = gw.select(in_a_gearbox(gw.part(code), "below", 0.8)).selected
    casing, values = found.drive.casing, found.values
    with TemporaryDirectory() as name:
        mesh = Mesh(casing, Path(name), size)
        seats, (x, y, z) = [Seat(mesh, casing, bore) for bore in casing.bores], mesh.nodes.T
        near = (np.hypot(x - u, z - v) < 1.5 * casing.foot_screw for u, v in casing.feet)
        held = np.any(list(near), axis=0) & (abs(y + casing.sole) < 0.01)
        solved = solve(mesh, held, [mesh_forces(seats, found, e) for e in (1, -1)], Path(name))
    worst = np.max([_figures(seats, *each) for each in solved], axis=0)
    distance, angle = values["centre_tolerance_mm"], values.get("alignment_per_100_mm", 0.02)
    limits = GREATEST_STRESS, distance, distance, angle  # no maker limits the mid-plane
    cells = [f"{each:.3g} of {limit:.3g}" for each, limit in zip(worst, limits, strict=True)]
    sizes = [code, casing.wall, round(values["permissible_peak_torque_Nm"]), len(mesh.nodes)]
    return [*sizes, *cells], all(worst <= limits)


def _figures(seats, displacements, stresses):
    """The greatest tension, and how the wheel's axis moves against the worm's."""
    tensors = stresses[:, [0, 3, 4, 3, 1, 5, 4, 5, 2]].reshape(-1, 3, 3)
    middles, slopes = [], []
    for first, second in (seats[:2], seats[2:]):
        slopes.append(
            (second.moves(displacements) - first.moves(displacements))
            / (second.place - first.place)
        )
        middles.append(first.moves(displacements) - first.place * slopes[-1])
    _, apart, aside = abs(middles[1] - middles[0])
    return np.linalg.eigvalsh(tensors).max(), apart, aside, 100 * abs(slopes[0][2] + slopes[1][0])


def _lines(text, start, end):
    return text.partition(start)[2].partition(end)[0].strip().splitlines()


def _run(command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode or "*ERROR" in done.stdout:
        raise RuntimeError(f"{command[0]} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")


def main(size=ELEMENT, *codes):
    if not all(map(shutil.which, ("gmsh", "ccx"))):
        return "This needs gmsh and ccx. On Debian: apt install gmsh calculix-ccx"
    with ProcessPoolExecutor() as pool:
        rows = list(pool.map(measure, *zip(*product(codes or SETS, [float(size)]), strict=True)))
    print("Set | Wall | Peak in N·m | Nodes | Tension in MPa | Centres | Mid-plane | Angle in 100")
    for cells, _ in rows:
        print(*cells, sep=" | ")
    return None if all(holds for _, holds in rows) else "The walls are too weak or too soft."


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
