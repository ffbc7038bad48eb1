# yaml-language-server: $schema=../../schemas/cases.schema.json
# The parameter pointer of LOG SENSE.
needs: [page-list]
cases:
  - id: log-sense.pointer
    title: The parameter pointer starts the page at that code or the next higher one
    subject: LOG SENSE with a parameter pointer $where
    covers: [STD-8, LZX-6, HGST-4, T10K-3]
    for-each-page: parameters
    table:
      - {name: on-second, pointer: $second, where: on the second code}
      - {name: on-highest, pointer: $highest, where: on the highest code}
      - {name: in-gap, pointer: $gap, where: between two codes}
      - {name: below-lowest, pointer: $lowest - 1, where: below the lowest code}
    steps:
      - log-sense: {page: $page, pointer: $pointer}
        expect:
          - {when: {sense.pointer: honoured}, starts-at: $pointer}
          - {when: {sense.pointer: full-length}, starts-at: $pointer, page-length: whole}
          - {when: {sense.pointer: ignored}, starts-at: 0}
          - {when: {sense.pointer: refused}, sense: 5/24/00}
        also: {rules: [STD-39], advisory: true, field-pointer: [5, 6], bit-pointer: 7}

  - id: log-sense.pointer.one-bit
    title: A pointer of $pointer starts the page there, or is refused
    subject: LOG SENSE with parameter pointer $pointer
    covers: [STD-8, LZX-6, HGST-4, T10K-3]
    for-each-page: parameters
    table:
      - {name: low, pointer: 0001h}
      - {name: high-byte, pointer: 0100h}
      - {name: top, pointer: 8000h}
    steps:
      - log-sense: {page: $page}
        skip-unless: {not-empty: true, because: the page has no parameter}
      - log-sense: {page: $page, pointer: $pointer}
        expect:
          - {when: {sense.pointer: honoured}, starts-at: $pointer, status: [good, check-condition], sense: 5/24/00}
          - {when: {sense.pointer: full-length}, starts-at: $pointer, page-length: whole, status: [good, check-condition], sense: 5/24/00}
          - {when: {sense.pointer: ignored}, starts-at: 0}
          - {when: {sense.pointer: refused}, sense: 5/24/00}

  - id: log-sense.pointer.above-highest
    title: A pointer above the page's highest code is refused
    subject: A parameter pointer above the page's highest code
    covers: [STD-9, LZX-6, HGST-4]
    for-each-page: parameters
    steps:
      - log-sense: {page: $page}
        skip-unless: {not-empty: true, parameters: {FFFFh: absent}, because: no pointer is above the page's highest code}
      - log-sense: {page: $page, pointer: FFFFh}
        expect:
          - {when: {sense.pointer: ignored}, starts-at: 0}
          - {when: {sense.pointer: refused}, sense: 5/24/00}
          - {rules: [STD-9], sense: 5/24/00}
        also: {rules: [STD-39], advisory: true, field-pointer: [5, 6], bit-pointer: 7}

  # Only on pages with a fixed set of codes: an event log may know codes that it does not hold yet.
  - id: log-sense.pointer.just-above
    title: A pointer a little above the page's highest code is refused
    subject: A parameter pointer $distance above the page's highest code
    covers: [STD-9, LZX-6, HGST-4]
    for-each-page: [02h, 03h, 05h, 06h, 0Dh, 0Eh, 10h]
    table:
      - {name: by-1, distance: 1}
      - {name: by-256, distance: 256}
    steps:
      - log-sense: {page: $page, pointer: $highest + $distance}
        expect:
          - {when: {sense.pointer: ignored}, starts-at: 0}
          - {when: {sense.pointer: refused}, sense: 5/24/00}
          - {rules: [STD-9], sense: 5/24/00}

  - id: log-sense.pointer.view
    title: The pointer also applies with PC=$pc
    covers: [STD-8]
    needs: [{sense.pointer: honoured}]
    table: {pc: [00b, 10b, 11b]}
    steps:
      - find: counter
      - log-sense: {page: $page, pc: $pc}
        skip-unless:
          parameters: {$lowest: present, $second: present}
          because: the device refuses this page control, or leaves counters out
      - log-sense: {page: $page, pc: $pc, pointer: $second}
        builds-on: log-sense.pointer.on-second
        expect:
          - {when: {sense.pointer: [honoured, full-length]}, parameters: {$lowest: absent, $second: present}}
          - {when: {sense.pointer: ignored}, parameters: {$lowest: present}}
          - {when: {sense.pointer: refused}, sense: 5/24/00}

  # A count that is no lower than in the reading before, and no higher than in the one after, is the right count.
  - id: log-sense.pointer.values
    title: A page that starts at the pointer has the right counts
    covers: [STD-8]
    needs: [{sense.pointer: [honoured, full-length]}]
    for-each-page: counters
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: $page}, save-as: whole}
      - log-sense: {page: $page, pointer: $second}
        save-as: part
        skip-unless: {starts-at: $second, because: the page does not start at the pointer}
        defect: A page that starts at the parameter pointer has the wrong counts
        expect: {kept: whole, except-codes: $lowest}
      - log-sense: {page: $page}
        defect: A page that starts at the parameter pointer has the wrong counts
        expect: {untouched: part}
