"""What must hold after scenes/read-only.sh."""
import re

import scene


class ReadOnly(scene.SceneChecks):
    scene = "read-only"

    def test_it_has_only_the_known_defects(self) -> None:
        for name in ("disk", "tape"):
            with self.subTest(name):
                self.has_only_the_known_defects(name)

    def test_sg_raw_confirms_that_the_pointer_is_ignored(self) -> None:
        self.ended("raw-pointer-above", 0)
        self.ended("raw-pointer-on", 0)
        self.assertEqual(self.file("raw-pointer-on.bin").read_bytes()[4:6], b"\0\0", "the page starts at code 0000h, not at 0001h")

    def test_the_committed_baseline_lets_the_known_failures_through(self) -> None:
        self.ended("disk-gate", 0)

    def test_the_baseline_stops_a_run_that_lost_passes(self) -> None:
        self.assertRegex(self.ended("disk-gate-narrowed", 1), "vanished")

    def test_its_own_profile_is_chosen_and_passes(self) -> None:
        self.ended("disk-own-profile", 0)
        self.assertEqual(self.only_run("disk-own-profile")["profile"], "linux-scsi-debug")
        self.assertLessEqual(self.totals("disk-own-profile").keys(), {"pass", "skip", "inconclusive"})

    def test_the_kernel_sees_a_36_byte_inquiry_first_and_no_read(self) -> None:
        cdbs = re.findall(r"cmd ((?:\w\w ?)+)", self.text("disk-own-profile.dmesg"))
        self.assertEqual(cdbs[0].strip(), "12 00 00 00 24 00")
        self.assertLessEqual({cdb[:2] for cdb in cdbs}, {"00", "03", "12", "1a", "4d", "5a", "a3"})

    def test_every_kind_of_node_and_a_replay_give_the_same_verdicts(self) -> None:
        for name in ("disk-block", "disk-bsg", "disk-link", "disk-replay", "disk-descriptor", "tape-nst"):
            with self.subTest(name):
                self.assertEqual(self.verdicts(name), self.verdicts(name.split("-")[0]))

    def test_an_earlier_reply_does_not_pass_for_a_later_one(self) -> None:
        for name in ("stale-sg0", "stale-sda", "stale-bsg"):
            with self.subTest(name):
                self.ended(name, 0)
                self.assertEqual(self.totals(name), {"pass": 1})
