# yaml-language-server: $schema=../schemas/profile.schema.json
# For the emulator, and no real model. It matches no device.
title: An emulated TARGET LOG PAGES well known logical unit
extends: spc-4

pages: {06h: , 0Dh: , 18h: }

emulator: {product: LOG PAGES, device-type: 1Eh}
