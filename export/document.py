"""A CadQuery assembly as the OCCT document that its writers take."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import cadquery as cq
from OCP.Message import Message
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from ..base.errors import InputError

Namer = Callable[[cq.Assembly], str]


class Document:
    """A product for each node, and instances where a node's shape and attributes repeat.

    Nodes for which `number_of` gives the same text are one product too.
    """

    def __init__(
        self,
        assembly: cq.Assembly,
        product_name: Namer,
        instance_name: Namer,
        number_of: Namer | None = None,
    ) -> None:
        if not has_shapes(assembly):
            raise InputError("The assembly holds no shape.")
        self.wrapped = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(self.wrapped, 0.001)
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.wrapped.Main())
        self._colours = XCAFDoc_DocumentTool.ColorTool_s(self.wrapped.Main())
        self._product_name, self._instance_name = product_name, instance_name
        self._number_of = number_of or (lambda _node: "")
        self._numbered: dict[str, TDF_Label] = {}
        self._parts: dict[tuple[object, ...], TDF_Label] = {}
        if not assembly.children and is_in_place(assembly):
            self._part(assembly, assembly.color)
        else:
            self._group(assembly, assembly.color, assembly.loc)
        self._shapes.UpdateAssemblies()

    def _group(self, node: cq.Assembly, colour: cq.Color | None, shift: cq.Location) -> TDF_Label:
        label = _named(self._shapes.NewShape(), self._product_name(node))
        own = [cq.Assembly(node.obj, name=f"{node.name}_part")] if node.shapes else []
        for child in filter(has_shapes, (*own, *node.children)):
            product = self._product(child, child.color or colour)
            instance = self._shapes.AddComponent(label, product, (shift * child.loc).wrapped)
            _named(instance, self._instance_name(child))
        return label

    def _product(self, node: cq.Assembly, colour: cq.Color | None) -> TDF_Label:
        if (number := self._number_of(node)) in self._numbered:
            return self._numbered[number]
        label = (
            self._group(node, colour, cq.Location()) if node.children else self._part(node, colour)
        )
        if number:
            self._numbered[number] = label
        return label

    def _part(self, node: cq.Assembly, colour: cq.Color | None) -> TDF_Label:
        shapes = list(node.shapes)
        attributes = {name: value for name, value in node.metadata.items() if name != "mates"}
        key = (*shapes, colour and colour.toTuple(), repr(attributes))
        if key not in self._parts:
            label = self._parts[key] = _named(self._shapes.NewShape(), self._product_name(node))
            # A shape that has a location of its own, or that is used twice, needs a wrapper.
            self._shapes.SetShape(label, cq.Compound.makeCompound(shapes).wrapped)
            if colour:
                self._colours.SetColor(label, colour.wrapped, XCAFDoc_ColorSurf)
            for face, own in node._subshape_colors.items():
                self._colours.SetColor(
                    self._shapes.AddSubShape(label, face.wrapped), own.wrapped, XCAFDoc_ColorSurf
                )
        return self._parts[key]


def has_shapes(node: cq.Assembly) -> bool:
    return bool(node.shapes) or any(map(has_shapes, node.children))


def is_in_place(node: cq.Assembly) -> bool:
    return not any(number for triple in node.loc.toTuple() for number in triple)


@contextmanager
def quiet_kernel() -> Iterator[None]:
    """OCCT reports its progress on standard output, which belongs to the user."""
    printers = Message.DefaultMessenger_s().ChangePrinters()
    before = list(printers)
    printers.Clear()
    try:
        yield
    finally:
        for printer in before:
            printers.Append(printer)


def _named(label: TDF_Label, name: str) -> TDF_Label:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    return label
