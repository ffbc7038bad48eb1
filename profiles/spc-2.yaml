# yaml-language-server: $schema=../schemas/profile.schema.json
# Only parts of 7.4 and 8.2 of r20 were read. The rest is SPC-3's, and only warns unless an SPC-2 drive's manual states it.
title: SPC-2
extends: spc-3
inherited: unread
# SPC (version 3) has no profile of its own, and this is the nearest. Versions 11 and 12 are these with an ECMA version.
match: {versions: [3, 4, 11, 12]}

sources:
  text: {evidence: standard, title: SPC-2}
  dlt-s4: {evidence: corroborated, title: Quantum DLT-S4 interface reference}
  sdlt: {evidence: corroborated, title: Quantum SDLT 600 SCSI interface guide}
  fujitsu: {evidence: corroborated, title: Fujitsu MAS/MAP specification (C141-E167)}
  36lzx: {evidence: corroborated, title: IBM Ultrastar 36LZX specification}
  146z10: {evidence: corroborated, title: IBM Ultrastar 146Z10 specification}
  ppc: {evidence: related, title: IBM Ultrastar 36LZX specification}

rules:
  text:
    STD-15, STD-20, STD-23, STD-24, STD-25, STD-27: "7.4"
    STD-31, STD-36, STD-37: "8.2"
  dlt-s4:
    STD-30, STD-32, STD-33: page 99
    STD-5, STD-8, STD-10: page 101
    STD-1: page 103
    STD-2, STD-4: page 104
  sdlt:
    STD-21, STD-22: page 4-32
    STD-29: page 4-37
  fujitsu: {STD-9: page 3-49}
  36lzx:
    STD-3, STD-6, STD-12: "8.7"
  146z10: {STD-35: "8.6"}
overrides: [STD-41, N-18, N-20]

quirks:
  sense.thresholds: {value: returned, tolerated: refused, source: dlt-s4, at: page 101}
  sense.defaults: {value: returned, source: dlt-s4, at: page 101}
  sense.save: {value: [saves, refused], source: 36lzx, at: "8.7"}
  sense.ppc: {value: [refused, changed-only], source: ppc, at: "8.7"}
  sense.pointer: {value: honoured, source: dlt-s4, at: page 101}
  sense.directory-padding: {value: none, source: dlt-s4, at: page 103}
  sense.unlisted-page: {value: refused, tolerated: answered, source: 36lzx, at: "8.7"}
  select.pcr0-pc00: &no-reset
    value: nothing
    tolerated: refused
    source: text
    at: "7.4"
    note: The part that was read says that PCR=0 is no reset, and not whether the command may be refused.
  select.pcr0-pc01: *no-reset
  select.pcr0-pc10: {value: thresholds, source: sdlt, at: page 4-32}
  select.pcr0-pc11: {value: counts, source: sdlt, at: page 4-32}
  select.pcr1-pc00: &reset {value: both, source: text, at: "7.4"}
  select.pcr1-pc01: *reset
  select.pcr1-pc10: *reset
  select.pcr1-pc11: *reset
  select.save: &saves-if-able {value: [saves, refused], source: text, at: "7.4"}
  select.save-thresholds: *saves-if-able
  select.save-defaults: *saves-if-able
  select.save-order: {value: after-reset, source: text, at: "7.4"}
  select.notifies: {value: [others, separate-logs], source: 146z10, at: "8.6"}
  list.values: &set-or-refused {value: [written, refused-list], tolerated: refused-cdb, source: sdlt, at: page 4-37}
  list.thresholds: *set-or-refused
  list.unknown-page: {value: refused, source: dlt-s4, at: page 99}
  list.cut: {value: refused-cdb, source: assumed}

emulator: {product: SPC-2 DISK, version: 4}
