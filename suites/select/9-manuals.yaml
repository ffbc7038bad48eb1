# yaml-language-server: $schema=../../schemas/cases.schema.json
# The edges of what the manuals' pages say: bits of the CDB that no other case sets, and the pages that a reset is apt to miss.
needs: [page-list]
cases:
  - id: log-sense.reserved
    title: With byte $byte bit $bit set, LOG SENSE is refused or answered as usual
    covers: [LZX-5]
    table:
      - {name: flags, byte: 1, bit: 2, cdb: 4D 04 40 00 00 00 00 0F FC 00}
      - {name: byte-4, byte: 4, bit: 0, cdb: 4D 00 40 00 01 00 00 0F FC 00}
      - {name: control, byte: 9, bit: 3, cdb: 4D 00 40 00 00 00 00 0F FC 08}
    steps:
      - cdb: $cdb
        expect: {status: [good, check-condition], sense: 5/24/00}
        defect: A reserved bit in LOG SENSE gives neither the page nor 24/00

  # The manual does not say which settings are wrong. That FLAG needs LINK is SCSI-2's rule, whose text was not read.
  - id: log-select.flag-without-link
    title: FLAG=1 with LINK=0 is refused
    covers: [Z10-6]
    needs: [log-select]
    steps:
      - log-select: {set-bit: {byte: 9, bit: 1}}
        expect: {sense: 5/24/00, advisory: true}
        defect: LOG SELECT takes FLAG=1 without LINK

  - id: log-select.attention.no-reset
    title: PCR=0 with PC=01b raises no unit attention
    covers: [Z10-7]
    needs: [log-select]
    steps:
      - {attention: gather, initiator: 1}
      - log-select: {pc: 01b}
        skip-unless: {status: good, because: the device refuses this command}
      - attention: gather
        initiator: 1
        expect: {not-raised: 6/2A/02}
        defect: A LOG SELECT that changes nothing raises a unit attention

  - id: log-select.reset.self-tests
    title: What PCR=1 does to the results of self-tests
    covers: [STD-23, FUJ-4]
    needs: [log-select]
    for-each-page: [10h]
    steps:
      - &reset
        log-select: {pcr: 1, pc: 11b}
        skip-unless: {status: good, because: the device refuses this reset}
      - log-sense: {page: $page}
        expect:
          - {when: {reset.lists: restored}, cleared: first-seen, to: zero, codes: 0001h}
          - {kept: first-seen, codes: 0001h}

  - id: log-select.reset.application-page
    title: A reset that changes page 0Fh makes it zero
    covers: [FUJ-4]
    needs: [log-select]
    for-each-page: [0Fh]
    steps:
      - log-select: {list: [{page: $page, parameters: [{code: $code}]}]}
        skip-unless: {status: good, because: a list cannot change the page}
      - *reset
      - read-back: list
        skip-unless: {written: gone, because: a reset keeps this page}
        expect: {parameters: {$code: 0}}
        defect: A reset leaves page 0Fh with values other than zero
