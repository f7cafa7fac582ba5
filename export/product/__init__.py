"""A design as a product: its tree of parts, their numbers, its releases and their changes."""
