# yaml-language-server: $schema=../../schemas/cases.schema.json
# The lists of supported pages and subpages: 00h, 00h/FFh and xx/FFh.
needs: [page-list]
cases:
  - id: log-sense.directory.order
    title: Page 00h lists itself and the other pages in ascending order
    covers: [STD-1]
    steps:
      - cdb: 4D 00 40 00 00 00 00 0F FC 00
        expect:
          - {when: {sense.directory-padding: zeros}, directory: padded}
          - {directory: ascending}

  - id: log-sense.directory.pointer
    title: Page 00h with a parameter pointer is returned or refused
    covers: [LZX-6, HGST-4]
    steps:
      - cdb: 4D 00 40 00 00 00 01 0F FC 00
        expect:
          - {when: {sense.directory-pointer: refused}, sense: 5/24/00}
          - {header-of: 00h}

  - id: log-sense.directory.thresholds
    title: Page 00h with PC=$pc is returned or refused
    covers: [LZX-4, HGST-4, HP-4, LTO-3]
    table: {pc: [00b, 10b]}
    steps:
      - log-sense: {page: 00h, pc: $pc}
        expect:
          - {when: {sense.directory-thresholds: refused}, sense: 5/24/00}
          - {header-of: 00h}

  - id: log-sense.subpages.directory-or-refusal
    title: 00h/FFh returns the list of subpages, or is refused
    needs: [spc-4]
    steps:
      - cdb: 4D 00 40 FF 00 00 00 0F FC 00
        covers: [STD-3]
        expect:
          - {when: {sense.subpage: ignored}, header-of: 00h}
          - {status: [good, check-condition], sense: 5/24/00, header-of: 00h/FFh}

  - id: log-sense.subpages.order
    title: 00h/FFh lists the pages and subpages in ascending order
    covers: [STD-13]
    needs: [subpages]
    steps:
      - log-sense: {page: 00h/FFh}
        expect: {directory: ascending}

  - id: log-sense.subpages.directories-agree.pages
    title: Page 00h lists every page that 00h/FFh gives with subpage 00h
    covers: [STD-1]
    needs: [subpages]
    steps:
      - log-sense: {page: 00h}
        expect: {directory: complete}

  - id: log-sense.subpages.directories-agree.subpages
    title: 00h/FFh lists every page that page 00h gives
    covers: [STD-13]
    needs: [subpages]
    steps:
      - log-sense: {page: 00h/FFh}
        expect: {directory: complete}

  - id: log-sense.subpages.of-page
    title: Subpage FFh lists the page's subpages
    covers: [STD-13]
    needs: [subpages]
    for-each-page: subpages
    steps:
      - log-sense: {page: $all-subpages}
        builds-on: log-sense.page.*
        expect: {well-formed: true, directory: complete}
        also: {directory: ascending}

  # SPC-4 7.3.20: a device that supports subpages shall support this page.
  - id: log-sense.subpages.of-any-page
    title: Every page has subpage FFh, which lists nothing that the device lacks
    revision: 2
    covers: [STD-13]
    needs: [subpages]
    for-each-page: main
    steps:
      - log-sense: {page: $all-subpages}
        builds-on: log-sense.page.*
        expect: {well-formed: true, directory: complete}
