# yaml-language-server: $schema=../schemas/profile.schema.json
title: IBM Ultrastar 146Z10
extends: spc-2
match: {vendor: IBM, product: ["IC35L???UWDY10*", "IC35L???UCDY10*"]}
family: {vendor: IBM, product: IC35L*}

sources:
  spec: {evidence: manual, title: IBM Ultrastar 146Z10 specification}
  36lzx: {evidence: related, title: "IBM Ultrastar 36LZX specification, the model before"}
  lock-up: {evidence: observed, title: smartmontools commit c18b9fd00}

rules:
  spec:
    Z10-1, Z10-2, Z10-3, Z10-4, Z10-5, Z10-6, Z10-7: "8.6"
    STD-39: page 238

barred:
  07h: {source: lock-up, note: An IC35L073UCDY10 locked up when this page was read.}

quirks:
  select.command: {value: present, source: spec, at: "8.6"}
  sense.command: {value: present, source: spec, at: "8.6"}
  counters.default: {value: zero, source: spec, at: "8.6"}
  select.pcr0-pc00:
    - {value: refused, source: 36lzx, at: page 74}
    - {value: [nothing, refused], source: spec, at: "8.6"}
  select.pcr0-pc01: {value: nothing, source: spec, at: "8.6"}
  select.pcr0-pc10:
    - {value: refused, source: 36lzx, at: page 74}
    - {value: [nothing, thresholds, refused], source: spec, at: "8.6"}
  select.pcr0-pc11: &clears {value: [counts, both], source: spec, at: "8.6"}
  select.pcr1-pc00: &threshold-pc
    value: refused
    tolerated: [nothing, counts, thresholds]
    source: 36lzx
    at: page 74
    note: The drive's own manual does not say what the threshold PC values do.
  select.pcr1-pc01: *clears
  select.pcr1-pc10: *threshold-pc
  select.pcr1-pc11: *clears
  select.save: {value: saves, source: spec, at: "8.6"}
  select.save-defaults: {value: saves, source: spec, at: "8.6"}
  select.save-order: {value: after-reset, source: spec, at: "8.6"}
  select.page-field: {value: refused, source: spec, at: "8.6"}
  select.reserved-bits: &checked {value: checked, source: spec, at: "8.6"}
  select.control-bits: *checked
  select.lun-bits: *checked
  select.notifies: {value: others, source: spec, at: "8.6"}
  reset.vendor-counters: {value: cleared, source: spec, at: "8.6"}
  list.values: &no-list {value: refused-cdb, source: 36lzx, at: page 74}
  list.thresholds: *no-list
  list.default-thresholds: *no-list
  list.default-counts: *no-list
  list.bare-header: *no-list
  sense.thresholds: &refused {value: refused, source: 36lzx, at: "8.7"}
  sense.directory-thresholds: *refused
  sense.ppc: *refused
  sense.pointer: *refused
  sense.directory-pointer: *refused

pages:
  02h:
  03h:
  05h:
  06h:
  0Dh:
  0Eh:
  0Fh:
  10h:
    source: spec
    at: page 93
    parameters: [{codes: 0001h-0014h, length: 16, control: 03h}]
  2Fh:

emulator: {vendor: IBM, product: IC35L073UCDY10-0, version: 3, field-pointer: true}
