"""FreeCAD runs this when it starts, before it reads its libraries of materials."""

from .looks import register_materials

register_materials()
