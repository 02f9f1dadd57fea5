"""Time and peak memory of pmicctl report, on logs of 25,000 to 200,000 units.

usage: report.py PROGRAM PROFILE
Each unit is a copy of the three records that one run of program left, with its own id and serial.
"""
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from typing import Any


def one_unit(program: str, profile: str, folder: str) -> list[dict[str, Any]]:
    log = os.path.join(folder, "one.jsonl")
    subprocess.run([program, "-b", "sim", "program", profile, "--calibrate", "vcom,gamma", "--yes",
                    "--log", log], check=True, capture_output=True)
    with open(log) as lines:
        return [json.loads(line) for line in lines]


def write_log(path: str, records: list[dict[str, Any]], units: int) -> None:
    with open(path, "w") as log:
        for unit in range(units):
            name = f"6631cfa2{unit:05x}-5b24-00"
            for record in records:
                own = {"id": name} if "trims" in record else {"id": name + "b", "unit": name}
                if "trims" in record:
                    record["trims"]["vcom"] = round(random.gauss(6.7, 0.08) / 0.025) * 0.025
                log.write(json.dumps({**record, **own, "serial": f"SN{unit:08}"},
                                     separators=(",", ":")) + "\n")


def main() -> None:
    program, profile = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        records = one_unit(program, profile, folder)
        path = os.path.join(folder, "lot.jsonl")
        for units in (25_000, 100_000, 200_000):
            write_log(path, records, units)
            start = time.monotonic()
            child = subprocess.Popen([program, "report", path], stdout=subprocess.DEVNULL)
            _, status, usage = os.wait4(child.pid, 0)
            assert status == 0
            print(f"{units} units, {os.path.getsize(path) >> 20} MiB: "
                  f"{time.monotonic() - start:.1f} s, {usage.ru_maxrss / 1024:.0f} MiB")


main()
