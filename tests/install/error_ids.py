"""Scripts depend on the words of error_id, and the manual is where they find them."""
import re
import unittest

import support

STATUSES = ["OK", "NO", "INVALID", "FAILED", "REFUSED", "BURN_FAILED", "UNAVAILABLE"]


def in_source(path):
    rows = re.findall(r'= \{"(\w+)", PMICCTL_(\w+)\}', (support.SOURCE / path).read_text())
    return {(word, STATUSES.index(status)) for word, status in rows}


def in_manual():
    page = (support.SOURCE / "man/pmicctl.1.scd").read_text()
    section = page.split("# ERROR IDS\n")[1].split("\n# ")[0]
    rows = re.findall(r"^\*(\w+)\* \(([\d, ]+)\)$", section, re.M)
    return {(word, int(status)) for word, statuses in rows for status in statuses.split(",")}


class ErrorIds(unittest.TestCase):
    def test_the_manual_lists_every_word_with_its_statuses(self):
        self.assertIn(("no_acknowledge", 3), in_manual())
        self.assertEqual(in_source("lib/base/error.c"), in_manual())

    def test_the_program_uses_the_librarys_words(self):
        self.assertIn(("invalid_input", 2), in_source("cmd/messages.c"))
        self.assertLessEqual(in_source("cmd/messages.c"), in_source("lib/base/error.c"))


support.main()
