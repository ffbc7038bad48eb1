# yaml-language-server: $schema=../schemas/profile.schema.json
# The INQUIRY strings and the version were not found in the manual. They are assumed, from listings of virtual libraries.
title: Oracle StorageTek T10000
extends: spc-3
match: {vendor: STK, product: T10000*}

sources:
  manual: {evidence: manual, title: "Oracle StorageTek T10000 interface reference, August 2016"}

rules:
  manual:
    T10K-1, T10K-2: page 63
    T10K-3, STD-10: pages 64-65
overrides: [STD-21, STD-22, N-2, T-4]

quirks:
  select.command: {value: present, source: manual, at: page 63}
  # Only PC=11b is listed, so the other values may be refused.
  select.pcr0-pc00: &unlisted-pc {value: [nothing, refused], source: manual, at: page 63}
  select.pcr0-pc01: *unlisted-pc
  select.pcr0-pc10: *unlisted-pc
  select.pcr0-pc11: {value: nothing, source: manual, at: page 63}
  select.pcr1-pc00: &unlisted-reset {value: [counts, both, refused], source: manual, at: page 63}
  select.pcr1-pc01: *unlisted-reset
  select.pcr1-pc10: *unlisted-reset
  select.pcr1-pc11: {value: [counts, both], source: manual, at: page 63}
  select.save: &cannot-save {value: refused, source: manual, at: page 63}
  select.save-thresholds: *cannot-save
  select.save-defaults: *cannot-save
  reset.warning: {pages: [2Eh], value: kept, source: manual, at: pages 63-72}
  list.values: &no-list {value: refused-cdb, source: manual, at: page 63}
  list.vendor-counters: *no-list
  list.thresholds: *no-list
  list.default-thresholds: *no-list
  list.default-counts: *no-list
  list.bare-header: *no-list
  list.save: *no-list
  list.cut: *no-list
  sense.command: {value: present, source: manual, at: page 64}
  sense.thresholds: {value: returned, source: manual, at: page 64}
  sense.defaults: {value: returned, source: manual, at: page 64}
  sense.save: {value: refused, source: manual, at: page 64}
  sense.ppc: {value: ignored, source: manual, at: page 64}
  sense.pointer: {value: full-length, source: manual, at: page 65}

pages:
  02h:
  03h:
    source: manual
    at: page 71
    parameters:
      - {codes: 0000h-0004h, length: 4}
      - {codes: 0005h, length: 8}
      - {codes: 0006h, length: 4}
  06h:
    source: manual
    at: page 71
    parameters: [{codes: 0000h, length: 4}]
  0Ch:
    source: manual
    at: page 72
    parameters:
      - {codes: 0000h-0003h, length: 8}
      - {codes: 0100h, length: 4}
      - {codes: 8000h, length: 4}
  2Eh:
  3Ah:
  3Bh:

emulator: {vendor: STK, product: T10000B, version: 5, device-type: tape}
