# yaml-language-server: $schema=../schemas/profile.schema.json
title: Quantum DLT-S4
extends: spc-2
match: {vendor: QUANTUM, product: DLT-S4*}
family: {vendor: QUANTUM, product: [SDLT*, SuperDLT*]}

sources:
  manual: {evidence: manual, title: Quantum DLT-S4 interface reference}

rules:
  manual:
    S4-1, S4-2, STD-20, STD-21, STD-22, STD-27: page 92
    S4-3, STD-36: pages 93-95
    STD-30, STD-31, STD-32, STD-33: page 99
    S4-4: page 101

quirks:
  select.command: {value: present, source: manual, at: page 92}
  counters.default: {value: zero, source: manual, at: page 92}
  select.pcr0-pc00: &nothing {value: nothing, source: manual, at: page 92}
  select.pcr0-pc01: *nothing
  select.pcr0-pc10: {value: thresholds, source: manual, at: page 92}
  select.pcr0-pc11: {value: counts, source: manual, at: page 92}
  select.pcr1-pc00: &reset {value: both, source: manual, at: page 92}
  select.pcr1-pc01: *reset
  select.pcr1-pc10: *reset
  select.pcr1-pc11: *reset
  select.save: &cannot-save {value: refused, source: manual, at: page 92}
  select.save-thresholds: *cannot-save
  select.save-defaults: *cannot-save
  reset.page: {pages: [0Ch], value: cleared, source: manual, at: page 92}
  list.save: {value: refused-cdb, source: manual, at: page 92}
  list.values: {pages: [02h, 03h], value: [written, cleared], source: manual, at: pages 93-95}
  list.cut: {value: refused-cdb, source: manual, at: page 93}
  list.unknown-page: {value: refused, source: manual, at: page 99}
  sense.command: {value: present, source: manual, at: page 100}
  sense.save: {value: refused, source: manual, at: page 100}
  sense.ppc: {value: changed-only, source: manual, at: page 101}

pages:
  02h: &error-counters
    source: manual
    at: pages 94, 105
    parameters:
      - {codes: 0000h-0004h, length: 4}
      - {codes: 0005h, length: 8}
      - {codes: 0006h, length: 4}
      - {codes: 8000h, length: 4}
  03h: *error-counters
  0Ch:
  0Dh:
  2Eh:
  3Eh:

emulator: {vendor: QUANTUM, product: DLT-S4, version: 4, device-type: tape}
