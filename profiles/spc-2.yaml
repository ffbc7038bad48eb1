# yaml-language-server: $schema=../schemas/profile.schema.json
# Only parts of 7.4 and 8.2 of r20 were read. The rest is SPC-3's, and only warns unless an SPC-2 drive's manual states it.
title: SPC-2
extends: spc-3
inherited: unread
# SPC (version 3) has no profile of its own, and this is the nearest. Versions 11 and 12 are these with an ECMA version.
match: {versions: [3, 4, 11, 12]}

sources:
  text: {evidence: standard, title: SPC-2}
  manuals: {evidence: related, title: IBM Ultrastar 36LZX specification}

rules:
  text:
    STD-15, STD-23, STD-24, STD-25, STD-27: "7.4"
    STD-31, STD-36, STD-37: "8.2"
overrides: [N-18, N-20]

quirks:
  sense.ppc: {value: [refused, changed-only], source: manuals, at: "8.7"}
  select.pcr0-pc00: &no-reset
    value: nothing
    tolerated: refused
    source: text
    at: "7.4"
    note: The part that was read says that PCR=0 is no reset, and not whether the command may be refused.
  select.pcr0-pc01: *no-reset
  select.pcr1-pc00: &reset {value: both, source: text, at: "7.4"}
  select.pcr1-pc01: *reset
  select.pcr1-pc10: *reset
  select.pcr1-pc11: *reset
  select.save: &saves-if-able {value: [saves, refused], source: text, at: "7.4"}
  select.save-thresholds: *saves-if-able
  select.save-defaults: *saves-if-able
  select.save-order: {value: after-reset, source: text, at: "7.4"}
  list.cut: {value: refused-cdb, source: assumed}

emulator: {product: SPC-2 DISK, version: 4}
