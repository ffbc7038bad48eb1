# yaml-language-server: $schema=../../schemas/cases.schema.json
needs: [page-list]
cases:
  - id: log-sense.length.zero
    title: Allocation length 0 transfers nothing and is no error
    subject: LOG SENSE with allocation length 0
    covers: [STD-6, LZX-7]
    for-each-page: listed
    steps:
      - log-sense: {page: $page, length: 0}
        expect: {length: 0}

  - id: log-sense.length
    title: The transfer is the lesser of the page and the allocation length
    subject: LOG SENSE with allocation length $what
    covers: [STD-7, LZX-8]
    for-each-page: listed
    table:
      - {name: one, length: 1, what: 1}
      - {name: three, length: 3, what: 3}
      - {name: header, length: 4, what: 4}
      - {name: five, length: 5, what: 5}
      - {name: one-less, length: $size - 1, what: one below the size of the page}
      - {name: exact, length: $size, what: equal to the size of the page}
      - {name: one-more, length: $size + 1, what: one above the size of the page}
      - {name: low-byte-zero, length: 0100h, what: 0100h}
      - {name: above-255, length: 0105h, what: 0105h}
      - {name: top-bit, length: 8000h, what: 8000h}
      - {name: maximum, length: FFFFh, what: FFFFh}
    steps:
      - log-sense: {page: $page, length: $length}
        expect: {transfer: lesser}

  - id: log-sense.length.mid-parameter
    title: An allocation length that ends inside a parameter cuts it there
    covers: [STD-7, LZX-8]
    for-each-page: parameters
    steps:
      - log-sense: {page: $page, length: $inside}
        expect: {transfer: lesser}

  - id: log-sense.length.header-then-page
    title: The header can be read first, and then the page by the length that it gave
    covers: [STD-7, LZX-8]
    for-each-page: listed
    steps:
      - log-sense: {page: $page, length: 4}
        expect: {transfer: lesser}
      - log-sense: {page: $page, length: $size}
        expect: {transfer: lesser}

  # A host adapter drops what does not fit the buffer, so an overrun shows only in one with room to spare.
  - id: log-sense.length.overrun
    title: Nothing is sent past an allocation length of $length
    covers: $rules
    table:
      - {name: zero, length: 0, rules: [STD-6, LZX-7]}
      - {name: six, length: 6, rules: [STD-7, LZX-8]}
    steps:
      - find: parameter
      - log-sense: {page: $page, length: $length, spare: 64}
        expect: {transfer: lesser}

  - id: log-sense.length.values
    title: A page that is cut short has the right counts
    covers: [STD-7, LZX-8]
    for-each-page: counters
    steps:
      - fixture: non-zero-counts
      - log-sense: {page: $page}
        save-as: whole
        skip-unless: {parameters: {$second: present}, well-formed: true, because: the page is not well formed}
      - log-sense: {page: $page, length: $size - 1}
        skip-unless: {parameters: {$lowest: present}, because: the cut page has no whole parameter}
        defect: A page that the allocation length cuts has the wrong counts
        expect: {untouched: whole, codes: $lowest}
