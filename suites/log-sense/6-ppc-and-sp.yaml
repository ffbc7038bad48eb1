# yaml-language-server: $schema=../../schemas/cases.schema.json
needs: [page-list]
cases:
  - id: log-sense.ppc
    title: LOG SENSE with PPC=1 returns the parameters that changed, or all, or is refused
    covers: [N-2, LZX-1, HGST-4, HP-4, LTO-3, S4-4, T10K-3, VS80-4]
    steps:
      - find: parameter
      - log-sense: {page: $page}
        save-as: before
      - log-sense: {page: $page, ppc: 1}
        expect:
          - {when: {sense.ppc: refused}, sense: 5/24/00}
          - {when: {sense.ppc: ignored}, starts-at: 0}
          - {when: {sense.ppc: changed-only}, changed-only: before}
        also: {rules: [STD-39], advisory: true, field-pointer: 1, bit-pointer: 1}

  - id: log-sense.ppc.every-page
    title: PPC=1 is refused on every page
    covers: [LZX-1]
    for-each-page: listed
    steps:
      - log-sense: {page: $page, ppc: 1}
        expect: {sense: 5/24/00}

  - id: log-sense.ppc.after-change
    title: PPC=1 returns a counter that has changed
    covers: [N-2, S4-4]
    needs: [counters, exercise, {sense.ppc: changed-only}]
    steps:
      - find: counter
      # Exercise must raise a counter twice, since one that moves by itself may do so only after the PPC=1 read.
      - {log-sense: {page: $page}, save-as: start}
      - fixture: exercise
      - log-sense: {page: $page}
        save-as: before
        skip-unless: {risen: start, because: exercise raised no counter}
      - fixture: exercise
      - log-sense: {page: $page, ppc: 1}
        skip-unless: {status: good, because: the device refuses PPC=1}
        expect: {not-empty: true}
      - log-sense: {page: $page}
        skip-unless: {risen: before, because: exercise raised no counter}

  - id: log-sense.save
    title: LOG SENSE with SP=1 returns the page, or is refused
    covers: [STD-12, LZX-2, HP-4, LTO-3]
    steps:
      - find: parameter
      - log-sense: {page: $page, sp: 1}
        expect:
          - {when: {sense.save: refused}, sense: 5/24/00}
          - {header-of: $page}
        also: {rules: [STD-39], advisory: true, field-pointer: 1, bit-pointer: 0}

  - id: log-sense.save.keeps-counts
    title: LOG SENSE with SP=1 returns the counts, and leaves them
    subject: LOG SENSE with SP=1
    covers: [STD-12, LZX-2]
    needs: [counters]
    steps:
      - find: counter
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-sense: {page: $page, sp: 1}
        expect: {status: [good, check-condition], untouched: before}
      - log-sense: {page: counters}
        expect: {kept: before}

  - id: log-sense.sense-data
    title: A refusal comes with well-formed sense data
    covers: [STD-39]
    steps:
      - find: parameter
      - log-sense: {page: $page, pointer: FFFFh, ppc: 1}
        builds-on: [log-sense.ppc, log-sense.pointer.above-highest]
        skip-unless: {status: check-condition, because: the device refuses neither PPC=1 nor a pointer of FFFFh}
        expect: {sense: 5/24/00}
