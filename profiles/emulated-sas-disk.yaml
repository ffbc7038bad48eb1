# yaml-language-server: $schema=../schemas/profile.schema.json
# A drive for the emulator, and no real model. It matches no device.
title: An emulated SAS disk with a present-day set of pages
extends: spc-5

pages:
  01h:
  02h:
  03h:
  05h:
  06h:
  08h:
  0Bh:
  0Bh/01h:
  0Bh/02h:
  0Dh:
  0Dh/01h:
  0Dh/02h:
  0Eh:
  0Eh/01h:
  0Fh:
  10h:
  14h/01h:
  15h:
  15h/01h:
  15h/03h:
  18h: {parameters: [{codes: 0001h-0002h, length: 56}]}
  19h:
  19h/21h:
  1Ah:
  2Fh:

emulator: {product: SAS DISK}
