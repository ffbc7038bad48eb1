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
    STD-3, STD-5, STD-8, STD-9: page 107
    STD-10, N-4: page 102
    STD-29, STD-30, STD-31: page 304
    N-17: page 311
# ETC and TMC are obsolete from r3.
overrides: [STD-37, N-7, N-9]

quirks:
  sense.pointer: {value: honoured, source: seagate, at: page 107}
  sense.unlisted-page: {value: refused, tolerated: answered, source: seagate, at: page 107}
  list.unknown-page: {value: refused, source: seagate, at: page 304}

emulator: {product: SPC-5 DISK, version: 7, descriptor-sense: true}
