# yaml-language-server: $schema=../../schemas/cases.schema.json
# The PC field of LOG SENSE: 00b thresholds, 01b cumulative values, 10b default thresholds, 11b default cumulative values.
needs: [page-list]
cases:
  # This is the first case to ask for anything but the counts, so the drive still has them to lose.
  - id: log-sense.view.keeps-counts
    title: Reading with PC=$pc leaves the counts alone
    subject: LOG SENSE with PC=$pc
    covers: [STD-10, LZX-3]
    needs: [counters]
    table: {pc: [11b, 10b, 00b]}
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-sense: {page: counters, pc: $pc}
        skip-unless: {status: good, because: the device refuses this page control}
      - log-sense: {page: counters}
        expect: {kept: before}

  - id: log-sense.view
    title: A page is returned with PC=$pc, or refused
    covers: [STD-10, $manuals]
    for-each-page: parameters
    table: &page-controls
      - {name: thresholds, pc: 00b, quirk: sense.thresholds, manuals: [LZX-4, HGST-4, HP-4, LTO-3]}
      - {name: default-thresholds, pc: 10b, quirk: sense.thresholds, manuals: [LZX-4, HGST-4, HP-4, LTO-3]}
      - {name: default-counts, pc: 11b, quirk: sense.defaults, manuals: [LZX-3, HGST-4, HP-4, LTO-3]}
    steps:
      - log-sense: {page: $page, pc: $pc}
        expect:
          - {when: {$quirk: refused}, sense: 5/24/00}
          - {header-of: $page}
        also:
          - {rules: [STD-11], when: {$quirk: returned}, status: [good, check-condition], control: {du: 0}}
          - {rules: [STD-39], advisory: true, field-pointer: 2, bit-pointer: 7}

  - id: log-sense.page.other-views
    title: The page is as well formed with PC=$pc as with PC=01b
    for-each-page: parameters
    table: {pc: [00b, 10b, 11b]}
    steps:
      - log-sense: {page: $page}
        skip-unless: {well-formed: [lengths, order], because: the page is not well formed}
      - log-sense: {page: $page, pc: $pc}
        skip-unless: {header-of: $page, because: the device refuses this page control}
        covers: [STD-4]
        expect: {well-formed: lengths}
        also: {rules: [STD-5], well-formed: order}

  - id: log-sense.view.stands-still
    title: The values for PC=$pc do not follow the counts
    covers: [STD-10, $manuals]
    needs: [counters, exercise]
    table: *page-controls
    steps:
      - {log-sense: {page: counters}, save-as: counts}
      - log-sense: {page: counters, pc: $pc}
        save-as: first
        skip-unless: {status: good, because: the device refuses this page control}
        expect: {when: {$quirk: refused}, sense: 5/24/00}
      - fixture: exercise
      - log-sense: {page: counters}
        skip-unless: {risen: counts, because: exercise raised no counter}
      - log-sense: {page: counters, pc: $pc}
        defect: The values that LOG SENSE returns for PC=$pc change with the counts
        expect:
          - {when: {$quirk: as-counts}, risen: first}
          - {same: first}

  # This needs no exercise, so it works in a run that only reads, and on counters that exercise does not reach.
  - id: log-sense.view.not-counts
    title: PC=11b does not return the current counts
    covers: [STD-10, LZX-3]
    needs: [{sense.defaults: returned}]
    for-each-page: any-counters
    steps:
      - fixture: non-zero-counts
      - log-sense: {page: $page}
      - log-sense: {page: $page, pc: 00b}
      - log-sense: {page: $page, pc: 11b}
        skip-unless: {status: good, because: the device refuses this page control}
        expect: {not-counts: true}
        defect: LOG SENSE returns the current counts when asked for the defaults

  - id: log-sense.view.defaults-below-counts
    title: PC=11b returns defaults, from which the counts have risen
    covers: [STD-10, LZX-3]
    needs: [counters, {sense.defaults: returned}]
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: counts}
      - log-sense: {page: counters, pc: 11b}
        skip-unless: {status: good, because: the device refuses this page control}
        builds-on: [log-sense.view.not-counts, log-sense.view.stands-still.*]
        expect: {below: counts}
        also: {rules: [LZX-9], cleared: counts, to: zero, not-empty: true}

  # No text forbids a drive to clear a counter when it is read, so that only warns.
  - id: log-sense.view.counts-rise
    title: PC=01b returns counts that rise with use
    covers: [STD-10, LZX-3]
    needs: [counters, exercise]
    steps:
      - {log-sense: {page: counters}, save-as: start}
      - fixture: exercise
      - log-sense: {page: counters}
        save-as: raised
        skip-unless: {risen: start, because: exercise raised no counter}
        expect: {advisory: true, untouched: start}
      - log-sense: {page: counters}
        defect: Reading a page lowers its counts
        expect: {advisory: true, untouched: raised}

  - id: log-sense.view.lists
    title: PC=$pc is ignored for list parameters
    revision: 2
    covers: [STD-42]
    needs: [binding-rule, {$quirk: [returned, as-counts]}]
    for-each-page: [0Dh, 0Eh, 0Fh, 10h]
    table: &list-page-controls
      - {name: pc-00b, pc: 00b, quirk: sense.thresholds}
      - {name: pc-10b, pc: 10b, quirk: sense.thresholds}
      - {name: pc-11b, pc: 11b, quirk: sense.defaults}
    steps:
      - {log-sense: {page: $page}, save-as: current}
      - log-sense: {page: $page, pc: $pc}
        builds-on: log-sense.view.default-counts
        defect: PC is not ignored for list parameters
        expect: {same: current, only: lists, codes: [0001h, 0002h]}

  - id: log-sense.view.readings
    title: PC=$pc does not blank a list parameter that changes by itself
    revision: 2
    covers: [STD-42]
    needs: [binding-rule, {$quirk: [returned, as-counts]}]
    for-each-page: [0Dh, 2Fh]
    table: *list-page-controls
    steps:
      - {log-sense: {page: $page}, save-as: current}
      - log-sense: {page: $page, pc: $pc}
        builds-on: log-sense.view.default-counts
        defect: PC is not ignored for list parameters
        expect: {untouched: current, only: lists, codes: 0000h}

  - id: log-sense.lists-update-bit
    title: DU is 0 in list parameters
    covers: [STD-11]
    for-each-page: [0Dh, 0Eh, 0Fh, 10h, 2Fh]
    steps:
      - log-sense: {page: $page}
        skip-unless: {not-empty: true, because: the page has no parameter}
        expect: {control: {du: 0}, only: lists}
