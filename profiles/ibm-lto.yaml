# yaml-language-server: $schema=../schemas/profile.schema.json
# The reference covers LTO-5 to LTO-9. Earlier generations, and these products under another vendor's name, are its family.
title: IBM LTO Ultrium 5 to 9
extends: spc-4
match:
  vendor: IBM
  product: [ULT3580-??5*, ULT3580-??6*, ULT3580-??7*, ULT3580-??8*, ULT3580-??9*, ULTRIUM-??5*, ULTRIUM-??6*, ULTRIUM-??7*,
            ULTRIUM-??8*, ULTRIUM-??9*, HH LTO Gen 5*, HH LTO Gen 6*, HH LTO Gen 7*, HH LTO Gen 8*, HH LTO Gen 9*]
family:
  - product: [ULT3580*, ULTRIUM-*, HH LTO Gen*]
  # Assumed: that other vendors' drives from LTO-7 on are IBM's, and their product strings. Reading a page may clear it there too.
  - product: [Ultrium 7*, Ultrium 8*, Ultrium 9*, Ultrium 10*, LTO-7*, LTO-8*, LTO-9*, LTO-10*]

sources:
  manual: {evidence: manual, title: IBM LTO SCSI Reference (GA32-0928-06)}

rules:
  manual:
    LTO-1, LTO-2: 5.2.8
    LTO-3, T-6: 5.2.9
    LTO-4, LTO-5, T-2, T-3, T-4: table 229
    T-1: 6.4.18
    T-7: 6.4.11
    T-8: 6.6.17
# Table 229 gives all that resets a page, and a logical unit reset is not in it.
# STD-34: by 5.2.8 a list goes to the logs that are writable, and no refusal is named for the others.
overrides: [STD-23, STD-34, N-4]

quirks:
  select.command: {value: present, source: manual, at: 5.2.8}
  # The reference describes PCR=0 only with a list.
  select.pcr0-pc00: &nothing-or-refused {value: [nothing, refused], source: manual, at: 5.2.8}
  select.pcr0-pc01: *nothing-or-refused
  select.pcr0-pc10: {value: [thresholds, nothing, refused], source: manual, at: 5.2.8}
  select.pcr0-pc11: {value: [counts, both, nothing, refused], source: manual, at: 5.2.8}
  select.pcr1-pc00: &nothing {value: nothing, source: manual, at: 5.2.8}
  select.pcr1-pc01: &clears {value: [counts, both], source: manual, at: 5.2.8}
  select.pcr1-pc10: *nothing
  select.pcr1-pc11: *clears
  select.save: &cannot-save {value: refused, source: manual, at: 5.2.8}
  select.save-thresholds: *cannot-save
  select.save-defaults: *cannot-save
  reset.page:
    - {pages: [32h, 33h, 34h, 38h, 39h, 3Bh], value: cleared, source: manual, at: table 229}
    - {pages: [14h, 37h], value: [partly, cleared], source: manual, at: "6.4.12.1, 6.4.24.1"}
    - {pages: [0Ch, 17h, 1Bh, 30h, 31h, 3Ch, 3Dh], value: kept, source: manual, at: table 229}
  reset.warning: {pages: [2Eh], value: cleared, source: manual, at: table 229}
  list.save: &refused {value: refused-cdb, source: manual, at: 5.2.8}
  list.thresholds: *refused
  list.default-thresholds: *refused
  list.default-counts: {value: [refused-list, accepted], source: manual, at: 5.2.8}
  list.values: &if-writable
    value: [refused-list, written, ignored]
    source: manual
    at: 5.2.8
    note: A list is written to the logs that are writable, and the reference does not say which those are.
  list.vendor-counters: *if-writable
  sense.command: {value: present, source: manual, at: 5.2.9}
  sense.thresholds: &returned {value: returned, source: manual, at: 5.2.9}
  sense.defaults: *returned
  sense.save: &must-be-zero {value: refused, source: manual, at: 5.2.9}
  sense.ppc: *must-be-zero
  sense.pointer:
    value: [honoured, refused]
    tolerated: [ignored, full-length]
    source: manual
    at: 5.2.9
    note: The reference says only that the pointer is 0.
  sense.unlisted-page: {value: [refused, answered], source: manual, at: 6.4.4.1}

# The included file has the vendor's parameters, and says which pages a read clears.
pages:
  include: ibm-lto
  0Dh/01h:
  14h:
  16h:
  17h:
  17h/01h:
  18h: {parameters: [{codes: 0001h-0002h, length: 56}]}
  1Ah: {parameters: [{codes: 0001h, length: 4}, {codes: 0004h, length: 4}]}
  1Bh:
  37h: {clears-when-read: true, note: "Table 229 says that a read keeps it, but 6.4.24.1 that reading subpage 00h resets the transient counters."}
  3Eh: {clears-when-read: true, opaque: true, note: The drive does not list this page.}

emulator: {vendor: IBM, product: ULT3580-TD9, version: 6, device-type: tape}
