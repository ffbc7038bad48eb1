"""What must hold after scenes/pages.sh: sg_logs, which shares nothing with the page catalogue, reads the same numbers."""
import json
import re

import scene

TYPES = {"emulated-sas-disk": "disk", "emulated-sas-ssd": "disk", "ibm-lto": "tape", "emulated-changer": "changer"}

# sg_logs shows the first in other units, and its version 1.81 is older than the rest.
NOT_COMPARABLE = {(0x0E, 0x01, 0x0000), (0x19, 0x21, 0x0001)} | {(0x17, subpage, code) for subpage in (0, 1) for code in (0x18, 0x19)}

# IBM's drive clears this page when it is read, so the two readings differ.
CLEARED_BY_A_READ = ("ibm-lto", 0x06)


def numbers_in(text: str) -> set[int]:
    return {int(word, 16 if word.startswith("0x") else 10) for word in re.findall(r"0x[0-9a-f]+|-?\d+", text)}


class SameNumbers(scene.SceneChecks):
    scene = "pages"

    def decoded_by_sg_logs(self, profile: str) -> dict[tuple[int, int], str]:
        """With --verbose it prints each CDB, which tells where each page starts."""
        parts = re.split(r"[Ll]og sense cdb: \[?4d 00 (\w\w) (\w\w).*", self.text(f"{profile}.decoded.out"))
        return {(int(code, 16) & 0x3F, int(subpage, 16)): text for code, subpage, text in zip(parts[1::3], parts[2::3], parts[3::3])}

    def test_sg_logs_reads_each_number_of_the_standard_pages_that_the_tool_does(self) -> None:
        for profile, device_type in TYPES.items():
            with self.subTest(profile):
                theirs = self.decoded_by_sg_logs(profile)
                result = scene.tool("decode", self.file(f"{profile}.bytes.out"), "--device-type", device_type, "--json", "-")
                ours = [
                    (page["page"], page["subpage"], parameter["code"], field["number"])
                    for page in json.loads(result.stdout)["items"]
                    if page["kind"] == "page" and (profile, page["page"]) != CLEARED_BY_A_READ
                    if not re.search("here is hex|Unable to decode", theirs[page["page"], page["subpage"]])
                    for parameter in page.get("parameters", [])
                    if parameter.get("name") and (page["page"], page["subpage"], parameter["code"]) not in NOT_COMPARABLE
                    for field in parameter.get("fields", [])
                    # Numbers of one digit are everywhere, and sg_logs has words of its own for the ones that have a meaning.
                    if abs(field.get("number", 0)) > 9 and re.fullmatch(r"-?\d+( .*)?|[0-9A-F]+h", field["text"])
                    if "Gbit" not in field["text"]
                ]
                self.assertGreaterEqual(len(ours), 30)
                self.assertEqual([entry for entry in ours if entry[3] not in numbers_in(theirs[entry[:2]])], [])
