# shellcheck shell=bash source-path=SCRIPTDIR
# The timings that need a kernel. measure.py reads the files that this leaves.
grep -qw scsi_conform_lab /proc/cmdline || { echo "$0 runs only inside lab/guest" >&2; exit 2; }
source "$(dirname "$0")/../lab/scenes/common.sh" || exit
loop=$repo/artifacts/benchmarks/loop/ScsiConform.Benchmarks
log_sense=4d004d00000000010000
request_sense=03000000fc00

# clock FILE COMMAND...: adds the command's start and end to FILE, and how many SCSI commands it sent.
clock() {
  local before started ended
  before=$(sent)
  started=$EPOCHREALTIME
  "${@:2}" >/dev/null 2>&1 || true
  ended=$EPOCHREALTIME
  echo "$started $ended $(($(sent) - before))" >>"$1"
}

# The script sends what a recording shows that the tool sent. Both programs start from memory.
scsi_debug no_uld=1
run warm-up --target /dev/sg0 --profile spc-4
run read-only --target /dev/sg0 --profile spc-4 --record read-only.recording
awk '
  function flush() { if (cdb) print "sg_raw", (size ? "-r " size : ""), "/dev/sg0", cdb; cdb = size = "" }
  { sub(/ *#.*/, "") }
  $1 == "cdb" { flush(); $1 = ""; cdb = $0 }
  $1 == "buffer" { size = $2 }
  END { flush() }' read-only.recording >same-commands.sh
cp same-commands.sh /run/
for _ in {1..15}; do
  clock tool.times scsi-conform run --target /dev/sg0 --profile spc-4
  clock start.times scsi-conform --version
  clock load.times scsi-conform run --target /dev/sg99 --profile spc-4
  clock script.times sh /run/same-commands.sh
done

"$loop" /dev/sg0 $log_sense 256 >log-sense.pairs
"$loop" /dev/sg0 $request_sense 252 >request-sense.pairs
