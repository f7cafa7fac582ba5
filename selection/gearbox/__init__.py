"""A housing around a worm set on its shafts, and its heat."""
