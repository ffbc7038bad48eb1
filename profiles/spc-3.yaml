# yaml-language-server: $schema=../schemas/profile.schema.json
# From the final draft of ISO/IEC 14776-453. SPC-3 has no subpages, no page code in LOG SELECT and no reset-only parameters,
# and leaves DU undefined outside the cumulative values, so STD-11, 13, 26, 28 and 34 do not apply.
title: SPC-3
match: {versions: [5]}

sources:
  text: {evidence: standard, title: SPC-3}
  well-known-unit: {evidence: standard, title: SPC-3, device-types: [1Eh]}
  later: {evidence: unread, title: SPC-4}
  tapes: {evidence: related, title: IBM LTO SCSI Reference, device-types: [tape]}

rules:
  text:
    STD-1: 7.2.12
    STD-2, STD-4, STD-31, STD-33, STD-36, STD-37, STD-38, N-7, N-8, N-9, N-10: 7.2.1
    STD-3, STD-5, STD-8, STD-9, STD-10, STD-12, N-2, N-4: "6.6"
    STD-6, STD-7, N-5: 4.3.4.6
    STD-14: "7.2"
    STD-15, STD-20, STD-21, STD-22, STD-23, STD-24, STD-25, STD-27, STD-29, STD-30, STD-32, STD-35, N-1, N-3: "6.5"
    STD-39: "4.5"
    STD-41: "6.23"
    N-6: 5.6.1
    N-14: 7.2.1, 7.2.7
    N-15: 7.2.10
    N-16: 7.2.11
    N-17: 7.2.2
    N-18: 7.2.5
    N-19: 4.4.1
  well-known-unit: {N-20: "8.4"}
  # SPC-3 has PCR=1 reset all parameters without exception, and speaks of PC and lists only in the informative Annex C.
  later: [STD-40, STD-42]
  tapes: [T-1, T-2, T-3, T-4, T-5, T-6, T-7, T-8]

quirks:
  sense.thresholds:
    value: returned
    tolerated: refused
    source: text
    at: "6.6"
    note: The text neither allows nor forbids a refusal from a device that keeps no thresholds.
  sense.defaults: {value: returned, source: text, at: "6.6"}
  sense.save: {value: [saves, refused], source: text, at: "6.6"}
  sense.ppc:
    value: changed-only
    tolerated: refused
    source: text
    at: "6.6"
    note: The text does not call PPC optional, but a refusal misleads no host, and most manuals describe one.
  sense.pointer: {value: honoured, source: text, at: "6.6"}
  sense.directory-padding: {value: none, source: text, at: 7.2.12}
  sense.unlisted-page: {value: refused, tolerated: answered, source: text, at: "6.6"}
  select.pcr0-pc00: &nothing {value: nothing, source: text, at: "6.5"}
  select.pcr0-pc01: *nothing
  select.pcr0-pc10: {value: thresholds, source: text, at: "6.5"}
  select.pcr0-pc11: {value: counts, source: text, at: "6.5"}
  select.pcr1-pc00: &reset {value: both, source: text, at: "6.5"}
  select.pcr1-pc01: *reset
  select.pcr1-pc10: *reset
  select.pcr1-pc11: *reset
  select.save: &saves-if-able {value: [saves, refused], source: text, at: "6.5"}
  select.save-thresholds: *saves-if-able
  select.save-defaults: *saves-if-able
  select.save-order: {value: after-reset, source: text, at: "6.5"}
  select.notifies: {value: [others, separate-logs], source: text, at: "6.5"}
  reset.lists:
    value: restored
    tolerated: kept
    source: text
    at: "6.5"
    note: The defaults are the vendor's, and a device may take what was last written for them.
  reset.warning: {pages: [2Eh], value: cleared, source: tapes, at: table 229}
  list.values:
    - {pages: [0Fh], value: written, source: text, at: 7.2.2}
    - value: [written, refused-list]
      tolerated: refused-cdb
      source: text
      at: "6.5"
      note: A host may set a count, but the text does not say that every count can be set.
  list.vendor-counters: &set-or-refused {value: [written, refused-list], tolerated: refused-cdb, source: text, at: "6.5"}
  list.thresholds: *set-or-refused
  list.save: {value: [saves, refused-cdb], source: text, at: "6.5"}
  list.cut: {value: [length-error, refused-cdb], source: text, at: "6.5"}
  list.unknown-page: {value: refused, source: text, at: "6.5"}

pages: {02h: , 03h: , 05h: , 06h: , 0Dh: , 0Eh: , 0Fh: , 10h: , 2Fh: }

emulator: {product: SPC-3 DISK, version: 5}
