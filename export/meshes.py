"""STL, 3MF and glTF."""

import base64
import io
import json
import struct
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.sax.saxutils import quoteattr
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import cadquery as cq
import numpy as np
from OCP.Message import Message_ProgressRange
from OCP.RWGltf import RWGltf_CafWriter
from OCP.RWMesh import RWMesh_CoordinateSystem_Zup
from OCP.TCollection import TCollection_AsciiString
from OCP.TColStd import TColStd_IndexedDataMapOfStringString

from ..base.errors import OutputError
from ..geometry.profiles.splines import Array
from .document import Document, quiet_kernel
from .triangles import STL_TRIANGLE, Mesh, meshes_of, triangulate

_FINENESS = 5000
_NUDGE = 5e-4  # mm along each axis
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_3MF = "http://schemas.microsoft.com/3dmanufacturing"


def stl_bytes(assembly: cq.Assembly) -> bytes:
    meshes = meshes_of(assembly, _FINENESS)
    triangles = np.zeros(sum(len(mesh.faces) for mesh in meshes), STL_TRIANGLE)
    triangles["corners"] = np.concatenate(list(_apart(meshes)))
    triangles["normal"] = np.concatenate([mesh.normals for mesh in meshes])
    return struct.pack("<80sI", b"Gearwright, millimetres", len(triangles)) + triangles.tobytes()


def _apart(meshes: list[Mesh]) -> Iterator[Array]:
    """STL knows bodies only by their corners, so one that shares any is moved by a micrometre."""
    taken = set[bytes]()
    for mesh in meshes:
        for step in count():
            points = (mesh.points + step * _NUDGE).astype("<f4") + np.float32(0)
            if taken.isdisjoint(own := set(map(bytes, points))):
                break
        taken |= own
        yield points[mesh.faces]


def three_mf_bytes(assembly: cq.Assembly) -> bytes:
    """CadQuery's own writer drops names and colours, and leaves the faces unjoined."""
    meshes = list(enumerate(meshes_of(assembly, _FINENESS)))
    colours = "".join(
        f"<base name={quoteattr(mesh.name)} "
        f'displaycolor="#{bytes(round(255 * c) for c in mesh.colour).hex()}"/>'
        for _, mesh in meshes
    )
    objects = "".join(_three_mf_object(*each) for each in meshes)
    items = "".join(f'<item objectid="{index + 2}"/>' for index, _ in meshes)
    members = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">'
        '<Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        '<Default Extension="model" '
        'ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>',
        "_rels/.rels": f'<Relationships xmlns="{_PACKAGE}/relationships"><Relationship Id="model" '
        f'Target="/3D/3dmodel.model" Type="{_3MF}/2013/01/3dmodel"/></Relationships>',
        "3D/3dmodel.model": f'<model unit="millimeter" xmlns="{_3MF}/core/2015/02"><resources>'
        f'<basematerials id="1">{colours}</basematerials>{objects}</resources>'
        f"<build>{items}</build></model>",
    }
    stream = io.BytesIO()
    with ZipFile(stream, "w") as archive:
        for name, text in members.items():
            archive.writestr(
                ZipInfo(name), f'<?xml version="1.0" encoding="UTF-8"?>{text}', ZIP_DEFLATED
            )
    return stream.getvalue()


def glb_bytes(assembly: cq.Assembly) -> bytes:
    """In metres with Y up, as glTF demands."""
    for shape, *_ in assembly:
        triangulate(shape, _FINENESS)
    document = Document(assembly, lambda node: node.name, lambda node: node.name)
    with TemporaryDirectory() as folder, quiet_kernel():
        path = Path(folder, "drive.glb")
        writer = RWGltf_CafWriter(TCollection_AsciiString(str(path)), True)
        writer.ChangeCoordinateSystemConverter().SetInputCoordinateSystem(
            RWMesh_CoordinateSystem_Zup
        )
        writer.SetMergeFaces(True)
        if not writer.Perform(
            document.wrapped, TColStd_IndexedDataMapOfStringString(), Message_ProgressRange()
        ):
            raise OutputError("OCCT cannot write these shapes as glTF.")
        return path.read_bytes()


def gltf_bytes(assembly: cq.Assembly) -> bytes:
    """One file: the buffer is embedded."""
    binary = glb_bytes(assembly)
    end = 20 + int.from_bytes(binary[12:16], "little")
    scene, buffer = json.loads(binary[20:end]), base64.b64encode(binary[end + 8 :]).decode()
    scene["buffers"][0]["uri"] = f"data:application/octet-stream;base64,{buffer}"
    return json.dumps(scene).encode()


def _three_mf_object(index: int, mesh: Mesh) -> str:
    points = "".join(
        f'<vertex x="{x:.5f}" y="{y:.5f}" z="{z:.5f}"/>' for x, y, z in mesh.points.tolist()
    )
    faces = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in mesh.faces.tolist())
    return (
        f'<object id="{index + 2}" name={quoteattr(mesh.name)} type="model" '
        f'pid="1" pindex="{index}">'
        f"<mesh><vertices>{points}</vertices><triangles>{faces}</triangles></mesh></object>"
    )
