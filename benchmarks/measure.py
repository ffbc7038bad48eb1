"""Times the tool on this machine, adds the guest's timings, and prints each figure beside its goal. Usage: measure.py TOOL FOLDER"""
import json
import os
import shlex
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

TOOL, FOLDER = Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve()
GUEST = FOLDER / "guest"

# The pages and subpages of an LTO drive, rounded up.
LTO_PAGES = 40


def run(*arguments):
    """The seconds and the peak megabytes of one run, which must succeed."""
    started = time.perf_counter()
    process = subprocess.Popen([TOOL, "run", *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, cwd=FOLDER)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"scsi-conform run {shlex.join(map(str, arguments))} ended with status {os.waitstatus_to_exitcode(status)}")
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def in_turn(rounds, *runs):
    """The median seconds and megabytes of each run. They take turns, so that a busy spell slows them all."""
    samples = [[run(*arguments) for arguments in runs] for _ in range(rounds)]
    return [[median(column) for column in zip(*results)] for results in zip(*samples)]


def rows(name):
    return [tuple(map(float, line.split())) for line in (GUEST / name).read_text().splitlines()]


def show(what, figure, unit, detail, at_most=None, at_least=None):
    goal = f"at most {at_most:,}" if at_most else f"at least {at_least}"
    is_met = figure <= at_most if at_most else figure >= at_least
    number = f"{figure:,}" if isinstance(figure, int) else f"{figure:.2f}"
    print(f"| {what} | {number} {unit} | {goal} | {'met' if is_met else '**missed**'} | {detail} |", flush=True)


def against_sg_raw():
    commands = json.loads((GUEST / "read-only.json").read_text())["runs"][0]["commands"]
    if any(sent < commands for name in ("tool", "script") for *_, sent in rows(f"{name}.times")):
        sys.exit(f"the kernel did not see all {commands} commands from both the tool and the script")
    tool, script, start, load = (
        median(end - start for start, end, _ in rows(f"{name}.times")) for name in ("tool", "script", "start", "load"))
    detail = f"{tool:.3f} s and {script:.2f} s for {commands} commands; the tool starts in {start:.3f} s, "
    detail += f"and has read its cases and profile by {load:.3f} s"
    show("Read-only run, speed against sg_raw", script / tool, "times", detail, at_least=15)


def against_c():
    for name in ("LOG SENSE", "REQUEST SENSE"):
        batches = rows(f"{name.lower().replace(' ', '-')}.pairs")
        for column, loop in enumerate(("bare C", "C with the same safeguards")):
            detail = f"{median(batch[-1] for batch in batches):.1f} and {median(batch[column] for batch in batches):.1f} µs a command"
            ratio = median(batch[-1] / batch[column] for batch in batches)
            show(f"SG_IO cost against {loop}, {name}", ratio, "times", detail, at_most=1.2)


def against_libiscsi():
    print((FOLDER / "iscsi.md").read_text(), end="", flush=True)


def reported(*arguments):
    """The runs in the JSON report of one command line."""
    run(*arguments, "--json", "report.json")
    return json.loads((FOLDER / "report.json").read_text())["runs"]


def commands_sent():
    device = shlex.join([sys.executable, "-B", str(Path(__file__).resolve().parent.parent / "examples" / "device.py")])
    for what, allow, goal in (("read-only", "none", 218), ("`--allow all`", "all", 1025)):
        [result] = reported(f"--target=exec:{device}", "--allow", allow)
        show(f"Commands to examples/device.py, {what}", result["commands"], "commands", f"{result['saves']} with SP=1", at_most=goal)


def many_pages(count):
    file = FOLDER / f"pages-{count}.yaml"
    with file.open("w") as text:
        text.write("extends: spc-4\npages:\n  02h:\n  03h:\n")
        for number in range(count - 2):
            page = f"{0x30 + number % 8:02X}h/{number // 8:02X}h"
            text.write(f"  {page}: {{parameters: [{{codes: 0000h-000Fh, length: 4}}]}}\n")
    return ["--profile", file]


def page_scaling():
    runs = many_pages(LTO_PAGES), many_pages(10 * LTO_PAGES)
    few, many = in_turn(3, *runs)
    sent_few, sent_many = (reported(*arguments)[0]["commands"] for arguments in runs)
    what = f"{10 * LTO_PAGES} pages against {LTO_PAGES}"
    show(f"{what}, commands", sent_many / sent_few, "times", f"{sent_many:,} and {sent_few:,}", at_most=12)
    show(f"{what}, memory", many[1] / few[1], "times", f"{many[1]:.0f} MB and {few[1]:.0f} MB", at_most=12)
    show(f"{what}, time with the emulator's", many[0] / few[0], "times", f"{many[0]:.2f} s and {few[0]:.2f} s", at_most=12)

    # A replay answers each command in the same time however many pages there are, so it leaves the tool's own work.
    for index, arguments in enumerate(runs):
        run(*arguments, "--record", f"pages-{index}.recording")
    few, many = in_turn(5, *([*arguments, "--target", f"replay:pages-{index}.recording"] for index, arguments in enumerate(runs)))
    show(f"{what}, time on a replay", many[0] / few[0], "times", f"{many[0]:.2f} s and {few[0]:.2f} s", at_most=12)


def many_cases(count):
    file = FOLDER / f"cases-{count}.yaml"
    with file.open("w") as text:
        text.write("cases:\n")
        for number in range(count):
            text.write(f"""\
  - id: scale.case-{number}
    title: PC=11b clears the read error counters
    steps:
      - cdb: 4C 00 C0 00 00 00 00 00 00 00
        expect: {{status: good}}
      - log-sense: {{page: 03h}}
        expect:
          parameters: {{0003h: 0, 0006h: 0}}
""")
    return ["--target", "emulator:ibm-ultrastar-146z10", "--suite", file, "--json", "scale.json"]


def scaling():
    few, many = in_turn(3, many_cases(2_000), many_cases(20_000))
    show("20,000 cases against 2,000, time", many[0] / few[0], "times", f"{many[0]:.2f} s and {few[0]:.2f} s", at_most=12)
    show("20,000 cases against 2,000, memory", many[1] / few[1], "times", f"{many[1]:.0f} MB and {few[1]:.0f} MB", at_most=12)


def rack():
    device = shlex.join([sys.executable, "-B", str(Path(__file__).resolve().with_name("slow_device.py"))])
    one, all_24 = in_turn(1, *([*(f"--target=exec:{device} SLOT{slot}" for slot in range(count)), "--allow", "all"] for count in (1, 24)))
    show("24 drives against one, at 5 ms a command", all_24[0] / one[0], "times", f"{all_24[0]:.2f} s and {one[0]:.2f} s", at_most=1.5)


def all_profiles():
    [(seconds, megabytes)] = in_turn(5, [])
    full, read_only = reported(), reported("--allow", "none")
    detail = f"{len(full)} profiles, {sum(len(each['cases']) for each in full):,} results"
    show("All profiles on the emulator, time", seconds, "s", detail, at_most=1)
    show("All profiles on the emulator, memory", megabytes, "MB", "peak resident set", at_most=100)
    print("\n| Profile | Commands, read-only | Commands, `--allow all` | Of those, with SP=1 |\n|---|--:|--:|--:|")
    for each, reading in zip(full, read_only):
        print(f"| `{each['profile']}` | {reading['commands']:,} | {each['commands']:,} | {each['saves']} |")


if __name__ == "__main__":
    print("| What | Figure | Goal | | From |\n|---|--:|---|---|---|")
    for benchmark in (against_sg_raw, against_c, against_libiscsi, commands_sent, page_scaling, scaling, rack, all_profiles):
        benchmark()
