"""Imports a structure.csv into Tryton, and prints as JSON how much of each part one product takes.

It runs in an environment of its own, since Tryton is under the GPL and Gearwright is not.
"""

import csv
import json
import os
import sys
from collections import Counter
from pathlib import Path

os.environ |= {"TRYTOND_DATABASE_URI": "sqlite://", "DB_NAME": ":memory:"}

from trytond.pool import Pool
from trytond.tests.test_tryton import activate_module, with_transaction

UNITS = {"pcs": "Unit", "l": "Liter", "g": "Gram"}
OUTPUTS = ["outputs/product", "outputs/quantity", "outputs/unit"]
INPUTS = ["inputs/product", "inputs/quantity", "inputs/unit"]


def load(rows):
    """With the mapping of columns that the manual gives."""
    parents, products = {e["parent"] for e in rows} - {""}, {e["number"]: e for e in rows}
    Pool().get("product.template").import_data(
        ["products/suffix_code", "name", "default_uom", "type", "producible"],
        [
            [number, row["name"], UNITS[row["unit"]], "goods", str(int(number in parents))]
            for number, row in products.items()
        ],
    )
    for parent in parents:
        own = (each for each in rows if each["parent"] == parent)
        first, *others = ([e["number"], e["quantity"], UNITS[e["unit"]]] for e in own)
        lines = [[parent, parent, "1", "Unit", *first], *([""] * 4 + e for e in others)]
        Pool().get("production.bom").import_data(["name", *OUTPUTS, *INPUTS], lines)
        Pool().get("product.product-production.bom").import_data(
            ["product", "bom"], [[parent, parent]]
        )


def exploded(number):
    """By Tryton's own tree of a bill of materials."""
    products, totals = Pool().get("product.product"), Counter()
    (top,) = products.search([("code", "=", number)])

    def add(nodes):
        for node in nodes:
            totals[products(node["product"]).code] += node["quantity"]
            add(node["childs"])

    add(Pool().get("production.bom.tree").tree(top, 1, top.default_uom))
    return totals


@with_transaction()
def main(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    load(rows)
    print(json.dumps(exploded(rows[0]["number"])))


if __name__ == "__main__":
    activate_module("production")
    main(Path(sys.argv[1]))
