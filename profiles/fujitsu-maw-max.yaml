# yaml-language-server: $schema=../schemas/profile.schema.json
title: Fujitsu MAW and MAX
# The version that these drives claim was not read. SPC-2 is assumed.
extends: spc-2
match:
  vendor: FUJITSU
  product: ["MAW3073N?*", "MAW3147N?*", "MAW3300N?*", "MAX3036N?*", "MAX3073N?*", "MAX3147N?*"]
# It is assumed that the models of these names that Toshiba sold are the same drives.
family: {vendor: [FUJITSU, TOSHIBA], product: ["MA?????*", "MB?????*"]}

sources:
  spec: {evidence: manual, title: "Fujitsu MAW/MAX SCSI logical interface specification (C141-C010)"}
  siblings: {evidence: related, title: "Fujitsu C141-E167, C141-C008 and C141-C013"}

rules:
  spec: [FUJ-1, FUJ-2, FUJ-3, FUJ-4, FUJ-5, FUJ-6, FUJ-7, FUJ-8]
  unread: [STD-32, STD-33, STD-37]
# The related models ignore PC, the order of the pages in a list, and all of a control byte but DU and DS.
overrides: [STD-22, STD-32, STD-33, STD-37, N-9]

quirks:
  select.command: {value: present, source: spec, at: 3.1.16}
  sense.command: {value: present, source: spec, at: 3.1.16}
  counters.default: {value: zero, source: spec, at: 3.1.16}
  select.pcr0-pc00: &no-reset
    - {value: nothing, source: siblings}
    - {value: [nothing, refused], source: spec, at: 3.1.16}
  select.pcr0-pc01: {value: nothing, source: spec, at: 3.1.16}
  select.pcr0-pc10:
    - {value: nothing, source: siblings}
    - {value: [nothing, thresholds, refused], source: spec, at: 3.1.16}
  select.pcr0-pc11: *no-reset
  select.pcr1-pc00: &reset {value: [both, counts], source: spec, at: 3.1.16}
  select.pcr1-pc01: *reset
  select.pcr1-pc10: *reset
  select.pcr1-pc11: *reset
  select.save: &saves {value: saves, source: spec, at: 3.1.16}
  select.save-thresholds: *saves
  select.save-defaults: *saves
  select.save-order: {value: after-reset, source: spec, at: 3.1.16}
  reset.vendor-counters: {value: cleared, source: spec, at: 3.1.16}
  reset.page: {pages: [01h], value: cleared, source: spec, at: 3.1.16}
  reset.warning: {value: cleared, source: spec, at: 3.1.16}
  reset.lists:
    value: restored
    tolerated: kept
    source: spec
    at: 3.1.16
    note: The manual says all parameters, which cannot be meant of the temperature and may not be of these.
  list.values: {pages: [02h, 03h, 05h, 06h, 0Eh, 0Fh], value: written, source: spec, at: page 114}
  list.save: *saves
  list.thresholds: {value: as-counts, source: siblings}
  list.default-thresholds: {value: accepted, source: siblings}
  list.default-counts: {value: accepted, source: siblings}
  list.cut: {value: refused-cdb, source: siblings}
  sense.thresholds: {value: as-counts, source: siblings}
  sense.defaults: {value: as-counts, source: siblings}
  sense.pointer: {pages: [2Fh, 38h], value: ignored, source: siblings}
  sense.directory-pointer: {value: accepted, source: siblings}

pages:
  01h:
  02h: &error-counters
    parameters:
      - {codes: 0000h-0004h, length: 4}
      - {codes: 0005h, length: 10}
      - {codes: 0006h, length: 4}
  03h: *error-counters
  05h: *error-counters
  06h:
  0Dh:
  0Eh:
  0Fh:
    source: siblings
    parameters: [{codes: 0000h-003Fh, length: 252, control: 83h}]
  10h:
    source: siblings
    parameters: [{codes: 0001h-0014h, length: 16, control: 00h}]
  2Fh:
  38h:

emulator: {vendor: FUJITSU, product: MAW3147NC, version: 4, counts-illegal-requests: true}
