# yaml-language-server: $schema=../../schemas/cases.schema.json
# The page and subpage codes in the CDB of LOG SELECT, which SPC-4 added. Before it, those bits are reserved.
needs: [page-list, log-select]
cases:
  - id: log-select.page-field
    title: A page code in the CDB limits a reset, is refused or is ignored, as specified
    covers: [STD-26, Z10-6, FUJ-1]
    for-each-page: counters
    steps:
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses this reset}
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: 1, pc: 11b, page: $page}
        expect:
          - {when: {select.page-field: refused}, sense: 5/24/00}
          - {status: good}
      - log-sense: {page: $page}
        builds-on: log-select.counts.pcr1-pc11
        expect:
          - {when: {log-select: refused}, untouched: before}
          - {cleared: before}
      - log-sense: {page: counters, except: $page}
        builds-on: log-select.counts.pcr1-pc11
        expect:
          - {when: {log-select: refused}, untouched: before}
          - {when: {select.page-field: ignored}, cleared: before}
          - {kept: before}

  - id: log-select.page-field.limits
    title: The page in the CDB limits the reset to that page
    covers: [STD-26]
    for-each-page: counters
    table:
      - {name: default-counts, pcr: 0, pc: 11b, plain: pcr0-pc11, scope: $page, needs: []}
      - {name: pcr, pcr: 1, pc: 01b, plain: pcr1-pc01, scope: $page, needs: []}
      - {name: all-subpages, pcr: 1, pc: 11b, plain: pcr1-pc11, scope: $all-subpages,  needs: [subpages]}
    needs: [$needs, {select.page-field: limits, select.$plain: [counts, both]}]
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: $pcr, pc: $pc, page: $scope}
        builds-on: log-select.status.$plain
        expect: {status: good}
      - log-sense: {page: $page}
        builds-on: log-select.counts.$plain
        expect: {cleared: before}
      - log-sense: {page: counters, except: $page}
        expect: {untouched: before}

  - id: log-select.page-field.thresholds
    title: The page in the CDB limits which thresholds are restored
    covers: [STD-26]
    needs: [{select.page-field: limits}]
    steps:
      - find: writable-threshold
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code}]}]}
      - log-select: {pc: 10b, page: 0Dh}
      - read-back: list
        expect: {written: yes}
      - log-select: {pc: 10b, page: $page}
        builds-on: log-select.status.pcr0-pc10
        expect: {status: good}
      - read-back: list
        builds-on: log-select.thresholds.pcr0-pc10
        expect: {written: default}

  - id: log-select.page-field.lists
    title: The page in the CDB limits which list parameters are reset
    covers: [STD-26]
    needs: [{select.page-field: limits}]
    for-each-page: [0Fh]
    steps:
      - log-select: {list: [{page: $page, parameters: [{code: $code}]}]}
        skip-unless: {status: good, because: a list cannot change the page}
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
      - read-back: list
        skip-unless: {written: gone, because: a reset of all pages does not reach this one}
      - log-select: {list: [{page: $page, parameters: [{code: $code}]}]}
        skip-unless: {status: good, because: a list cannot change the page}
      - read-back: list
        skip-unless: {written: yes, because: a list cannot change the page}
      - log-select: {pcr: 1, pc: 11b, page: 03h}
      - read-back: list
        expect: {written: yes}
      - log-select: {pcr: 1, pc: 11b, page: $page}
      - read-back: list
        expect: {written: gone}

  - id: log-select.page-field.subpage
    title: The subpage in the CDB limits the reset
    covers: [STD-26]
    needs: [{select.page-field: limits}]
    for-each-page: subpages
    table:
      - {name: main-page, scope: $main-page, effect: kept}
      - {name: itself, scope: $page, effect: cleared}
      - {name: all-subpages, scope: $all-subpages, effect: cleared}
    steps:
      - fixture: exercise
      - log-sense: {page: $page}
        save-as: first
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
      - log-sense: {page: $page}
        save-as: reset
        skip-unless: {some-cleared: first, because: the subpage has no counters that a reset clears}
      - fixture: exercise
      - log-sense: {page: $page}
        save-as: before
      - log-select: {pcr: 1, pc: 11b, page: $scope}
      - log-sense: {page: $page}
        expect: {$effect: before, cleared-between: [first, reset]}

  - id: log-select.page-field.with-list
    title: A $name in the CDB together with a list is refused
    subject: A list with a $name code in the CDB
    covers: [STD-28]
    needs: [{select.page-field: limits}]
    table:
      - {name: page, scope: $page}
      - {name: subpage, scope: 00h/01h}
    steps:
      - find: writable-or-any
      - log-select: {page: $scope, list: [{page: $page, parameters: [{code: $code}]}]}
        expect: {sense: 5/24/00}
      - read-back: list
        expect: {written: gone}
