"""Typed records of parts and drives, with their derived dimensions. Lengths are in mm."""
