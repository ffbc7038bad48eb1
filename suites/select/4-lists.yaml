# yaml-language-server: $schema=../../schemas/cases.schema.json
# Well-formed parameter lists. A parameter with no `value` gets a new one, far from the one that it has.
needs: [page-list, log-select]
cases:
  - id: log-select.list.values.standard
    title: A list with PC=01b sets a value, or is refused, as specified
    covers: [STD-29, LZX-9, DDS-7, FUJ-8, HGST-3, S4-3, T10K-1]
    for-each-page: [02h, 03h, 05h, 06h, 0Eh, 0Fh]
    steps:
      - fixture: non-zero-counts
      - log-select: {list: [{page: $page, parameters: [{code: $code}]}]}
        expect:
          - {when: {list.save: required, log-select: refused}, sense: 5/24/00}
          - {when: {list.values: refused-cdb}, sense: 5/24/00}
          - {when: {list.values: refused-list}, rules: [STD-34, STD-29, DDS-7, FUJ-8, HGST-3, S4-3], sense: 5/26/00}
          - {status: good}
      - read-back: list
        expect:
          - {when: {log-select: refused}, written: no}
          - {when: {list.values: written}, written: yes}
          - {when: {list.values: cleared}, written: default}
          - {written: no}

  - id: log-select.list.values.vendor
    title: A list with PC=01b sets a vendor's counter, or is refused, as specified
    covers: [STD-29, LZX-9, DDS-7, HGST-3, T10K-1]
    steps:
      - find: vendor-counter
      - fixture: exercise
      - log-select: {list: [{page: $page, parameters: [{code: $code}]}]}
        expect:
          - {when: {list.vendor-counters: refused-cdb}, sense: 5/24/00}
          - {when: {list.vendor-counters: refused-list}, sense: 5/26/00}
          - {status: good}
      - read-back: list
        expect:
          - {when: {list.vendor-counters: written}, written: yes}
          - {when: {list.vendor-counters: cleared}, written: default}
          - {written: no}

  - id: log-select.list.thresholds
    title: A list with PC=00b sets a threshold, or is refused, as specified
    covers: [STD-29, LZX-9, DDS-7, SNY-5, HGST-3, HP-3, LTO-2, T10K-1]
    for-each-page: [02h, 03h]
    steps:
      - fixture: non-zero-counts
      - log-sense: {page: $page}
        save-as: before
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code}]}]}
        expect:
          - {when: {list.thresholds: refused-cdb}, sense: 5/24/00}
          - {when: {list.thresholds: refused-list}, sense: 5/26/00}
          - {status: good}
      - read-back: cumulative
        expect:
          - {when: {list.thresholds: as-counts, list.values: cleared}, written: default}
          - {when: {list.thresholds: as-counts}, written: yes}
          - {written: gone, untouched: before}
      - read-back: list
        builds-on: log-select.list.values.*
        expect:
          - {when: {list.thresholds: written}, written: yes}
          - {when: {list.thresholds: as-counts}, status: good}
          - {written: gone}

  - id: log-select.list.thresholds-stay
    title: Setting a count leaves its threshold alone
    covers: [STD-29, DDS-7]
    steps:
      - find: writable-counter
      - log-select: {list: [{page: $page, parameters: [{code: $code}]}]}
      - read-back: thresholds
        expect: {written: gone}

  - id: log-select.list.default-thresholds-stay
    title: Setting a threshold leaves its default alone
    subject: Setting a threshold
    covers: [STD-10]
    steps:
      - find: writable-threshold
      - log-sense: {page: $page, pc: default-thresholds}
        save-as: before
        skip-unless: {status: good, because: the device refuses this page control}
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code}]}]}
      - log-sense: {page: $page, pc: default-thresholds}
        expect: {same: before}

  - id: log-select.list.default-thresholds-stay.each-page
    title: Setting the thresholds of a page leaves their defaults alone
    subject: Setting a threshold
    covers: [STD-10]
    for-each-page: counters
    steps:
      - log-sense: {page: $page, pc: default-thresholds}
        save-as: before
        skip-unless: {status: good, because: the device refuses this page control}
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $every}]}]}
        skip-unless: {status: good, because: the page has no thresholds that a list can set}
      - read-back: list
        skip-unless: {written: yes, because: the page has no thresholds that a list can set}
      - log-sense: {page: $page, pc: default-thresholds}
        builds-on: [log-select.list.default-thresholds-stay, log-sense.view.*]
        expect: {same: before}

  - id: log-select.list.default-view
    title: A list with PC=$pc is accepted or refused, as specified
    covers: [LZX-9, DDS-6, SNY-5, HGST-2, HP-3, LTO-2, T10K-1]
    table:
      - {name: thresholds, pc: 10b, quirk: list.default-thresholds}
      - {name: counts, pc: 11b, quirk: list.default-counts}
    steps:
      - find: writable-or-any
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pc: $pc, list: [{page: $page, parameters: [{code: $code}]}]}
        expect:
          - {when: {$quirk: refused-cdb}, sense: 5/24/00}
          - {when: {$quirk: refused-list}, sense: 5/26/00}
          - {status: good}
      - log-sense: {page: counters}
        expect: {when: {log-select: refused}, untouched: before}
      - read-back: cumulative
        expect: {when: {log-select: refused}, written: gone}

  - id: log-select.list.with-pcr
    title: PCR=1 with a list is refused, and neither resets nor writes
    subject: PCR=1 with a parameter list
    covers: [STD-27, LZX-9, DDS-4, SNY-3, FUJ-6, T10K-1]
    table: {pc: [00b, 01b, 10b, 11b], sp: [0, 1]}
    steps:
      - find: writable-or-any
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: 1, pc: $pc, sp: $sp, list: [{page: $page, parameters: [{code: $code}]}]}
        expect: {sense: 5/24/00}
      - log-sense: {page: counters}
        expect: {when: {log-select: refused}, untouched: before}
      - read-back: cumulative
        expect: {written: gone}

  - id: log-select.list.with-pcr.thresholds
    title: PCR=1 with a list is refused, and leaves the thresholds
    subject: PCR=1 with a parameter list
    covers: [STD-27, DDS-4]
    steps:
      - find: writable-threshold
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code}]}]}
      - {read-back: list, save-as: before}
      - log-select: {pcr: 1, list: [{page: $page}]}
        expect: {sense: 5/24/00}
      - log-sense: {page: $page, pc: thresholds}
        expect: {same: before, codes: $code}

  # The list is 64 headers of page 00h, which a device may also find fault with.
  - id: log-select.list.with-pcr.length-256
    title: PCR=1 with a list is refused when the low byte of its length is 0
    subject: PCR=1 with a parameter list
    covers: [STD-27, LZX-9, DDS-4, SNY-3, FUJ-6, T10K-1]
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - cdb: 4C 02 C0 00 00 00 00 01 00 00
        data-out:
          0000000000000000000000000000000000000000000000000000000000000000
          0000000000000000000000000000000000000000000000000000000000000000
          0000000000000000000000000000000000000000000000000000000000000000
          0000000000000000000000000000000000000000000000000000000000000000
          0000000000000000000000000000000000000000000000000000000000000000
          0000000000000000000000000000000000000000000000000000000000000000
          0000000000000000000000000000000000000000000000000000000000000000
          0000000000000000000000000000000000000000000000000000000000000000
        expect: {sense: [5/24/00, 5/26/00]}
      - log-sense: {page: counters}
        expect: {when: {log-select: refused}, untouched: before}

  - id: log-select.list.bare-header.counters
    title: A list of one page header clears the page, does nothing or is refused, as specified
    subject: A list of one page header
    covers: [LZX-9, SNY-5, HP-3, LTO-2, T10K-1]
    for-each-page: [02h, 03h]
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {list: [{page: $page}]}
        expect:
          - {when: {list.bare-header: refused-cdb}, sense: 5/24/00}
          - {when: {list.bare-header: refused-list}, sense: 5/26/00}
          - {status: good}
      - log-sense: {page: $page}
        expect:
          - {when: {log-select: refused}, untouched: before}
          - {when: {list.bare-header: clears}, cleared: before}
          - {kept: before}
      # Some drives clear 02h and 03h together.
      - log-sense: {page: counters, except: $page}
        expect: {untouched: before, rules: [HP-3]}

  - id: log-select.list.names-only
    title: A list changes no counter that it does not name
    covers: [STD-29, DDS-7, FUJ-8, S4-3]
    for-each-page: counters
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {list: [{page: $page, parameters: [{code: $code}]}]}
      - read-back: list
        skip-unless: {written: yes, because: a list cannot change the page's standard counters}
      - log-sense: {page: counters, except: $page}
        expect: {untouched: before}
      - log-sense: {page: $page}
        expect: {untouched: before, except-codes: $code}

  - id: log-select.list.keeps-neighbour
    title: A list leaves the next parameter as an earlier list set it
    covers: [STD-29, DDS-7, FUJ-8, HGST-3, S4-3]
    table:
      - {name: any, subject: writable, check: untouched}
      - {name: counter, subject: writable-counter, check: untouched}
      - {name: threshold, subject: writable-threshold, check: same}
    steps:
      - find: $subject
      - log-select: {pc: $pc, list: [{page: $page, parameters: [{code: $next}]}]}
      - read-back: list
        save-as: before
        skip-unless: {written: yes, because: a list cannot change the next parameter}
      - log-select: {pc: $pc, list: [{page: $page, parameters: [{code: $code}]}]}
      - read-back: list
        expect: {$check: before, codes: $next}

  - id: log-select.list.two-parameters
    title: A list sets each parameter that it names
    subject: A list of two parameters
    covers: [STD-29, DDS-7, FUJ-8, HGST-3, S4-3]
    table: {subject: [writable, writable-counter, writable-threshold]}
    steps:
      - find: $subject
      - log-select: {pc: $pc, list: [{page: $page, parameters: [{code: $next}]}]}
        skip-unless: {status: good, because: a list cannot change the next parameter}
      - log-select: {pc: $pc, list: [{page: $page, parameters: [{code: $code}, {code: $next}]}]}
        expect: {status: good}
      - read-back: list
        builds-on: [log-select.list.values.*, log-select.list.thresholds]
        expect: {written: yes}

  - id: log-select.list.two-pages
    title: A list sets each page that it names
    subject: A list of two pages
    covers: [STD-29, DDS-7, FUJ-8, HGST-3, S4-3]
    steps:
      - find: writable-pages
      - log-select:
          list:
            - {page: $page, parameters: [{code: $code}]}
            - {page: $later-page, parameters: [{code: $later-code}]}
        expect: {status: good}
      - read-back: list
        builds-on: [log-select.list.values.*, log-select.list.thresholds]
        expect: {written: yes}

  - id: log-select.list.every-counter
    title: A list sets every standard counter of the page with PC=$pc
    covers: $rules
    for-each-page: $pages
    table:
      # Page 51 of the DDS manual says what kind of value PC selects, and not that every counter can be set.
      - {name: tape-counts, pc: 01b, rules: [DDS-7], pages: [02h, 03h], advisory: true}
      - {name: tape-thresholds, pc: 00b, rules: [DDS-7], pages: [02h, 03h], advisory: true}
      - {name: disk-counts, pc: 01b, rules: [FUJ-8], pages: [02h, 03h, 05h, 06h], advisory: false}
    steps:
      - log-select: {pc: $pc, list: [{page: $page, parameters: [{code: $every}]}]}
        expect: {status: good, advisory: $advisory}
      - read-back: list
        builds-on: [log-select.list.values.*, log-select.list.thresholds]
        expect: {when: {log-select: accepted}, written: yes}

  - id: log-select.list.save-bits
    title: A counter with DS=0 is accepted or refused, on a device that reports DS=1
    covers: [VS80-3]
    steps:
      - find: writable-counter
      - log-sense: {page: $page}
        skip-unless: {control: {ds: 1}, codes: $code, because: the counter has DS=0}
        expect:
          - {when: {list.save-bits: ds-only}, control: {tsd: 0}, codes: $code}
          - {when: {list.save-bits: ds-and-tsd}, control: {tsd: 1}, codes: $code}
      - log-select: {list: [{page: $page, parameters: [{code: $code, flip: ds}]}]}
        expect:
          - {when: {list.save-bits: any}, status: good}
          - {sense: 5/26/00}

  - id: log-select.list.save-bits.tsd
    title: A counter with the other TSD is refused
    covers: [VS80-3]
    needs: [{list.save-bits: [ds-only, ds-and-tsd]}]
    steps:
      - find: writable-counter
      - log-select: {list: [{page: $page, parameters: [{code: $code, flip: tsd}]}]}
        expect:
          - {when: {list.save-bits: any}, status: good}
          - {sense: 5/26/00}
