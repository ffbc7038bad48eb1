# yaml-language-server: $schema=../schemas/profile.schema.json
# The manual gives QUANTUM VS80. Public kernel logs show BNCHMARK DLT1, with version 2.
title: Quantum DLT1 and VS80
extends: scsi-2
match:
  - {vendor: QUANTUM, product: VS80*}
  - {vendor: BNCHMARK, product: DLT1*}
family: {vendor: [QUANTUM, BNCHMARK], product: [DLT*, VS*]}

sources:
  manual: {evidence: manual, title: "Quantum DLT1/VS80 SCSI interface guide, 81-81276-01"}

rules:
  manual:
    VS80-1, VS80-2, STD-21, STD-22, STD-27: page 59
    VS80-3, STD-37: page 63
    VS80-4, STD-8, STD-9, STD-10: page 66
# The drive ignores DU in a list (page 63).
overrides: [STD-20, STD-36]

quirks:
  select.command: {value: present, source: manual, at: page 59}
  select.pcr0-pc00: &refused {value: refused, source: manual, at: page 59}
  select.pcr0-pc01: *refused
  select.pcr0-pc10: {value: [thresholds, nothing], source: manual, at: page 59}
  select.pcr0-pc11: {value: counts, source: manual, at: page 59}
  # The rule for PCR and the rule for these PC values both apply, and the manual does not say which wins.
  select.pcr1-pc00: &overlap {value: [refused, both], source: manual, at: page 59}
  select.pcr1-pc01: *overlap
  select.pcr1-pc10: &reset {value: both, source: manual, at: page 59}
  select.pcr1-pc11: *reset
  select.save: *refused
  select.save-thresholds: *refused
  select.save-defaults: *refused
  select.lun-bits: {value: ignored, source: manual, at: page 59}
  reset.page: {pages: [32h], value: cleared, source: manual, at: page 59}
  list.save: {value: refused-cdb, source: manual, at: page 59}
  list.save-bits: {value: ds-and-tsd, source: manual, at: page 63}
  sense.command: {value: present, source: manual, at: page 66}
  sense.ppc: {value: refused, source: manual, at: page 66}
  sense.pointer: {pages: [32h], value: [refused, ignored, honoured], source: manual, at: page 66, note: This page supports no pointer.}
  sense.save: {value: refused, source: assumed}

pages:
  02h: &error-counters
    parameters:
      - {codes: 0000h-0004h, length: 4, control: 60h}
      - {codes: 0005h, length: 8, control: 60h}
      - {codes: 0006h, length: 4, control: 60h}
  03h: *error-counters
  07h:
  2Eh:
  32h:
  33h:
  3Eh:

emulator: {vendor: QUANTUM, product: VS80, version: 2, device-type: tape}
