"""Memory and time a unit in one long shift on the simulator, with a trim and a log.

usage: station.py PROGRAM PROFILE
It fails if the memory grows after the first 1,000 of its 10,000 units.
"""
import os
import subprocess
import sys
import tempfile
import time

UNITS = 10000
BATCH = 1000
# A leak of 30 bytes a unit, about the least that malloc can lose, exceeds this in 9,000 units.
MOST_GROWTH_KIB = 256


def resident_kib(pid: int) -> int:
    with open(f"/proc/{pid}/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmRSS:"))


def run_units(station: "subprocess.Popen[str]", numbers: range) -> None:
    assert station.stdin and station.stdout
    for number in numbers:
        print(f"SN{number:06}", file=station.stdin, flush=True)
        verdict = station.stdout.readline()
        if not verdict.startswith(("PASS", "FAIL")):
            sys.exit(f"unit {number} has no verdict")


def main() -> None:
    program, profile = sys.argv[1:]
    sizes_kib = []
    with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
            [program, "--bus", "sim", "station", profile, "--calibrate", "vcom", "--yes",
             "--log", os.path.join(folder, "log")],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as station:
        for first in range(0, UNITS, BATCH):
            start = time.monotonic()
            run_units(station, range(first, first + BATCH))
            unit_ms = 1000 * (time.monotonic() - start) / BATCH
            sizes_kib.append(resident_kib(station.pid))
            print(f"{first + BATCH:6} units  {sizes_kib[-1]:6} KiB  {unit_ms:6.1f} ms a unit",
                  flush=True)
        station.communicate()
    if sizes_kib[-1] - sizes_kib[0] > MOST_GROWTH_KIB:
        sys.exit("the memory grew")


if __name__ == "__main__":
    main()
