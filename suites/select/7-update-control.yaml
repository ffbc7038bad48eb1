# yaml-language-server: $schema=../../schemas/cases.schema.json
# How the control bits that a list sets govern a counter's updates.
needs: [counters, log-select, exercise, binding-rule]
cases:
  - id: log-select.du.stops-counter
    title: DU=1 stops a counter against everything but LOG SELECT
    subject: A list that sets or clears DU
    covers: [STD-36]
    steps:
      - find: rising-counter
      - log-select: {list: [{page: $page, parameters: [{code: $code, set: du}]}]}
        skip-unless: {status: good, because: the device does not let a list set DU}
      - fixture: exercise
      - log-sense: {page: $page}
        save-as: frozen
      - read-back: list
        defect: A counter with DU=1 goes on counting
        expect: {written: yes, control: {du: 1}, codes: $code}
      - fixture: exercise
      - log-sense: {page: $page}
        defect: A counter with DU=1 goes on counting
        expect: {same: frozen, codes: $code}
      - log-select: {list: [{page: $page, parameters: [{code: $code}]}]}
        expect: {status: good}
      - read-back: list
        save-as: thawed
        expect: {written: yes, control: {du: 0}, codes: $code}
      - fixture: exercise
      - fixture: exercise
      - log-sense: {page: $page}
        skip-unless: {control: {du: 0}, except-codes: $code, only: all, because: "another counter of the page is full, which may stop them all"}
        expect: {risen: thawed, codes: $code}

  # SPC-4 lets no list change the value of an error counter, but a list may send the value back with DU set.
  - id: log-select.du.same-value
    title: DU=1 stops a counter whose value a list leaves as it is
    covers: [STD-36]
    steps:
      - find: exercised-counter
      - log-select: {list: [{page: $page, parameters: [{code: $code, value: same, set: du}]}]}
        skip-unless: {status: good, because: the device does not let a list set DU}
      - read-back: list
        save-as: stopped
        skip-unless: {control: {du: 1}, codes: $code, because: the device does not let a list set DU}
      - fixture: exercise
      - log-sense: {page: $page}
        builds-on: log-select.du.stops-counter
        defect: A counter with DU=1 goes on counting
        expect: {same: stopped, codes: $code}

  - id: log-select.du.reset
    title: DU=1 does not stop a reset
    covers: [STD-36]
    steps:
      - find: rising-counter
      - log-select: {list: [{page: $page, parameters: [{code: $code}]}]}
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
      - read-back: list
        skip-unless: {written: gone, because: a reset does not clear this counter}
      - log-select: {list: [{page: $page, parameters: [{code: $code, set: du}]}]}
        skip-unless: {status: good, because: the device does not let a list set DU}
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
      - read-back: list
        defect: DU=1 keeps a reset from clearing a counter
        expect: {written: gone}

  - id: log-select.du.only-counts
    title: DU=1 on a count does not show with PC=$view
    covers: [STD-11]
    needs: [{$quirk: returned}]
    table:
      - {name: thresholds, view: 00b, quirk: sense.thresholds}
      - {name: default-thresholds, view: 10b, quirk: sense.thresholds}
      - {name: default-counts, view: 11b, quirk: sense.defaults}
    steps:
      - find: writable-counter
      - log-select: {list: [{page: $page, parameters: [{code: $code, set: du}]}]}
        skip-unless: {status: good, because: the device does not let a list set DU}
      - log-sense: {page: $page, pc: $view}
        skip-unless: {status: good, because: the device refuses this page control}
        builds-on: [log-sense.view.stands-still.*, log-sense.view.not-counts]
        expect: {control: {du: 0}, codes: $code}

  - id: log-select.threshold
    title: With ETC=1, TMC=$tmc and $what, an update is $result
    covers: [STD-37]
    table:
      - {name: always, tmc: 00b, value: near-maximum, what: any threshold, rlec: rlec-on, result: raised}
      - {name: equal-unmet, tmc: 01b, value: near-maximum, what: a threshold out of reach, rlec: rlec-on, result: not-raised}
      - {name: equal-passed, tmc: 01b, value: 0, what: a threshold below the count, rlec: rlec-on, result: not-raised}
      - {name: unequal, tmc: 10b, value: near-maximum, what: a threshold out of reach, rlec: rlec-on, result: raised}
      - {name: greater, tmc: 11b, value: 0, what: a threshold below the count, rlec: rlec-on, result: raised}
      - {name: greater-unmet, tmc: 11b, value: near-maximum, what: a threshold out of reach, rlec: rlec-on, result: not-raised}
      - {name: rlec-off, tmc: 00b, value: 0, what: RLEC=0, rlec: rlec-off, result: not-raised}
    steps:
      - find: rising-threshold
      - fixture: $rlec
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code, value: $value, set: etc, tmc: $tmc}]}]}
        skip-unless: {status: good, because: the device does not let a list set ETC}
      - read-back: list
        skip-unless: {control: {etc: 1}, codes: $code, because: the device does not let a list set ETC}
      - {log-sense: {page: $page}, save-as: before}
      - attention: gather
      - fixture: exercise
      - attention: gather
        defect: The threshold comparison gives the wrong result with TMC=$tmc and $what
        expect: {$result: 6/5B/01}
      - log-sense: {page: $page}
        skip-unless: {risen: before, codes: $code, because: the counter was not updated}

  # Nobody knows how far exercise moves a counter, but one that is nearly full lands on its maximum.
  - id: log-select.threshold.at-maximum
    title: With ETC=1 and TMC=$tmc, a count that reaches the threshold is $check
    covers: [STD-37]
    table:
      - {name: equal, tmc: 01b, check: reported}
      - {name: greater, tmc: 11b, check: not-reported}
    steps:
      - find: rising-counter
      - fixture: rlec-on
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code, value: maximum, set: etc, tmc: $tmc}]}]}
        skip-unless: {status: good, because: the device does not let a list set ETC}
      - read-back: list
        skip-unless: {written: yes, control: {etc: 1}, codes: $code, because: the device does not let a list set ETC}
      - attention: gather
      - log-select: {list: [{page: $page, parameters: [{code: $code, value: near-maximum, set: etc, tmc: $tmc}]}]}
        skip-unless: {status: good, because: the device does not take a count near the maximum}
      - fixture: exercise
      - fixture: exercise
      - attention: gather
      - log-sense: {page: $page}
        builds-on: log-select.list.thresholds-stay
        skip-unless: {parameters: {$code: maximum}, because: the counter did not reach its maximum}
        expect: {$check: 6/5B/01}

  - id: log-select.threshold.other-initiator.always
    title: A threshold that is met raises a unit attention for every initiator
    covers: [STD-37]
    steps:
      - find: rising-threshold
      - fixture: rlec-on
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code, value: 0, set: etc, tmc: 00b}]}]}
        skip-unless: {status: good, because: the device does not let a list set ETC}
      - read-back: list
        skip-unless: {control: {etc: 1}, codes: $code, because: the device does not let a list set ETC}
      - {log-sense: {page: $page}, save-as: before}
      - {attention: gather, initiator: 1}
      - fixture: exercise
      - {attention: gather, initiator: 1, expect: {raised: 6/5B/01}}
      - log-sense: {page: $page}
        skip-unless: {risen: before, codes: $code, because: the counter was not updated}

  - id: log-select.threshold.disabled
    title: With ETC=0 nothing is compared
    covers: [STD-37]
    steps:
      - find: rising-threshold
      - fixture: rlec-on
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code, value: 0}]}]}
      - read-back: list
        skip-unless: {control: {etc: 0}, codes: $code, because: the device has ETC set of its own}
      - attention: gather
      - fixture: exercise
      - attention: gather
        expect: {not-raised: 6/5B/01}

  - id: log-select.saturation
    title: A bounded counter stops at its maximum and sets DU
    revision: 2
    covers: [STD-38]
    steps:
      - find: rising-counter
      - log-sense: {page: $page}
        skip-unless: {control: {lbin: 0}, codes: $code, only: vendor-counters, because: the vendor's counter may be unbounded}
      - log-select: {list: [{page: $page, parameters: [{code: $code, value: near-maximum}]}]}
        skip-unless: {status: good, because: the device does not take a count near the maximum}
      - fixture: exercise
      - fixture: exercise
      - fixture: exercise
      - log-sense: {page: $page}
        builds-on: log-select.du.stops-counter
        defect: A counter does not stop at its maximum with DU=1
        expect: {parameters: {$code: maximum}, control: {du: 1}, codes: $code}

  - id: log-select.saturation.report
    title: With $rlec, a counter at its maximum is $result
    revision: 2
    covers: [STD-38]
    table:
      - {name: rlec-on, rlec: rlec-on, result: reported}
      - {name: rlec-off, rlec: rlec-off, result: not-reported}
    steps:
      - find: rising-counter
      - log-sense: {page: $page}
        skip-unless: {control: {lbin: 0}, codes: $code, only: vendor-counters, because: the vendor's counter may be unbounded}
      - fixture: $rlec
      - log-select: {list: [{page: $page, parameters: [{code: $code, value: near-maximum}]}]}
        skip-unless: {status: good, because: the device does not take a count near the maximum}
      - fixture: exercise
      - fixture: exercise
      - attention: gather
      - log-sense: {page: $page}
        skip-unless: {parameters: {$code: maximum}, because: the counter did not reach its maximum}
        expect: {$result: 1/5B/02}

  - id: log-select.saturation.reset
    title: A counter that stopped at its maximum counts again after a reset
    revision: 2
    covers: [STD-38]
    steps:
      - find: rising-counter
      - log-sense: {page: $page}
        skip-unless: {control: {lbin: 0}, codes: $code, only: vendor-counters, because: the vendor's counter may be unbounded}
      - log-select: {list: [{page: $page, parameters: [{code: $code, value: near-maximum}]}]}
        skip-unless: {status: good, because: the device does not take a count near the maximum}
      - fixture: exercise
      - fixture: exercise
      - log-sense: {page: $page}
        skip-unless: {parameters: {$code: maximum}, because: the counter did not reach its maximum}
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
      - read-back: list
        save-as: cleared
        skip-unless: {written: default, because: a reset does not clear this counter}
      - fixture: exercise
      - fixture: exercise
      - log-sense: {page: $page}
        defect: A counter that reached its maximum does not count again after a reset
        skip-unless: {control: {du: 0}, except-codes: $code, only: all, because: "another counter of the page is full, which may stop them all"}
        expect: {risen: cleared, codes: $code}
