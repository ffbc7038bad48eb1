# yaml-language-server: $schema=../../schemas/cases.schema.json
# What the parameters hold, as pages/ defines it. All but the last two cases reuse the readings that the layout cases made.
needs: [page-list]
cases:
  - id: pages.values
    title: Numbers are in range and plausible, reserved bits are zero, and inner lengths add up
    covers: [STD-14]
    for-each-page: {set: defined, except: [0Fh]}
    steps:
      - log-sense: {page: $page}
        expect: {catalogue: [values, plausibility]}

  - id: pages.ascii
    title: ASCII values hold only printable characters, and perhaps nulls at the end
    covers: [N-19]
    steps:
      - log-sense: {page: defined}
        expect: {catalogue: ascii}

  - id: pages.dates
    title: The date of manufacture is six digits, and an accounting date that is not set is six spaces
    covers: [N-16]
    for-each-page: [0Eh]
    steps:
      - log-sense: {page: $page}
        expect: {catalogue: dates}

  - id: pages.self-test-order
    title: The newest self-test result comes first, and the unused entries are zero and come last
    covers: [N-15]
    for-each-page: [10h]
    steps:
      - &order
        log-sense: {page: $page}
        expect: {catalogue: order}

  - id: pages.event-order
    title: A log of events gives out its codes from 0000h upwards
    covers: [N-14]
    for-each-page: [07h, 0Bh]
    steps: [*order]

  - id: pages.agree.temperature
    title: Pages 0Dh and 2Fh give about the same temperature
    covers: [STD-14]
    steps:
      - log-sense: {page: defined}
        expect: {agree: temperature}

  - id: pages.counting
    title: The counters that measure reads and writes follow them, most significant byte first
    covers: [STD-14]
    needs: [exercise]
    steps:
      - {log-sense: {page: defined-counters}, save-as: start}
      - fixture: exercise
      - {log-sense: {page: defined-counters}, save-as: middle}
      - fixture: exercise
      - log-sense: {page: defined-counters}
        expect: {counted: [start, middle]}

  - id: pages.agree.tape-alert
    title: A flag that page 2Eh shows is set on page 12h too
    covers: [T-7]
    needs: [tape]
    for-each-page: [12h]
    steps:
      - fixture: raise-warning
      - log-sense: {page: $page}
      - log-sense: {page: 2Eh}
        skip-unless: {status: good, because: the device has no page 2Eh}
        builds-on: tape-alert.response.read
        expect: {agree: tape-alert}
