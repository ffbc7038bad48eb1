# yaml-language-server: $schema=../../schemas/cases.schema.json
# LOG SELECT with no parameter list, for each PCR, PC and SP. The quirks select.pcr0-pc00 to select.pcr1-pc11 say what each
# combination does on a drive: nothing, reset the counts, the thresholds or both, or be refused.
needs: [page-list, log-select]
cases:
  - id: log-select.counts
    title: PCR=$pcr with PC=$pc keeps or clears the error counters, as specified
    covers: $rules
    needs: [counters]
    table: &commands
      - {name: pcr0-pc00, pcr: 0, pc: 00b, rules: [STD-20, Z10-3, LZX-9, DDS-3, FUJ-7, HGST-1, T10K-2, VS80-2]}
      - {name: pcr0-pc01, pcr: 0, pc: 01b, rules: [STD-20, Z10-3, LZX-9, DDS-3, FUJ-7, HGST-1, T10K-2, VS80-2]}
      - {name: pcr0-pc10, pcr: 0, pc: 10b, rules: [STD-21, Z10-3, LZX-9, DDS-8, SNY-6, FUJ-7, HGST-1, T10K-2]}
      - {name: pcr1-pc01, pcr: 1, pc: 01b, rules: [STD-23, Z10-1, LZX-9, DDS-1, SNY-2, FUJ-4, HGST-1, HP-2, LTO-1, S4-2, VS80-2]}
      - {name: pcr0-pc11, pcr: 0, pc: 11b, rules: [STD-22, Z10-2, LZX-9, DDS-9, SNY-7, FUJ-7, HGST-1, T10K-2]}
      - {name: pcr1-pc00, pcr: 1, pc: 00b, rules: [STD-23, LZX-9, DDS-1, SNY-2, FUJ-4, HGST-1, HP-2, LTO-1, S4-2, VS80-2]}
      - {name: pcr1-pc10, pcr: 1, pc: 10b, rules: [STD-23, LZX-9, DDS-1, SNY-2, FUJ-4, HGST-1, HP-2, LTO-1, S4-2, VS80-2]}
      - {name: pcr1-pc11, pcr: 1, pc: 11b, rules: [STD-23, Z10-2, LZX-9, DDS-1, SNY-2, FUJ-4, HGST-1, HP-2, LTO-1, S4-2, T10K-2, VS80-2]}
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: $pcr, pc: $pc}
        expect:
          - {when: {select.$name: refused}, sense: 5/24/00}
          - {status: good}
      - log-sense: {page: counters}
        expect:
          - {when: {log-select: refused}, untouched: before}
          - {when: {select.$name: [counts, both]}, cleared: before}
          - {kept: before}
      # If this command wiped a protected page, the next case finds that in the transcript.
      - log-sense: {page: protected}

  - id: log-select.protected-pages
    title: PCR=1 with PC=$pc leaves the protected pages alone
    covers: [DDS-2, LTO-4]
    table: {pc: [01b, 00b, 10b, 11b]}
    steps:
      - fixture: exercise
      - {log-sense: {page: protected}, save-as: before}
      - log-select: {pcr: 1, pc: $pc}
        skip-unless: {status: good, because: the device refuses this reset}
      - log-sense: {page: 00h}
        expect: {directory: complete}
      - log-sense: {page: protected}
        expect: {kept: before, only: all}

  - id: log-select.status
    title: PCR=$pcr with PC=$pc is accepted or refused, as specified
    covers: $rules
    table: *commands
    steps:
      - log-select: {pcr: $pcr, pc: $pc}
        expect:
          - {when: {select.$name: refused}, sense: 5/24/00}
          - {status: good}

  - id: log-select.status.no-list
    title: A parameter list length of 0 is no error
    covers: [Z10-5]
    steps:
      - cdb: 4C 00 40 00 00 00 00 00 00 00
        expect: {status: good}

  - id: log-select.counts-with-sp
    title: PCR=0 with PC=$pc and SP=1 is accepted or refused, and keeps the counts
    covers: [STD-24, Z10-4, LZX-9, SNY-4, FUJ-2, HP-1, LTO-2, S4-1, T10K-1, VS80-1]
    needs: [counters]
    table:
      - {name: pcr0-pc00, pc: 00b, save: select.save-thresholds}
      - {name: pcr0-pc01, pc: 01b, save: select.save}
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: 0, pc: $pc, sp: 1}
        builds-on: log-select.status.$name
        expect:
          - {when: {$save: refused}, sense: 5/24/00}
          # A drive that refuses this command for having nothing to do may take it once it has something to save.
          - {when: {select.$name: refused}, status: [good, check-condition], sense: 5/24/00}
          - {status: good}
      - log-sense: {page: counters}
        builds-on: log-select.counts.$name
        expect:
          - {when: {log-select: refused}, untouched: before}
          - {when: {select.$name: [counts, both]}, cleared: before}
          - {kept: before}

  - id: log-select.counts-with-sp
    title: PCR=$pcr with PC=$pc does the same to the counts with SP=1, or is refused and does nothing
    covers: [$rule, Z10-4, LZX-9, SNY-4, FUJ-2, HP-1, LTO-2, S4-1, T10K-1, VS80-1]
    needs: [counters]
    table:
      - {name: pcr0-pc10, pcr: 0, pc: 10b, rule: STD-21, save: select.save-defaults}
      - {name: pcr0-pc11, pcr: 0, pc: 11b, rule: STD-22, save: select.save-defaults}
      - {name: pcr1-pc01, pcr: 1, pc: 01b, rule: STD-25, save: select.save}
      - {name: pcr1-pc00, pcr: 1, pc: 00b, rule: STD-25, save: select.save-thresholds}
      - {name: pcr1-pc10, pcr: 1, pc: 10b, rule: STD-23, save: select.save-defaults}
      - {name: pcr1-pc11, pcr: 1, pc: 11b, rule: STD-23, save: select.save-defaults}
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: $pcr, pc: $pc, sp: 1}
        builds-on: [log-select.status.$name, log-select.counts-with-sp.pcr0-pc0?]
        expect:
          - {when: {$save: refused}, sense: 5/24/00}
          - {when: {select.$name: refused}, sense: 5/24/00}
          - {status: good}
      - log-sense: {page: counters}
        builds-on: log-select.counts.$name
        expect:
          - {when: {log-select: refused}, untouched: before}
          - {when: {select.$name: [counts, both]}, cleared: before}
          - {kept: before}

  - id: log-select.sp-field-pointer
    title: If SP=1 alone is refused, a field pointer names SP
    covers: [STD-39]
    steps:
      - log-select: {pcr: 0, pc: 01b, sp: 0}
        skip-unless: {status: good, because: the device refuses this command with SP=0 too}
      - log-select: {pcr: 0, pc: 01b, sp: 1}
        skip-unless: {sense: 5/24/00, because: the device does not refuse SP=1}
        expect: {advisory: true, field-pointer: 1, bit-pointer: 0}

  # A vendor's counter may outlive every reset. But what one reset clears, the others clear too, and no other command does.
  - id: log-select.other-counts
    title: PCR=$pcr with PC=$pc keeps or clears the other counters that a reset reaches, as specified
    revision: 2
    covers: $rules
    for-each-page: other-counters
    table:
      - {name: pcr0-pc00, pcr: 0, pc: 00b, known-reset: 11b, rules: [STD-20, Z10-3, LZX-9, DDS-3, FUJ-7, HGST-1, T10K-2, VS80-2]}
      - {name: pcr0-pc01, pcr: 0, pc: 01b, known-reset: 11b, rules: [STD-20, Z10-3, LZX-9, DDS-3, FUJ-7, HGST-1, T10K-2, VS80-2]}
      - {name: pcr0-pc10, pcr: 0, pc: 10b, known-reset: 11b, rules: [STD-21, Z10-3, LZX-9, DDS-8, SNY-6, FUJ-7, HGST-1, T10K-2]}
      - {name: pcr0-pc11, pcr: 0, pc: 11b, known-reset: 11b, rules: [STD-22, Z10-2, LZX-9, DDS-9, SNY-7, FUJ-7, HGST-1, T10K-2]}
      - {name: pcr1-pc01, pcr: 1, pc: 01b, known-reset: 11b, rules: [STD-23, Z10-1, LZX-9, DDS-1, SNY-2, FUJ-4, HGST-1, HP-2, LTO-1, S4-2, VS80-2]}
      - {name: pcr1-pc00, pcr: 1, pc: 00b, known-reset: 11b, rules: [STD-23, LZX-9, DDS-1, SNY-2, FUJ-4, HGST-1, HP-2, LTO-1, S4-2, VS80-2]}
      - {name: pcr1-pc10, pcr: 1, pc: 10b, known-reset: 11b, rules: [STD-23, LZX-9, DDS-1, SNY-2, FUJ-4, HGST-1, HP-2, LTO-1, S4-2, VS80-2]}
      - {name: pcr1-pc11, pcr: 1, pc: 11b, known-reset: 01b, rules: [STD-23, Z10-2, LZX-9, DDS-1, SNY-2, FUJ-4, HGST-1, HP-2, LTO-1, S4-2, VS80-2]}
    steps:
      - fixture: exercise
      - {log-sense: {page: $page}, save-as: first}
      - log-select: {pcr: 1, pc: $known-reset}
      - log-sense: {page: $page}
        save-as: reset
        skip-unless: {some-cleared: first, because: "a reset clears no counter of the page, or they have nothing to lose"}
      - fixture: exercise
      - {log-sense: {page: $page}, save-as: before}
      - log-select: {pcr: $pcr, pc: $pc}
        builds-on: log-select.status.$name
        expect:
          - {when: {select.$name: refused}, sense: 5/24/00}
          - {status: good}
      - log-sense: {page: $page}
        builds-on: log-select.protected-pages.*
        expect:
          - {when: {select.$name: [counts, both]}, cleared: before, cleared-between: [first, reset]}
          - {untouched: before, cleared-between: [first, reset]}

  - id: log-select.thresholds
    title: PCR=$pcr with PC=$pc keeps or restores the thresholds, as specified
    covers: $rules
    for-each-page: counters
    table: *commands
    steps:
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $every}]}]}
        skip-unless: {status: good, because: the page has no thresholds that a list can set}
      - read-back: list
        skip-unless: {written: yes, because: the page has no thresholds that a list can set}
      - log-select: {pcr: $pcr, pc: $pc}
        expect:
          - {when: {select.$name: refused}, sense: 5/24/00}
          - {status: good}
      - read-back: list
        expect:
          - {when: {select.$name: [thresholds, both]}, written: default}
          - {written: yes}
