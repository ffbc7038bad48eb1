# yaml-language-server: $schema=../schemas/profile.schema.json
title: HGST Ultrastar C15K600
extends: spc-4
match: {vendor: HGST, product: "HUC1560??CS?20?*"}
# The Ultrastar disks and solid state drives, under each owner's name.
family: {vendor: [HGST, HITACHI, WDC], product: [HU*, WU*, HSH*, WSH*]}

sources:
  spec: {evidence: manual, title: HGST Ultrastar C15K600 specification}
  146z10: {evidence: related, title: "IBM Ultrastar 146Z10 specification, an earlier model"}

rules:
  spec:
    HGST-1, STD-27: page 118
    HGST-2: pages 118-119
    HGST-3, STD-32, STD-35: page 119
    HGST-4, STD-12: page 121
overrides: [STD-8, STD-9, STD-10, STD-21, STD-22, STD-23, STD-34, STD-42]

quirks:
  select.command: {value: present, source: spec, at: page 118}
  select.pcr0-pc00: {value: [nothing, refused], source: spec, at: page 118}
  select.pcr0-pc01: {value: nothing, source: spec, at: page 118}
  select.pcr0-pc10: {value: [nothing, thresholds, refused], source: spec, at: page 118}
  select.pcr0-pc11: &clears {value: [counts, both], source: spec, at: page 118}
  select.pcr1-pc00: &threshold-pc {value: [counts, both, refused], source: spec, at: page 118}
  select.pcr1-pc01: *clears
  select.pcr1-pc10: *threshold-pc
  select.pcr1-pc11: *clears
  select.save: {value: saves, source: spec, at: page 118}
  select.save-defaults: {value: saves, source: 146z10, at: "8.6"}
  select.save-order: {value: after-reset, source: 146z10, at: "8.6"}
  select.notifies: {value: others, source: spec, at: page 118}
  # The manual speaks only of clearing counters.
  reset.warning: {value: [kept, cleared], source: spec, at: page 118}
  reset.lists: {pages: [10h], value: [kept, restored], source: spec, at: page 118}
  list.save: {value: required, source: spec, at: page 118}
  list.values:
    - {pages: [0Eh, 0Fh], value: written, source: spec, at: page 119}
    - {value: ignored, source: spec, at: page 119}
  list.vendor-counters: {value: ignored, source: spec, at: page 119}
  list.thresholds: {value: [ignored, refused-cdb, refused-list], source: spec, at: page 119}
  list.default-counts: {value: refused-cdb, source: spec, at: page 118}
  list.unknown-page: {value: ignored, source: spec, at: page 119}
  sense.command: {value: present, source: spec, at: page 121}
  sense.thresholds: &refused {value: refused, source: spec, at: page 121}
  sense.directory-thresholds: *refused
  sense.defaults: *refused
  sense.ppc: *refused
  sense.pointer: *refused
  sense.directory-pointer: *refused
  sense.unlisted-page: *refused
  sense.save: {value: saves, source: spec, at: page 121}

pages:
  02h:
  03h:
  05h:
  06h:
  0Dh:
  0Eh:
    source: spec
    at: page 131
    parameters:
      - {codes: 0001h, length: 6, control: 40h, source: related, at: like the other fixed parameters of this page}
      - {codes: 0002h, length: 6, control: 00h}
      - {codes: 0003h-0006h, length: 4, control: 40h}
  0Fh:
    source: spec
    at: page 132
    parameters: [{codes: 0000h-003Fh, length: 252, control: 80h}]
  10h:
    source: spec
    at: page 133
    parameters: [{codes: 0001h-0014h, length: 16, control: 03h}]
  2Fh:
  37h:

emulator: {vendor: HGST, product: HUC156060CSS200, version: 6}
