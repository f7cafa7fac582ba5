"""Tells a fault of the input from a fault of Gearwright itself, and words each for a user."""

import os
import traceback

from .errors import GearwrightError, InputError

INTERNAL_ERROR = "internal error"  # the status of a row in a summary
_SWITCH = "GEARWRIGHT_TRACEBACK"


def as_refusal(error: BaseException) -> GearwrightError | None:
    """The error as one that the user can put right, or nothing if it is a fault of Gearwright."""
    if isinstance(error, OSError) and error.filename is not None:
        return InputError(f"Cannot use {error.filename}: {error.strerror}.")
    return error if isinstance(error, GearwrightError) else None


def explain_fault(error: BaseException) -> str:
    """A short message for an error that nothing foresaw, with the traceback if it is asked for."""
    cause = " ".join(f"{type(error).__name__}: {error}".split())[:300].rstrip(".: ")
    culprit = "Gearwright's installation" if isinstance(error, ImportError) else "Gearwright"
    message = f"Internal error ({cause}). This is a fault of {culprit}, not of your input."
    if os.environ.get(_SWITCH, "0") in ("", "0"):
        return f"{message} For the details, run it again with the environment variable {_SWITCH}=1."
    return f"{message}\n{''.join(traceback.format_exception(error)).rstrip()}"
