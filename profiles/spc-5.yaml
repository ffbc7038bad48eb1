# yaml-language-server: $schema=../schemas/profile.schema.json
# Of SPC-5 only the clause on the allocation length was read. The rest is SPC-4's, and only warns unless SPC-3 has it too and
# Seagate's manual, which restates SPC-5, states it.
title: SPC-5
extends: spc-4
inherited: unread
match: {versions: [7, 13, 14, 15]}

sources:
  text: {evidence: standard, title: SPC-5}
  seagate: {evidence: corroborated, title: Seagate SCSI Commands Reference Manual Rev. J}

rules:
  text:
    STD-6, STD-7: 4.2.5.6
  seagate:
    STD-15: page 101
    STD-10, N-4: page 102
    STD-20, STD-24: page 104
    STD-32, N-3: page 105
    STD-23: pages 105, 309
    STD-3, STD-5, STD-8, STD-9: page 107
    STD-2, STD-12: page 303
    STD-4, STD-29, STD-30, STD-31: page 304
    STD-33, STD-36, STD-38, N-10: page 307
    N-8: page 309
    N-17: page 311
    STD-1: page 369
# ETC and TMC are obsolete from r3.
overrides: [STD-37, N-7, N-9]

quirks:
  sense.thresholds: {value: returned, tolerated: refused, source: seagate, at: page 102}
  sense.defaults: {value: returned, source: seagate, at: page 102}
  sense.save: {value: [saves, refused], source: seagate, at: page 303}
  sense.pointer: {value: honoured, source: seagate, at: page 107}
  sense.directory-padding: {value: none, source: seagate, at: page 369}
  sense.unlisted-page: {value: refused, tolerated: answered, source: seagate, at: page 107}
  select.pcr0-pc00: &nothing {value: nothing, source: seagate, at: page 104}
  select.pcr0-pc01: *nothing
  select.pcr1-pc00: &reset {value: both, source: seagate, at: "pages 105, 309"}
  select.pcr1-pc01: *reset
  select.pcr1-pc10: *reset
  select.pcr1-pc11: *reset
  select.save: &saves-if-able {value: [saves, refused], source: seagate, at: page 104}
  select.save-thresholds: *saves-if-able
  list.values: {pages: [0Fh], value: written, source: seagate, at: page 311}
  list.unknown-page: {value: refused, source: seagate, at: page 304}

emulator: {product: SPC-5 DISK, version: 7, descriptor-sense: true}
