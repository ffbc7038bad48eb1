# shellcheck shell=bash source-path=SCRIPTDIR
# The run that lab/baseline.json is made from.
source "$(dirname "$0")/common.sh" || exit
rm -f baseline.json
scsi_debug no_uld=1
run disk --target /dev/sg0 --profile spc-4 --save-baseline baseline.json
tail -n 1 disk.out
(($(<disk.status) <= 1))
