# yaml-language-server: $schema=../schemas/profile.schema.json
# The page on LOG SELECT does not name its product. Its neighbours in the DDS-4 manual, Rev. B, match it closely, so the
# attribution is probable and not certain.
title: Seagate DDS-4 / DAT 72
extends: scsi-2
match: {vendor: SEAGATE, product: "DAT    DAT72*"}
family: {vendor: [SEAGATE, CERTANCE, QUANTUM], product: "DAT *"}

sources:
  manual: {evidence: manual, title: Seagate DDS-4 SCSI interface manual}
  layouts: {evidence: related, title: "Seagate DDS-4 SCSI interface manual, whose page layouts a DAT 72 need not share"}

rules:
  manual:
    DDS-1, DDS-2, DDS-3, DDS-4, DDS-5, DDS-6, DDS-7, DDS-8, DDS-9: page 51
    DDS-10: page 66
    STD-36, STD-37: page 68
    STD-8: page 70

quirks:
  select.command: {value: present, source: manual, at: page 51}
  counters.default: {value: zero, source: manual, at: page 51}
  select.pcr0-pc00: &nothing {value: nothing, source: manual, at: page 51}
  select.pcr0-pc01: *nothing
  select.pcr0-pc10: {value: thresholds, source: manual, at: page 51}
  select.pcr0-pc11: {value: counts, source: manual, at: page 51}
  select.pcr1-pc00: &reset {value: both, source: manual, at: page 51}
  select.pcr1-pc01: *reset
  select.pcr1-pc10: *reset
  select.pcr1-pc11: *reset
  reset.page: {pages: [30h, 31h], value: kept, source: manual, at: page 51}
  reset.warning: {pages: [2Eh], value: cleared, source: manual, at: page 51, note: "Only pages 00h, 30h and 31h are spared."}
  reset.vendor-counters: {value: cleared, source: manual, at: page 51}
  list.values: {pages: [02h, 03h], value: written, source: manual, at: page 51}
  list.vendor-counters: {value: [written, refused-list], source: manual, at: page 51}
  list.thresholds: {value: written, source: manual, at: page 51}
  list.default-thresholds: &refused {value: refused-cdb, source: manual, at: page 51}
  list.default-counts: *refused
  list.cut: *refused
  list.unknown-page: {value: refused, source: manual, at: page 66}
  list.save-bits:
    value: ds-only
    tolerated: any
    source: manual
    at: page 68
    note: The manual says what the host must send, and not that the drive checks it.
  sense.command: {value: present, source: manual, at: page 70}
  sense.pointer: {value: honoured, source: manual, at: page 70}
  sense.directory-pointer: {value: refused, source: manual, at: page 70}
  sense.save: &cannot-save {value: refused, source: assumed, note: Every parameter has DS=1.}
  select.save: *cannot-save
  select.save-thresholds: *cannot-save
  select.save-defaults: *cannot-save
  list.save:
    value: [refused-cdb, refused-list, saves]
    source: manual
    at: page 51
    note: The page is silent on SP, so a list does not need it, and SP=1 may get any answer.

pages:
  02h:
    parameters:
      - {codes: 0002h, length: 2, control: 4Ch}
      - {codes: 0003h, length: 3, control: 4Ch}
      - {codes: 0004h, length: 2, control: 4Ch}
      - {codes: 0005h, length: 8, control: 4Ch}
      - {codes: 0006h, length: 2, control: 4Ch}
      - {codes: 8007h, length: 2, control: 4Ch}
  03h:
    source: layouts
    at: pages 68, 75
    parameters:
      - {codes: 0002h, length: 2, control: 4Ch}
      - {codes: 0003h, length: 3, control: 4Ch}
      - {codes: 0004h, length: 2, control: 4Ch}
      - {codes: 0005h, length: 8, control: 4Ch}
      - {codes: 0006h, length: 2, control: 4Ch}
      - {codes: 8007h, length: 2, control: 4Ch}
  2Eh:
  30h:
    parameters: [{codes: 0001h-0004h, length: 4, control: 40h}]
  31h:
    parameters: [{codes: 0001h-0004h, length: 4, control: 40h}]

emulator: {vendor: SEAGATE, product: "DAT    DAT72", version: 2, device-type: tape}
