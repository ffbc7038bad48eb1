"""What must hold after scenes/read-only.sh on a kernel in which SG_DXFER_TO_FROM_DEV fails."""
import read_only


class ReadOnly(read_only.ReadOnly):
    scene = "read-only-6-12"

    def test_the_kernel_is_one_with_the_fault(self) -> None:
        self.assertRegex(self.text("kernel"), r"^6\.12\.113\b")
