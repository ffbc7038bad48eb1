# shellcheck shell=bash source-path=SCRIPTDIR
# A run that only reads, on the kernel's own simulated drives, through every kind of node. It is played on two kernels.
source "$(dirname "$0")/common.sh" || exit
modprobe -a sd_mod st
uname -r >kernel

scsi_debug
await test -e /dev/sda
ln -s /dev/sg0 /run/link
run disk --target /dev/sg0 --profile spc-4 --record disk.recording
run disk-gate --target /dev/sg0 --profile spc-4 --baseline "$repo/lab/baseline.json"
run disk-gate-narrowed --target /dev/sg0 --profile spc-4 --baseline "$repo/lab/baseline.json" --filter STD-8
run disk-block --target /dev/sda --profile spc-4
run disk-bsg --target /dev/bsg/* --profile spc-4
run disk-link --target /run/link --profile spc-4
run disk-replay --target replay:disk.recording
attempt raw-pointer-on sg_raw -b -r 256 /dev/sg0 4d 00 4d 00 00 00 01 01 00 00 --outfile raw-pointer-on.bin
attempt raw-pointer-above sg_raw -r 256 /dev/sg0 4d 00 4d 00 00 ff ff 01 00 00
for node in /dev/sg0 /dev/sda /dev/bsg/*; do
  run "stale-$(cut -d/ -f3 <<<"$node")" --target "$node" --suite "$repo/lab/scenes/stale.yaml"
done

# With opts=1 the kernel logs each command.
scsi_debug no_uld=1 opts=1
dmesg -C
run disk-own-profile --target /dev/sg0
dmesg >disk-own-profile.dmesg

scsi_debug dsense=1 strict=1
run disk-descriptor --target /dev/sg0 --profile spc-4

scsi_debug ptype=1
await test -e /dev/nst0
run tape --target /dev/sg0 --profile spc-4
run tape-nst --target /dev/nst0 --profile spc-4
