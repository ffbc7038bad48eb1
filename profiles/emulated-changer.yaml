# yaml-language-server: $schema=../schemas/profile.schema.json
# A library for the emulator, and no real model. It matches no device.
title: An emulated media changer with a present-day set of pages
extends: spc-4

pages:
  06h:
  0Dh:
  0Dh/01h:
  12h:
  14h: {parameters: [{codes: 0000h-0001h, usual-length: 4, step: 2}]}
  15h: {parameters: [{codes: 0100h, length: 24}, {codes: 1000h-1003h, length: 24}]}
  16h:
  2Eh:

emulator: {product: CHANGER, device-type: 08h}
