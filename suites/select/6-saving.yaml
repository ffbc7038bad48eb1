# yaml-language-server: $schema=../../schemas/cases.schema.json
# Only a power cycle shows what was saved. Most cases begin with one too: the counts then start from what was saved before, so
# only a new save can keep what they gain. A parameter with TSD=0 may be saved at any time, which `excuse` allows for.
needs: [page-list]
cases:
  - id: log-sense.save.survives
    title: LOG SENSE with SP=1 saves the savable counters of the page that it reads
    covers: [STD-12, LZX-2]
    needs: [counters]
    steps:
      - fixture: power-cycle
      - {log-sense: {page: counters}, save-as: start}
      - fixture: exercise
      - log-sense: {page: counters}
        save-as: before
        skip-unless: {risen: start, only: savable, because: no savable counter rises with exercise}
      - log-sense: {page: counters, sp: 1}
        skip-unless: {status: good, because: the device refuses SP=1}
        expect: {when: {sense.save: refused}, sense: 5/24/00}
      - fixture: power-cycle
      - log-sense: {page: counters}
        defect: LOG SENSE with SP=1 does not save the counters
        expect: {kept: before, only: savable}
        also: {when: {sense.save: ignored}, dropped: before, risen-from: start, only: savable, excuse: implicit-save}

  # SPC-4 6.8 saves all savable parameters, but 7.3.2.1 ties saving to the page that is read. Only the 36LZX's manual is clear.
  - id: log-sense.save.any-request
    title: LOG SENSE with SP=1 saves the counters of every page when it reads $what
    covers: [$rules]
    needs: [counters]
    table:
      - {name: directory, what: page 00h, read: 00h, pc: 01b, length: 4092, rules: [STD-12, LZX-2]}
      - {name: nothing, what: no bytes, read: $page, pc: 01b, length: 0, rules: [STD-12, LZX-2]}
      - {name: defaults, what: the defaults, read: $page, pc: 11b, length: 4092, rules: [LZX-2]}
    steps:
      - find: counter
      - fixture: power-cycle
      - {log-sense: {page: counters}, save-as: start}
      - fixture: exercise
      - log-sense: {page: counters}
        save-as: before
        skip-unless: {risen: start, only: savable, because: no savable counter rises with exercise}
      - log-sense: {page: $read, pc: $pc, length: $length, sp: 1}
        skip-unless: {status: good, because: the device refuses SP=1 when it reads $what}
      - fixture: power-cycle
      - log-sense: {page: counters}
        builds-on: log-sense.save.survives
        defect: LOG SENSE with SP=1 does not save the pages that it does not read
        expect: {advisory: true, kept: before, only: savable}
        also: {rules: [LZX-2], kept: before, only: savable}

  - id: log-sense.save.vendor-counters
    title: LOG SENSE with SP=1 saves the vendor's savable counters
    covers: [STD-12, LZX-2]
    needs: [counters]
    steps:
      - find: vendor-counter
      - fixture: power-cycle
      - {log-sense: {page: counters}, save-as: start}
      - fixture: exercise
      - log-sense: {page: counters}
        save-as: before
        skip-unless: {risen: start, only: savable-vendor-counters, because: no savable counter of the vendor's rises with exercise}
      - log-sense: {page: counters, sp: 1}
        skip-unless: {status: good, because: the device refuses SP=1}
      - fixture: power-cycle
      # What a vendor's counter counts is not known, so it may be one that starts afresh at power on.
      - log-sense: {page: counters}
        builds-on: log-sense.save.survives
        defect: LOG SENSE with SP=1 does not save the vendor's counters
        expect: {risen: start, only: savable-vendor-counters, advisory: true}

  - id: log-sense.save.disabled
    title: LOG SENSE with SP=1 does not save a counter with DS=1
    covers: [STD-12, LZX-2]
    needs: [counters, exercise]
    steps:
      - fixture: power-cycle
      - {log-sense: {page: counters}, save-as: start}
      - fixture: exercise
      - fixture: exercise
      - log-sense: {page: counters}
        save-as: before
        skip-unless: {risen: start, only: unsavable, because: no counter with DS=1 rises with exercise}
      - log-sense: {page: counters, sp: 1}
        skip-unless: {status: good, because: the device refuses SP=1}
      - fixture: power-cycle
      - log-sense: {page: counters}
        defect: LOG SENSE with SP=1 saves counters whose DS bit is 1
        expect: {dropped: before, risen-from: start, only: unsavable, excuse: implicit-save}

  - id: log-select.save.counts
    title: SP=1 with PC=01b saves the counts
    covers: [STD-24, Z10-4, LZX-9, FUJ-2]
    needs: [counters, log-select]
    steps:
      - fixture: power-cycle
      - {log-sense: {page: counters}, save-as: start}
      - fixture: exercise
      - log-sense: {page: counters}
        save-as: before
        skip-unless: {risen: start, only: savable, because: no savable counter rises with exercise}
      - cdb: 4C 01 40 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses SP=1}
        expect: {when: {select.save: refused}, sense: 5/24/00}
      - fixture: power-cycle
      - log-sense: {page: counters}
        builds-on: [log-select.counts.pcr0-pc01, log-select.counts-with-sp.pcr0-pc01]
        defect: LOG SELECT with SP=1 does not save the counts
        expect: {kept: before, only: savable}
        also: {when: {select.save: ignored}, dropped: before, risen-from: start, only: savable, excuse: implicit-save}

  - id: log-select.save.everything
    title: SP=1 with $what saves every savable counter
    covers: [FUJ-2]
    needs: [counters, log-select]
    table:
      - {name: pc00, what: PC=00b, command: {pc: 00b, sp: 1}}
      - {name: pc10, what: PC=10b, command: {pc: 10b, sp: 1}}
      - {name: list, what: a list of one parameter, command: {sp: 1, list: [{page: $page, parameters: [{code: $code, value: same}]}]}}
    steps:
      - find: writable
      - fixture: power-cycle
      - {log-sense: {page: counters}, save-as: start}
      - fixture: exercise
      - log-sense: {page: counters}
        save-as: before
        skip-unless: {risen: start, only: savable, because: no savable counter rises with exercise}
      - log-select: $command
        skip-unless: {status: good, because: the device refuses SP=1}
      - fixture: power-cycle
      - log-sense: {page: counters}
        builds-on: log-select.save.counts
        defect: SP=1 with $what does not save every savable counter
        expect: {kept: before, only: savable}

  - id: log-select.save.thresholds
    title: SP=1 with PC=00b saves the thresholds
    covers: [STD-24]
    needs: [log-select]
    steps:
      - find: writable-threshold
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code}]}]}
      - cdb: 4C 01 00 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses SP=1}
        expect: {when: {select.save-thresholds: refused}, sense: 5/24/00}
      - fixture: power-cycle
      - read-back: list
        builds-on: [log-select.save.counts, log-select.thresholds.pcr0-pc00]
        defect: LOG SELECT with SP=1 does not save the thresholds
        expect: {written: yes, only: savable}
        also: {when: {select.save-thresholds: ignored}, written: gone, excuse: implicit-save}

  - id: log-select.save.not-asked
    title: A reset with PCR=$pcr, PC=$pc and SP=0 is not saved
    covers: [$rule, Z10-4, LZX-2, LZX-9, FUJ-2]
    needs: [counters, log-select]
    table:
      - {name: pcr0-pc11, pcr: 0, pc: 11b, rule: STD-22}
      - {name: pcr1-pc01, pcr: 1, pc: 01b, rule: STD-23}
    steps:
      - fixture: exercise
      - {log-sense: {page: counters}, save-as: before}
      - cdb: 4C 01 40 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses SP=1}
      - log-select: {pcr: $pcr, pc: $pc}
      - log-sense: {page: counters}
        skip-unless: {some-cleared: before, because: this is no reset here or the counters have nothing to lose}
      - cdb: 4C 00 40 00 00 00 00 00 00 00
      - fixture: power-cycle
      - log-sense: {page: counters}
        builds-on: [log-select.save.counts, log-select.counts.pcr0-pc01]
        defect: A reset is saved though SP is 0
        expect: {kept: before, only: savable, excuse: implicit-save}

  - id: log-select.save.with-reset
    title: PCR=1 with SP=1 saves before or after the reset, as specified
    covers: [STD-25, Z10-4, LZX-9, FUJ-2]
    needs: [counters, log-select]
    steps:
      - fixture: exercise
      - fixture: exercise
      - {log-sense: {page: counters}, save-as: saved}
      - cdb: 4C 01 40 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses SP=1}
      - fixture: exercise
      - {log-sense: {page: counters}, save-as: before}
      - cdb: 4C 03 40 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses SP=1}
      - fixture: power-cycle
      - log-sense: {page: counters}
        builds-on: [log-select.save.counts, log-select.counts.pcr1-pc01, log-select.counts-with-sp.pcr1-pc01, log-select.save.not-asked.*]
        defect: PCR=1 with SP=1 saves the wrong values
        expect:
          - {when: {select.save-order: after-reset}, dropped: saved, only: savable}
          - {kept: before, only: savable, excuse: implicit-save}

  - id: log-select.save.with-defaults
    title: PCR=$pcr with PC=11b and SP=1 saves the reset or saves nothing, as specified
    covers: [STD-22, Z10-4, LZX-9, SNY-4, FUJ-2, HP-1, LTO-2, S4-1, T10K-1, VS80-1]
    needs: [counters, log-select]
    table: {pcr: [0, 1]}
    steps:
      - fixture: exercise
      - fixture: exercise
      - {log-sense: {page: counters}, save-as: saved}
      - cdb: 4C 01 40 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses SP=1}
      - log-select: {pcr: $pcr, pc: 11b, sp: 1}
        skip-unless: {status: good, because: the device refuses SP=1}
        builds-on: log-select.counts-with-sp.*
        expect: {when: {select.save-defaults: refused}, sense: 5/24/00}
      - log-sense: {page: counters}
        skip-unless: {some-cleared: saved, because: this is no reset here or the counters have nothing to lose}
      - fixture: power-cycle
      - log-sense: {page: counters}
        builds-on: [log-select.save.counts, log-select.counts.pcr?-pc11, log-select.save.not-asked.*]
        defect: SP=1 with PC=11b saves the wrong values
        expect:
          - {when: {select.save-defaults: saves}, dropped: saved, only: savable}
          - {kept: saved, only: savable, excuse: implicit-save}

  - id: log-select.save.with-default-thresholds
    title: PC=10b with SP=1 saves nothing
    covers: [STD-21]
    needs: [counters, log-select, {select.save-defaults: ignored}]
    steps:
      - fixture: exercise
      - {log-sense: {page: counters}, save-as: saved}
      - cdb: 4C 01 40 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses SP=1}
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
      - cdb: 4C 01 80 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses SP=1}
      - fixture: power-cycle
      - log-sense: {page: counters}
        builds-on: [log-select.save.counts, log-select.save.not-asked.*, log-select.save.with-defaults.*]
        defect: SP=1 with PC=10b saves the counts
        expect: {kept: saved, only: savable, excuse: implicit-save}

  - id: log-select.list.save
    title: A list that is accepted with SP=0 is accepted or refused with SP=1, as specified
    covers: [STD-29, FUJ-2, HGST-2, S4-1, VS80-1]
    needs: [log-select]
    steps:
      - find: writable-or-any
      - log-select: {sp: 0, list: [{page: $page, parameters: [{code: $code}]}]}
        skip-unless: {status: good, because: the device takes no list with SP=0}
        expect:
          - {when: {list.save: required}, sense: 5/24/00}
          - {status: good}
      - log-select: {sp: 1, list: [{page: $page, parameters: [{code: $code}]}]}
        expect:
          - {when: {list.save: refused-cdb}, sense: 5/24/00}
          - {when: {list.save: refused-list}, sense: 5/26/00}
          - {status: good}
      - read-back: list
        expect: {when: {log-select: refused}, written: no}

  - id: log-select.list.save.bare-header
    title: A page header that is accepted with SP=0 is accepted or refused with SP=1, as specified
    covers: [STD-29, SNY-4, HGST-2, HP-1, LTO-2]
    needs: [counters, log-select]
    steps:
      - find: counter
      - log-select: {sp: 0, list: [{page: $page}]}
        skip-unless: {status: good, because: the device takes no bare page header with SP=0}
        expect:
          - {when: {list.save: required}, sense: 5/24/00}
          - {status: good}
      - log-select: {sp: 1, list: [{page: $page}]}
        expect:
          - {when: {list.save: refused-cdb}, sense: 5/24/00}
          - {when: {list.save: refused-list}, sense: 5/26/00}
          - {status: good}

  - id: log-select.list.save.required
    title: A list that is accepted with SP=1 is accepted or refused with SP=0, as specified
    covers: [STD-29, HGST-2]
    needs: [log-select]
    steps:
      - find: writable-or-any
      - log-select: {sp: 1, list: [{page: $page, parameters: [{code: $code}]}]}
        skip-unless: {status: good, because: the device takes no list with SP=1}
        expect:
          - {when: {list.save: refused-cdb}, sense: 5/24/00}
          - {when: {list.save: refused-list}, sense: 5/26/00}
          - {status: good}
      - log-select: {sp: 0, list: [{page: $page, parameters: [{code: $code}]}]}
        expect:
          - {when: {list.save: required}, sense: 5/24/00}
          - {status: good}
      - read-back: list
        expect: {when: {log-select: refused}, written: no}

  # The two cases above skip such a drive, and the cases of lists cannot tell it from one that demands SP=1.
  - id: log-select.list.save.neither
    title: A list that is refused with 24/00 whatever SP is, is refused as specified
    covers: [STD-29, LZX-9, DDS-7, FUJ-8, HGST-3, S4-3, T10K-1]
    needs: [log-select]
    steps:
      - find: writable-or-any
      - log-select: {sp: 0, list: [{page: $page, parameters: [{code: $code}]}]}
        skip-unless: {sense: 5/24/00, because: the device does not refuse every list with 24/00}
      - log-select: {sp: 1, list: [{page: $page, parameters: [{code: $code}]}]}
        skip-unless: {sense: 5/24/00, because: the device does not refuse every list with 24/00}
        expect:
          - {when: {list.values: refused-cdb}, sense: 5/24/00}
          - {when: {list.values: refused-list}, sense: 5/26/00}
          - {status: good}

  - id: log-select.list.save.any-view
    title: SP=1 with a list and PC=$pc is taken, or is refused and clears nothing
    covers: [STD-29, SNY-4, HP-1, LTO-2, S4-1, T10K-1, VS80-1]
    needs: [counters, log-select]
    table: {pc: [00b, 01b, 10b, 11b]}
    steps:
      - find: counter
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pc: $pc, sp: 1, list: [{page: $page}]}
        expect:
          - {when: {list.save: refused-cdb}, sense: 5/24/00}
          - {status: [good, check-condition], sense: [5/24/00, 5/26/00]}
      - log-sense: {page: counters}
        expect: {when: {log-select: refused}, untouched: before}

  - id: log-select.list.save.survives
    title: A list with SP=1 is saved
    covers: [STD-29, FUJ-2, HGST-2]
    needs: [log-select]
    table: {subject: [writable, writable-counter, writable-threshold]}
    steps:
      - find: $subject
      - log-select: {pc: $pc, sp: 1, list: [{page: $page, parameters: [{code: $code}]}]}
        skip-unless: {status: good, because: the device refuses SP=1}
        expect:
          - {when: {list.save: refused-cdb}, sense: 5/24/00}
          - {when: {list.save: refused-list}, sense: 5/26/00}
      - fixture: power-cycle
      - read-back: list
        builds-on: log-select.save.thresholds
        defect: A list with SP=1 is not saved
        expect: {written: yes, only: savable}
        also: {when: {list.save: ignored}, written: gone, excuse: implicit-save}

  - id: log-select.list.save.not-asked
    title: A list with SP=0 is not saved
    covers: [STD-29, FUJ-2]
    needs: [log-select]
    table: {subject: [writable, writable-counter]}
    steps:
      - find: $subject
      - log-select: {pc: $pc, sp: 0, list: [{page: $page, parameters: [{code: $code}]}]}
        skip-unless: {status: good, because: the device takes no list with SP=0}
      - fixture: power-cycle
      - read-back: list
        defect: A list is saved though SP is 0
        expect: {written: gone, excuse: implicit-save}

  - id: log-select.list.save.page-disabled
    title: A page with DS=1 in a list with SP=1 is set and not saved
    revision: 3
    covers: [STD-29]
    needs: [log-select, spc-4]
    steps:
      - find: writable-value
      - log-select: {sp: 1, list: [{page: $page, parameters: [{code: $code, value: same}]}]}
        skip-unless: {status: good, because: the device refuses SP=1}
      - log-select: {sp: 1, list: [{page: $page, disable-save: true, parameters: [{code: $code}]}]}
        expect: {status: good}
      - {read-back: list, expect: {written: yes}}
      - fixture: power-cycle
      - read-back: list
        builds-on: log-select.list.save.not-asked.*
        defect: A page with DS=1 in a list is saved
        expect: {written: gone, excuse: implicit-save}

  - id: log-select.list.save.parameter-disabled
    title: A parameter with DS=1 in a list with SP=1 is no error
    covers: [FUJ-3]
    needs: [log-select]
    steps:
      - find: writable-counter
      - log-select: {sp: 1, list: [{page: $page, parameters: [{code: $code, set: ds}]}]}
        expect: {status: good}
      - {read-back: list, expect: {written: yes}}

  - id: log-select.list.save.parameter-disabled.not-saved
    title: A parameter with DS=1 in a list with SP=1 is not saved
    covers: [FUJ-3]
    needs: [log-select]
    steps:
      - find: writable-counter
      - log-select: {sp: 1, list: [{page: $page, parameters: [{code: $code, set: ds}]}]}
        skip-unless: {status: good, because: the device refuses the list}
      - fixture: power-cycle
      - read-back: list
        builds-on: log-select.list.save.not-asked.*
        defect: A parameter with DS=1 in a list is saved
        expect: {written: gone, excuse: implicit-save}
