"""Reports on lots that are made up here, so that the truth is known without reading the log.

Each unit is given a story whose ending is written beside it. Python's statistics module judges the
arithmetic. PMICCTL_LOTS sets how many random lots are tried.
"""
import csv
import os
import random
import time
from collections import Counter
from statistics import fmean, linear_regression, median, stdev
from typing import NamedTuple, Optional
from xml.etree import ElementTree

from reports import Json, ReportTest, vcom_of

LOTS = int(os.environ.get("PMICCTL_LOTS", 4))
START = 1772323200  # 2026-03-01T00:00:00Z
LIMITS = {"min": -1.35, "max": -0.9}
SVG = "{http://www.w3.org/2000/svg}"

GOOD = {"passed": True, "status": 0, "step": None, "error_id": None}
EVENTS: dict[str, Json] = {
    "trim": {**GOOD, "burned": True},
    "retest": {**GOOD},
    "bare": {**GOOD, "burned": True, "no_panel": True},
    "overwrite": {**GOOD, "burned": True},
    "flicker": {"status": 1, "step": "vcom", "error_id": "flicker"},
    "fault": {"status": 1, "step": "faults", "error_id": "fault"},
    "bad_burn": {"status": 5, "step": "burn", "error_id": "burn_failed", "burned": True},
    "empty": {"status": 3, "step": "power", "error_id": "no_acknowledge", "station_error": True},
}


class Story(NamedTuple):
    events: str
    passed_first: bool
    passed: bool
    burned_again: bool = False
    keeps_trim: bool = True  # that of its last "trim"


STORIES = [
    *[Story("trim", True, True)] * 8,
    Story("trim retest", True, True),
    Story("empty trim empty", True, True),
    Story("bare trim", True, True),
    Story("flicker trim", False, True),
    Story("trim fault retest", True, True),
    Story("trim trim", True, True, burned_again=True),
    Story("bad_burn trim", False, True, burned_again=True),
    Story("trim overwrite", True, True, burned_again=True, keeps_trim=False),
    Story("trim fault", True, False, keeps_trim=False),
    Story("bare flicker empty", False, False, keeps_trim=False),
    Story("fault bare", False, False, keeps_trim=False),
]


def stamp(seconds: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds))


def record(number: int, serial: str, station: str, event: str, vcom: Optional[float]) -> Json:
    return {"format": 1, "record": "unit", "id": f"{station}-{number}", "serial": serial,
            "time": stamp(START + 60 * number), "station": station, "host": "pi", "bus": "1",
            "chip": "rtq6749", "address": "0x6b", "profile": {"panel": "P", "sha256": "ab" * 32},
            "trims": {} if vcom is None else {"vcom": vcom}, "limits": {"vcom": LIMITS},
            "passed": False, "station_error": False, "cause": f"reason {chr(97 + number % 26)}",
            **EVENTS[event]}


def trimmed(volts: list[tuple[str, float]]) -> list[Json]:
    return [record(n, f"SN{n}", station, "trim", round(vcom, 2))
            for n, (station, vcom) in enumerate(volts)]


class RandomLot:
    """Three stations, each with its own file and a clock that sometimes steps back."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.stories = {f"SN{n}": self.random.choice(STORIES) for n in range(240)}
        self.logs: dict[str, list[Json]] = {}
        self.trims: dict[str, list[float]] = {}
        for index, station in enumerate(("a", "b", "c")):
            self.run_station(station, list(self.stories)[index::3])

    def run_station(self, station: str, serials: list[str]) -> None:
        to_do = {serial: self.stories[serial].events.split() for serial in serials}
        queue = [serial for serial in serials for _ in to_do[serial]]
        self.random.shuffle(queue)
        held: dict[str, float] = {}  # in the order of trimming
        log = self.logs[station] = []
        behind = 0
        for number, serial in enumerate(queue):
            event = to_do[serial].pop(0)
            if event == "trim":
                old = held.pop(serial, None)
                vcom = round(self.random.gauss(-1.1, 0.04), 2)
                held[serial] = round(vcom + 0.01, 2) if vcom == old else vcom
            behind += 3600 * (self.random.random() < 0.03)
            log.append({**record(number, serial, station, event,
                                 held[serial] if event in ("trim", "retest") else None),
                        "time": stamp(START + 60 * number - behind),
                        "steps_ms": {"power": self.random.randrange(900), "burn": 600}})
        self.trims[station] = [held[serial] for serial in held if self.stories[serial].keeps_trim]


class Lots(ReportTest):
    def assert_counts(self, report: Json, lot: RandomLot) -> None:
        stories = lot.stories
        records = [line for log in lot.logs.values() for line in log]
        tests = [line for line in records if not line["station_error"]]
        self.assert_has(report, units=len(stories), attempts=len(tests),
                        station_errors=len(records) - len(tests),
                        passed_first=sum(story.passed_first for story in stories.values()),
                        passed=sum(story.passed for story in stories.values()))
        self.assertCountEqual(report["failed_units"], [s for s in stories if not stories[s].passed])
        self.assertCountEqual(report["burned_again"],
                              [s for s in stories if stories[s].burned_again])
        self.assertEqual({row["error_id"]: row["attempts"] for row in report["causes"]},
                         Counter(line["error_id"] for line in tests if not line["passed"]))
        times = [sum(line["steps_ms"].values()) for line in tests if line["passed"]]
        self.assert_has(report["cycle_time"], attempts=len(times), max_ms=max(times))
        self.assertAlmostEqual(report["cycle_time"]["median_ms"], median(times), delta=0.5)
        self.assertAlmostEqual(report["cycle_time"]["mean_ms"], fmean(times), delta=0.5)

    def assert_spread(self, found: Json, trims: list[float]) -> None:
        self.assert_has(found, units=len(trims), min=min(trims), max=max(trims))
        self.assertAlmostEqual(found["mean"], fmean(trims), delta=1e-6)
        self.assertAlmostEqual(found["sd"], stdev(trims), delta=1e-6)
        bins = found["histogram"]
        counts = Counter(int((trim - bins["from"]) / bins["width"]) for trim in trims)
        self.assertEqual(counts, Counter(dict(enumerate(bins["counts"]))))

    def test_a_random_lot_is_reported_as_it_happened(self) -> None:
        for seed in range(LOTS):
            with self.subTest(seed=seed):
                lot = RandomLot(seed)
                for station, log in lot.logs.items():
                    self.write_log(station, log)
                self.write_log("copy", lot.logs["b"][20:70])
                report = self.report(*lot.random.sample(["a", "b", "c", "copy"], 4))
                self.assert_counts(report, lot)
                vcom = vcom_of(report)
                trims = sum(lot.trims.values(), [])
                self.assert_spread(vcom, trims)
                margin = min(LIMITS["max"] - fmean(trims), fmean(trims) - LIMITS["min"])
                self.assertAlmostEqual(vcom["cpk"], margin / (3 * stdev(trims)))
                for station in vcom["stations"]:
                    own = lot.trims[station["station"]]
                    self.assert_spread(station, own)
                    slope = linear_regression(range(len(own)), own).slope
                    self.assertAlmostEqual(station["drift"], slope * (len(own) - 1), delta=1e-6)

    def test_retesting_the_early_units_leaves_the_drift(self) -> None:
        log = trimmed([("a", -1.3 + 0.01 * n) for n in range(30)])
        self.write_log("log", log + [record(30 + n, f"SN{n}", "a", "retest", line["trims"]["vcom"])
                                     for n, line in enumerate(log[:15])])
        self.assert_has(vcom_of(self.report("log")), drift=0.29, drifting=True)

    def test_an_offset_between_stations_is_no_drift(self) -> None:
        noise = random.Random(1)
        for offset in (0, 0.05):
            self.write_log("log", trimmed([("a", noise.gauss(-1.1, 0.02)) for _ in range(40)] +
                                          [("b", noise.gauss(-1.1 + offset, 0.02))
                                           for _ in range(40)]))
            self.assert_has(vcom_of(self.report("log")), drifting=False, stations_differ=offset > 0)
            self.assertEqual("The stations differ" in self.pmicctl("report", "log"), offset > 0)

    def test_one_stations_drift_shows_among_steady_ones(self) -> None:
        noise = random.Random(2)
        self.write_log("log", trimmed([(name, noise.gauss(-1.1 + 0.002 * n * (name == "c"), 0.02))
                                       for n in range(50) for name in "abc"]))
        vcom = vcom_of(self.report("log"))
        self.assertTrue(vcom["drifting"])
        self.assertEqual([row["station"] for row in vcom["stations"] if row["drifting"]], ["c"])

    def test_the_options_take_a_part_of_the_log(self) -> None:
        self.write_log("log", trimmed([("ab"[n % 2], -1.1) for n in range(10)]))
        for options, minutes in (
            ("--since 2026-03-01T00:07", [7, 8, 9]),
            ("--until 2026-03-01T00:02:00Z", [0, 1]),
            ("--since 2026-03-01T08:08+08:00", [8, 9]),
            ("--since 2026-02-28T19:09-05:00", [9]),
            ("--since 2026-03-01 --until 2026-03-02 --station b", [1, 3, 5, 7, 9]),
            ("--since 2026-03-02", []),
        ):
            rows = self.pmicctl("report", "log", "--csv", *options.split()).splitlines()
            self.assertEqual([row["serial"] for row in csv.DictReader(rows)],
                             [f"SN{minute}" for minute in minutes], options)
        for options, status, words in (
            ("--since 01/03/2026", 2, "is not a time"),
            ("--since 2026-02-30", 2, "is not a time"),
            ("--since 2026-03-01 --until 2026-03-01", 2, "later than --since"),
            ("--station c", 1, 'no attempt is from the station "c"'),
        ):
            self.pmicctl("report", "log", *options.split(), status=status)
            self.assertIn(words, self.stderr)

    def test_a_records_time_may_have_a_zone_and_a_bad_one_is_told(self) -> None:
        log = trimmed([("a", -1.1)] * 2)
        log[0]["time"] = "2026-03-01T08:00:00+08:00"
        log[1]["time"] = "01/03/2026"
        self.write_log("log", log)
        self.assert_has(self.report("log", "--since", "2026-03-01"), units=2, to=stamp(START))
        self.assertIn("log:2: warning: this record has no time", self.stderr)

    def test_a_time_that_goes_back_is_told_and_serial_agrees_with_the_summary(self) -> None:
        self.write_log("a", [record(120, "SN0", "a", "trim", -1.1),
                             record(0, "SN1", "a", "fault", None)])
        self.write_log("b", [record(60, "SN1", "b", "trim", -1.1)])
        whole = self.report("a", "b")
        self.assertIn("a:2: warning: the time goes back", self.stderr)
        self.assertEqual(self.report("a", "b", "--serial", "SN1")["failed_units"],
                         whole["failed_units"])
        self.report("b")
        self.assertEqual(self.stderr, "")

    def test_the_picture_has_the_limits_and_a_colour_for_each_station(self) -> None:
        volts = [("abc"[n % 3], -1.3 + 0.01 * n) for n in range(36)]
        self.write_log("log", trimmed(volts))
        self.pmicctl("report", "log", "--svg", "lot.svg")
        picture = ElementTree.parse(self.folder / "lot.svg")
        points = sorted(picture.iter(SVG + "circle"), key=lambda point: int(point.attrib["cx"]))
        colours = [point.attrib["fill"] for point in points]
        self.assertEqual((colours, len(set(colours))), (colours[:3] * 12, 3))
        scale = linear_regression([vcom for _, vcom in volts],
                                  [int(point.attrib["cy"]) for point in points])
        lines = [path.attrib["d"] for path in picture.iter(SVG + "path")
                 if path.get("class") == "limit"]
        heights = [int(line.split()[1].split("h")[0]) for line in lines if "h" in line]
        self.assertEqual((len(lines), len(heights)), (4, 2))
        for height, limit in zip(heights, LIMITS.values()):
            self.assertAlmostEqual(height, scale.intercept + scale.slope * limit, delta=1.5)

    def test_bins_grow_in_number_with_the_lot_and_hold_whole_codes(self) -> None:
        noise = random.Random(3)
        sizes = []
        for units in (20, 200, 2000):
            self.write_log("log", trimmed([("a", noise.gauss(-1.1, 0.1)) for _ in range(units)]))
            bins = vcom_of(self.report("log"))["histogram"]
            self.assertAlmostEqual(bins["width"] * 100, round(bins["width"] * 100))
            sizes.append(len(bins["counts"]))
        self.assertTrue(3 <= sizes[0] < sizes[1] < sizes[2] <= 48, sizes)
