# yaml-language-server: $schema=../schemas/profile.schema.json
# The manual is that of the LTO-3 drives. Public kernel logs show version 3 on parallel SCSI.
title: HP Ultrium
extends: spc-2
match: {vendor: HP, product: "Ultrium 3*"}
family: {vendor: [HP, HPE], product: Ultrium*}

sources:
  manual: {evidence: manual, title: "HP Ultrium technical reference, Q1530-90901"}
  lto-1: {evidence: related, title: "HP Ultrium technical reference, C7379-90900"}

rules:
  manual:
    HP-1, HP-2, HP-3, STD-27: pages 55-56
    HP-4, STD-7, STD-8, STD-9, STD-10: pages 57-59
overrides: [STD-23]

quirks:
  select.command: {value: present, source: manual, at: page 55}
  # For PCR=0 with no list, page 55 says 24/00 and page 56 says that it is no error.
  select.pcr0-pc00: &contradiction {value: [nothing, refused], source: manual, at: pages 55-56}
  select.pcr0-pc01: *contradiction
  select.pcr0-pc10: *contradiction
  select.pcr0-pc11: {value: [counts, both, nothing, refused], source: manual, at: pages 55-56}
  select.pcr1-pc00: &nothing {value: nothing, source: manual, at: page 55}
  select.pcr1-pc01: &clears {value: [counts, both], source: manual, at: page 55}
  select.pcr1-pc10: *nothing
  select.pcr1-pc11: *clears
  select.save: &cannot-save {value: refused, source: manual, at: page 55}
  select.save-thresholds: *cannot-save
  select.save-defaults: *cannot-save
  list.save: &refused {value: refused-cdb, source: manual, at: page 55}
  list.thresholds: *refused
  list.default-thresholds: *refused
  list.default-counts: {value: [refused-list, accepted], source: assumed}
  list.bare-header: {value: clears, source: manual, at: page 56}
  list.values: {value: [refused-list, refused-cdb], source: lto-1, at: page 65}
  sense.command: {value: present, source: manual, at: page 57}
  sense.thresholds: {value: returned, source: manual, at: page 57}
  sense.defaults: {value: returned, source: manual, at: page 57}
  sense.directory-thresholds: {value: accepted, source: manual, at: page 59}
  sense.save: {value: refused, source: manual, at: page 57}
  sense.ppc: {value: refused, source: manual, at: page 57}
  sense.pointer: {value: honoured, source: manual, at: page 58}

# The manual lists these pages (page 59).
pages:
  include: hp-lto
  02h: &error-counters
    source: lto-1
    at: page 65
    parameters: [{codes: 0000h-0006h, length: 4}]
  03h: *error-counters
  0Dh:
    source: manual
    at: page 62
    parameters: [{codes: 0000h-0001h, length: 2, control: 43h}]
  11h:
  18h:
  2Eh:

emulator: {vendor: HP, product: Ultrium 3-SCSI, version: 3, device-type: tape}
