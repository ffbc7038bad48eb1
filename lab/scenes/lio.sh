# shellcheck shell=bash source-path=SCRIPTDIR
# The tool's own iSCSI initiator against Linux's target, LIO, which passes the commands through to scsi_debug.
source "$(dirname "$0")/common.sh" || exit
modprobe -a crc32c_generic md5 target_core_pscsi iscsi_target_mod
mountpoint -q /sys/kernel/config || mount -t configfs config /sys/kernel/config
busybox ip link set lo up
lio=/sys/kernel/config/target
name=iqn.2026-01.test.lab:lio
group=$lio/iscsi/$name/tpgt_1
address=iscsi://127.0.0.1/$name/0
initiator=iqn.2026-01.invalid.scsi-conform

scsi_debug dev_size_mb=8
serial=$(serial_of /dev/sg0)
run node --target /dev/sg0 --profile spc-4

# pscsi takes a disk by its block device.
modprobe sd_mod
await test -e /dev/sda
IFS=: read -r host channel id lun < <(basename "$(realpath "$(unit_of /dev/sg0)")")
unit=$lio/core/pscsi_0/drive
mkdir -p "$unit" "$group/lun/lun_0" "$group/np/127.0.0.1:3260"
echo "scsi_host_id=$host,scsi_channel_id=$channel,scsi_target_id=$id,scsi_lun_id=$lun" >"$unit/control"
echo -n /dev/sda >"$unit/udev_path"
echo 1 >"$unit/enable"
ln -s "$unit" "$group/lun/lun_0/drive"

# admit NAME: lets an initiator in, with mutual CHAP.
admit() {
  local acl=$group/acls/$1
  mkdir -p "$acl/lun_0"
  ln -s "$group/lun/lun_0" "$acl/lun_0/drive"
  echo -n alice >"$acl/auth/userid"
  echo -n initiator-secret >"$acl/auth/password"
  echo -n bob >"$acl/auth/userid_mutual"
  echo -n target-secret-1 >"$acl/auth/password_mutual"
}

admit "$initiator:0"
echo 1 >"$group/enable"
run no-secret --target "$address"

export LIBISCSI_CHAP_USERNAME=alice LIBISCSI_CHAP_PASSWORD=initiator-secret
export LIBISCSI_CHAP_TARGET_USERNAME=bob LIBISCSI_CHAP_TARGET_PASSWORD=target-secret-1
attempt scan scsi-conform scan iscsi://127.0.0.1
run read-only --target "$address?header_digest=crc32c&data_digest=crc32c" --profile spc-4
run one-initiator --target "$address" --allow all --confirm "$serial" --backup-dir /run

admit "$initiator:1"
run two-initiators --target "$address" --allow all --confirm "$serial" --backup-dir /run
