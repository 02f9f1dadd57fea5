"""Completion: the candidates, and what the Tab key does in a real bash and a real zsh."""
import os
import pty
import re
import select
import signal
import tempfile
import unittest
from pathlib import Path

from support import PROGRAM, SOURCE, every_chip, main, output

HELPER = SOURCE / "cmd/completion/complete"
PATIENCE_S = 60

# What is typed before Tab, and the arguments that result. An X typed next shows where the cursor is.
KEYS = [
    ("set-v", "set-voltage X"),
    ("burn-mtp --last", "burn-mtp --last-write X"),
    ("--chip=rtq", "--chip=rtq6749 X"),
    ("-c bm81028 write uvlo", "-c bm81028 write uvlo_threshold=X"),
    ("-c lp6281h write mode=m", "-c lp6281h write mode=monitor X"),
    ("apply pan", "apply panel.yaml X"),
    ("--rig=pan", "--rig=panel.yaml X"),
    ("-b sim:boa", "-b sim:board.json X"),
]
SHELLS = {
    "bash": (["bash", "--norc", "-i"], "source ./pmicctl.bash"),
    "zsh": (["zsh", "-f", "-i"],
            "bindkey -e; cp pmicctl.zsh _pmicctl; fpath+=($PWD); autoload compinit; compinit -u -D"),
}


def candidates(line):
    *earlier, word = line.split(" ")
    return {row.split("\t")[0] for row in output(HELPER, word, PROGRAM, *earlier).splitlines()}


class Terminal:
    def __init__(self, command, folder):
        self.pid, self.fd = pty.fork()
        if self.pid == 0:
            os.chdir(folder)
            path = f"{PROGRAM.parent}:{os.environ['PATH']}"
            os.execvpe(command[0], command, {"PATH": path, "HOME": folder, "TERM": "dumb", "PS1": "ready>"})

    def type(self, keys, pattern):
        os.write(self.fd, keys.encode())
        seen = ""
        while not (match := re.search(pattern, seen, re.S)):
            if not select.select([self.fd], [], [], PATIENCE_S)[0]:
                raise TimeoutError(seen)
            seen += os.read(self.fd, 4096).decode()
        return match

    def close(self):
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)
        os.close(self.fd)


class Completion(unittest.TestCase):
    def test_offers_every_chip_setting_and_fault(self):
        chips = every_chip()
        self.assertEqual(candidates("describe "), {chip["chip"] for chip in chips})
        for chip in chips:
            settings = [setting for setting in chip["settings"] if setting["section"] != "board"]
            self.assertEqual(candidates(f"-c {chip['chip']} read "), {s["name"] for s in settings})
            self.assertEqual(candidates(f"write --chip={chip['chip']} "),
                             {s["name"] + "=" for s in settings if not s["read_only"]})
            self.assertEqual(candidates(f"-c{chip['chip']} sim board.json fault "),
                             {fault["name"] for fault in chip.get("faults", [])})

    def test_offers_what_fits_the_place(self):
        panel = SOURCE / "profiles/two-chips.yaml"
        for line, offered, withheld in [
            ("-b 1 --json ", "calibrate-vcom", "--json"),
            ("read --", "--mtp", "--svg"),
            ("export panel.yaml --format ", "i2ctransfer", "/files"),
            ("-c bm81028 sequence set delay1=0 ", "delay2=", "vgh="),
            ("-c bm81028 set-voltage ", "vgh=", "delay2="),
            ("-c bm81028 write switching_frequency=", "switching_frequency=1.2MHz", "vgh="),
            (f"verify {panel} --except ", "gamma_b3", "pavdd"),
            ("sim board.json pin vprog=", "vprog=on", "enable="),
        ]:
            found = candidates(line)
            self.assertIn(offered, found, line)
            self.assertNotIn(withheld, found, line)

    def assert_tab_completes(self, shell):
        command, setup = SHELLS[shell]
        with tempfile.TemporaryDirectory() as folder:
            script = (SOURCE / f"cmd/completion/pmicctl.{shell}").read_text()
            Path(folder, f"pmicctl.{shell}").write_text(script.replace("@HELPER@", str(HELPER)))
            Path(folder, "panel.yaml").touch()
            Path(folder, "board.json").touch()
            terminal = Terminal(command, folder)
            try:
                terminal.type("", "ready>")
                terminal.type(f"{setup}; said() {{ echo \"said:$*:\"; }}\n", "\n.*ready>")
                for typed, expected in KEYS:
                    # Control-A goes to the start, so that the line is printed and not run.
                    said = terminal.type(f"pmicctl {typed}\tX\x01said \n", r"said:pmicctl (.*?):\r.*ready>")
                    self.assertEqual(said[1], expected)
            finally:
                terminal.close()

    def test_tab_completes_in_bash(self):
        self.assert_tab_completes("bash")

    def test_tab_completes_in_zsh(self):
        self.assert_tab_completes("zsh")


main()
