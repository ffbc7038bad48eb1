# yaml-language-server: $schema=../../schemas/cases.schema.json
# What a reset and a save do to the pages beyond the error counters, as pages/ defines it.
needs: [page-list, log-select]
cases:
  - id: pages.save
    title: SP=1 saves the page's counters too
    covers: [STD-24]
    # The other pages of counters start afresh at a hard reset, or when a tape is loaded.
    for-each-page: [01h, 19h]
    steps:
      - fixture: power-cycle
      - {log-sense: {page: $page}, save-as: start}
      - fixture: exercise
      - log-sense: {page: $page}
        skip-unless: {risen: start, only: savable, because: no savable counter of the page rises with exercise}
      - log-select: {pc: 01b, sp: 1}
        skip-unless: {status: good, because: the device refuses SP=1}
      - fixture: power-cycle
      - log-sense: {page: $page}
        defect: LOG SELECT with SP=1 does not save every page of counters
        expect: {risen: start, only: savable}

  - id: pages.reset.resettable
    title: A reset clears the self-test results, the logs of events and the statistics
    covers: [STD-23]
    needs: [{select.pcr1-pc11: [counts, both]}]
    steps:
      - fixture: exercise
      - log-sense: {page: {set: defined-counters, except: [02h, 03h, 04h, 05h, 06h, 0Eh]}}
        save-as: before
      - &reset
        log-select: {pcr: 1, pc: 11b}
        skip-unless: {status: good, because: the device refuses this reset}
      - log-sense: {page: &other-pages {set: defined, except: [02h, 03h, 04h, 05h, 06h, 0Dh, 0Eh, 0Fh, 2Fh]}}
        expect: {resettable-cleared: before}

  - id: pages.reset.never
    title: A reset leaves lifetime counts, limits and measurements alone
    covers: [STD-40]
    steps:
      - *reset
      - log-sense: {page: *other-pages}
        expect: {fixed-kept: first-seen}
