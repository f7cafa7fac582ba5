"""A STEP file as a second reader finds it."""

from steputils import p21


class Step:
    def __init__(self, content):
        self.file = p21.loads(content.decode())
        simple = (each for each in self.file if isinstance(each, p21.SimpleEntityInstance))
        self.kinds = {}
        for each in simple:
            self.kinds.setdefault(each.entity.name, {})[each.ref] = each.entity.params

    def all(self, kind):
        return self.kinds.get(kind, {})

    def __getitem__(self, reference):
        return self.file[reference].entity.params

    def identity(self, definition):
        revision, _, product = self[self[definition][2]]
        return self[product][0], revision

    def properties(self, owner):
        pairs = self.all("PROPERTY_DEFINITION_REPRESENTATION").values()
        return {
            self[own][0] if self[own][1] == "$" else self[own][1]: self[self[shown][1][0]]
            for own, shown in pairs
            if self[own][2] == owner
        }

    def radii(self, aspect):
        usages = self.all("GEOMETRIC_ITEM_SPECIFIC_USAGE").values()
        surfaces = (self[self[each[4]][2]] for each in usages if each[2] == aspect)
        return {each[2] if len(each) > 2 else None for each in surfaces}

    def fits(self):
        """Each with the diameter of the faces that it is on."""
        return {
            (2 * radius, self[fit][0] + self[fit][2])
            for fit, size in self.all("PLUS_MINUS_TOLERANCE").values()
            for radius in self.radii(self[size][0])
        }
