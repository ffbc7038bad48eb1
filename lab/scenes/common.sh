# shellcheck shell=bash
# What every scene uses. A scene runs in the guest and only records what happened; lab/checks judges it.

# Scenes format disks and erase logs. Only lab/guest puts this word on the kernel's command line.
grep -qw scsi_conform_lab /proc/cmdline || { echo "$0 runs only inside lab/guest" >&2; exit 2; }
set -eEu
trap '((BASH_SUBSHELL > 0)) || echo "${BASH_SOURCE[0]}:$LINENO: status $? from: $BASH_COMMAND" >&2' ERR
repo=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")

# A copy in memory starts faster than one on the shared folder, and any user can run it.
install -D "$repo/artifacts/native/scsi-conform" /run/bin/scsi-conform
cp "$(command -v sg_raw)" /run/bin/
PATH=/run/bin:$PATH
modprobe sg

# attempt NAME COMMAND...: leaves the output in NAME.out and the exit status in NAME.status.
attempt() {
  local name=$1 status=0
  shift
  "$@" >"$name.out" 2>&1 || status=$?
  echo "$status" >"$name.status"
}

# run NAME ARGUMENT...: an attempt at scsi-conform run, with the report in NAME.json.
run() {
  attempt "$1" scsi-conform run --json "$1.json" "${@:2}"
}

# await COMMAND...: repeats a command until it succeeds, for 30 seconds at most.
await() {
  local deadline=$((SECONDS + 30))
  until "$@"; do
    ((SECONDS < deadline)) || { echo "gave up waiting for: $*"; return 1; }
    sleep 0.05
  done
}

# The sysfs folder of the device behind an sg node.
unit_of() {
  echo "/sys/class/scsi_generic/${1#/dev/}/device"
}

# How many commands the kernel has sent to /dev/sg0.
sent() {
  echo $(($(<"$(unit_of /dev/sg0)/iorequest_cnt")))
}

serial_of() {
  sg_vpd --page=sn "$1" | awk '/number:/ {print $NF}'
}

# scsi_debug OPTION...: replaces the simulated drives with new ones, which start at /dev/sg0.
scsi_debug() {
  [[ ! -e /sys/module/scsi_debug ]] || await rmmod scsi_debug 2>/dev/null
  modprobe scsi_debug delay=0 "$@"
  await test -e /dev/sg0
}
