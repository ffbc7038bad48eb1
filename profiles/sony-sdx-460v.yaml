# yaml-language-server: $schema=../schemas/profile.schema.json
title: Sony SDX-460V AIT-1 Turbo (ATAPI)
extends: scsi-2
match: {vendor: SONY, product: SDX-460V*}
family: {vendor: SONY, product: [SDX-*, SDT-*]}

sources:
  spec: {evidence: manual, title: "Sony SDX-460V specification, Ver. 1.0"}
  sdx-470v: {evidence: related, title: Sony SDX-470V specification}
  sdx-560v: {evidence: related, title: Sony SDX-560V and SDX-800V specifications}
  sdt-10000: {evidence: related, title: Sony SDT-10000 specification}

rules:
  spec: [SNY-1, SNY-2, SNY-3, SNY-4, SNY-5, SNY-6, SNY-7]

barred:
  3Eh: {source: spec, at: page 97, note: This page writes notes to the cassette's memory.}

quirks:
  select.command: {value: present, source: spec, at: "7.5"}
  sense.command: {value: present, source: spec, at: "7.5"}
  cdb.length: {value: twelve, source: spec, at: "7.5"}
  # Thresholds cannot be changed, so restoring them and leaving them are the same.
  select.pcr0-pc10: {value: [nothing, thresholds], source: spec, at: "7.5"}
  select.pcr0-pc11: &clears {value: [counts, both], source: spec, at: "7.5"}
  select.pcr1-pc00: *clears
  select.pcr1-pc01: *clears
  select.pcr1-pc10: *clears
  select.pcr1-pc11: *clears
  select.save: &cannot-save {value: refused, source: spec, at: "7.5"}
  select.save-thresholds: *cannot-save
  select.save-defaults: *cannot-save
  list.save: &refused {value: refused-cdb, source: spec, at: "7.5"}
  list.thresholds: *refused
  list.default-thresholds: *refused
  list.default-counts: *refused
  list.values: {value: [refused-list, refused-cdb], source: sdt-10000, at: page 65}
  list.bare-header: {value: clears, source: sdt-10000, at: page 65}
  sense.directory-padding: {value: [zeros, none], source: sdx-470v, at: page 88}
  sense.save: {value: refused, source: sdx-560v, at: page 85}
  sense.ppc: {value: refused, source: sdx-560v, at: page 85}
  reset.page: {pages: [07h], value: cleared, source: assumed}

pages:
  02h: &error-counters
    source: sdx-560v
    at: page 85
    parameters:
      - {codes: 0003h, length: 2}
      - {codes: 0004h-0005h, length: 4}
      - {codes: 0006h, length: 2}
  03h: *error-counters
  07h:
  2Eh:
  30h:
  31h:
  33h:
  34h:
  35h:
  39h:
  3Ch:
  3Dh:
  3Eh: {opaque: true, source: sdx-470v, at: page 101}

emulator: {vendor: SONY, product: SDX-460V, version: 2, device-type: tape}
