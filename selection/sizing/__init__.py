"""Trains of gears that are sized for a duty."""
