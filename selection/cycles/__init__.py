"""A duty's move, phases or trace, each turned into the same kind of cycle."""
