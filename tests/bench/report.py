"""What a large log costs: pmicctl report, and the look-up that program makes before it burns.

usage: report.py PROGRAM PROFILE FLAT_MODULE
Each unit is a copy of the records that one run of program left, with its own id, serial and VCOM.
Four stations take turns. The log is in the page cache, and a time is the median CPU time.
"""
import json
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable, NamedTuple

PROGRAM, PROFILE, FLAT_MODULE = map(os.path.abspath, sys.argv[1:])
LOG = "lot.jsonl"
RUNS = 3

Record = dict[str, Any]


class Cost(NamedTuple):
    seconds: float
    mib: float


def run(*words: str) -> Cost:
    """The module is there to save the peak, since that of wait4() would include Python's own."""
    child = subprocess.Popen([PROGRAM, *words], stdout=subprocess.DEVNULL,
                             stderr=subprocess.DEVNULL,
                             env={"LD_PRELOAD": FLAT_MODULE, "BENCH_STATUS": "status"})
    _, status, usage = os.wait4(child.pid, 0)
    (peak_kib,) = re.findall(r"VmHWM:\s*(\d+)", Path("status").read_text())
    assert status == 0, words
    return Cost(usage.ru_utime + usage.ru_stime, int(peak_kib) / 1024)


def program(serial: str) -> Cost:
    return run("-b", "sim:board", "program", PROFILE, "--calibrate", "vcom,gamma", "--yes",
               "--log", LOG, "--serial", serial)


def typical(measure: Callable[[], Cost]) -> Cost:
    costs = [measure() for _ in range(RUNS)]
    return Cost(statistics.median(cost.seconds for cost in costs), max(cost.mib for cost in costs))


def write_log(records: list[Record], units: int) -> None:
    noise = random.Random(1)
    with open(LOG, "w") as log:
        for unit in range(units):
            name = f"6631cfa2{unit:05x}-5b24-00"
            for record in records:
                own = {"id": name} if "trims" in record else {"id": name + "b", "unit": name}
                if "trims" in record:
                    record["trims"]["vcom"] = round(noise.gauss(6.7, 0.08) / 0.025) * 25 / 1000
                own |= {"serial": f"SN{unit:08}", "station": f"line-{unit % 4}"}
                log.write(json.dumps(record | own, separators=(",", ":")) + "\n")
        log.flush()
        os.fsync(log.fileno())


def look_up(is_burned: bool) -> Cost:
    """A new serial on a burned unit is the worst case, here with a station that is not in the log:
    all of it is read for the serial, and again for the station's last unit."""
    size = os.path.getsize(LOG)
    if not is_burned:
        run("sim", "board", "new-unit")
    cost = program("NEW")
    os.truncate(LOG, size)
    return cost


def main() -> None:
    program("FIRST")
    records = [json.loads(line) for line in Path(LOG).read_text().splitlines()]
    print(f"{'units':>7} {'log':>8} {'report':>17} {'program':>17} {'program, worst':>17}")
    for units in (100, 25_000, 100_000, 200_000):
        write_log(records, units)
        costs = [typical(lambda: run("report", LOG)), typical(lambda: look_up(False)),
                 typical(lambda: look_up(True))]
        print(f"{units:7} {os.path.getsize(LOG) >> 20:4} MiB",
              *(f"{cost.seconds:6.2f} s {cost.mib:4.1f} MiB" for cost in costs), flush=True)


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    main()
