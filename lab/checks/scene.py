"""Reads what a scene left in artifacts/lab."""
import json
import re
import subprocess
import unittest
from collections import Counter
from pathlib import Path

ARTIFACTS = Path(__file__).resolve().parents[2] / "artifacts"


class SceneChecks(unittest.TestCase):
    scene = None
    maxDiff = None

    def file(self, name):
        return ARTIFACTS / "lab" / self.scene / name

    def text(self, name):
        return self.file(name).read_text(errors="replace")

    def ended(self, name, status):
        """Asserts how a command ended, and gives its output."""
        output = self.text(f"{name}.out")
        self.assertEqual(int(self.text(f"{name}.status")), status, f"{name} printed:\n{output[-3000:]}")
        return output

    def refused(self, name, reason):
        """Asserts that a run was refused as bad input, in one line."""
        output = self.ended(name, 2)
        self.assertEqual(len(output.splitlines()), 1, output)
        self.assertRegex(output, reason)

    def runs(self, name):
        return json.loads(self.text(f"{name}.json"))["runs"]

    def only_run(self, name):
        [run] = self.runs(name)
        return run

    def verdicts(self, name):
        return verdicts_of(self.only_run(name))

    def totals(self, name):
        return Counter(self.verdicts(name).values())

    def has_only_the_known_defects(self, name):
        """scsi_debug ignores the parameter pointer, and the parameter of its page 2Fh has 3 bytes where SPC-4 has at least 4."""
        self.ended(name, 1)
        failed = [case for case in self.only_run(name)["cases"] if case["verdict"] == "fail"]
        broken = {rule for case in failed for finding in case["findings"] for rule in finding["rules"]}
        self.assertEqual(broken, {"STD-8", "STD-9", "N-18"})
        self.assertEqual(self.totals(name)["error"], 0)
        self.assertGreaterEqual(self.totals(name)["pass"], 20)

    def scanned(self, name):
        """The rows that scan printed, by heading."""
        heading, *rows = (re.split("  +", line) for line in self.ended(name, 0).splitlines())
        return [dict(zip(heading, row)) for row in rows]


def tool(*arguments):
    """Runs the tool on this machine, for what needs no device."""
    return subprocess.run([ARTIFACTS / "native" / "scsi-conform", *arguments], capture_output=True, text=True, check=False)


def verdicts_of(run):
    return {case["id"]: case["verdict"] for case in run["cases"]}
