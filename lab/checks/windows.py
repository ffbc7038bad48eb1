"""What must hold after lab/wine and scenes/windows.sh."""
from xml.etree import ElementTree

import scene


class UnderWine(scene.SceneChecks):
    scene = "windows"

    def test_the_emulator_and_its_replay_get_the_verdicts_that_they_get_on_linux(self) -> None:
        for name in ("emulator", "replay"):
            with self.subTest(name):
                self.ended(name, 0)
                self.assertEqual(self.verdicts(name), self.verdicts("linux"))

    def test_the_reports_are_whole(self) -> None:
        self.assertTrue(self.text("emulator.html").rstrip().endswith("</html>"))
        self.assertGreater(len(ElementTree.parse(self.file("emulator.xml")).findall(".//testcase")), 100)

    def test_a_backup_is_restored(self) -> None:
        self.ended("restore", 0)

    def test_an_output_is_neither_a_device_nor_another_output(self) -> None:
        self.refused("report-to-device", "this is a device")
        self.refused("report-twice", "two outputs")

    def test_a_child_process_is_a_target(self) -> None:
        self.ended("exec", 0)
        self.assertEqual(self.totals("exec"), {"pass": 1})

    def test_pass_through_gets_the_verdicts_of_sg_io(self) -> None:
        self.has_only_the_known_defects("disk")
        self.assertEqual(self.verdicts("disk"), self.verdicts("linux-disk"))
        self.ended("tape", 0)
        self.assertEqual(self.verdicts("tape"), self.verdicts("linux-tape"))

    def test_a_change_needs_the_serial_number_and_a_disk_with_no_volume(self) -> None:
        self.refused("unconfirmed", "--confirm")
        self.refused("mounted", r"the volume C:\\ is mounted")

    def test_scan_finds_the_disk_that_wine_lists(self) -> None:
        [disk] = (row for row in self.scanned("scan") if row["TARGET"] == r"\\.\PhysicalDrive0")
        self.assertEqual((disk["SERIAL"], disk["PROFILE"]), (self.only_run("disk")["device"]["serial"], "linux-scsi-debug"))
        self.assertIn("yes: the volume C:", disk["IN USE"])

    def test_a_timeout_that_comes_back_as_good_is_a_timeout(self) -> None:
        self.assertIn("timed out", self.ended("timeout", 3))
