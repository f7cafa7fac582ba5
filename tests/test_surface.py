"""fixtures/surface/released.txt may only grow. A release adds the lines of `surface.py` to it."""

from surface import FOLDER, surface


def test_all_that_was_released_is_still_there():
    released = (FOLDER / "released.txt").read_text(encoding="utf-8").splitlines()
    assert len(released) > 2400
    assert sorted(set(released) - set(surface())) == []
