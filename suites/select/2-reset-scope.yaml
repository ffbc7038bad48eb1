# yaml-language-server: $schema=../../schemas/cases.schema.json
# What a reset reaches beyond the standard error counters. PCR=1 with PC=11b is the reset that every known drive takes.
needs: [page-list, log-select]
cases:
  - id: log-select.reset.defaults
    title: A reset leaves the counters at the defaults that the manual gives
    covers: [Z10-1, Z10-2, LZX-9, DDS-1, FUJ-4, S4-2]
    needs: [counters]
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses this reset}
      - log-sense: {page: counters}
        builds-on: log-select.counts.pcr1-pc11
        expect:
          - {when: {counters.default: zero}, cleared: before, to: zero}
          - {cleared: before, to: non-zero}

  # Exercise raises only some counters, and only their low bytes.
  - id: log-select.reset.every-byte
    title: PCR=$pcr, PC=11b clears every byte of counts that a list set
    covers: $rules
    needs: [{$action: [counts, both]}]
    for-each-page: counters
    table:
      - {name: pcr1, pcr: 1, action: select.pcr1-pc11, rules: [STD-23, DDS-1, FUJ-4, HGST-1, S4-2, VS80-2]}
      - {name: pcr0, pcr: 0, action: select.pcr0-pc11, rules: [STD-22, DDS-9, HGST-1]}
    steps:
      - log-select: {list: [{page: $page, parameters: [{code: $every}]}]}
        skip-unless: {status: good, because: a list cannot set the page's counts}
      - read-back: list
        save-as: before
        skip-unless: {written: yes, because: a list cannot set the page's counts}
      - log-select: {pcr: $pcr, pc: 11b}
        skip-unless: {status: good, because: the device refuses this reset}
      - read-back: list
        builds-on: log-select.counts.pcr?-pc11
        expect:
          - {when: {$action: [counts, both]}, written: default}
          - {written: yes}

  - id: log-select.reset.vendor-thresholds
    title: PCR=$pcr with PC=$pc restores the vendor's thresholds along with the standard ones
    covers: $rules
    table:
      - {name: pcr1, pcr: 1, pc: 11b, rules: [STD-23, DDS-1]}
      - {name: pcr0, pcr: 0, pc: 10b, rules: [STD-21, DDS-8]}
    steps:
      - find: writable-threshold
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code}]}]}
      - log-select: {pcr: $pcr, pc: $pc}
      - read-back: list
        skip-unless: {written: default, because: this does not restore the standard thresholds}
      - find: vendor-counter
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code}]}]}
        skip-unless: {status: good, because: a list cannot set the vendor's threshold}
      - read-back: list
        skip-unless: {written: yes, because: a list cannot set the vendor's threshold}
      - log-select: {pcr: $pcr, pc: $pc}
      - read-back: list
        expect:
          - {when: {reset.vendor-counters: cleared}, written: default}
          - {status: good}

  - id: log-select.reset.vendor-counters
    title: A reset clears or keeps the vendor's error counters, as specified
    covers: [Z10-2, LZX-9, DDS-1, FUJ-4]
    needs: [counters]
    steps:
      - find: vendor-counter
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses this reset}
      - log-sense: {page: counters}
        expect:
          - {when: {reset.vendor-counters: cleared}, cleared: before, only: vendor-counters}
          - {when: {reset.vendor-counters: partly}, partly-cleared: before, only: vendor-counters}
          - {kept: before, only: vendor-counters}

  - id: log-select.reset.other-pages
    title: A reset clears or keeps a page of other counters, as specified
    covers: [DDS-2, FUJ-4, LTO-4, S4-2, VS80-2]
    for-each-page: other-counters
    steps:
      - fixture: exercise
      - log-sense: {page: $page}
        save-as: before
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses this reset}
      - log-sense: {page: $page}
        builds-on: log-select.counts.pcr1-pc11
        expect:
          - {when: {reset.page: cleared}, cleared: before}
          - {when: {reset.page: partly}, partly-cleared: before}
          - {kept: before}

  - id: log-select.reset.lists
    title: PCR=1 with PC=$pc resets or keeps a list parameter that the host wrote, as specified
    covers: [STD-23, FUJ-4]
    for-each-page: [0Eh, 0Fh]
    table:
      - {name: pc00, pc: 00b, action: select.pcr1-pc00}
      - {name: pc01, pc: 01b, action: select.pcr1-pc01}
      - {name: pc10, pc: 10b, action: select.pcr1-pc10}
      - {name: pc11, pc: 11b, action: select.pcr1-pc11}
    steps:
      - log-select: {list: [{page: $page, parameters: [{code: $every}]}]}
        skip-unless: {status: good, because: a list cannot change the page}
      - read-back: list
        skip-unless: {written: yes, because: a list cannot change the page}
      - log-select: {pcr: 1, pc: $pc}
        skip-unless: {status: good, because: the device refuses this reset}
        expect: {when: {$action: refused}, sense: 5/24/00}
      - read-back: list
        expect:
          - {when: {reset.lists: restored, $action: [counts, both]}, written: gone}
          - {written: yes}

  - id: log-select.no-reset.lists
    title: PCR=0 with PC=$pc leaves a list parameter that the host wrote
    covers: $rules
    for-each-page: [0Eh, 0Fh]
    table:
      - {name: pc00, pc: 00b, rules: [STD-20, FUJ-7]}
      - {name: pc01, pc: 01b, rules: [STD-20, FUJ-7]}
      - {name: pc10, pc: 10b, rules: [STD-21, FUJ-7]}
      - {name: pc11, pc: 11b, rules: [FUJ-7]}
    steps:
      - log-select: {list: [{page: $page, parameters: [{code: $every}]}]}
        skip-unless: {status: good, because: a list cannot change the page}
      - read-back: list
        skip-unless: {written: yes, because: a list cannot change the page}
      - log-select: {pc: $pc}
      - read-back: list
        expect: {written: yes}

  - id: log-select.reset.temperature
    title: A reset leaves the temperatures alone
    covers: [STD-40]
    for-each-page: [0Dh]
    steps:
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses this reset}
      - log-sense: {page: $page}
        expect: {untouched: first-seen, only: all}

  - id: log-select.reset.fixed-parameters
    title: A reset leaves the date of manufacture and the rated cycle counts alone
    covers: [STD-40]
    for-each-page: [0Eh]
    steps:
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses this reset}
      - log-sense: {page: $page}
        expect: {same: first-seen, codes: [0001h, 0003h, 0005h]}
        also: {untouched: first-seen, codes: [0004h, 0006h]}

  - id: log-select.reset.warning
    title: PCR=1 with PC=$pc and SP=$sp clears or keeps a failure warning, as specified
    revision: 2
    covers: [STD-23, FUJ-5]
    needs: [{select.$reset: [counts, both]}]
    for-each-page: [2Fh]
    table:
      - {name: pc-01b, pc: 01b, reset: pcr1-pc01, sp: 0}
      - {name: pc-11b, pc: 11b, reset: pcr1-pc11, sp: 0}
      - {name: pc-00b, pc: 00b, reset: pcr1-pc00, sp: 0}
      - {name: pc-10b, pc: 10b, reset: pcr1-pc10, sp: 0}
      - {name: with-sp, pc: 01b, reset: pcr1-pc01, sp: 1}
    steps:
      - fixture: raise-warning
      - log-sense: {page: $page}
        skip-unless: {warning: true, because: the warning that was raised does not show on page 2Fh}
      - log-select: {pcr: 1, pc: $pc, sp: $sp}
        skip-unless: {status: good, because: the device refuses this reset}
      - log-sense: {page: $page}
        expect:
          - {when: {reset.warning: cleared}, warning: false}
          - {warning: true}

  - id: log-select.no-reset.warning
    title: A LOG SELECT that is no reset leaves a failure warning
    covers: [$rule]
    for-each-page: [2Fh]
    table:
      - {name: pcr0, rule: FUJ-7, command: {pcr: 0}}
      - {name: pcr0-pc11, rule: FUJ-7, command: {pcr: 0, pc: 11b}}
      - {name: refused, rule: FUJ-6, command: {pcr: 1, list: [{page: 02h}]}}
    steps:
      - fixture: raise-warning
      - log-sense: {page: $page}
        skip-unless: {warning: true, because: the warning that was raised does not show on page 2Fh}
      - log-select: $command
      - log-sense: {page: $page}
        expect: {warning: true}

  # Where nothing can raise a counter, a reset is the one thing that moves it, and the defaults must not move along.
  - id: log-select.reset.keeps-defaults
    title: After a reset, PC=11b has not followed the counts
    covers: [STD-10, LZX-3]
    needs: [{sense.defaults: returned}]
    for-each-page: any-counters
    steps:
      - fixture: non-zero-counts
      - log-sense: {page: $page}
      - log-sense: {page: $page, pc: 11b}
        skip-unless: {status: good, because: the device refuses this page control}
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
      - log-sense: {page: $page}
      - log-sense: {page: $page, pc: 11b}
        expect: {not-counts: true}
        defect: LOG SENSE returns the current counts when asked for the defaults
