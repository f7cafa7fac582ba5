"""Straight bevel pairs."""
