#!/usr/bin/env python3
"""Runs clang-tidy on C files, but not again on one that has passed just as it is now.

usage: lint.py BUILD_DIR FILE...

A pass is remembered by a digest of the file with all that it includes, of the checks and of the
linter's version. So a change to a header brings back every file that uses it.
"""
import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

PASSES = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "pmicctl" / "lint"

# How far the analyzer follows a function. Criterion's macros branch so much that it would spend
# any budget in the tests.
ANALYZER_STEPS = 40000
ANALYZER_STEPS_IN_TESTS = 4000


def read_flags(build: Path) -> dict[Path, list[str]]:
    """The preprocessor's flags for each file of the build."""
    entries = json.loads((build / "compile_commands.json").read_text())
    kinds = ("-I", "-D", "-std")
    return {(build / entry["file"]).resolve():
            [word for word in shlex.split(entry["command"]) if word.startswith(kinds)]
            for entry in entries}


def digest(build: Path, source: Path, flags: list[str], setup: bytes) -> str:
    text = subprocess.check_output(["cc", "-E", "-P", "-C", "-dD", *flags, source], cwd=build)
    text = text.replace(bytes(Path.cwd()), b"")
    return hashlib.sha256(setup + source.read_bytes() + text).hexdigest()


def lint(build: Path, flags: dict[Path, list[str]], setup: bytes, name: str) -> bool:
    source = Path(name).resolve()
    # A file outside the build borrows a neighbour's flags, so it has no digest.
    passed = PASSES / digest(build, source, flags[source], setup) if source in flags else None
    if passed and passed.exists():
        return True
    steps = ANALYZER_STEPS_IN_TESTS if name.startswith("tests/") else ANALYZER_STEPS
    budget = ["-Xclang", "-analyzer-config", "-Xclang", f"max-nodes={steps}"]
    run = subprocess.run(["clang-tidy", "-p", build, "--quiet", name,
                          *(f"--extra-arg={word}" for word in budget)],
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if run.returncode != 0:
        print(run.stdout, flush=True)
    elif passed:
        passed.touch()
    return run.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    setup = (subprocess.check_output(["clang-tidy", "--version"]) +
             Path(".clang-tidy").read_bytes() + Path(__file__).read_bytes())
    PASSES.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(partial(lint, build, read_flags(build), setup), sys.argv[2:]))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
