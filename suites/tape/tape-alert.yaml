# yaml-language-server: $schema=../../schemas/cases.schema.json
# `tape-alert` raises a flag by the test field of mode page 1Ch, or else by the raise-warning control, and lowers it after the case.
needs: [page-list, tape]
cases:
  - id: tape-alert.read
    title: Reading the whole of page 2Eh clears the TapeAlert flags
    covers: [T-2]
    for-each-page: [2Eh]
    steps:
      - fixture: taplsd-off
      - fixture: tape-alert
      - &raised
        log-sense: {page: $page}
        skip-unless: &shows {tape-alert: true, because: the flag that was raised does not show on page 2Eh}
      - log-sense: {page: $page}
        expect: {tape-alert: false}
        builds-on: pages.tape-alert
        defect: Reading page 2Eh does not clear the TapeAlert flags

  # Hosts read the header first, to learn the length. A drive that clears the flags then never shows them.
  - id: tape-alert.read.header
    title: Reading only the header of page 2Eh leaves the TapeAlert flags
    covers: [LTO-5]
    for-each-page: [2Eh]
    steps:
      - fixture: tape-alert
      - *raised
      - fixture: tape-alert
      - log-sense: {page: $page, length: 4}
      - log-sense: {page: $page}
        expect: {tape-alert: true}
        defect: Reading only the header of page 2Eh clears the TapeAlert flags

  - id: tape-alert.read.other-initiator
    title: One initiator's read leaves the flags for another
    covers: [T-3]
    for-each-page: [2Eh]
    steps:
      - fixture: tape-alert
      - *raised
      - {attention: gather, initiator: 1}
      - log-sense: {page: $page}
        initiator: 1
        expect: {tape-alert: true}
        defect: One initiator's read of page 2Eh clears the flags for the others

  # A read would clear the flag, so the first is raised only to show that the fixture works.
  - id: tape-alert.reset
    title: What PCR=1 does to the TapeAlert flags
    covers: [T-4, DDS-2]
    needs: [log-select]
    for-each-page: [2Eh]
    steps:
      - fixture: tape-alert
      - *raised
      - fixture: tape-alert
      - &reset
        log-select: {pcr: 1, pc: 11b}
        skip-unless: {status: good, because: the device refuses this reset}
      - log-sense: {page: $page}
        expect:
          - {when: {reset.warning: cleared}, tape-alert: false}
          - {tape-alert: true}

  - id: tape-alert.reset.other-initiator
    title: A reset that clears the flags clears them for every initiator
    covers: [T-4]
    needs: [log-select]
    for-each-page: [2Eh]
    steps:
      - fixture: tape-alert
      - *raised
      - fixture: tape-alert
      - *reset
      - log-sense: {page: $page}
        skip-unless: {tape-alert: false, because: a reset does not clear the flags here}
      - {attention: gather, initiator: 1}
      - log-sense: {page: $page}
        initiator: 1
        expect: {tape-alert: false}
        defect: A reset clears the TapeAlert flags only for the initiator that sent it

  - id: tape-alert.taplsd
    title: With TAPLSD=1, a read leaves the flags
    covers: [T-5]
    for-each-page: [2Eh]
    steps:
      - fixture: tape-alert
      - fixture: taplsd-on
      - *raised
      - log-sense: {page: $page}
        expect: {tape-alert: true}
        defect: Reading page 2Eh clears the flags although TAPLSD is 1

  - id: tape-alert.page-control
    title: PC=$pc returns the current flags
    covers: [T-6]
    for-each-page: [2Eh]
    when: {$quirk: returned}
    table:
      - {name: thresholds, pc: 00b, quirk: sense.thresholds}
      - {name: default-counts, pc: 11b, quirk: sense.defaults}
    steps:
      - fixture: tape-alert
      - *raised
      - fixture: tape-alert
      - log-sense: {page: $page, pc: $pc}
        expect: {tape-alert: true}
        defect: Page 2Eh does not ignore PC

  - id: tape-alert.response
    title: Page 12h has the flags of page 2Eh, and keeps them through $what
    covers: [T-7]
    for-each-page: [12h]
    table:
      - {name: read, what: a read, needs: [], step: {log-sense: {page: $page}}}
      - {name: reset, what: a reset, needs: [log-select], step: *reset}
    needs: $needs
    steps:
      - fixture: tape-alert
      - {log-sense: {page: 2Eh}, skip-unless: *shows}
      - $step
      - log-sense: {page: $page}
        expect: {tape-alert: true}
        defect: Page 12h does not hold the TapeAlert flags

  - id: tape-alert.test-flag
    title: The test flag number of mode page 1Ch sets flag 1, and its negative clears it
    covers: [T-8]
    for-each-page: [2Eh]
    steps:
      - fixture: test-flag-on
      - log-sense: {page: $page}
        expect: {parameters: {0001h: 1}}
        builds-on: pages.tape-alert
        defect: The test flag number is accepted and sets no TapeAlert flag
      - fixture: test-flag-on
      - fixture: test-flag-off
      - log-sense: {page: $page}
        expect: {parameters: {0001h: 0}}
        defect: A negative test flag number does not clear the TapeAlert flag
