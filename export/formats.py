"""Which writer makes which file. Each is imported when it is needed, since most take a while."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from ..records.drives import MountedDrive
from ..selection.result import Result

if TYPE_CHECKING:
    import cadquery as cq

    from .scene import Scene
    from .subject import Subject

STEP = (".step", ".stp")
MODELS = (*STEP, ".stl", ".3mf", ".glb", ".gltf")
DRAWINGS = (".pdf", ".svg", ".dxf")
DESIGN_FILES = ("drive.step", "drawings.pdf", "bom.csv", "report.html", "result.json")


def model_bytes(assembly: cq.Assembly, suffix: str) -> bytes:
    if suffix in STEP:
        from .step.writer import step_bytes

        return step_bytes(assembly)
    from . import meshes

    writers = {".stl": meshes.stl_bytes, ".3mf": meshes.three_mf_bytes, ".glb": meshes.glb_bytes}
    return writers.get(suffix, meshes.gltf_bytes)(assembly)


def subject_bytes(subject: Subject, assembly: cq.Assembly, suffix: str) -> bytes:
    """In STEP, a drive on shafts or with a number is a tree of products. Gears alone are flat."""
    has_number = subject.result and subject.result.duty.number
    if suffix not in STEP or not (has_number or isinstance(subject.drive, MountedDrive)):
        return model_bytes(assembly, suffix)
    from .product.numbering import product_of
    from .step.products import product_step

    return product_step(product_of(subject), assembly)


def drawing_bytes(
    scene: Scene, suffix: str, templates: Path | None, fields: Mapping[str, str]
) -> bytes:
    from .drawing import dxf, pdf, svg
    from .drawing.sheets import sheets_of

    writer = {".pdf": pdf.pdf_bytes, ".svg": svg.svg_bytes, ".dxf": dxf.dxf_bytes}[suffix]
    return writer(sheets_of(scene, templates, fields))


def design_files(
    result: Result, templates: Path | None, fields: Mapping[str, str], scene: Scene | None = None
) -> dict[str, bytes]:
    """`scene` is that of the result, where it is made already."""
    from .bom import bom_bytes
    from .report.page import report_bytes
    from .scene import Scene
    from .subject import Subject

    files = {}
    if result.selected and result.selected.drive:
        scene = scene or Scene(Subject.of(result))
        files["drive.step"] = subject_bytes(scene.subject, scene.assembly, ".step")
        files["drawings.pdf"] = drawing_bytes(scene, ".pdf", templates, fields)
        files["bom.csv"] = bom_bytes(scene.product)
    files["report.html"] = report_bytes(result, scene, templates)
    files["result.json"] = f"{result.model_dump_json(indent=2)}\n".encode()
    return files
