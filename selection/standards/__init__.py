"""The formulas of the standards, as plain functions that know no duty, maker or worksheet.

No standard's own text was at hand, so no conformity is claimed. Each module names where its
formulas come from and how far they reach. Units are mm, N, MPa, N·m, rpm and °C. The functions
serve plain and traced numbers alike.
"""
