"""What the tests of pmicctl report share."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

Json = dict[str, Any]

SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = os.path.abspath(os.environ["PMICCTL"])
ENVIRONMENT = {name: text for name, text in os.environ.items() if not name.startswith("PMICCTL_")}


class ReportTest(unittest.TestCase):
    """Each test has a folder of its own."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def pmicctl(self, *words: str, status: int = 0) -> str:
        run = subprocess.run([PROGRAM, *words], cwd=self.folder, env=ENVIRONMENT, text=True,
                             stdin=subprocess.DEVNULL, capture_output=True)
        self.assertEqual(run.returncode, status, f"{words}\n{run.stdout}{run.stderr}")
        self.stderr = run.stderr
        return run.stdout

    def report(self, *words: str) -> Json:
        run = json.loads(self.pmicctl("report", "--json", *words))
        self.messages = "\n".join(message["text"] for message in run["messages"])
        return run["report"]

    def write_log(self, name: str, records: list[Json]) -> None:
        (self.folder / name).write_text(
            "".join(json.dumps(record, separators=(",", ":")) + "\n" for record in records))

    def assert_has(self, found: Json, **expected: Any) -> None:
        self.assertEqual({key: found[key] for key in expected}, expected)


def vcom_of(report: Json) -> Json:
    (product,) = report["trims"]
    return product["settings"]["vcom"]
