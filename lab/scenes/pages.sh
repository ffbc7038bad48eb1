# shellcheck shell=bash source-path=SCRIPTDIR
# sg_logs reads every page of four emulated devices twice: once to decode it, and once as bytes for the tool to decode.
source "$(dirname "$0")/common.sh" || exit
modprobe virtio_scsi
mapfile -t profiles <profiles

for id in "${!profiles[@]}"; do
  node=$(await compgen -G "/sys/bus/virtio/devices/*/host*/target*/*:0:$id:0/scsi_generic/sg*" | sed 's|.*/|/dev/|')
  await sg_turs "$node" >/dev/null 2>&1

  # Its output must keep in step with the CDBs that it prints on standard error.
  attempt "${profiles[id]}.decoded" stdbuf -oL sg_logs --all --all --verbose "$node"
  attempt "${profiles[id]}.bytes" sg_logs --all --all -HHH "$node"
done
