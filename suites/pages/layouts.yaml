# yaml-language-server: $schema=../../schemas/cases.schema.json
# Codes, lengths and control bytes, as pages/ defines them. Where a profile has evidence for a parameter, that goes first.
needs: [page-list]
cases:
  - id: pages.error-counters
    title: The error counter pages have codes 0000h-0006h and the vendor's
    revision: 2
    covers: [STD-14]
    for-each-page: [02h, 03h, 04h, 05h]
    steps:
      - &layout
        log-sense: {page: $page}
        expect: {catalogue: [codes, required, lengths, formats]}

  - id: pages.non-medium-errors
    title: Page 06h has the non-medium error count
    revision: 2
    covers: [STD-14]
    for-each-page: [06h]
    steps: [*layout]

  - id: pages.temperature
    title: Page 0Dh has the temperature, and may have the reference temperature
    revision: 2
    covers: [STD-14]
    for-each-page: [0Dh]
    steps: [*layout]

  - id: pages.start-stop
    title: Page 0Eh has two dates and up to four cycle counts
    revision: 2
    covers: [STD-14]
    for-each-page: [0Eh]
    steps: [*layout]

  - id: pages.application-client
    title: Page 0Fh has at least 64 binary parameters of 252 bytes
    revision: 2
    covers: [STD-14]
    for-each-page: [0Fh]
    steps:
      - log-sense: {page: $page}
        expect: {catalogue: [codes, lengths, formats]}
        also: {catalogue: required, rules: [N-17]}

  - id: pages.self-test
    title: Page 10h has twenty results of 16 bytes
    revision: 2
    covers: [STD-14]
    for-each-page: [10h]
    steps: [*layout]

  - id: pages.informational-exceptions
    title: Page 2Fh starts with the additional sense code, its qualifier, the temperature and a byte of the vendor's
    revision: 2
    covers: [STD-14]
    for-each-page: [2Fh]
    steps:
      - log-sense: {page: $page}
        expect: {catalogue: [required, formats]}
        also: {catalogue: lengths, rules: [N-18]}

  - id: pages.sequential-access
    title: Page 0Ch of a tape starts with four byte counts
    revision: 2
    covers: [STD-14]
    needs: [tape]
    for-each-page: [0Ch]
    steps: [*layout]

  - id: pages.tape-alert
    title: Page 2Eh has flags of one byte, each 0 or 1, and a tape has 64
    revision: 2
    covers: [T-1, STD-14]
    for-each-page: [2Eh]
    steps:
      - log-sense: {page: $page}
        expect: {catalogue: [required, lengths, values]}

  - id: pages.tape-alert-response
    title: Page 12h has the 64 flags in one parameter of 8 bytes
    covers: [T-7, STD-14]
    for-each-page: [12h]
    steps: [*layout]

  - id: pages.layout
    title: The page has the codes, lengths and formats that are defined for it
    covers: [STD-14]
    for-each-page: {set: defined, except: [02h, 03h, 04h, 05h, 06h, 0Dh, 0Eh, 0Fh, 10h, 12h, 2Fh]}
    steps: [*layout]

  - id: pages.described
    title: The page has the parameters that the profile describes
    covers: [STD-14]
    for-each-page: described
    steps:
      - log-sense: {page: $page}
        expect: {layout: described}

  - id: pages.fixed-bits
    title: The pages have the DU, DS and TSD bits that their version fixes
    covers: [STD-14]
    steps:
      - log-sense: {page: defined}
        expect: {catalogue: fixed-bits}

  - id: pages.comparison-bits
    title: A parameter that has no threshold has ETC=0 and TMC=00b
    covers: [N-7]
    steps:
      - log-sense: {page: defined}
        expect: {catalogue: comparison-bits}
