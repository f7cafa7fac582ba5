"""Gearwright against its peers and against its targets: `run.py PEER_PYTHON [SECTION…]`."""

import json
import math
import multiprocessing
import os
import random
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

import gearwright as gw
from gearwright.plugin.freecad.installer import install

HERE = Path(__file__).resolve().parent
EXAMPLE = HERE.parent / "examples/atlanta-newer.toml"
GEARWRIGHT = Path(sys.executable).with_name("gearwright")
RUNS = int(os.environ.get("RUNS", 5))
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package is compiled


def row(work, figure, target, met):
    print(f"| {work} | {figure} | {target} | {'met' if met else 'MISSED'} |", flush=True)


def process(*command):
    """Seconds, and the peak megabytes of its largest process. It runs in an empty folder."""
    with TemporaryDirectory() as folder:
        start = perf_counter()
        child = subprocess.Popen(
            command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(child.pid, 0)
        assert os.waitstatus_to_exitcode(status) in (0, 1), command
        return perf_counter() - start, usage.ru_maxrss / 1024


def worm_duties(count):
    chance = random.Random(1)
    for _ in range(count):
        yield {
            "kind": "worm",
            "output_torque": round(10 ** chance.uniform(1, 4.3), 1),
            "input_speed": chance.choice([500, 700, 950, 1450, 2900]),
            "ratio": chance.choice([7.5, 10, 15, 20, 30, 40, 60]),
        }


def parts():
    runs = {"ours": [], "peer": []}
    for _ in range(RUNS):
        for side, python in (("ours", sys.executable), ("peer", sys.argv[1])):
            output = subprocess.check_output([python, HERE / "parts.py", side], text=True)
            runs[side].append(json.loads(output.splitlines()[-1]))
    for what, unit, factor in (("build", "s", 1), ("write", "s", 1), ("size", "MB", 1e-6)):
        for code in runs["ours"][0]:
            own, other = (
                factor * median(run[code][what] for run in side) for side in runs.values()
            )
            figure = f"{own:.3f} {unit} against {other:.3f}: {own / other:.2f} ×"
            limit = 0.5 if what == "build" else 1
            row(f"`{code}` {what}", figure, f"{limit} × the peer", own <= limit * other)


def commands():
    words = {
        "import": (sys.executable, "-c", "import cadquery"),
        "select": (
            GEARWRIGHT,
            "select",
            "worm",
            "--output-torque=220",
            "--input-speed=1500",
            "--ratio=15",
        ),
        "design": (GEARWRIGHT, "design", EXAMPLE, "-o", "out"),
        "design gearbox": (GEARWRIGHT, "design", EXAMPLE.with_name("gearbox.toml"), "-o", "out"),
    }
    runs = [{name: process(*command) for name, command in words.items()} for _ in range(RUNS)]
    seconds = {name: median(run[name][0] for run in runs) for name in words}
    for name, limit in (("select", 0.25), ("design", 2), ("design gearbox", 6)):
        share = seconds[name] / seconds["import"]
        figure = f"{seconds[name]:.2f} s against {seconds['import']:.2f}: {share:.2f} ×"
        row(f"`gearwright {name}`", figure, f"{limit} × `import cadquery`", share <= limit)
    peak = max(run["design gearbox"][1] for run in runs)
    row("Its memory", f"{peak:.0f} MB", "1.2 GB", peak < 1200)


def selection():
    def milliseconds(duties, field="selected"):
        start = perf_counter()
        for duty in duties:
            getattr(gw.select(duty), field)
        return 1000 * (perf_counter() - start) / len(duties)

    linear = [{"mass": 5 + 7 * n, "speed": 0.5, "acceleration_time": 0.3} for n in range(40)]
    spur = [{"input_torque": 1 + n, "input_speed": 750, "ratio": 2} for n in range(40)]
    kinds = {
        "worm": list(worm_duties(500)),
        "rack": [{"kind": "rack", **each} for each in linear],
        "spur": [{"kind": "spur", **each} for each in spur],
        "axis": [{"kind": "axis", "input_speed": 1500, **each} for each in linear],
        "worm with shafts": [each | {"scope": "shafts"} for each in worm_duties(40)],
    }
    runs = [{kind: milliseconds(each) for kind, each in kinds.items()} for _ in range(RUNS + 1)]
    times = {kind: median(run[kind] for run in runs[1:]) for kind in kinds}
    row("`gw.select`, worm", f"{times['worm']:.2f} ms", "2 ms", times["worm"] <= 2)
    for kind, limit in (("rack", 3), ("spur", 3), ("axis", 3), ("worm with shafts", 30)):
        share = times[kind] / times["worm"]
        figure = f"{times[kind]:.2f} ms: {share:.1f} ×"
        row(f"`gw.select`, {kind}", figure, f"{limit} × a worm duty", share <= limit)
    whole = {
        kind: median(milliseconds(kinds[kind], "alternatives") for _ in range(RUNS))
        for kind in ("worm", "axis", "worm with shafts")
    }
    figure = "; ".join(f"{kind} {time:.1f} ms" for kind, time in whole.items())
    print(f"| With alternatives and near misses | {figure} | | |")


def cycles():
    def milliseconds(duties):
        start = perf_counter()
        for duty in duties:
            gw.select(duty)
        return 1000 * (perf_counter() - start) / len(duties)

    for scope, count in (("gears", 200), ("shafts", 30)):
        steady = [each | {"scope": scope} for each in worm_duties(count)]
        both = steady, list(map(in_eight_phases, steady))
        runs = [list(map(milliseconds, both)) for _ in range(RUNS + 1)]
        plain, listed = map(median, zip(*runs[1:], strict=True))
        figure = f"{listed:.1f} ms against {plain:.1f}: {listed / plain:.1f} ×"
        row(f"Eight phases, scope {scope}", figure, "4 × a steady duty", listed <= 4 * plain)
    with TemporaryDirectory() as folder:
        write_trace(path := Path(folder, "trace.csv"))
        seconds, megabytes = process(
            GEARWRIGHT, "select", "worm", "--input-speed=1450", "--cycle", path
        )
    figure, is_met = f"{seconds:.1f} s, {megabytes:.0f} MB", seconds < 10 and megabytes < 500
    row("A trace of a million rows", figure, "10 s, 500 MB", is_met)


def in_eight_phases(duty):
    torque, speed = duty["output_torque"], duty["input_speed"] / duty["ratio"]
    shares = (1, 0.5), (0.6, 1), (0.8, 1), (-0.3, 0.5), (0.5, 0.7), (0.2, 0.3), (0.4, -0.6), (0, 0)
    phases = [
        {"time": 5, "output_torque": t * torque, "output_speed": n * speed} for t, n in shares
    ]
    return duty | {"output_torque": None, "phase": phases}


def write_trace(path):
    """Noisy, and as a German spreadsheet saves it."""
    chance = random.Random(1)
    with path.open("w") as file:
        file.write("Zeit [ms];Abtriebsmoment;Abtriebsdrehzahl;Fr2\n")
        for k in range(1_000_000):
            speed = max(-96, min(96, 140 * math.sin(k / 2000))) + chance.gauss(0, 0.02)
            torque = 150 * math.cos(k / 2000) + math.copysign(80, speed) + chance.gauss(0, 6)
            file.write(f"{k};{torque:.2f};{speed:.3f};{5 * abs(torque):.1f}\n".replace(".", ","))


def build_time(source):
    def once():
        start = perf_counter()
        gw.build(source)
        return perf_counter() - start

    return median(once() for _ in range(RUNS + 2))


def trains():
    def seconds(duty, torques):
        start = perf_counter()
        for torque in torques:
            gw.select(duty | {"output_torque": torque})
        return (perf_counter() - start) / len(torques)

    duty, torques = {"input_speed": 1450, "ratio": 20}, (50, 130, 350, 900, 2000, 5500)
    seconds(duty | {"kind": "worm"}, torques)
    start, worms = perf_counter(), list(worm_duties(200))
    for each in worms:
        gw.select(each)
    worm = (perf_counter() - start) / len(worms)
    for work, layout, limit in (
        ("two stages", "helical + helical", 100),
        ("all layouts", None, 1000),
    ):
        own = seconds(duty | {"kind": "train", "layout": layout}, torques)
        figure = f"{1000 * own:.0f} ms: {own / worm:.0f} ×"
        row(
            f"`gw.select`, a train of {work}", figure, f"{limit} × a worm duty", own <= limit * worm
        )


def undercut():
    own, stock = build_time(gw.WormSet(module=2, starts=1, teeth=12)), build_time("45 06 015")
    figure = f"{own:.2f} s against {stock:.2f}: {own / stock:.1f} ×"
    row("A worm set of 12 teeth, undercut", figure, "5 × `45 06 015`", own <= 5 * stock)


def planetary():
    gears = gw.PlanetarySet(module=2, sun={"teeth": 21}, planet={"teeth": 18})
    own, alone = build_time(gears), sum(map(build_time, (gears.sun, gears.planet, gears.ring)))
    figure = f"{own:.2f} s against {alone:.2f}: {own / alone:.2f} ×"
    row("A planetary set", figure, "1.3 × its three gears alone", own <= 1.3 * alone)


def freecad():
    if not shutil.which("freecad"):
        print("FreeCAD is not installed, so its rebuild is not measured.")
        return

    own = build_time("45 06 015")
    with TemporaryDirectory() as home:
        install(Path(home, ".local/share/FreeCAD/Mod"))
        shutil.copy(HERE.parent / "tests/fixtures/user.cfg", home)
        command = ["xvfb-run", "-a", "freecad", "-u", "user.cfg", HERE / "resize.py"]
        subprocess.run(
            command, cwd=home, env=os.environ | {"HOME": home}, capture_output=True, timeout=200
        )
        change, showing = json.loads(Path(home, "resize.json").read_text())
    figure = f"{change:.2f} s; build {own:.2f}, read and show {showing:.2f}"
    row(
        "A change of size in FreeCAD",
        figure,
        "2 × build + read and show",
        change < 2 * own + showing,
    )


def batch():
    figures = {}
    for count in (1000, 10_000):
        with TemporaryDirectory() as folder:
            path, duties = Path(folder, "duties.csv"), list(worm_duties(count))
            path.write_text(
                "\n".join(
                    ",".join(map(str, line)) for line in [duties[0], *map(dict.values, duties)]
                )
            )
            figures[count] = process(GEARWRIGHT, "batch", path, "-o", "out", "--select-only")
    figure = "; ".join(f"{count} rows {s:.1f} s, {mb:.0f} MB" for count, (s, mb) in figures.items())
    met = all(many <= 10 * few for few, many in zip(*figures.values(), strict=True))
    row("`batch --select-only`", figure, "no faster than the rows", met)


def library():
    held = []

    def note_memory(done, total):
        if done and (done % 100 == 0 or done == total):
            (worker,) = multiprocessing.active_children()
            pages = int(Path(f"/proc/{worker.pid}/statm").read_text().split()[1])
            held.append(pages * os.sysconf("SC_PAGE_SIZE") / 2**20)

    def seconds(**options):
        with TemporaryDirectory() as folder:
            start = perf_counter()
            gw.library(folder, **options)
            return perf_counter() - start

    one, two = seconds(jobs=1, progress=note_memory), seconds(jobs=2)
    figure = f"{one:.0f} s with one worker, {two:.0f} s with two: {one / two:.2f} ×"
    row("`library`, every part", figure, "1.7 ×", one / two >= 1.7)
    figure = f"{', '.join(f'{each:.0f}' for each in held)} MB"
    row("Its worker, after each 100 parts", figure, "level within 5 %", max(held) < 1.05 * held[0])


if __name__ == "__main__":
    print("| Work | Measured | Target | |\n|---|---|---|---|")
    # The last three load the kernel here, which would count in every child's memory.
    for section in (
        parts,
        commands,
        selection,
        cycles,
        trains,
        batch,
        library,
        undercut,
        planetary,
        freecad,
    ):
        if section.__name__ in sys.argv[2:] or not sys.argv[2:]:
            section()
