# yaml-language-server: $schema=../../schemas/cases.schema.json
# The files run in the order of their names. These cases come first: a page that they find unreadable or malformed makes every
# later miss on it inconclusive.
needs: [log-sense]
cases:
  - id: log-sense.directory.readable
    title: Page 00h can be read
    covers: [STD-1, LZX-5]
    steps:
      - cdb: 4D 00 40 00 00 00 00 0F FC 00
        expect: {header-of: 00h}

  - id: log-sense.page.header
    title: A listed page can be read, and its header names it
    covers: [STD-2, LZX-5]
    needs: [page-list]
    for-each-page: listed
    steps:
      - log-sense: {page: $page}
        expect: {well-formed: header}

  - id: log-sense.page.lengths
    title: The parameters fill the page length exactly
    revision: 2
    covers: [STD-4]
    needs: [page-list]
    for-each-page: listed
    steps:
      - log-sense: {page: $page}
        skip-unless: {header-of: $page, because: the page cannot be read}
        expect: {well-formed: lengths}

  - id: log-sense.page.order
    title: The parameter codes ascend
    covers: [STD-5]
    needs: [page-list]
    for-each-page: parameters
    steps:
      - log-sense: {page: $page}
        skip-unless: {header-of: $page, because: the page cannot be read}
        expect: {well-formed: order}
