# yaml-language-server: $schema=../schemas/profile.schema.json
# A drive for the emulator, and no real model. It matches no device.
title: An emulated SAS SSD with a present-day set of pages
extends: spc-4

quirks:
  list.default-counts: {value: accepted, source: assumed}

pages:
  02h:
  03h:
  05h:
  06h:
  07h:
  08h:
  0Ch:
  0Dh:
  0Eh: {parameters: [{codes: 0001h-0002h, length: 6}, {codes: 0003h-0004h, length: 4}]}
  0Fh:
  10h:
  11h:
  15h:
  15h/02h:
  17h:
  18h: {parameters: [{codes: 0001h-0002h, length: 56}]}
  19h:
  19h/01h:
  19h/20h:
  1Ah:
  2Fh:

emulator: {product: SAS SSD}
