"""The library's files use each other one way only, judged by the symbols of their objects."""
import graphlib
import os
import subprocess
import unittest
from collections import defaultdict

import support

# From the bottom up. A folder uses only those before it; see docs/architecture.md.
LAYERS = [
    "base", "bus", "text", "device", "chips", "profile", "log", "import", "export", "lot", "rig",
    "sim", "search", "engine/plan", "engine/session", "engine/chip", "engine/calibrate",
    "engine/measure", "engine/burn", "engine/program", "engine/station", "engine/operations",
]
LIB = support.SOURCE / "lib"


def calls():
    """For each source file, the others whose symbols it uses."""
    sources = [str(path.relative_to(LIB)) for path in LIB.rglob("*.c")]
    by_object = {source.replace("/", "_") + ".o": source for source in sources}
    listing = subprocess.check_output(["nm", "-A", "-g", "-P", os.environ["ARCHIVE"]], text=True)
    homes, wanted = {}, defaultdict(set)
    for line in listing.splitlines():
        member, rest = line.rsplit("]: ", 1)
        source = by_object[os.path.basename(member.rsplit("[", 1)[1])]
        symbol, kind = rest.split()[:2]
        if kind == "U":
            wanted[source].add(symbol)
        else:
            homes[symbol] = source
    return {source: {homes[s] for s in symbols if s in homes} for source, symbols in wanted.items()}


def layer(path):
    return next(i for i, folder in enumerate(LAYERS) if path.startswith(folder + "/"))


class Layers(unittest.TestCase):
    def test_no_files_call_each_other_in_a_circle(self):
        graphlib.TopologicalSorter(calls()).prepare()

    def test_no_folder_calls_one_above_it(self):
        found = calls()
        self.assertIn("engine/chip/commit.c", found["engine/chip/change.c"])
        upward = [(a, b) for a, used in found.items() for b in used if layer(b) > layer(a)]
        self.assertEqual(upward, [])

    def test_only_the_opening_of_a_bus_and_the_sim_command_know_the_simulator(self):
        users = {a for a, used in calls().items() for b in used if b.startswith("sim/")}
        self.assertEqual({user for user in users if not user.startswith("sim/")},
                         {"engine/session/connect.c", "engine/operations/simulate.c"})


support.main()
