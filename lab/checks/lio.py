"""The tool's own iSCSI initiator against LIO, which passes through to scsi_debug."""
from scene import SceneChecks


class Lio(SceneChecks):
    scene = "lio"

    def test_with_mutual_chap_and_digests_the_verdicts_are_those_of_the_node(self) -> None:
        self.has_only_the_known_defects("read-only")
        self.assertEqual(self.verdicts("read-only"), self.verdicts("node"))

    def test_a_login_without_the_secret_is_refused(self) -> None:
        self.assertIn("LIBISCSI_CHAP_PASSWORD", self.ended("no-secret", 3))

    def test_scan_finds_the_drive(self) -> None:
        [row] = self.scanned("scan")
        self.assertEqual((row["TARGET"], row["PRODUCT"]), ("iscsi://127.0.0.1/iqn.2026-01.test.lab:lio/0", "scsi_debug"))

    def test_the_second_initiator_is_used_if_it_is_admitted(self) -> None:
        self.assertIn("no second initiator", self.ended("one-initiator", 0))
        self.assertNotIn("no second initiator", self.ended("two-initiators", 0))

    def test_no_secret_is_printed_or_stored(self) -> None:
        for file in self.file("").iterdir():
            self.assertNotRegex(self.text(file.name), "initiator-secret|target-secret", file.name)
