"""The icons of commands, panels and objects."""

from pathlib import Path


def icon(name: str) -> str:
    return str(Path(__file__).with_name("icons") / f"{name}.svg")
