"""`freecad install` and `freecad uninstall`."""

from pathlib import Path

import click

from . import options

_to = click.option(
    "--to", type=options.ANY_PATH, help="FreeCAD's Mod folder, where it is not found."
)


@click.group()
def freecad() -> None:
    """Install or remove the FreeCAD workbench."""


@freecad.command()
@_to
def install(to: Path | None) -> None:
    """Install the workbench, with this Python as its worker."""
    from ..freecad import installer

    for folder in installer.install(to):
        click.echo(f"Installed in {folder}.")
    if (Path.home() / "snap" / "freecad").is_dir():
        click.echo("FreeCAD as a Snap cannot run the worker: use another build of it.", err=True)
    click.echo("Restart FreeCAD, and choose the workbench Gearwright.")


@freecad.command()
@_to
def uninstall(to: Path | None) -> None:
    """Remove the workbench."""
    from ..freecad import installer

    removed = installer.uninstall(to)
    click.echo("\n".join(f"Removed {folder}." for folder in removed) or "It was not installed.")
