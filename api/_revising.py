"""A design after it is made: checked again, and revised."""

from typing import Any

from ._selecting import Design, open_design, read_duty
from .selection.checking import check_design
from .selection.result import Result
from .selection.revising import revise_design


def check(design: Design, **changes: Any) -> Result:
    """Exactly the design's parts, rated under its duty with these keys changed.

    A `design` is a result, a result.json, or a folder that holds one. A change that needs other
    parts, such as another `scope`, is refused.
    """
    stored = open_design(design)
    return check_design(stored, read_duty(stored.duty, **changes))


def revise(design: Design, **changes: Any) -> Result:
    """The least change of the design that passes under its duty with these keys changed.

    It keeps the housing before a shaft, and a shaft before a bearing.
    """
    stored = open_design(design)
    return revise_design(stored, read_duty(stored.duty, **changes))
