"""User-defined attributes as STEP entities. OCCT reads these but cannot write them."""

import math
from collections.abc import Mapping
from numbers import Real

from ...base.errors import InputError
from ...base.values import split_unit
from .entities import Added
from .strings import quote, real

_SI = {
    "m": "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($,.METRE.))",
    "cm": "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.CENTI.,.METRE.))",
    "dm": "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.DECI.,.METRE.))",
    "mm": "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))",
    "kg": "(MASS_UNIT() NAMED_UNIT(*) SI_UNIT(.KILO.,.GRAM.))",
    "g": "(MASS_UNIT() NAMED_UNIT(*) SI_UNIT($,.GRAM.))",
    "s": "(NAMED_UNIT(*) SI_UNIT($,.SECOND.) TIME_UNIT())",
    "ms": "(NAMED_UNIT(*) SI_UNIT(.MILLI.,.SECOND.) TIME_UNIT())",
    "rad": "(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))",
    "°C": "(NAMED_UNIT(*) SI_UNIT($,.DEGREE_CELSIUS.) THERMODYNAMIC_TEMPERATURE_UNIT())",
    "K": "(NAMED_UNIT(*) SI_UNIT($,.KELVIN.) THERMODYNAMIC_TEMPERATURE_UNIT())",
    "kN": "SI_UNIT(*,.KILO.,.NEWTON.)",
    "kW": "SI_UNIT(*,.KILO.,.WATT.)",
    "MPa": "SI_UNIT(*,.MEGA.,.PASCAL.)",
}
_CONVERTED = {  # name, kind, size and its unit
    "min": ("MINUTE", "TIME", 60, "s"),
    "h": ("HOUR", "TIME", 3600, "s"),
    "°": ("DEGREE", "PLANE_ANGLE", math.pi / 180, "rad"),
    "arcmin": ("ARC MINUTE", "PLANE_ANGLE", math.pi / 10_800, "rad"),
    "%": ("PERCENT", "RATIO", 0.01, ""),
}
_DERIVED: dict[str, dict[str, int]] = {
    "N": {"kg": 1, "m": 1, "s": -2},
    "N·m": {"kg": 1, "m": 2, "s": -2},
    "J": {"kg": 1, "m": 2, "s": -2},
    "Hz": {"s": -1},
    "N/µm": {"kg": 1, "ms": -2},
    "N·m/arcmin": {"kg": 1, "m": 2, "s": -2, "arcmin": -1},
    "m/s": {"m": 1, "s": -1},
    "m/s²": {"m": 1, "s": -2},
    "rpm": {"min": -1},
    "1/h": {"h": -1},
    "m²": {"m": 2},
    "W/(m²·K)": {"kg": 1, "s": -3, "K": -1},
    "g/cm³": {"kg": 1, "dm": -3},
    "g·cm⁻³": {"g": 1, "cm": -3},  # OCCT reads a material's density in no other unit
    "mm²": {"mm": 2},
    "mm³": {"mm": 3},
    "mm⁴": {"mm": 4},
    "l": {"dm": 3},
    "l/min": {"dm": 3, "min": -1},
    "kg·cm²": {"kg": 1, "cm": 2},
}


class Properties(Added):
    def attach(self, definition: str, attributes: Mapping[str, object]) -> None:
        """Only numbers and texts can become attributes of a product or of an occurrence."""
        context = self.add("REPRESENTATION_CONTEXT('','attributes')")
        for name, value in attributes.items():
            if not isinstance(value, str | Real):
                continue
            key = quote(str(name))
            general = self.add(f"GENERAL_PROPERTY('',{key},$)")
            own = self.add(f"PROPERTY_DEFINITION({key},$,{definition})")
            self.add(f"GENERAL_PROPERTY_ASSOCIATION('',$,{general},{own})")
            shown = self.add(f"REPRESENTATION('',({self._item(str(name), value)}),{context})")
            self.add(f"PROPERTY_DEFINITION_REPRESENTATION({own},{shown})")

    def _item(self, name: str, value: str | Real) -> str:
        if isinstance(value, str):
            return self.add(f"DESCRIPTIVE_REPRESENTATION_ITEM('',{quote(value)})")
        if not math.isfinite(value):
            raise InputError(f"The attribute {name} is {value}, which STEP cannot hold.")
        # OCCT reads FORCE_MEASURE and its kin as zero, without a word.
        measure = f"NUMERIC_MEASURE({real(float(value))}),{self.unit(split_unit(name)[1])}"
        return self.add(f"MEASURE_REPRESENTATION_ITEM('',{measure})")

    def unit(self, symbol: str) -> str:
        if symbol in _SI:
            return self.add(_SI[symbol])
        if symbol in _DERIVED:
            elements = (
                self.add(f"DERIVED_UNIT_ELEMENT({self.unit(base)},{power}.)")
                for base, power in _DERIVED[symbol].items()
            )
            return self.add(f"DERIVED_UNIT(({','.join(elements)}))")
        if not symbol:
            return self.add(f"RATIO_UNIT({self._dimensions(time=0)})")
        name, kind, size, base = _CONVERTED[symbol]
        factor = self.add(
            f"{kind}_MEASURE_WITH_UNIT({kind}_MEASURE({real(size)}),{self.unit(base)})"
        )
        dimensions = self._dimensions(time=int(kind == "TIME"))
        return self.add(
            f"(CONVERSION_BASED_UNIT('{name}',{factor}) NAMED_UNIT({dimensions}) {kind}_UNIT())"
        )

    def _dimensions(self, time: int) -> str:
        return self.add(f"DIMENSIONAL_EXPONENTS(0.,0.,{time}.,0.,0.,0.,0.)")
