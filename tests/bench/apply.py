#!/usr/bin/env python3
"""Times `pmicctl apply` beside scripts of i2c-tools, for docs/performance.md.

usage: apply.py PMICCTL KERNEL_MODULE FLAT_MODULE FOLDER-OF-I2CSET

It fails if the contenders leave different registers or do what a datasheet forbids, and never
because of a time. BENCH_ROUNDS is the number of runs that each median is taken over.
"""
import json
import os
import re
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

ROUNDS = int(os.environ.get("BENCH_ROUNDS", 31))
CHIPS = {"bm81028": 0x40, "lp6281h": 0x20, "lp6299": 0x74, "max25222": 0x21, "rtq6749": 0x6B}
# Registers that a chip must get in one transfer, as (address, first): count.
CHECKSUMMED = {(0x40, 0x01): 8}
GROUPS = CHECKSUMMED | {(0x20, reg): 2 for reg in range(0x0C, 0x28, 2)}
SELECTOR = (0x30, 0x02)  # of the RTQ6749's fine VCOM: a command, which is not read back
CONTENDERS = ("pmicctl", "i2cset", "i2ctransfer")
PROFILES = Path(__file__).resolve().parents[2] / "profiles"
# The timed runs use a bus that no machine has, in case the module should fail to load.
TIMED_BUS = "999999"

PMICCTL, KERNEL, FLAT, TOOLS = (os.path.abspath(path) for path in sys.argv[1:])


def output(*command, **env):
    done = subprocess.run(command, env={"PATH": TOOLS} | env, capture_output=True, text=True)
    if done.returncode != 0 or "LD_PRELOAD" in done.stderr:
        sys.exit(f"{shlex.join(map(str, command))}: status {done.returncode}\n{done.stderr}")
    return done.stdout


def save(name, text):
    Path(name).write_text(text)
    return name


def print_table(title, heads, rows):
    print(f"\n{title}\n")
    for row in [heads, ["---"] + ["---:"] * (len(heads) - 1), *rows]:
        print("|", " | ".join(map(str, row)), "|")


# The contenders


def registers_of(export):
    """Each register's final value, in the order of the last writes."""
    registers = {}
    for address, text in re.findall(r"^i2ctransfer .*@(\w+) (.*)", export, re.M):
        first, *values = (int(word, 16) for word in text.split())
        for reg, value in enumerate(values, first):
            registers.pop((int(address, 16), reg), None)
            registers[int(address, 16), reg] = value
    return registers


def i2cset_script(registers, groups):
    lines = ["set -e"]
    left = dict(registers)
    while left:
        address, reg = place = next(iter(left))
        values = [left.pop((address, reg + i)) for i in range(groups.get(place, 1))]
        target = f'-y "$1" {address:#x} {reg:#x}'
        if place == SELECTOR:
            lines += [f"i2cset {target} {values[0]:#x}"]
        elif len(values) <= 2:
            word = int.from_bytes(bytes(values), "little")
            lines += [f"i2cset -r {target} {word:#x} {'bw'[len(values) - 1]}"]
        else:  # -r cannot read a block back
            lines += [f"i2cset {target} {' '.join(map(hex, values))} i"]
            lines += [f"i2cget {target} i {len(values)}"]
    return "\n".join(lines) + "\n"


def apply_script(profile):
    return f'{shlex.quote(PMICCTL)} --bus "$1" apply {shlex.quote(str(profile))}\n'


def plain_clocks(registers):
    """One read, write and read-back in the fewest clocks: no selectors, and no limit on length."""
    clocks = 0
    places = sorted(set(registers) - {SELECTOR})
    for (last_address, last), (address, reg) in zip([(None, 0)] + places, places):
        gap = reg - last - 1 if address == last_address else 256
        clocks += 2 * (9 + min(9 * gap, 30)) + 9 + (20 if gap else 0)
    return clocks


# The measurements


def on_board(chips, *command):
    """Runs a command on new chips behind the kernel stand-in; gives its output and the board."""
    Path("board").unlink(missing_ok=True)
    fitted = ",".join(f"{chip}@{address:#x}" for chip, address in chips.items())
    said = output(*command, LD_PRELOAD=KERNEL, KERNEL_BOARD="board", KERNEL_CHIPS=fitted)
    return said, json.loads(Path("board").read_text())


def factory_memory(name, chips):
    """What the chips hold when new, as a file for flat.c."""
    memory = bytearray(128 * 256)
    for line in (PROFILES.parent / "tests/qemu/factory.txt").read_text().splitlines():
        chip, *words = line.split() or [""]
        if chip in chips:
            address, reg, *values = (int(word, 16) for word in words)
            at = (chips[chip] if address == CHIPS[chip] else address) * 256 + reg
            memory[at : at + len(values)] = values
    Path(name).write_bytes(memory)
    return name


def cpu_ms(script, env):
    """Of the shell and all that it starts, in user space and in the kernel."""
    quiet = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_WRONLY, 0) for fd in (1, 2)]
    pid = os.posix_spawn("/bin/sh", ["sh", script, TIMED_BUS], env, file_actions=quiet)
    _, status, usage = os.wait4(pid, 0)
    if status != 0:
        sys.exit(f"{script} failed while it was timed")
    return (usage.ru_utime + usage.ru_stime) * 1000


def process_ms(scripts, memory):
    """Each script's median, less the shell's start and the module's cost in each process."""
    bare = {"PATH": TOOLS}
    loaded = bare | {"LD_PRELOAD": FLAT, "BENCH_MEMORY": memory}
    empty, probe = save("empty.sh", ""), save("probe.sh", "i2cset -V\n" * 10)
    runs = [(empty, bare), (probe, bare), (empty, loaded), (probe, loaded)]
    runs += [(script, loaded) for script in scripts]
    # In turns, so that a change in the machine's load falls on all alike.
    rounds = [[cpu_ms(*run) for run in runs] for _ in range(ROUNDS)]
    bare_shell, bare_probe, shell, loaded_probe, *times = map(statistics.median, zip(*rounds))
    module = max(0, (loaded_probe - shell) - (bare_probe - bare_shell)) / 10
    starts = [len(re.findall(r"^i2c| apply ", Path(s).read_text(), re.M)) for s in scripts]
    return [time - shell - module * count for time, count in zip(times, starts)]


def peak_kb(profile, memory):
    env = {"LD_PRELOAD": FLAT, "BENCH_MEMORY": memory, "BENCH_STATUS": "status"}
    peaks = []
    for _ in range(5):
        output(PMICCTL, "--bus", TIMED_BUS, "apply", profile, **env)
        peaks += [int(re.search(r"VmHWM:\s*(\d+)", Path("status").read_text())[1])]
    return max(peaks)


def race(chip, profile, groups=GROUPS):
    """A row of figures, all of which can be summed over the chips."""
    chips = {chip: CHIPS[chip]}
    export = output(PMICCTL, "export", profile, "--format", "i2ctransfer")
    registers = registers_of(export)
    texts = apply_script(profile), i2cset_script(registers, groups), export
    scripts = [save(f"{name}.sh", text) for name, text in zip(CONTENDERS, texts)]
    boards = [on_board(chips, "/bin/sh", script, "1")[1] for script in scripts]
    times = process_ms(scripts, factory_memory("memory", chips))
    row = {"registers": len(set(registers) - {SELECTOR}), "plain": plain_clocks(registers)}
    for name, board, time in zip(CONTENDERS, boards, times):
        counts = board["counts"]
        excused = name == "i2cset" and groups != GROUPS
        if (counts["hazards"] and not excused) or board["chips"][0]["live"] != boards[0]["chips"][0]["live"]:
            sys.exit(f"{chip}: {name} broke a rule of the chip, or left other registers")
        row |= {(name, "clocks"): counts["clocks"], (name, "ms"): time + counts["slept_us"] / 1000}
    return row


def race_all(profiles):
    return {chip.upper(): race(chip, profile) for chip, profile in profiles.items()}


def total(rows):
    return {key: sum(row[key] for row in rows.values()) for key in rows["LP6299"]}


def every_setting(chip):
    """The chip's example, with all that it leaves out written out too."""
    example, bus = PROFILES / f"{chip}.yaml", f"--bus=sim:{chip}.board"
    output(PMICCTL, bus, "apply", example)
    return save(f"{chip}.yaml", output(PMICCTL, bus, "--profile", example, "dump"))


# The tables


def time_cells(row):
    cells = []
    for khz in (100, 400):
        ms = [row[name, "ms"] + row[name, "clocks"] / khz for name in CONTENDERS]
        cells += [f"{time:.1f}" for time in ms] + [f"**{ms[1] / ms[0]:.1f}**"]
    return cells


def part_cells(row):
    return [
        *(f"{row[name, 'ms']:.2f}" for name in CONTENDERS),
        *(row[name, "clocks"] for name in CONTENDERS),
        row["plain"],
        f"**{row['pmicctl', 'clocks'] / row['plain']:.2f}**",
    ]


def print_races(rows):
    heads = [*CONTENDERS[1:], "i2cset / pmicctl"]
    print_table(
        "Process time plus wire time, in ms:",
        ["Chip", "Registers", "100 kHz: pmicctl", *heads, "400 kHz: pmicctl", *heads],
        [[chip, row["registers"], *time_cells(row)] for chip, row in rows.items()],
    )
    print_table(
        "Its two parts:",
        ["Chip", "CPU ms: pmicctl", *CONTENDERS[1:], "Clocks: pmicctl", *CONTENDERS[1:]]
        + ["plain", "pmicctl / plain"],
        [[chip, *part_cells(row)] for chip, row in rows.items()],
    )


def print_growth(whole):
    chips = CHIPS | {"lp6299": 0x75}  # the LP6281H has 0x74
    entries = [Path(profile).read_text().partition("chips:\n")[2] for profile in whole.values()]
    board = "format: 1\nchips:\n" + "".join(entries).replace(" address: 0x74", " address: 0x75")
    remarks = "# A remark, of the length that people write.\n" * 2500
    cases = {f"{chip.upper()} example": PROFILES / f"{chip}.yaml" for chip in CHIPS}
    cases["Five chips, every setting"] = save("five.yaml", board)
    cases["The same, under 2,500 comments"] = save("long.yaml", remarks + board)
    rows = []
    for name, profile in cases.items():
        chip = Path(profile).stem
        memory = factory_memory("memory", {chip: CHIPS[chip]} if chip in CHIPS else chips)
        checked = output(PMICCTL, "check", "--json", profile)
        (time,) = process_ms([save("growth.sh", apply_script(profile))], memory)
        settings = len(re.findall(r'"asked": *"', checked))
        size = Path(profile).stat().st_size
        rows += [[name, settings, size, f"{time:.2f}", peak_kb(profile, memory)]]
    print_table("Growth:", ["Profile", "Settings", "Bytes", "CPU ms", "Peak resident kB"], rows)


def main():
    if re.search(rb"__[a-z]+san_", Path(PMICCTL).read_bytes()):
        sys.exit("this build has sanitizers; time one without them")
    output(shutil.which("true"), LD_PRELOAD=KERNEL)  # or the scripts would reach a real bus 1
    model = re.search(r"^(?:model name|Model)\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.M)
    print(f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores,")
    print(f"load average {os.getloadavg()[0]:.1f} at the start; medians of {ROUNDS} runs.")
    whole = {chip: every_setting(chip) for chip in CHIPS}
    rows = race_all({chip: PROFILES / f"{chip}.yaml" for chip in CHIPS})
    bytewise = rows | {"LP6281H": race("lp6281h", PROFILES / "lp6281h.yaml", CHECKSUMMED)}
    totals = {
        "All five": total(rows),
        "All five, gamma byte by byte": total(bytewise),
        "All five, every setting": total(race_all(whole)),
    }
    print_races(rows | totals)
    print_growth(whole)


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    main()
