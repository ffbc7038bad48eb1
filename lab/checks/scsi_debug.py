"""What must hold after scenes/scsi-debug.sh."""
import re

import scene


class Verdicts(scene.SceneChecks):
    scene = "scsi-debug"

    def test_it_has_only_the_known_defects(self):
        for name in ("disk-all", "disk-all-bsg", "tape-free", "open-for-reading"):
            with self.subTest(name):
                self.has_only_the_known_defects(name)

    def test_a_device_with_neither_command_is_told_so(self):
        self.assertIn("no LOG SENSE", self.ended("no-logs", 0))
        self.assertLessEqual(set(self.totals("no-logs")), {"pass", "skip"})

    def test_two_paths_to_one_drive_take_turns(self):
        self.ended("two-paths", 1)
        self.assertEqual(sum("leads to the same drive" in notice for run in self.runs("two-paths") for notice in run["notices"]), 2)
        self.assertEqual([scene.verdicts_of(run) for run in self.runs("two-paths")], [self.verdicts("disk")] * 2)

    def test_24_drives_in_one_run(self):
        self.ended("rack", 1)
        runs = self.runs("rack")
        self.assertEqual(len({run["device"]["serial"] for run in runs}), 24)
        for run in runs:
            self.assertEqual(scene.verdicts_of(run), self.verdicts("disk"))


class Probing(scene.SceneChecks):
    scene = "scsi-debug"

    def judge_emulator(self, text):
        """The exit status when the probed profile judges the emulator of this profile."""
        emulator = self.file("emulator.yaml")
        emulator.write_text(text)
        return scene.tool("run", "--target", f"emulator:{emulator}", "--profile", self.file("probed.yaml")).returncode

    def test_the_ignored_pointer_is_observed(self):
        self.ended("probe", 0)
        self.assertRegex(self.text("probed.yaml"), r"sense\.pointer:\s+- value: ignored")

    def test_the_probed_profile_passes_the_drive(self):
        self.ended("probed", 0)
        self.assertLessEqual(self.totals("probed").keys(), {"pass", "skip", "inconclusive"})
        self.assertGreaterEqual(self.totals("probed")["pass"], self.totals("disk-all")["pass"])

    def test_the_probed_profile_passes_its_emulator(self):
        self.assertEqual(self.judge_emulator(self.text("probed.yaml")), 0)

    def test_the_drive_fails_once_the_profile_says_that_it_honours_the_pointer(self):
        self.ended("pointer-changed", 1)
        failed = [case for case, verdict in self.verdicts("pointer-changed").items() if verdict == "fail"]
        self.assertEqual([case for case in failed if "pointer" not in case], [])

    def test_the_emulator_fails_once_any_observed_quirk_is_changed(self):
        probed, catalogue = self.text("probed.yaml"), scene.tool("list", "quirks").stdout
        observed = list(re.finditer(r"^  (\S+):\n    - value: (.+?)  #.*\n(?:    .*\n)*", probed, re.MULTILINE))
        self.assertGreaterEqual(len(observed), 10)
        for entry in observed:
            quirk, seen = entry[1], entry[2].strip("[]").split(", ")
            values = re.search(rf"^{re.escape(quirk)}:.*\n((?: .*\n)+)", catalogue, re.MULTILINE)[1]
            for other in sorted({line.split()[0] for line in values.splitlines()} - set(seen)):
                with self.subTest(f"{quirk}: {other}"):
                    self.assertEqual(self.judge_emulator(probed.replace(entry[0], f"  {quirk}: {{value: {other}, source: probe}}\n")), 1)


class Refusals(scene.SceneChecks):
    scene = "scsi-debug"

    def test_a_missing_node(self):
        self.refused("missing", "/dev/sg99: no such device node")

    def test_a_file_that_is_no_scsi_device(self):
        self.refused("not-scsi", "/dev/zero: is not a SCSI device")
        self.refused("plain-file", "/etc/passwd: is not a SCSI device")
        self.refused("partition", "/dev/sda1: is a partition")

    def test_a_lack_of_permission(self):
        self.refused("no-permission", "/dev/sg0: permission denied")

    def test_harm_without_the_serial_number(self):
        self.refused("unconfirmed", "--confirm")

    def test_a_tape_node_that_rewinds(self):
        self.refused("tape-rewinding", "/dev/st0: .* rewind")

    def test_a_tape_in_use_is_refused_on_every_run_and_is_sent_nothing(self):
        for name in ("tape-in-use", "tape-in-use-read", "tape-in-use-other-serial"):
            with self.subTest(name):
                self.refused(name, "/dev/nst0 is open in process")
        self.refused("tape-in-use-by-another-user", "/dev/nst0 is in use")
        self.assertEqual(int(self.text("tape-in-use.sent")), 0)

    def test_a_tape_in_use_is_read_once_it_is_named(self):
        self.ended("tape-in-use-confirmed", 0)
        self.assertGreaterEqual(self.totals("tape-in-use-confirmed")["pass"], 20)

    def test_a_mounted_disk_by_any_node_or_path(self):
        for name in ("mounted", "mounted-block", "mounted-other-path", "mounted-unlisted"):
            with self.subTest(name):
                self.refused(name, "/dev/sd.1 is mounted on /run/mnt")

    def test_a_mounted_disk_can_still_be_read(self):
        self.assertEqual(self.verdicts("mounted-read-only"), self.verdicts("disk"))

    def test_a_disk_that_is_held_in_another_way(self):
        self.refused("mounted-unseen", "/dev/sd. is in use by the kernel")
        self.refused("swap", "/dev/sd.1 is in use as swap")
        self.refused("held", r"/dev/sd.1 is held by dm-0 \(held\)")
        self.refused("loop", "/dev/sd.1 backs the loop device /dev/loop0")
        self.refused("open-for-writing", "/dev/sd. is open for writing in process")

    def test_a_second_path_that_is_the_first(self):
        self.refused("second-path-same-nexus", "--second-path")


class Scan(scene.SceneChecks):
    scene = "scsi-debug"

    def test_it_shows_what_a_run_finds_and_sends_nothing_where_sysfs_is_enough(self):
        found = {row["TARGET"]: (row["VENDOR"], row["PRODUCT"], row["FIRMWARE"], row["SERIAL"]) for row in self.scanned("scan-rack")}
        fields = ("vendor", "product", "revision", "serial")
        self.assertEqual(found, {run["target"]: tuple(run["device"][field] for field in fields) for run in self.runs("rack")})
        self.assertEqual({(row["PROFILE"], row["IN USE"]) for row in self.scanned("scan-rack")}, {("linux-scsi-debug", "no")})
        self.assertEqual(int(self.text("scan-rack.sent")), 0)

    def test_it_shows_a_drive_in_use_on_each_path(self):
        first, second = self.scanned("scan-mounted")
        [tape] = self.scanned("scan-tape")
        self.assertRegex(first["IN USE"], "yes: /dev/sd.1 is mounted on /run/mnt")
        self.assertEqual(second["IN USE"], first["IN USE"])
        self.assertIn("yes: /dev/nst0 is open in process", tape["IN USE"])


class Faults(scene.SceneChecks):
    scene = "scsi-debug"

    def stopped(self, name, reason):
        self.assertRegex(self.ended(name, 3), reason)
        self.assertTrue(self.only_run(name)["stopped"])
        self.assertGreater(self.totals(name)["pass"], 0, "what passed before the fault is kept")
        failed = {case for case, verdict in self.verdicts(name).items() if verdict == "fail"}
        self.assertEqual([case for case in failed if self.verdicts("disk")[case] != "fail"], [], "the fault is not blamed on the drive")

    def test_a_timeout(self):
        self.stopped("timeout", "timed out")

    def test_a_tape_node_after_a_reset_names_the_node_that_works(self):
        self.assertIn("use /dev/sg0", self.ended("tape-reset", 3))
        self.ended("tape-reset-sg", 0)

    def test_a_removed_device(self):
        self.stopped("removed", "removed|NO_CONNECT")

    def test_ctrl_c_does_not_wait_for_a_command_that_hangs(self):
        self.stopped("interrupted", "(?i)interrupt|Ctrl-C")
        signalled, ended = map(float, self.text("interrupted.times").split())
        self.assertLess(ended - signalled, 5, "the command would have timed out after 8 s")

    def test_signals_do_not_repeat_a_log_select(self):
        self.ended("signals", 0)
        self.assertEqual(self.totals("signals"), {"pass": 50})
        self.assertEqual(len(re.findall(r"cmd 4c 00 40", self.text("signals.dmesg"))), 50)
