# yaml-language-server: $schema=../schemas/profile.schema.json
# The manual is generic, and agrees with SPC-4 wherever it was read. The INQUIRY strings are from a public kernel log.
title: Seagate SAS disks
extends: spc-4
match: {vendor: SEAGATE, product: ST*, versions: [6, 7]}
family: {vendor: SEAGATE, product: [ST*, XS*]}

sources:
  manual: {evidence: manual, title: "Seagate SCSI Commands Reference Manual, Rev. J"}

rules:
  manual:
    STD-28, STD-42: page 102
    STD-26: page 103
    STD-20, STD-24: page 104
    STD-25, STD-32: page 105
    STD-3, STD-5, STD-8, STD-9: page 107
    STD-2: page 303
    STD-4, STD-30, STD-31: page 304
    STD-1: page 369
# The manual's control byte has no ETC or TMC (page 306).
overrides: [STD-37, N-7, N-9]

quirks:
  select.command: {value: present, source: manual, at: page 101}
  sense.command: {value: present, source: manual, at: page 107}
  sense.pointer: {value: honoured, source: manual, at: page 107}
  select.page-field: {value: limits, source: manual, at: page 103}
  select.save-order: {value: before-reset, source: manual, at: page 105}
  list.unknown-page: {value: refused, source: manual, at: page 304}

pages:
  include: seagate
  02h:
  03h:
  05h:
  06h: {disable-save: true}
  0Dh:
  0Dh/01h:
  0Eh:
  0Fh:
    source: manual
    at: page 310
    parameters: [{codes: 0000h-003Fh, length: 252}]
  10h:
  2Fh:

emulator: {vendor: SEAGATE, product: ST4000NM0075, version: 6}
