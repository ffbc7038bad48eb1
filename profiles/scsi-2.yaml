# yaml-language-server: $schema=../schemas/profile.schema.json
# Only the openings of 8.2.6 and 8.2.7 were read. The rest is SPC-3's, and only warns unless a SCSI-2 drive's manual states it.
title: SCSI-2
extends: spc-3
inherited: unread
# Versions 8 to 10 are these with an ECMA version.
match: {versions: [0, 1, 2, 8, 9, 10]}

sources:
  text: {evidence: standard, title: SCSI-2}
  dlt: {evidence: corroborated, title: Quantum DLT 7000 product manual}
  dlt-8000: {evidence: corroborated, title: Quantum DLT 8000 product manual}
  vs80: {evidence: corroborated, title: Quantum DLT1/VS80 SCSI interface guide}
  dds: {evidence: corroborated, title: Seagate DDS-4 SCSI interface manual}
  disks: {evidence: corroborated, title: "Seagate SCSI-2/SCSI-3 interface manual, Vol. 2, Rev. E"}
  ppc: {evidence: related, title: Quantum DLT 7000 product manual}

rules:
  text:
    STD-12: 8.2.7
    STD-20, STD-23, STD-24, STD-25, STD-27: 8.2.6
  dlt:
    STD-3, STD-5, STD-8, STD-9: page 5-41
    STD-2, STD-4: page 5-44
  dlt-8000:
    STD-30, STD-32, STD-33: page 5-44
  vs80: {STD-10: page 66}
  dds:
    STD-21, STD-22, STD-29: page 51
    N-9: page 66
  disks:
    STD-36, STD-38, N-10: page 114
    STD-31: page 116
    STD-1, N-4: page 120
# These came with later versions, or are about pages that did.
overrides: [STD-41, N-6, N-15, N-16, N-17, N-18, N-20]

quirks:
  sense.thresholds: {value: returned, tolerated: refused, source: vs80, at: page 66}
  sense.defaults: {value: returned, source: vs80, at: page 66}
  sense.save: {value: [saves, refused], source: text, at: 8.2.7}
  sense.ppc: {value: [refused, changed-only], source: ppc, at: page 5-42}
  sense.pointer: {value: honoured, source: dlt, at: page 5-41}
  sense.unlisted-page: {value: refused, tolerated: answered, source: dlt, at: page 5-41}
  select.pcr0-pc00: &no-reset
    value: nothing
    tolerated: refused
    source: text
    at: 8.2.6
    note: The part that was read says that PCR=0 is no reset, and not whether the command may be refused.
  select.pcr0-pc01: *no-reset
  select.pcr0-pc10: {value: thresholds, source: dds, at: page 51}
  select.pcr0-pc11: {value: counts, source: dds, at: page 51}
  select.pcr1-pc00: &reset {value: both, source: text, at: 8.2.6}
  select.pcr1-pc01: *reset
  select.pcr1-pc10: *reset
  select.pcr1-pc11: *reset
  select.save: &saves-if-able {value: [saves, refused], source: text, at: 8.2.6}
  select.save-thresholds: *saves-if-able
  select.save-defaults: *saves-if-able
  select.save-order: {value: after-reset, source: text, at: 8.2.6}
  list.values: &set-or-refused {value: [written, refused-list], tolerated: refused-cdb, source: dds, at: page 51}
  list.thresholds: *set-or-refused
  list.unknown-page: {value: refused, source: dlt-8000, at: page 5-44}
  list.cut: {value: refused-cdb, source: assumed}

pages: {02h: , 03h: , 05h: , 06h: }

emulator: {product: SCSI-2 DISK, version: 2}
