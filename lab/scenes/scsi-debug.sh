# shellcheck shell=bash source-path=SCRIPTDIR
# The kernel's own simulated drives: runs that may change them, bad paths, drives in use, faults, scan and a rack.
source "$(dirname "$0")/common.sh" || exit
modprobe -a sd_mod st ext4 crc32c_generic dm_mod loop
nobody=(setpriv --reuid 65534 --regid 65534 --clear-groups)
knobs=/sys/bus/pseudo/drivers/scsi_debug

# harm NAME NODE [SG_NODE]: a run that has all that it needs to do harm.
harm() {
  run "$1" --target "$2" --profile spc-4 --allow all --confirm "$(serial_of "${3:-/dev/sg0}")" --backup-dir /run
}

sent_at_least() {
  (($(sent) >= $1))
}

# midway NAME ARGUMENT...: starts a run on /dev/sg0, and returns once it is well under way, with its process id in $tool.
midway() {
  local before
  before=$(sent)
  # A shell starts background jobs with SIGINT ignored.
  env --default-signal=INT scsi-conform run --target /dev/sg0 --profile spc-4 --json "$1.json" "${@:2}" >"$1.out" 2>&1 &
  tool=$!
  await sent_at_least $((before + 20))
}

finish() {
  local status=0
  wait "$tool" || status=$?
  echo "$status" >"$1.status"
}

verdicts() {
  scsi_debug
  run disk --target /dev/sg0 --profile spc-4
  harm disk-all /dev/sg0
  harm disk-all-bsg /dev/bsg/*
}

tapes() {
  scsi_debug ptype=1
  await test -e /dev/nst0
  run tape-rewinding --target /dev/st0
  harm tape-free /dev/nst0

  local serial before
  serial=$(serial_of /dev/sg0)
  chmod 666 /dev/sg0 /dev/nst0
  exec 3</dev/nst0
  before=$(sent)
  run tape-in-use-read --target /dev/sg0 3<&-
  run tape-in-use-other-serial --target /dev/sg0 --confirm OTHER 3<&-
  run tape-in-use --target /dev/sg0 --allow all --confirm "$serial" 3<&-
  attempt tape-in-use-by-another-user "${nobody[@]}" scsi-conform run --target /dev/sg0 3<&-
  attempt scan-tape scsi-conform scan 3<&-
  echo $(($(sent) - before)) >tape-in-use.sent
  run tape-in-use-confirmed --target /dev/sg0 --confirm "$serial" 3<&-
  exec 3<&-

  sg_reset --device /dev/sg0
  run tape-reset --target /dev/nst0
  run tape-reset-sg --target /dev/sg0
}

probing() {
  scsi_debug
  local leave=(--target /dev/sg0 --allow all --confirm "$(serial_of /dev/sg0)" --backup-dir /run)
  attempt probe scsi-conform probe "${leave[@]}" --output probed.yaml
  run probed "${leave[@]}" --profile probed.yaml
  sed 's/value: ignored/value: honoured/' probed.yaml >pointer-changed.yaml
  run pointer-changed "${leave[@]}" --profile pointer-changed.yaml
}

bad_paths() {
  scsi_debug num_parts=1
  await test -e /dev/sda1
  run missing --target /dev/sg99
  run not-scsi --target /dev/zero
  run plain-file --target /etc/passwd
  run partition --target /dev/sda1
  attempt no-permission "${nobody[@]}" scsi-conform run --target /dev/sg0
  run unconfirmed --target /dev/sg0 --allow clear
}

# One disk with one partition, as /dev/sda (/dev/sg0) and as /dev/sdb (/dev/sg1).
disks_in_use() {
  scsi_debug num_parts=1 add_host=2 vpd_use_hostno=0
  await test -e /dev/sda1 -a -e /dev/sdb1
  local disk
  disk=/dev/$(ls "$(unit_of /dev/sg0)/block")
  run two-paths --profile spc-4 --target /dev/sg0 --target /dev/sg1
  run second-path-same-nexus --target /dev/sg0 --second-path "$disk"

  mkfs.ext4 -q "${disk}1"
  mkdir /run/mnt
  mount "${disk}1" /run/mnt
  harm mounted /dev/sg0
  harm mounted-block "$disk"
  harm mounted-other-path /dev/sg1
  run mounted-unlisted --target /dev/sg0 --allow unlisted
  run mounted-read-only --target /dev/sg0 --profile spc-4
  attempt scan-mounted scsi-conform scan

  # Detached but still in use, it is in no table of mounts, like a mount in another namespace.
  exec 3</run/mnt
  umount -l /run/mnt
  harm mounted-unseen /dev/sg0
  exec 3<&-

  await mkswap -q "${disk}1" 2>/dev/null
  swapon "${disk}1"
  harm swap /dev/sg0
  swapoff "${disk}1"

  dmsetup create held --noudevsync --table "0 1024 linear ${disk}1 0"
  harm held /dev/sg0
  dmsetup remove held --noudevsync

  losetup /dev/loop0 "${disk}1"
  harm loop /dev/sg0
  losetup -d /dev/loop0

  exec 3<>"$disk"
  harm open-for-writing /dev/sg1 3<&-
  exec 3<"$disk"
  harm open-for-reading /dev/sg0 3<&-
  exec 3<&-
}

faults() {
  # At 20 ms a command, there is time to step in.
  scsi_debug no_uld=1 ndelay=20000000
  midway timeout --timeout 1
  echo 4 >$knobs/opts
  echo 1 >$knobs/every_nth
  finish timeout
  echo 0 >$knobs/every_nth

  scsi_debug no_uld=1 ndelay=20000000
  midway removed

  # A command that is sent while the removal is under way can get a bare DID_ERROR, so the tool is held until it is done.
  kill -STOP "$tool"
  echo 1 >"$(unit_of /dev/sg0)/delete"
  kill -CONT "$tool"
  finish removed

  # Ctrl-C while a command hangs.
  scsi_debug no_uld=1 ndelay=20000000
  midway interrupted --timeout 8
  echo 4 >$knobs/opts
  echo 1 >$knobs/every_nth
  sleep 0.5
  echo 0 >$knobs/every_nth
  local signalled=$EPOCHREALTIME
  kill -INT "$tool"
  finish interrupted
  echo "$signalled $EPOCHREALTIME" >interrupted.times
}

# The sg driver repeats a command that a signal interrupts, unless the caller prevents it.
signals() {
  scsi_debug no_uld=1 ndelay=20000000 opts=1
  sg_turs /dev/sg0 >/dev/null 2>&1 || true
  dmesg -C
  midway signals --suite "$repo/lab/scenes/repeats.yaml" --allow all --confirm "$(serial_of /dev/sg0)" --backup-dir /run
  local threads
  while threads=("/proc/$tool/task/"*) && kill -CHLD "${threads[@]##*/}" 2>/dev/null; do sleep 0.01; done
  finish signals
  dmesg >signals.dmesg
}

rack() {
  scsi_debug no_uld=1 max_luns=24
  await test -e /dev/sg23
  local before
  before=$(sent)
  attempt scan-rack scsi-conform scan
  echo $(($(sent) - before)) >scan-rack.sent
  run rack --profile spc-4 --target=/dev/sg{0..23}
}

# QEMU's own DVD drive has neither command.
no_logs() {
  modprobe ata_piix
  await test -e /dev/sg24
  run no-logs --target /dev/sg24
}

verdicts
tapes
probing
bad_paths
disks_in_use
signals
faults
rack
no_logs
