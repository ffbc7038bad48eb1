# yaml-language-server: $schema=../../schemas/cases.schema.json
# Lists with one mistake each. Most start with a parameter that the device was seen to take, so that the mistake is the
# only reason to refuse them. Only STD-34 says that a refused list is not applied in part, so elsewhere that only warns.
needs: [page-list, log-select]
cases:
  - id: log-select.list.cut
    title: A parameter list length that ends inside a parameter's $name is refused, as specified
    subject: A parameter list length that cuts a parameter
    covers: [N-1, LZX-9, DDS-5, S4-3, T10K-1]
    table:
      - {name: value, drop: 0, cut: 1}
      - {name: header, drop: 255, cut: 2}
    steps:
      - find: writable-or-any
      - log-select: {trim: $cut, list: [{page: $page, parameters: [{code: $code, trim: $drop}]}]}
        expect:
          - {when: {list.cut: refused-cdb}, sense: 5/24/00}
          - {when: {list.cut: refused-list}, sense: 5/26/00}
          - {when: {list.cut: length-error}, sense: 5/1A/00}
          - {status: good}

  - id: log-select.list.cut.second-parameter
    title: A parameter list length that cuts the second parameter is refused, as specified
    subject: A parameter list length that cuts a parameter
    covers: [N-1, DDS-5, S4-3]
    table: {subject: [writable, writable-threshold]}
    steps:
      - find: $subject
      - log-select: {pc: $pc, list: [{page: $page, parameters: [{code: $next}]}]}
        skip-unless: {status: good, because: a list cannot change the next parameter}
      - log-select: {pc: $pc, trim: 1, list: [{page: $page, parameters: [{code: $code}, {code: $next}]}]}
        expect:
          - {when: {list.cut: refused-cdb}, sense: 5/24/00}
          - {when: {list.cut: refused-list}, sense: 5/26/00}
          - {when: {list.cut: length-error}, sense: 5/1A/00}
          - {status: good}
      - read-back: list
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, written: no, advisory: true}

  - id: log-select.list.malformed
    title: A list with $mistake is refused
    subject: A list with $mistake
    covers: [$standard, $manuals]
    table:
      mistake:
        - {name: unknown-code, mistake: a code that the page lacks, standard: STD-30, manuals: [DDS-10], cut: 0,
           sense: 5/26/00, parameters: [{code: $code}, {code: $absent}]}
        - {name: page-length, mistake: a page length that cuts its parameter, standard: [STD-31, FUJ-8], manuals: [DDS-10], cut: 1,
           sense: [5/26/00, 5/24/00, 5/1A/00], parameters: [{code: $code}]}
        - {name: page-length-second, mistake: a page length that cuts its second parameter, standard: [STD-31, FUJ-8], manuals: [DDS-10], cut: 1,
           sense: [5/26/00, 5/24/00, 5/1A/00], parameters: [{code: $code}, {code: $next}]}
        - {name: parameter-length, mistake: a parameter length that cuts its value, standard: STD-31, manuals: [], cut: 0,
           sense: 5/26/00, parameters: [{code: $code, trim: 1}]}
        - {name: descending-codes, mistake: codes that descend, standard: STD-32, manuals: [DDS-10], cut: 0,
           sense: 5/26/00, parameters: [{code: $next}, {code: $code}]}
        - {name: repeated-code, mistake: one code twice, standard: STD-32, manuals: [], cut: 0,
           sense: 5/26/00, parameters: [{code: $code}, {code: $code}]}
        - {name: control-byte, mistake: a control byte of the wrong type, standard: STD-33, manuals: [], cut: 0,
           sense: 5/26/00, parameters: [{code: $code, flip: lp}]}
      subject:
        - {name: any, subject: writable}
        - {name: counter, subject: writable-counter}
    steps:
      - find: $subject
      - log-select: {pc: $pc, list: [{page: $page, trim: $cut, parameters: $parameters}]}
        expect: {sense: [$sense, 5/24/00]}
        # Where the list ends with the cut, the parameter list length cuts the parameter too, and that may give 24/00 or 1A/00.
        also: {rules: $standard, sense: $sense}
      - read-back: list
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, written: no, advisory: true}

  - id: log-select.list.malformed.descending-pages
    title: A list whose pages descend is refused
    subject: A list whose pages descend
    covers: [STD-32, DDS-10]
    steps:
      - find: writable-pages
      - log-select:
          list:
            - {page: $later-page, parameters: [{code: $later-code}]}
            - {page: $page, parameters: [{code: $code}]}
        expect: {sense: [5/26/00, 5/24/00]}
        also: {sense: 5/26/00, rules: [STD-32]}
      - read-back: list
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, written: no, advisory: true}

  - id: log-select.list.malformed.repeated-page
    title: A list that has one page twice is refused
    subject: A list that has one page twice
    covers: [STD-32]
    steps:
      - find: writable
      - log-select:
          pc: $pc
          list:
            - {page: $page, parameters: [{code: $code}]}
            - {page: $page, parameters: [{code: $next}]}
        expect: {sense: [5/26/00, 5/24/00]}
      - read-back: list
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, written: no, advisory: true}

  - id: log-select.list.malformed.list-format
    title: A list that calls a binary parameter ASCII, or the reverse, is refused
    subject: A list with the wrong format bits for a list parameter
    covers: [STD-33]
    needs: [spc-4]
    for-each-page: [0Eh, 0Fh]
    steps:
      - log-sense: {page: $page}
        skip-unless: {control: {lp: 1}, codes: $code, because: the device does not mark the parameter as a list}
      - log-select: {list: [{page: $page, parameters: [{code: $code}]}]}
      - read-back: list
        skip-unless: {written: yes, because: a list cannot change the page}
      - log-select: {list: [{page: $page, parameters: [{code: $code, flip: lbin}]}]}
        expect: {sense: 5/26/00}
      - read-back: list
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, written: no, advisory: true}

  - id: log-select.list.malformed.first-page
    title: A page length that cuts a parameter in the middle of a list is refused
    subject: A list with a page length that cuts a parameter
    covers: [STD-31, FUJ-8, DDS-10]
    steps:
      - find: writable-pages
      - log-select:
          list:
            - {page: $page, trim: 1, parameters: [{code: $code}]}
            - {page: $later-page, parameters: [{code: $later-code}]}
        expect: {sense: [5/26/00, 5/24/00]}
        also: {sense: 5/26/00, rules: [STD-31, FUJ-8]}
      - read-back: list
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, written: no, advisory: true}

  - id: log-select.list.malformed.second-page
    title: A page length that cuts a parameter on a list's second page is refused
    subject: A list with a page length that cuts a parameter on its second page
    covers: [STD-31, FUJ-8, DDS-10]
    steps:
      - find: writable-pages
      - log-select:
          list:
            - {page: $page, parameters: [{code: $code}]}
            - {page: $later-page, trim: 1, parameters: [{code: $later-code}]}
        expect: {sense: [5/26/00, 5/24/00, 5/1A/00]}
      - read-back: list
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, written: no, advisory: true}

  - id: log-select.list.unknown-page
    title: A list that names a page which the device lacks is refused, or that page is ignored, as specified
    subject: A list that names a page which the device lacks
    covers: [STD-30, DDS-10, HGST-3]
    steps:
      - find: writable
      - log-select:
          pc: $pc
          list:
            - {page: $page, parameters: [{code: $code}]}
            - {page: $unlisted-page, parameters: [{code: 0000h}]}
        expect:
          - {when: {list.unknown-page: ignored}, status: good}
          - {sense: [5/26/00, 5/24/00]}
        also: {when: {list.unknown-page: refused}, sense: 5/26/00, rules: [STD-30]}
      - read-back: list
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, written: no, advisory: true}
        also: {when: {log-select: accepted}, written: yes}

  - id: log-select.list.unknown-page.bare-header
    title: A list of page headers that names a page which the device lacks is refused, as specified
    revision: 2
    subject: A list that names a page which the device lacks
    covers: [STD-30, DDS-10, HGST-3]
    needs: [counters]
    steps:
      - find: counter
      - log-select: {list: [{page: $page}]}
        skip-unless: {status: good, because: the device takes no bare page header}
      - fixture: non-zero-counts
      - {log-sense: {page: $page}, save-as: before}
      - log-select: {list: [{page: $page}, {page: $unlisted-page}]}
        expect:
          - {when: {list.unknown-page: ignored}, status: good}
          - {sense: [5/26/00, 5/24/00]}
        also: {rules: [STD-30], when: {list.unknown-page: refused}, sense: 5/26/00}
      - log-sense: {page: $page}
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, untouched: before, advisory: true}

  - id: log-select.list.fixed
    title: A list that changes $what is refused, and none of it is applied
    subject: A list that changes $what
    covers: [STD-34]
    for-each-page: [$on]
    table:
      - {name: temperature, what: the temperature, on: 0Dh, has: {0000h: present}, parameters: [{code: 0000h}]}
      - {name: reference-temperature, what: the reference temperature, on: 0Dh, has: {0001h: present}, parameters: [{code: 0001h}]}
      - {name: date-made, what: the date of manufacture, on: 0Eh, has: {0001h: present}, parameters: [{code: 0001h}]}
      - {name: after-writable, what: the accounting date and a rated cycle count, on: 0Eh, has: {0002h: present, 0003h: present},
         parameters: [{code: 0002h}, {code: 0003h}]}
      - {name: cycles, what: the count of start-stop cycles, on: 0Eh, has: {0004h: present}, parameters: [{code: 0004h}]}
      - {name: self-test, what: a self-test result, on: 10h, has: {0001h: present}, parameters: [{code: 0001h}]}
    steps:
      - log-sense: {page: $page}
        skip-unless: {parameters: $has, because: the page lacks the parameter}
      - log-select: {list: [{page: $page, parameters: $parameters}]}
        expect: {sense: 5/26/00}
      - read-back: list
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, written: no}

  - id: log-select.list.fixed.after-writable-page
    title: A list that changes a self-test result is refused, and its first page is not applied
    subject: A list that changes a self-test result
    covers: [STD-34]
    for-each-page: [10h]
    steps:
      - find: writable
      - log-select:
          pc: $pc
          list:
            - {page: $page, parameters: [{code: $code}]}
            - {page: 10h, parameters: [{code: 0001h}]}
        expect: {sense: 5/26/00}
      - read-back: list
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, written: no}

  - id: log-select.list.fixed.before-writable
    title: A list that changes a verify counter is refused, and its other page is not applied
    subject: A list that changes a verify counter
    covers: [STD-34]
    for-each-page: [05h]
    steps:
      - log-select:
          list:
            - {page: $page, parameters: [{code: $code}]}
            - {page: 0Fh, parameters: [{code: 0000h}]}
        expect: {sense: 5/26/00}
      - read-back: list
        defect: A list that is refused is applied in part
        expect: {when: {log-select: refused}, written: no}

  # The cases from here on need no parameter that can be written, so they also find a device that answers GOOD to any list. A
  # device that takes no list at all may refuse them for the CDB. None of them changes a value if it is applied.
  - id: log-select.list.unchecked.unknown-page
    title: A list of a page that the device lacks is refused, or ignored, as specified
    subject: A list that names a page which the device lacks
    covers: [STD-30, DDS-10, HGST-3]
    steps:
      - log-select: {list: [{page: $unlisted-page, parameters: [{code: 0000h, value: 0}]}]}
        expect:
          - {when: {list.unknown-page: ignored}, status: [good, check-condition], sense: [5/26/00, 5/24/00]}
          - {sense: [5/26/00, 5/24/00]}

  - id: log-select.list.unchecked
    title: A list with $mistake is refused, whether or not its page can be written
    subject: A list with $mistake
    covers: $rules
    table:
      - {name: unknown-code, mistake: a code that the page lacks, rules: [STD-30, DDS-10],
         cut: 0, sense: [5/26/00, 5/24/00], parameters: [{code: $absent, value: 0}]}
      - {name: page-length, mistake: a page length that cuts its parameter, rules: [STD-31, FUJ-8, DDS-10],
         cut: 1, sense: [5/26/00, 5/24/00, 5/1A/00], parameters: [{code: $code, value: same}]}
      - {name: repeated-code, mistake: one code twice, rules: [STD-32],
         cut: 0, sense: [5/26/00, 5/24/00], parameters: [{code: $code, value: same}, {code: $code, value: same}]}
    steps:
      - find: parameter
      - log-select: {list: [{page: $page, trim: $cut, parameters: $parameters}]}
        expect:
          - {when: {list.values: ignored}, status: [good, check-condition], sense: $sense}
          - {sense: $sense}

  # SPC-4 names no error for a list that ends early, so where no source rules it out, GOOD only warns.
  - id: log-select.list.unchecked.three-bytes
    title: The list FF FF FF, which is too short for a page header, is refused
    subject: The parameter list FF FF FF
    covers: [N-1, STD-30, LZX-9, DDS-10, T10K-1]
    steps:
      - cdb: 4C 00 40 00 00 00 00 00 03 00
        data-out: FF FF FF
        expect:
          - {when: {list.cut: accepted}, advisory: true, sense-key: illegal request}
          - {sense-key: illegal request}
