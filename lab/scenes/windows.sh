# shellcheck shell=bash source-path=SCRIPTDIR
# The Windows build under Wine, which turns SCSI pass-through into SG_IO on the node that a device name links to.
source "$(dirname "$0")/common.sh" || exit

# A prefix that can be written, around the one that lab/wine made.
export WINEPREFIX=/run/prefix WINEDEBUG=-all WINEDLLOVERRIDES='winebus.sys,wineusb.sys,winemenubuilder.exe,explorer.exe=d'
mkdir -p $WINEPREFIX/dosdevices
cp "$LAB_CACHE"/../wine/{*.reg,.update-timestamp} $WINEPREFIX
ln -s "$LAB_CACHE/../wine/drive_c" $WINEPREFIX/dosdevices/c:
ln -s "$LAB_CACHE/../wine/drive_c" $WINEPREFIX/drive_c
ln -s / $WINEPREFIX/dosdevices/z:
for name in physicaldrive0 physicaldrive2 tape0; do
  ln -s /dev/sg0 $WINEPREFIX/dosdevices/$name
done
wineserver --persistent

windows() {
  attempt "$1" wine "$repo/artifacts/windows/scsi-conform.exe" "${@:2}"
}

scsi_debug no_uld=1
leave=(--profile spc-4 --allow all --confirm "$(serial_of /dev/sg0)" --backup-dir .)
run linux-disk --target /dev/sg0 "${leave[@]}"
windows disk run --target '\\.\PhysicalDrive2' "${leave[@]}" --json disk.json
windows unconfirmed run --target '\\.\PhysicalDrive2' --allow clear

# Wine puts C: on disk 0.
windows mounted run --target '\\.\PhysicalDrive0' "${leave[@]}"
windows scan scan

scsi_debug no_uld=1 ptype=1
run linux-tape --target /dev/sg0
windows tape run --target '\\.\Tape0' --json tape.json

# With opts=4 and every_nth=1, scsi_debug answers no command.
echo 4 >/sys/bus/pseudo/drivers/scsi_debug/opts
echo 1 >/sys/bus/pseudo/drivers/scsi_debug/every_nth
windows timeout run --target '\\.\Tape0' --timeout 1
