# yaml-language-server: $schema=../../schemas/cases.schema.json
# What a threshold and its counter share, and what stops a counter.
needs: [page-list, log-select]
cases:
  - id: log-select.threshold.stays
    title: Counting does not change a threshold
    covers: [N-3]
    needs: [counters, exercise]
    when: {sense.thresholds: returned}
    steps:
      - find: counter
      - {log-sense: {page: $page}, save-as: counts}
      - log-sense: {page: $page, pc: thresholds}
        save-as: thresholds
        skip-unless: {status: good, because: the device refuses PC=00b}
      - fixture: exercise
      - log-sense: {page: $page}
        skip-unless: {risen: counts, because: no counter of the page rises with exercise}
      - log-sense: {page: $page, pc: thresholds}
        expect: {same: thresholds}
        builds-on: [log-sense.view.not-counts]
        defect: The values that LOG SENSE returns for PC=00b change with the counts

  - id: log-select.du.ignored.list
    title: DU in a list parameter is ignored
    covers: [N-8]
    for-each-page: [0Fh]
    steps:
      - log-select: {list: [{page: $page, parameters: [{code: $code}]}]}
        skip-unless: {status: good, because: &not-writable a list cannot change the page}
      - read-back: list
        skip-unless: {written: yes, because: *not-writable}
      - log-select: {list: [{page: $page, parameters: [{code: $code, flip: du}]}]}
        expect: {status: good}
        defect: &du-heeded LOG SELECT does not ignore DU in a list parameter
      - read-back: list
        expect: {written: yes}
        defect: *du-heeded

  - id: log-select.du.ignored.threshold
    title: DU=1 in a threshold does not stop the counter
    covers: [N-8]
    needs: [counters]
    steps:
      - find: writable-threshold
      - &running
        log-sense: {page: $page}
        skip-unless: {control: {du: 0}, codes: $code, because: the counter is stopped already}
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code, set: du}]}]}
        expect: {status: good}
        defect: &threshold-du LOG SELECT does not ignore DU in a threshold
      - log-sense: {page: $page}
        expect: {control: {du: 0}, codes: $code}
        defect: *threshold-du

  - id: log-select.threshold.shared-bits
    title: ETC and TMC that are set in a threshold show in its counter
    covers: [N-9]
    needs: [counters]
    steps:
      - find: writable-threshold
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code, value: near-maximum, set: etc, tmc: 11b}]}]}
        skip-unless: {status: good, because: &no-etc the device does not let a list set ETC}
      - read-back: list
        skip-unless: {control: {etc: 1, tmc: 1}, codes: $code, because: *no-etc}
      - log-sense: {page: $page}
        expect: {control: {etc: 1, tmc: 1}, codes: $code}
        defect: ETC and TMC differ between a counter and its threshold

  - id: log-select.saturation.page
    title: A counter at its maximum stops the others of its page
    covers: [N-10]
    needs: [counters, exercise]
    steps:
      - find: rising-counter
      - log-sense: {page: $page}
        save-as: start
        skip-unless: {control: {lbin: 0}, because: the page has counters of format 10b and those go on counting}
      - fixture: exercise
      - log-sense: {page: $page}
        skip-unless: {risen: start, except-codes: $code, because: no other counter of the page rises with exercise}
      - log-select: {list: [{page: $page, parameters: [{code: $code, value: near-maximum}]}]}
        skip-unless: {status: good, because: the device does not take a count near the maximum}
      - fixture: exercise
      - fixture: exercise
      - log-sense: {page: $page}
        save-as: full
        skip-unless: {parameters: {$code: maximum}, because: the counter did not reach its maximum}
      - fixture: exercise
      - log-sense: {page: $page}
        expect: {same: full, except-codes: $code}
        defect: The counters of a page go on counting after one has reached its maximum
