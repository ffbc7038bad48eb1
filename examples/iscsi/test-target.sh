#!/bin/sh
# A CI job's step for a software iSCSI target: starts it, tests one logical unit, and stops it. It needs no root.
#
#   test-target.sh ADDRESS SERIAL COMMAND...
#
# COMMAND runs the target in the foreground. The logical unit's logs are erased. The exit status is that of scsi-conform.
set -eu
address=$1 serial=$2
shift 2

"$@" &
target=$!
trap 'kill "$target" 2>/dev/null || true' EXIT

# Wait until the portal lists the logical unit, or the target has died. If it never does, the run says why.
tries=0
until scsi-conform scan "${address%/*/*}" --timeout 5 2>/dev/null | grep -qF -- "$serial"; do
  tries=$((tries + 1))
  if [ "$tries" -ge 30 ] || ! kill -0 "$target" 2>/dev/null; then break; fi
  sleep 1
done

# With a baseline, only what got worse fails the job.
set -- --target "$address" --allow all --confirm "$serial" --junit scsi-conform.xml --json scsi-conform.json
if [ -e baseline.json ]; then set -- "$@" --baseline baseline.json; fi
scsi-conform run "$@"
