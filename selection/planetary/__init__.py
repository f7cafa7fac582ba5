"""Planetary sets."""
