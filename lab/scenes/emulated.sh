# shellcheck shell=bash source-path=SCRIPTDIR
# The emulator as a drive on the far side of a real kernel, by two routes: QEMU's pass-through, and Linux's own iSCSI initiator.
source "$(dirname "$0")/common.sh" || exit
modprobe -a virtio_scsi virtio_net iscsi_tcp crc32c_generic
mapfile -t profiles <profiles

# control_command NODE N: see ServedDrive.cs. 0 marks the drive's record, 1 exercises it, 2 cycles its power, 4 raises a warning.
control_command() {
  echo "sg_raw $1 1d 00 0$2 00 00 00"
}

# The first try can meet a unit attention of QEMU's own.
control() {
  await eval "$(control_command "$@")" 2>/dev/null
}

# sg_node FOLDER: the node of the SCSI device with this folder in sysfs.
sg_node() {
  await compgen -G "$1/scsi_generic/sg*" | sed 's|.*/|/dev/|'
}

# qemu_node INDEX INITIATOR
qemu_node() {
  sg_node "/sys/bus/virtio/devices/*/host*/target*/*:0:$((2 * $1 + $2)):0"
}

# Logs in to each drive as each initiator. lab/run forwards one address to the target for each session.
log_in() {
  local profile initiator address=100
  for profile in "${profiles[@]}"; do
    for initiator in 0 1; do
      LD_LIBRARY_PATH=$LAB_CACHE/usr/lib/x86_64-linux-gnu iscsistart -g 1 -a "10.0.2.$((address++))" \
        -i "iqn.2026-01.test.lab:$initiator" -t "iqn.2026-01.test.lab:$profile.kernel" \
        -P 'node.conn[0].timeo.noop_out_interval=0' -P 'node.conn[0].timeo.noop_out_timeout=0'
    done
  done
}

# kernel_node INDEX INITIATOR
kernel_node() {
  sg_node "/sys/class/iscsi_session/session$((2 * $1 + $2 + 1))/device/target*/*:0"
}

# qualify NAME NODE SECOND_PATH: a full run with every fixture that a real drive can have.
qualify() {
  local exercise=()
  # The tool exercises a disk by itself, with reads.
  [[ $(<"$(unit_of "$2")/type") == 0 ]] || exercise=(--exercise-command "$(control_command "$2" 1)")
  mkdir -p "$1.backup"
  run "$1" --target "$2" --second-path "$3" --allow all --confirm "$(serial_of "$2")" --backup-dir "$1.backup" \
    "${exercise[@]}" --power-cycle-command "$(control_command "$2" 2)"
}

# Between two marks in the drive's record: runs that must send nothing harmful.
harmless() {
  control "$2" 0
  run "$1.default" --target "$2"
  attempt "$1.dry-run" scsi-conform run --target "$2" --allow all --confirm "$(serial_of "$2")" --dry-run
  run "$1.wrong-serial" --target "$2" --allow all --confirm WRONG
  control "$2" 0
}

other_tools() {
  sg_turs "$2" >/dev/null 2>&1 || true
  control "$2" 1
  attempt "$1.sg_logs-all" sg_logs -a "$2"
  attempt "$1.smartctl" smartctl -d scsi -i -l error "$2"
  attempt "$1.before-reset" sg_logs -p 3 "$2"
  attempt "$1.reset" sg_logs --reset "$2"
  attempt "$1.after-reset" sg_logs -p 3 "$2"
}

busybox ip link set eth0 up
busybox ip address add 10.0.2.15/24 dev eth0
log_in >iscsistart.log 2>&1 &

for index in "${!profiles[@]}"; do
  profile=${profiles[index]}
  node=$(qemu_node "$index" 0)
  harmless "$profile" "$node"
  # A disk and a tape are enough for the second route.
  [[ $profile != @(spc-4|seagate-dds4) ]] || qualify "$profile.qemu" "$node" "$(qemu_node "$index" 1)"
  other_tools "$profile" "$node"
done

wait $!
for index in "${!profiles[@]}"; do
  qualify "${profiles[index]}.kernel" "$(kernel_node "$index" 0)" "$(kernel_node "$index" 1)"
done

run second-path-other-drive --target "$(qemu_node 0 0)" --second-path "$(qemu_node 1 1)"
