# yaml-language-server: $schema=../schemas/profile.schema.json
title: SPC-4
match: {versions: [6]}

sources:
  text: {evidence: standard, title: SPC-4}
  well-known-unit: {evidence: standard, title: SPC-4, device-types: [1Eh]}
  tapes: {evidence: related, title: IBM LTO SCSI Reference, device-types: [tape]}

# The clauses are those of draft r36f, which suites/rules.yaml gives.
rules:
  text: [STD-1, STD-2, STD-3, STD-4, STD-5, STD-6, STD-7, STD-8, STD-9, STD-10, STD-11, STD-12, STD-13, STD-14, STD-15,
         STD-20, STD-21, STD-22, STD-23, STD-24, STD-25, STD-26, STD-27, STD-28, STD-29, STD-30, STD-31, STD-32, STD-33,
         STD-34, STD-35, STD-36, STD-37, STD-38, STD-39, STD-40, STD-41, STD-42,
         N-3, N-4, N-5, N-6, N-7, N-8, N-9, N-10, N-13, N-14, N-15, N-16, N-17, N-18, N-19]
  well-known-unit: [N-20]
  tapes: [T-1, T-2, T-3, T-4, T-5, T-6, T-7, T-8]

quirks:
  sense.thresholds:
    value: returned
    tolerated: refused
    source: text
    at: "6.8"
    note: The text neither allows nor forbids a refusal from a device that keeps no thresholds.
  sense.defaults: {value: returned, source: text, at: "6.8"}
  sense.save: {value: [saves, refused], source: text, at: "6.8"}
  sense.pointer: {value: honoured, source: text, at: "6.8"}
  sense.directory-padding: {value: none, source: text, at: 7.3.18}
  sense.unlisted-page: {value: refused, tolerated: answered, source: text, at: "6.8"}
  sense.subpage: {value: checked, source: text, at: "6.8"}
  select.pcr0-pc00: {value: nothing, source: text, at: 6.7.2}
  select.pcr0-pc01: {value: nothing, source: text, at: 6.7.2}
  select.pcr0-pc10: {value: thresholds, source: text, at: 6.7.2}
  select.pcr0-pc11: {value: counts, source: text, at: 6.7.2}
  select.pcr1-pc00: &reset {value: both, source: text, at: 6.7.2}
  select.pcr1-pc01: *reset
  select.pcr1-pc10: *reset
  select.pcr1-pc11: *reset
  select.save: &saves-if-able {value: [saves, refused], source: text, at: 6.7.2}
  select.save-thresholds: *saves-if-able
  select.save-defaults:
    value: ignored
    tolerated: refused
    source: text
    at: 6.7.2
    note: The text names no error here, but earlier versions let a device that cannot save refuse any SP=1.
  select.save-order: {value: before-reset, source: text, at: 6.7.2}
  select.page-field: {value: limits, source: text, at: 6.7.2}
  select.notifies: {value: [others, separate-logs], source: text, at: 7.3.2}
  reset.lists:
    - {value: restored, source: text, at: 7.3.2.2.2.6}
    - pages: [0Eh]
      value: restored
      tolerated: kept
      source: text
      at: 7.3.17
      note: The accounting date is marked resettable, but a device may take the date that it has for its default.
  reset.warning:
    - {pages: [2Fh], value: cleared, source: text, at: 7.3.8.1}
    - {pages: [2Eh], value: cleared, source: tapes, at: table 229}
  list.values:
    - {pages: [0Eh, 0Fh], value: written, source: text, at: "7.3.3, 7.3.17"}
    - {pages: [05h], value: refused-list, source: text, at: 7.3.22}
    - {pages: [0Dh, 10h], value: refused-list, source: text, at: 7.3.2.2.2.6}
    - pages: [02h, 03h, 06h]
      value: refused-list
      tolerated: written
      source: text
      at: "7.3.11, 7.3.14, 7.3.23"
      note: These are marked reset-only, yet 7.3.2.2.2 describes counters that LOG SELECT sets.
  reset.page: {pages: [30h, 30h/01h], value: cleared, source: assumed}
  list.vendor-counters: {value: [written, refused-list], source: text, at: 7.3.2}
  list.thresholds: {value: [written, refused-list, refused-cdb], source: text, at: 7.3.2}
  list.save: {value: [saves, refused-list], source: text, at: 7.3.2}
  list.unknown-page: {value: refused, source: text, at: 7.3.2}

pages:
  02h:
    parameters:
      - {codes: 0000h-0004h, length: 4}
      - {codes: 0005h, length: 8}
      - {codes: 0006h, length: 4}
      - {codes: 8000h-8001h, length: 4}
  03h:
  05h:
  06h:
  0Dh:
  0Dh/01h:
  0Eh:
  0Fh:
  10h:
  2Fh:
  30h:
    parameters: [{codes: 0001h-0002h, length: 4}]
  30h/01h:
    parameters: [{codes: 0001h-0002h, length: 4}]

emulator: {product: SPC-4 DISK, version: 6, field-pointer: true}
