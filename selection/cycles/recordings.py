"""A recording of up to a million rows, reduced to a few hundred classes and its extremes."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Columns = dict[str, Array]

_SPEEDS = ("output_speed", "input_speed", "speed")
_MOST_CLASSES = 400
_FINEST = 1.03  # the greatest load of a class over its least
_FLOOR = 1e-3  # of a column's greatest figure, under which all is one class
_AT_REST = 0.002  # of the top speed; a sensor flickers by about that much
_STARTED = 0.05  # of the top speed
_WINDOW = 0.004  # s over which a change of speed is taken, so that the sensor's steps do not count
_OUTLINE = 100  # stretches of time, of which each keeps its extremes
_DIRECTIONS = 32


def recording_of(columns: Columns) -> Columns:
    """With true rests, and with the change of its speed in each row."""
    if (key := _speed_key(columns)) is None:
        return columns
    speed, time = columns[key], columns["time"]
    start = np.cumsum(time) - time
    window = np.maximum(time, _WINDOW)
    begin = np.clip(start - (window - time) / 2, 0, np.maximum(0, start[-1] - window))
    change = (np.interp(begin + window, start, speed) - np.interp(begin, start, speed)) / window
    is_slow = np.abs(speed) < _AT_REST * np.abs(speed).max()
    return columns | {key: np.where(is_slow, 0, speed), "speed_change": change}


def starts_in(recording: Columns) -> int:
    """How often it gathers speed after a rest or a reversal. Its end leads into its beginning."""
    if (key := _speed_key(recording)) is None:
        return 0
    speed = recording[key]
    clear = speed[(speed == 0) | (np.abs(speed) >= _STARTED * np.abs(speed).max())]
    senses = np.sign(clear)
    return int(np.count_nonzero((senses != 0) & (senses != np.roll(senses, 1))))


def classes_of(columns: Columns) -> Columns:
    """Each class keeps its rows' time and turns. The rows of the extremes follow, with no time."""
    length = "time" if "time" in columns else "share"
    time, figures = columns[length], {k: v for k, v in columns.items() if k != length}
    index = _classified(figures)
    times, speed_key = np.bincount(index, time), _speed_key(columns)
    speed = np.abs(columns[speed_key]) if speed_key else np.ones_like(time)
    turns = time * np.where(speed > 0, speed, 1)  # no class holds both rests and motion
    kept, extremes = times > 0, _extremes(columns)
    found: Columns = {length: np.append(times[kept], np.zeros(len(extremes)))}
    for key, values in figures.items():
        weights = time if key in (*_SPEEDS, "speed_change") else turns
        means = np.bincount(index, weights * values)[kept] / np.bincount(index, weights)[kept]
        found[key] = np.append(means, values[extremes])
    return found


def outline_of(recording: Columns) -> Columns:
    """In each stretch of time, the rows with the least and the greatest of each figure."""
    time = recording["time"]
    start = np.cumsum(time) - time
    shown = [*[key for key in recording if key != "time"][:2], "speed_change"]
    rows = {0}
    for part in np.array_split(np.arange(len(time)), min(_OUTLINE, len(time))):
        for values in (recording[key][part] for key in shown if key in recording):
            rows |= {int(part[values.argmin()]), int(part[values.argmax()])}
    order = sorted(rows)
    lasting = np.diff(start[order], append=time.sum())
    return {key: each[order] for key, each in recording.items()} | {"time": np.maximum(0, lasting)}


def _speed_key(columns: Columns) -> str | None:
    return next((key for key in _SPEEDS if key in columns), None)


def _classified(figures: Columns) -> NDArray[np.intp]:
    """Each row's class. The classes widen until they are few enough, those of the speeds first."""
    sizes = {key: _size(values) for key, values in figures.items()}
    signs = {key: np.sign(values).astype(np.int64) for key, values in figures.items()}
    width = np.log(_FINEST)
    while True:
        index = np.zeros(len(next(iter(figures.values()))), dtype=np.intp)
        for key, size in sizes.items():
            own = 4 * width if key in _SPEEDS else 2 * width if key == "speed_change" else width
            level = np.ceil(size / own).astype(np.int64)
            # A speed's sign always counts. Any other tiny figure is taken for none.
            level = signs[key] * (level + (key in _SPEEDS))
            index = _dense(index * (2 * int(np.abs(level).max()) + 1) + level - level.min())
        if index.max() < _MOST_CLASSES or width > -np.log(_FLOOR):
            return index
        width *= 1.3


def _size(values: Array) -> Array:
    """The logarithm of each figure over the floor."""
    floor = _FLOOR * np.abs(values).max() or 1
    size: Array = np.log(np.maximum(np.abs(values) / floor, 1))
    return size


def _dense(labels: NDArray[np.intp]) -> NDArray[np.intp]:
    """The same classes, numbered from 0 without gaps."""
    if labels.max() > 10 * len(labels):
        return np.unique(labels, return_inverse=True)[1]
    numbers: NDArray[np.intp] = np.cumsum(np.bincount(labels) > 0) - 1
    return numbers[labels]


def _extremes(columns: Columns) -> list[int]:
    """The rows at which any sum of load and acceleration is greatest, in each direction."""
    speed_key = _speed_key(columns)
    speed = columns[speed_key] if speed_key else np.ones(len(next(iter(columns.values()))))
    figures = {k: v for k, v in columns.items() if k not in ("time", "share")}
    rows = {int(each.argmax()) for each in figures.values()}
    rows |= {int(each.argmin()) for each in figures.values()}
    for among in (np.flatnonzero(np.sign(speed) == sense) for sense in (1, -1, 0)):
        if not among.size:
            continue
        scaled = {
            k: v[among] / (np.abs(v).max() or 1) for k, v in figures.items() if k != speed_key
        }
        change = scaled.pop("acceleration", scaled.pop("speed_change", np.zeros(1)))
        for key, load in (scaled or {"": np.zeros(among.size)}).items():
            if key.endswith("power") and speed[among[0]]:
                load = load / np.abs(speed[among])
            for angle in np.linspace(0, 2 * np.pi, _DIRECTIONS, endpoint=False):
                rows.add(int(among[(np.cos(angle) * load + np.sin(angle) * change).argmax()]))
    return sorted(rows)
