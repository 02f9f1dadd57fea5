"""Holds every sub-pixel of the guest's screen dumps to the table of flicker patterns.

usage: screens.py FOLDER
"""
import sys
from pathlib import Path
from typing import Callable

# With s = 3x + colour, a sub-pixel is lit when this is even.
PATTERNS: dict[str, tuple[Callable[[int, int], int], int]] = {
    "grey": (lambda s, y: 0, 37),
    "frame": (lambda s, y: 0, 128),
    "row": (lambda s, y: y, 128),
    "column": (lambda s, y: s, 128),
    "dot": (lambda s, y: s + y, 201),
    "2-dot": (lambda s, y: s + y // 2, 128),
    "1+2-line": (lambda s, y: s + (y + 1) // 2, 128),
    "horizontal-2-dot": (lambda s, y: s // 2 + y, 128),
}
WIDTH, HEIGHT = 680, 480


def expected(rule: Callable[[int, int], int], level: int) -> bytes:
    rows = (bytes(0 if rule(s, y) % 2 else level for s in range(3 * WIDTH)) for y in range(HEIGHT))
    return b"P6\n%d %d\n255\n" % (WIDTH, HEIGHT) + b"".join(rows)


def main() -> None:
    for name, (rule, level) in PATTERNS.items():
        path = Path(sys.argv[1], name + ".ppm")
        is_right = path.exists() and path.read_bytes() == expected(rule, level)
        print("ok  " if is_right else "FAIL", name + ": every sub-pixel on the screen is right")


main()
