"""The JSON Schemas of profiles and chip files, held against a validator and against the program."""
import json
import os
import re
import unittest
from pathlib import Path

import jsonschema
import yaml
from support import PROGRAM, SOURCE, every_chip, main, output

SCHEMA = json.loads(Path(os.environ["SCHEMA"]).read_text())
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)
CHIPS = every_chip()

GOOD_ENTRIES = [
    "{chip: chips/tps65132-mine.yaml, voltages: {any: 5}}",
    "{chip: RTQ6749-QT, voltages: {vgh: '17,5 V', vgl: \u221210, pavdd: 'code:0x22'}}",
    "{chip: lp6299, address: '0x74', board: {r1: 100k, rset: 4k7}, limits: {gamma: {max: 10}}}",
    "{chip: lp6281h, voltages: {vcom1: 7}, options: {vcom_address: 0x75, gamma_channels: 4}}",
    "{chip: lp6281h, options: {sleep: on, discharge: 'off', outputs: 'yes', vcom_discharge: off}}",
    "{chip: max25222c, voltages: , limits: {navdd: {min: -7 V}}}",
    "{chip: rtq6749, limits: {vgh - vgl: {typ: 28, max: 40}, power_on: [{first: vgl, then: vgh}]}}",
]
BAD_ENTRIES = [
    "{chip: lp9999}",
    "{address: 0x40}",
    "{chip: bm81028, address: 0x80}",
    "{chip: bm81028, voltage: {avdd: 10}}",
    "{chip: BM81028, voltages: {avd: 10}}",
    "{chip: bm81028, voltages: {pavdd: 10}}",
    "{chip: bm81028, voltages: {delay2: 30 ms}}",
    "{chip: bm81028, voltages: {avdd: high}}",
    "{chip: bm81028, voltages: {avdd: on}}",
    "{chip: bm81028, board: {vref: 10 V}}",
    "{chip: bm81028, sequence: {vdd_order: 3}}",
    "{chip: bm81028, limits: {vdd_order: {max: 1}}}",
    "{chip: bm81028, limits: {vgh: {most: 20}}}",
    "{chip: bm81028, limits: {vgh: 20}}",
    "{chip: rtq6749, limits: {power_on: [{first: vgl}]}}",
    "{chip: lp6281h, options: {mode: phone}}",
    "{chip: lp6281h, options: {vcom_address: 0x76}}",
    "{chip: lp6299, voltages: {gamma: [1, 2, 3]}}",
    "{chip: max25222, voltages: {navdd: -6}}",
    "{chip: max25222, board: {ntc: 10k}}",
]


def errors(text):
    """YAML 1.1, as PyYAML reads it, has on as a boolean; YAML 1.2 has it as a word."""
    readings = [text, re.sub(r": (on|off)\b", r": '\1'", text)]
    return [error.message for reading in readings
            for error in VALIDATOR.iter_errors(yaml.safe_load(reading))]


def profile(entry):
    return f"format: 1\nchips: [{entry}]"


class Schema(unittest.TestCase):
    def test_is_a_valid_schema(self):
        jsonschema.Draft7Validator.check_schema(SCHEMA)

    def test_accepts_the_examples_and_the_documents(self):
        texts = {path.name: path.read_text() for path in SOURCE.glob("profiles/*.yaml")}
        self.assertGreater(len(texts), 0)
        for name in ["README.md", "man/pmicctl-profile.5.scd"]:
            blocks = re.findall(r"^format: 1$.*?(?=^```)", (SOURCE / name).read_text(), re.S | re.M)
            profiles = [block for block in blocks if "\nchips:" in block]
            self.assertGreater(len(profiles), 0)
            texts.update((f"{name}, profile {i}", text) for i, text in enumerate(profiles))
        for name, text in texts.items():
            self.assertEqual(errors(text), [], name)

    def test_accepts_a_dump_of_every_chip(self):
        for chip in CHIPS:
            self.assertEqual(errors(output(PROGRAM, "-b", "sim", "-c", chip["chip"], "dump")), [])

    def test_accepts_other_spellings(self):
        for entry in GOOD_ENTRIES:
            self.assertEqual(errors(profile(entry)), [], entry)

    def test_rejects_unknown_keys_and_wrong_shapes(self):
        texts = ["chips: [{chip: bm81028}]", "format: 1\nchips: []", profile("{chip: bm81028}") + "\nbus: 1"]
        for text in texts + [profile(entry) for entry in BAD_ENTRIES]:
            self.assertFalse(VALIDATOR.is_valid(yaml.safe_load(text)), text)

    def test_describes_every_setting_and_offers_its_words(self):
        for chip in CHIPS:
            sections = SCHEMA["definitions"][chip["chip"]]["properties"]
            for setting in (setting for setting in chip["settings"] if not setting["read_only"]):
                found = sections[setting["section"]]["properties"][setting["name"]]
                offered = [word for form in found["anyOf"] for word in form.get("enum", [])]
                self.assertIn(setting["help"], found["description"])
                self.assertLessEqual(set(setting["words"]), set(offered), setting["name"])


class ChipSchema(unittest.TestCase):
    schema = json.loads((SOURCE / "tools/chip.schema.json").read_text())
    sample = (SOURCE / "tests/cli/samples/chip-1.yaml").read_text()

    def errors(self, text: str) -> list[str]:
        """Keys are strings to an editor, also where they look like numbers."""
        found = json.loads(json.dumps(yaml.safe_load(text.replace(" off:", " 'off':"))))
        return [error.message for error in jsonschema.Draft7Validator(self.schema).iter_errors(found)]

    def test_accepts_the_built_in_files_and_every_key(self) -> None:
        jsonschema.Draft7Validator.check_schema(self.schema)
        texts = [path.read_text() for path in SOURCE.glob("lib/chips/builtin/*.yaml")]
        self.assertGreater(len(texts), 0)
        for text in texts + [self.sample]:
            self.assertEqual(self.errors(text), [], text)

    def test_rejects_unknown_keys_and_wrong_shapes(self) -> None:
        for good, bad in [("voltages:", "voltage:"), ("step: 50", "stp: 50"), ("[5:0]", "[9:0]"),
                          ("unused", "spare"), ("0x23,", "0xd6,"), ("summary:", "#"), ("wait: 2", "nap: 2")]:
            self.assertNotEqual(self.errors(self.sample.replace(good, bad)), [], bad)


main()
