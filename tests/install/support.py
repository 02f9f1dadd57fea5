"""What the tests of the installed files share."""
import json
import os
import subprocess
import sys
import unittest
from pathlib import Path

SOURCE = Path(os.environ["SOURCE"])
PROGRAM = Path(os.environ["PMICCTL"])
for variable in [name for name in os.environ if name.startswith("PMICCTL_")]:
    del os.environ[variable]


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def describe(*chip):
    return json.loads(output(PROGRAM, "describe", "--json", *chip))["chips"]


def every_chip():
    return [describe(chip["chip"])[0] for chip in describe()]


def main():
    result = unittest.main(exit=False).result
    failed = {getattr(test, "test_case", test) for test, _ in result.failures + result.errors}
    print(f"{result.testsRun - len(failed)} passed, {len(failed)} failed")
    sys.exit(bool(failed))
