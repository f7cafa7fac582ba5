"""Shafts and their bearings, designed for the loads of the gears that they carry."""
