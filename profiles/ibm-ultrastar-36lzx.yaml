# yaml-language-server: $schema=../schemas/profile.schema.json
title: IBM Ultrastar 36LZX
extends: spc-2
match: {vendor: IBM, product: ["DDYS-T09170*", "DDYS-T18350*", "DDYS-T36950*"]}
family: {vendor: IBM, product: [IC35L*, "D???-3*", "D???-T*"]}

sources:
  spec: {evidence: manual, title: IBM Ultrastar 36LZX specification}
  146z10: {evidence: related, title: "IBM Ultrastar 146Z10 specification, the model after"}

rules:
  spec: [LZX-1, LZX-2, LZX-3, LZX-4, LZX-5, LZX-6, LZX-7, LZX-8, LZX-9]
overrides: [STD-8, STD-9, STD-21, STD-23]

quirks:
  sense.command: {value: present, source: spec, at: "8.7"}
  sense.thresholds: &refused {value: refused, source: spec, at: "8.7"}
  sense.directory-thresholds: *refused
  sense.defaults: {value: returned, source: spec, at: "8.7"}
  sense.save: {value: saves, source: spec, at: "8.7"}
  sense.ppc: *refused
  sense.pointer: *refused
  sense.directory-pointer: *refused
  sense.unlisted-page: *refused
  select.command: {value: present, source: spec, at: page 74}
  counters.default: {value: zero, source: spec, at: page 74}
  select.pcr0-pc00: &threshold-pc {value: refused, source: spec, at: page 74}
  select.pcr0-pc01: {value: nothing, source: spec, at: page 74}
  select.pcr0-pc10: *threshold-pc
  select.pcr0-pc11: &clears {value: [counts, both], source: spec, at: page 74}
  select.pcr1-pc00: *threshold-pc
  select.pcr1-pc01: *clears
  select.pcr1-pc10: *threshold-pc
  select.pcr1-pc11: *clears
  select.save: &saves {value: saves, source: spec, at: page 74}
  select.save-defaults: *saves
  select.save-order: {value: after-reset, source: spec, at: page 74}
  reset.vendor-counters: {value: cleared, source: spec, at: page 74}
  list.values: &no-list {value: refused-cdb, source: spec, at: page 74}
  list.vendor-counters: *no-list
  list.thresholds: *no-list
  list.default-thresholds: *no-list
  list.default-counts: *no-list
  list.bare-header: *no-list
  list.cut: *no-list
  select.page-field: {value: refused, source: 146z10, at: "8.6"}
  select.reserved-bits: &checked {value: checked, source: 146z10, at: "8.6"}
  select.control-bits: *checked
  select.lun-bits: *checked
  select.notifies: {value: others, source: 146z10, at: "8.6"}

emulator: {vendor: IBM, product: DDYS-T18350N, version: 3}
