# yaml-language-server: $schema=../../schemas/cases.schema.json
# LOG SELECT commands that must keep the counts. A drive with no way to raise its counters has its history to lose only once, so
# these come before any reset.
needs: [page-list, log-select]
cases:
  - id: log-select.list.with-pcr.bare-header
    title: PCR=1 with a list of one page header is refused, and clears nothing
    subject: PCR=1 with a parameter list
    covers: [STD-27, LZX-9, DDS-4, SNY-3, FUJ-6, T10K-1]
    steps:
      - find: parameter
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: 1, list: [{page: $page}]}
        expect: {sense: 5/24/00}
      - log-sense: {page: counters}
        expect: {untouched: before}

  # The page code is a reserved one, and SPC-4 7.3.2.1 has LOG SELECT refuse a page that is reserved or not implemented.
  - id: log-select.page-field.other-page
    title: A reset of a page that the device lacks is refused, and clears nothing
    revision: 2
    subject: A reset of a page that the device lacks
    covers: [STD-26]
    needs: [counters, {select.page-field: limits}]
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: 1, pc: 11b, page: $unlisted-page}
        expect: {sense: [5/24/00, 5/26/00]}
      - log-sense: {page: counters}
        expect: {kept: before}

  - id: log-select.page-field.temperature-page
    title: A reset of page 0Dh, which has no counter, clears no other page
    covers: [STD-26]
    needs: [counters, {select.page-field: limits}]
    for-each-page: [0Dh]
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: 1, pc: 11b, page: $page}
      - log-sense: {page: counters}
        expect: {kept: before}

  - id: log-select.no-reset.counts
    title: PCR=$pcr with PC=$pc keeps the counts, on a drive where it is no reset
    covers: $rules
    needs: [counters, {select.$name: [nothing, thresholds, refused]}]
    table:
      - {name: pcr0-pc11, pcr: 0, pc: 11b, rules: [FUJ-7, T10K-2]}
      - {name: pcr1-pc00, pcr: 1, pc: 00b, rules: [LZX-9, HGST-1, HP-2, LTO-1]}
      - {name: pcr1-pc10, pcr: 1, pc: 10b, rules: [LZX-9, HGST-1, HP-2, LTO-1]}
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: $pcr, pc: $pc}
      - log-sense: {page: counters}
        expect: {kept: before}

  - id: log-select.no-reset.refused-save
    title: A reset with SP=1 that is refused clears nothing
    covers: [SNY-4, HP-1, LTO-2, S4-1, T10K-1, VS80-1]
    needs: [counters, {select.save-defaults: refused}]
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: 1, pc: 11b, sp: 1}
        skip-unless: {status: check-condition, because: the device accepts SP=1}
      - log-sense: {page: counters}
        expect: {kept: before}
