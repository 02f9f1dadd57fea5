"""What ./bootstrap asks of apt, on systems made of stand-ins."""
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import support


def run_on(candidate, *commands):
    """On a system with no package installed. Returns the run, and the calls of apt-get."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        scripts = {
            "apt-get": f'echo "$@" >> {folder}/calls',
            "apt-cache": f'echo "  Candidate: {candidate}"',
            "dpkg-query": "exit 1",
            "id": "echo 0",
            **dict.fromkeys(commands, "true"),
        }
        for command, script in scripts.items():
            (folder / command).write_text(f"#!/bin/sh\n{script}\n")
            (folder / command).chmod(0o755)
        for tool in ["dirname", "env", "grep", "sed", "sort"]:
            (folder / tool).symlink_to(shutil.which(tool))
        (folder / "calls").touch()
        run = subprocess.run([support.SOURCE / "bootstrap", "deps"], env={"PATH": name},
                             capture_output=True, text=True)
        return run, (folder / "calls").read_text().split()


class Bootstrap(unittest.TestCase):
    def test_leaves_ubuntu_22_04_its_pkg_config_and_removes_nothing(self):
        run, words = run_on("0.61.2-1", "pkg-config")
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertLessEqual({"install", "--no-remove", "meson"}, set(words))
        self.assertFalse({"pkg-config", "pkgconf"} & set(words))

    def test_installs_pkg_config_where_there_is_none(self):
        self.assertIn("pkg-config", run_on("1.0.1-5")[1])

    def test_names_an_old_meson_before_installing_anything(self):
        run, words = run_on("0.56.2-1")
        self.assertEqual(run.returncode, 1)
        self.assertIn("meson 0.56.2 is too old", run.stderr)
        self.assertEqual(words, [])


support.main()
