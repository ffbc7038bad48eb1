"""What must hold after scenes/emulated.sh."""
import re
import subprocess

import scene

MARK = "1d0000"
TAPE_ALERT = 0x2E
READ_ONLY_OPCODES = {0x00, 0x03, 0x12, 0x1A, 0x25, 0x4D, 0x5A, 0xA0, 0xA3}

# The verdicts that a case may get over SG_IO in place of the one that it gets in process, each with its reason.
UNDELIVERABLE = [("skip", "LUN bits"), ("skip", "no way to raise a warning"), ("skip", "cannot reset the logical unit")]
UNCOUNTED = ("inconclusive", "does not report how many bytes")


class ThroughTheKernel(scene.SceneChecks):
    scene = "emulated"

    def each_profile(self, check):
        profiles = self.text("profiles").split()
        self.assertGreaterEqual(len(profiles), 2)
        for profile in profiles:
            with self.subTest(profile):
                check(profile)

    def assert_same_verdicts(self, profile, route, exceptions):
        name = f"{profile}.{route}"
        self.ended(name, 0)
        run, expected = self.only_run(name), self.verdicts(f"{profile}.in-process")
        self.assertEqual(run["profile"], profile, "the profile is chosen by INQUIRY")
        self.assertEqual(scene.verdicts_of(run).keys(), expected.keys())
        self.assertGreaterEqual(self.totals(name)["pass"], 200)
        unexplained = [
            (case["id"], expected[case["id"]], case["verdict"], case["reason"])
            for case in run["cases"]
            if case["verdict"] != expected[case["id"]]
            and not any(case["verdict"] == verdict and reason in case["reason"] for verdict, reason in exceptions)
        ]
        self.assertEqual(unexplained, [])

    def received(self, profile):
        """The drive's own record: who sent each command, and the CDB in hex."""
        return [line.split() for line in self.text(f"{profile}.qemu.received").splitlines()]

    def counts(self, name):
        return [int(count) for count in re.findall(r" = (\d+)$", self.ended(name, 0), re.MULTILINE)]

    def test_the_verdicts_over_linux_iscsi_are_those_in_process(self):
        self.each_profile(lambda profile: self.assert_same_verdicts(profile, "kernel", UNDELIVERABLE))

    def test_the_verdicts_through_qemu_are_those_in_process_though_it_does_not_count_bytes(self):
        for profile in ("spc-4", "seagate-dds4"):
            with self.subTest(profile):
                self.assert_same_verdicts(profile, "qemu", [*UNDELIVERABLE, UNCOUNTED])

    def test_log_select_reaches_the_drive_and_the_second_path_is_another_initiator(self):
        sent = {(initiator, cdb[:2]) for profile in self.text("profiles").split() for initiator, cdb in self.received(profile)}
        self.assertLessEqual({("0", "4c"), ("0", "4d"), ("1", "4d")}, sent)

    def test_a_default_run_a_dry_run_and_a_wrong_serial_send_nothing_harmful(self):
        def check(profile):
            self.ended(f"{profile}.default", 0)
            self.ended(f"{profile}.dry-run", 0)
            self.refused(f"{profile}.wrong-serial", "--confirm")
            record = [cdb for _, cdb in self.received(profile)]
            *_, start, end = (index for index, cdb in enumerate(record) if cdb.startswith(MARK))
            cdbs = [bytes.fromhex(cdb) for cdb in record[start + 1:end]]
            log_senses = [cdb for cdb in cdbs if cdb[0] == 0x4D]
            listed = {int(code, 16) for code in re.findall(r"^    0x(\w\w) ", self.text(f"{profile}.sg_logs-all.out"), re.MULTILINE)}
            self.assertGreaterEqual(len(log_senses), 100)
            self.assertLessEqual({cdb[0] for cdb in cdbs}, READ_ONLY_OPCODES)
            self.assertEqual([cdb.hex() for cdb in log_senses if cdb[1] & 1], [], "SP is never set")
            self.assertLessEqual({cdb[2] & 0x3F for cdb in log_senses}, listed - {TAPE_ALERT})

        self.each_profile(check)

    def test_sg_logs_reads_the_backup(self):
        def check(profile):
            [backup] = self.file(f"{profile}.kernel.backup").iterdir()
            decoded = subprocess.run(["sg_logs", f"--in={backup}"], capture_output=True, text=True, check=True).stdout
            self.assertIn("Read error counter page", decoded)

        self.each_profile(check)

    def test_sg_logs_reads_all_pages(self):
        pages = "(?s)Supported log pages.*Write error counter.*Read error counter"
        self.each_profile(lambda profile: self.assertRegex(self.ended(f"{profile}.sg_logs-all", 0), pages))

    def test_sg_logs_resets_the_counters(self):
        def check(profile):
            # Not every one, since sg_logs shows a counter wider than 8 bytes as 0.
            self.assertGreater(max(self.counts(f"{profile}.before-reset")), 0)
            self.ended(f"{profile}.reset", 0)
            self.assertEqual(set(self.counts(f"{profile}.after-reset")), {0})

        self.each_profile(check)

    def test_smartctl_shows_the_count_that_sg_logs_does(self):
        def check(profile):
            [uncorrected] = re.findall(r"Total uncorrected errors = (\d+)", self.text(f"{profile}.before-reset.out"))
            self.assertRegex(self.ended(f"{profile}.smartctl", 0), rf"(?m)^read: .* {uncorrected}$")

        self.each_profile(check)

    def test_a_second_path_to_another_drive_is_refused(self):
        self.refused("second-path-other-drive", "another logical unit")
