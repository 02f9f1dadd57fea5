"""Reports on logs that program and burn-mtp wrote, on the simulator."""
import hashlib
import json
from statistics import fmean, stdev

from reports import SOURCE, Json, ReportTest, vcom_of

RIG = """format: 1
name: line-1
log: log
pins:
  write_protect: {gpio: GPIO17}
  enable: {gpio: GPIO27}
  fault: {gpio: GPIO22}
"""
STATION = ("--rig", "rig.yaml", "-b", "sim:board")
TRIM = ("--calibrate", "vcom")


class Shift(ReportTest):
    def setUp(self) -> None:
        super().setUp()
        (self.folder / "rig.yaml").write_text(RIG)
        self.use_profile("rtq6749")

    def use_profile(self, example: str, old: str = "", new: str = "") -> None:
        text = (SOURCE / "profiles" / f"{example}.yaml").read_text()
        self.assertIn(old, text)
        (self.folder / "panel.yaml").write_text(text.replace(old, new))

    def program(self, serial: str, *words: str, status: int = 0) -> Json:
        return json.loads(self.pmicctl(*STATION, "program", "panel.yaml", "--yes", "--json",
                                       "--serial", serial, *words, status=status))["unit"]

    def burn(self, serial: str, *words: str) -> None:
        self.sim("pin", "enable=on")
        self.pmicctl(*STATION, "burn-mtp", "--yes", "--serial", serial, *words)

    def sim(self, *words: str) -> None:
        if (self.folder / "board").exists():
            self.pmicctl("sim", "board", *words)

    def records(self) -> list[Json]:
        return [json.loads(line) for line in (self.folder / "log").read_text().splitlines()]

    def test_a_stations_mistakes_fail_no_unit(self) -> None:
        self.program("A", *TRIM)
        self.pmicctl(*STATION, "program", "pannel.yaml", "--yes", "--serial", "A", status=2)
        self.pmicctl(*STATION, "program", "panel.yaml", "--serial", "A", status=4)
        self.program(" ", status=2)
        self.sim("remove")
        self.program("A", status=3)
        self.program("B", status=3)
        report = self.report("log")
        self.assert_has(report, attempts=1, units=1, first_pass_yield=1, final_yield=1,
                        station_errors=5, causes=[], untested=["B"])
        self.assertEqual({row["error_id"]: row["attempts"] for row in report["station_causes"]},
                         {"invalid_input": 1, "not_confirmed": 1, "bad_serial": 1,
                          "no_acknowledge": 2})
        self.assertEqual([row["station"] for row in report["stations"]], ["line-1"])

    def test_failures_are_grouped_by_error_id_whatever_their_words(self) -> None:
        for serial, fault in (("A", "vgh_uv"), ("B", "vgl_uv")):
            self.program(serial, *TRIM, "--max-flicker", "0.1", status=1)
            self.sim("fault", f"{fault}=standing")
            self.program(serial, status=1)
            self.sim("new-unit")
        self.assertEqual(
            [(row["error_id"], row["attempts"]) for row in self.report("log")["causes"]],
            [("fault", 2), ("flicker", 2)])

    def test_a_clock_that_steps_back_does_not_reorder_a_file(self) -> None:
        self.program("A")
        self.sim("fault", "vgh_uv=standing")
        self.program("A", status=1)
        records = self.records()
        records[-1]["time"] = "2001-01-01T00:00:00Z"
        self.write_log("log", records)
        self.assert_has(self.report("log"), passed_first=1, passed=0, failed_units=["A"])

    def test_a_burn_of_one_chip_does_not_make_a_failed_unit_good(self) -> None:
        self.use_profile("two-chips")
        self.program("A", *TRIM, "--max-flicker", "0.1", status=1)
        self.burn("A", "panel.yaml", "--chip", "lp6299")
        self.assert_has(self.report("log"), attempts=2, passed=0, failed_units=["A"])

    def test_a_bare_boards_burn_is_not_a_second_burn(self) -> None:
        self.burn("A", "panel.yaml")
        trim = self.program("A", *TRIM)
        self.assertTrue(trim["burned"])
        report = self.report("log")
        self.assert_has(report, passed=1, burned_again=[])
        self.assert_has(vcom_of(report), units=1, mean=trim["trims"]["vcom"])

    def test_a_run_with_no_panel_is_not_a_second_burn(self) -> None:
        self.assertTrue(self.program("A", "--no-panel")["burned"])
        self.assertTrue(self.program("A", *TRIM)["burned"])
        self.assert_has(self.report("log"), passed_first=1, burned_again=[])

    def test_one_serial_on_two_panels_is_two_units(self) -> None:
        self.program("A", *TRIM, "--max-flicker", "0.1", status=1)
        self.sim("new-unit")
        self.use_profile("rtq6749", "12.3-inch", "10-inch")
        self.program("A")
        self.assert_has(self.report("log"), units=2, passed=1, failed_units=["A"],
                        shared_serials=["A"])

    def test_a_trim_that_was_burned_over_is_gone(self) -> None:
        self.program("A", *TRIM)
        self.burn("A", "panel.yaml")
        report = self.report("log")
        self.assert_has(report, passed=1, burned_again=["A"])
        self.assert_has(vcom_of(report), units=1, mean=-1.2)

    def test_rework_without_a_trim_leaves_none(self) -> None:
        self.program("A", *TRIM)
        self.program("A", status=4)
        self.assertEqual(vcom_of(self.report("log"))["units"], 1)
        self.program("A", "--rework")
        self.assert_has(self.report("log"), passed=1, station_errors=1, trims=[])

    def test_a_unit_that_was_left_in_the_fixture_fails_no_other(self) -> None:
        self.program("A", *TRIM)
        self.assertEqual(self.program("B", *TRIM, status=4)["error_id"], "unit_not_changed")
        self.sim("new-unit")
        self.assertEqual(self.program("A", *TRIM, status=4)["error_id"], "serial_in_use")
        self.program("B", *TRIM)
        self.assert_has(self.report("log"), units=2, first_pass_yield=1, final_yield=1,
                        station_errors=2)

    def test_a_burn_of_one_chip_replaces_that_chips_trims_only(self) -> None:
        self.use_profile("two-chips", "chips:", "optics:\n  gamma:\n    target: 2.2\n"
                         "    levels: [255, 223, 191, 127, 63, 31, 0]\nchips:")
        trims = self.program("A", "--calibrate", "vcom,gamma")["trims"]
        self.assertIn("gamma3", trims)
        self.burn("A", "panel.yaml", "--chip", "lp6299")
        left = {product["chip"]: product["settings"] for product in self.report("log")["trims"]}
        self.assertEqual(list(left["bm81028"]), ["vcom"])
        self.assertEqual(left["bm81028"]["vcom"]["mean"], trims["vcom"])

    def test_a_profile_that_is_edited_under_one_revision_is_told(self) -> None:
        for serial, vgh, revision in (("A", 17, "B"), ("B", 18, "C"), ("C", 19, "C")):
            self.use_profile("rtq6749", "vgh: 17 V", f"vgh: {vgh} V")
            with open(self.folder / "panel.yaml", "a") as profile:
                profile.write(f"revision: {revision}\n")
            self.program(serial)
            self.sim("new-unit")
            recipes = self.report("log")["recipes"]
            self.assertEqual("revision C was made with 2" in self.messages, serial == "C")
        self.assertEqual(sorted(recipe["revision"] for recipe in recipes), ["B", "C", "C"])
        self.assertIn(hashlib.sha256((self.folder / "panel.yaml").read_bytes()).hexdigest(),
                      [recipe["sha256"] for recipe in recipes])

    def test_simulated_attempts_count_only_where_no_real_one_does(self) -> None:
        self.program("A")
        self.assert_has(self.report("log"), units=1, simulated=1, simulated_left_out=0)
        real = {**self.records()[-1], "id": "1", "serial": "B", "bus": "1", "simulated": False}
        self.write_log("real", [real])
        self.assert_has(self.report("log", "real"), units=1, simulated=0, simulated_left_out=1)
        self.assertIn("1 simulated attempt is left out", self.messages)

    def test_cpk_is_against_the_profiles_limits(self) -> None:
        trims = []
        for serial in "ABC":
            trims.append(self.program(serial, *TRIM)["trims"]["vcom"])
            self.sim("new-unit")
        vcom = vcom_of(self.report("log"))
        self.assertEqual(vcom["limits"], {"min": -2, "max": -0.2})
        margin = min(fmean(trims) + 2, -0.2 - fmean(trims))
        self.assertAlmostEqual(vcom["cpk"], margin / (3 * stdev(trims)))

    def test_the_manual_names_every_key(self) -> None:
        def keys(value: object) -> set[str]:
            if isinstance(value, list):
                return set().union(*map(keys, value))
            if isinstance(value, dict):
                return set(value).union(*map(keys, value.values()))
            return set()

        self.program("A", *TRIM, "--max-flicker", "0.1", status=1)
        self.program("A", *TRIM)
        found = keys([self.records(), self.report("log", "--serial", "A")])
        manual = (SOURCE / "man" / "pmicctl-log.5.scd").read_text()
        self.assertEqual([key for key in sorted(found) if f"*{key}*" not in manual], [])


class EarlierReleases(ReportTest):
    def test_a_log_of_units_without_error_ids_is_read_whole(self) -> None:
        """SN2 failed once, and SN3 has a fault. Then came four mistakes of the station."""
        report = self.report(str(SOURCE / "tests/lot/format-1-units.jsonl"))
        self.assert_has(report, skipped=0, units=4, attempts=6, passed_first=2, station_errors=4,
                        failed_units=["SN3"], untested=["SN5"], failures={"vcom": 1, "faults": 1})
        self.assert_has(vcom_of(report), units=3, min=-1.13, max=-1.07, cpk=None)

    def test_a_log_of_burns_alone_is_read_whole(self) -> None:
        report = self.report(str(SOURCE / "tests/engine/format-1.jsonl"))
        self.assert_has(report, skipped=0, units=2, attempts=3, passed=2, burned_again=["SN0002"])
