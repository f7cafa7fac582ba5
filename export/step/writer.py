"""OCCT writes the shapes under stand-in names. The real names and the attributes follow as text."""

import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime
from itertools import count
from typing import NamedTuple

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer

from ...base.errors import OutputError
from ...records.standards import Material
from ...records.worm import is_member_code
from ..document import Document, Namer, is_in_place, quiet_kernel
from ..files import now, producer
from .entities import Written
from .pmi import Marked, Pmi
from .properties import Properties
from .strings import quote
from .styles import with_sorted_styles
from .validation import Measures, attach_material, attach_measures

_SETTINGS = {
    "write.step.schema": "AP242DIS",
    "write.step.unit": "MM",
    "xstep.cascade.unit": "MM",
    "write.surfacecurve.mode": "Off",  # readers make their own, and they would double the file
    "write.precision.mode": "Average",
    "write.step.assembly": "Auto",
    "write.step.nonmanifold": "Off",
}
_PRACTICE = "CAx-IF Rec.Pracs.---User Defined Attributes---1.5---2016-08-15"
_PRODUCT = re.compile(r"(#\d+) = PRODUCT\('(\d+)',\s*'\d+',\s*'',")
_INSTANCE = re.compile(r"(#\d+) = NEXT_ASSEMBLY_USAGE_OCCURRENCE\('\d+',\s*'(\d+)',")
_FORMATION = re.compile(r"(#\d+) = (PRODUCT_DEFINITION_FORMATION\w*)\('',")


class Identity(NamedTuple):
    number: str
    name: str
    description: str
    revision: str = ""


class Described(NamedTuple):
    """All that is written of a node beside its shape. `occurrence` has its place's attributes."""

    identity: Identity
    attributes: Mapping[str, object]
    occurrence: Mapping[str, object] = {}
    measures: Measures | None = None
    material: Material | None = None
    surfaces: Sequence[Marked] = ()


def step_bytes(assembly: cq.Assembly) -> bytes:
    """Each node's `metadata` becomes its product's attributes."""

    def by_metadata(node: cq.Assembly) -> Described:
        return Described(_identity(node), node.metadata)

    return _step(_without_wrapper(assembly), by_metadata, now(), None)


def described_step(
    root: cq.Assembly, describe: Callable[[cq.Assembly], Described], time: datetime
) -> bytes:
    """Nodes of one part number are one product."""
    return _step(root, describe, time, lambda node: describe(node).identity.number)


def _step(
    root: cq.Assembly,
    describe: Callable[[cq.Assembly], Described],
    time: datetime,
    number_of: Namer | None,
) -> bytes:
    nodes: list[cq.Assembly] = []

    def stand_in(node: cq.Assembly) -> str:
        nodes.append(node)
        return str(len(nodes) - 1)

    text = _shapes_as_text(Document(root, stand_in, stand_in, number_of))
    head, _, data = text.partition("DATA;\n")
    written = Written(with_sorted_styles(data[: data.rindex("ENDSEC;")]))
    added, revisions = Properties(written.last), dict[str, str]()

    def product(match: re.Match[str]) -> str:
        described = describe(nodes[int(match[2])])
        _attach(added, written, match[1], described)
        number, name, description, revisions[written.formation_of(match[1])] = described.identity
        return f"{match[1]} = PRODUCT({quote(number)},{quote(name)},{quote(description)},"

    def instance(match: re.Match[str]) -> str:
        node = nodes[int(match[2])]
        added.attach(match[1], describe(node).occurrence)
        return f"{match[1]} = NEXT_ASSEMBLY_USAGE_OCCURRENCE('{next(numbers)}',{quote(node.name)},"

    def formation(match: re.Match[str]) -> str:
        return f"{match[1]} = {match[2]}({quote(revisions[match[1]])},"

    numbers = count(1)  # OCCT's own count runs on from file to file
    named = _PRODUCT.sub(product, written.data)
    named = _INSTANCE.sub(instance, _FORMATION.sub(formation, named))
    header = _header(describe(root).identity.name, time, schema=head[head.index("FILE_SCHEMA") :])
    return f"{header}DATA;\n{named}{added}ENDSEC;\nEND-ISO-10303-21;\n".encode("ascii")


def _attach(added: Properties, written: Written, product: str, described: Described) -> None:
    added.attach(written.definition_of(product), described.attributes)
    if described.measures:
        attach_measures(added, written.product(product), described.measures)
    if described.material:
        attach_material(added, written.product(product), described.material)
    if described.surfaces:
        own = written.product(product)
        Pmi(added, own, written.faces(own)).attach(described.surfaces)


def _without_wrapper(root: cq.Assembly) -> cq.Assembly:
    """A lone catalogue part is a part, not an assembly of one."""
    only = root.children[0] if len(root.children) == 1 and not root.shapes else None
    if only is None or "gearwright_format" not in root.metadata or not is_in_place(only):
        return root
    return cq.Assembly(
        only.obj, root.loc, root.name, only.color, metadata=root.metadata | only.metadata
    )


def _identity(node: cq.Assembly) -> Identity:
    known = {key: str(value) for key, value in node.metadata.items()}
    code, description = known.get("code"), known.get("description", "")
    if "gearwright_format" in known:
        name = code or known.get("name") or description
    else:
        name = f"{node.name} {code}" if code and "role" in known else node.name
    piece = node.name[-3:] if node.name.endswith(("wheel_rim", "wheel_hub")) else None
    # Parts that share one order code must not be merged by a PLM system.
    in_set = {"catalog", "flank_form"} <= known.keys() and not is_member_code(code or "")
    shared = piece or (known.get("role") if in_set else None)
    return Identity(f"{code} {shared}" if code and shared else code or name, name, description)


def _header(name: str, time: datetime, schema: str) -> str:
    stamp, program = quote(time.strftime("%Y-%m-%dT%H:%M:%S+00:00")), quote(producer())

    return (
        "ISO-10303-21;\nHEADER;\n"
        f"FILE_DESCRIPTION(('Shapes with attributes','{_PRACTICE}'),'2;1');\n"
        f"FILE_NAME({quote(name)},{stamp},(''),(''),'Open CASCADE',{program},'');\n{schema}"
    )


def _shapes_as_text(document: Document) -> str:
    with quiet_kernel(), _own_settings():
        writer, stream = STEPCAFControl_Writer(), io.BytesIO()
        if not writer.Transfer(document.wrapped) or writer.WriteStream(stream) != IFSelect_RetDone:
            raise OutputError("OCCT cannot write these shapes as STEP.")
    return stream.getvalue().decode("ascii").replace("\r\n", "\n")


@contextmanager
def _own_settings() -> Iterator[None]:
    """OCCT keeps its settings for the whole process, where other scripts change and need them."""
    STEPCAFControl_Controller.Init_s()
    before = {name: Interface_Static.CVal_s(name) for name in _SETTINGS}
    try:
        for name, value in _SETTINGS.items():
            if not Interface_Static.SetCVal_s(name, value):
                raise OutputError(f"OCCT refuses the setting {name} = {value}.")
        yield
    finally:
        for name, value in before.items():
            Interface_Static.SetCVal_s(name, value)
