"""A user's catalogue folder, whose rows are laid over the bundled tables."""

from functools import cache
from pathlib import Path

from ..base.errors import InputError, did_you_mean
from .codes import tidy_code
from .own_tables import read_own_table
from .tables import ROW_KEYS, Row, columns_of, table


def user_tables(folder: Path) -> list[Path]:
    """The tables in a user's catalogue folder. A misnamed one is an error, not ignored."""
    try:
        files = sorted(path for path in folder.iterdir() if path.suffix.casefold() == ".csv")
    except FileNotFoundError as error:
        message = f"The catalogue folder {folder} does not exist."
        raise InputError(message, ("catalog_folder",)) from error
    except (OSError, ValueError) as error:
        message = f"Cannot read the catalogue folder {folder}: {getattr(error, 'strerror', error)}."
        raise InputError(message, ("catalog_folder",)) from error
    # Excel and macOS leave files of their own beside a table.
    files = [path for path in files if not path.name.startswith(("~$", "._"))]
    for path in files:
        if path.stem.casefold() not in ROW_KEYS:
            raise InputError(f"{path} is no catalogue table.{did_you_mean(path.stem, ROW_KEYS)}")
    if not files:
        raise InputError(f"The catalogue folder {folder} holds no CSV file.", ("catalog_folder",))
    return files


@cache
def overlaid(name: str, folder: Path | None) -> tuple[Row, ...]:
    """A bundled table, with the rows of `folder` added or laid over it."""
    if folder is None:
        return table(name)

    def key(row: Row) -> tuple[str, ...]:
        return tuple(row.text(column) for column in ROW_KEYS[name])

    rows = {key(row): row for row in table(name)}
    columns = columns_of(name)
    seen: set[tuple[str, ...]] = set()
    for path in user_tables(folder):
        if path.stem.casefold() != name:
            continue
        for own in read_own_table(path, columns):
            if "code" in own.cells and name != "servo_motors":  # whose codes are the user's text
                own.cells["code"] = tidy_code(own.text("code"))
            if key(own) in seen:
                raise InputError(f"{own.source} repeats {' at '.join(key(own))}.")
            seen.add(key(own))
            if base := rows.get(key(own)):
                own.corrections = [c for c in base.corrections if not own.cells[c.field]]
                own.cells = {column: own.cells[column] or base.cells[column] for column in columns}
            rows[key(own)] = own
    return tuple(rows.values())
