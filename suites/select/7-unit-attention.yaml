# yaml-language-server: $schema=../../schemas/cases.schema.json
# When LOG SELECT changes logs that initiators share, every initiator but the sender gets a unit attention.
needs: [page-list, log-select]
cases:
  - id: log-select.attention
    title: A reset with PCR=$pcr, PC=$pc, SP=$sp raises a unit attention for the other initiator alone
    covers: [STD-35, Z10-7]
    needs: [counters]
    table:
      - {name: pcr1-pc01, pcr: 1, pc: 01b, sp: 0}
      - {name: pcr0-pc11, pcr: 0, pc: 11b, sp: 0}
      - {name: pcr1-pc11, pcr: 1, pc: 11b, sp: 0}
      - {name: with-sp, pcr: 1, pc: 01b, sp: 1}
    steps:
      - fixture: exercise
      - {log-sense: {page: counters}, save-as: ours}
      - {attention: gather, initiator: 1}
      - {log-sense: {page: counters}, initiator: 1, save-as: theirs}
      - log-select: {pcr: $pcr, pc: $pc, sp: $sp}
        skip-unless: {status: good, because: the device refuses this reset}
      - attention: gather
        expect: {not-raised: 6/2A/02}
      - log-sense: {page: counters}
        skip-unless: {some-cleared: ours, because: this is no reset here or the counters have nothing to lose}
      - attention: gather
        initiator: 1
        expect:
          - {when: {select.notifies: others}, raised: any}
          - {not-raised: any}
        also: {when: {select.notifies: others}, raised: 6/2A/02, rules: [STD-35]}
      - log-sense: {page: counters}
        builds-on: log-select.counts.pcr?-pc?1
        initiator: 1
        expect:
          - {when: {select.notifies: separate-logs}, kept: theirs}
          - {when: {select.notifies: nobody}, cleared: theirs}
          - {status: good}

  - id: log-select.attention.from-second
    title: A reset from the second initiator raises a unit attention for the first
    revision: 2
    covers: [STD-35, Z10-7]
    needs: [counters, {select.notifies: others}]
    steps:
      - fixture: exercise
      - {attention: gather, initiator: 1}
      - {attention: gather}
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: 1, pc: 11b}
        initiator: 1
        skip-unless: {status: good, because: the device refuses this reset}
      - {attention: gather, initiator: 1, expect: {not-raised: 6/2A/02}}
      - attention: gather
        builds-on: log-select.counts.pcr1-pc11
        expect:
          - {when: {select.notifies: others}, raised: any}
          - {not-raised: any}
        also: {rules: [STD-35], when: {select.notifies: others}, raised: 6/2A/02}
      - log-sense: {page: counters}
        builds-on: log-select.counts.pcr1-pc11
        expect:
          - {when: {select.notifies: separate-logs}, untouched: before}
          - {cleared: before}

  - id: log-select.attention.list
    title: A change by a list raises a unit attention for the other initiator
    revision: 2
    covers: [STD-35, Z10-7]
    needs: [{select.notifies: others}]
    table: {subject: [writable, writable-counter, writable-threshold]}
    steps:
      - find: $subject
      - {attention: gather, initiator: 1}
      - log-select: {pc: $pc, list: [{page: $page, parameters: [{code: $code}]}]}
      - attention: gather
        expect: {not-raised: 6/2A/02}
      - attention: gather
        initiator: 1
        expect:
          - {when: {select.notifies: others}, raised: any}
          - {not-raised: any}
        also: {rules: [STD-35], when: {select.notifies: others}, raised: 6/2A/02}
      - read-back: list
        initiator: 1
        expect:
          - {when: {select.notifies: separate-logs}, written: gone}
          - {written: yes}

  - id: log-select.attention.thresholds
    title: Restoring the thresholds raises a unit attention for the other initiator
    revision: 2
    covers: [STD-35]
    needs: [{select.notifies: others}]
    steps:
      - find: writable-threshold
      - log-select: {pc: thresholds, list: [{page: $page, parameters: [{code: $code}]}]}
      - {attention: gather, initiator: 1}
      - read-back: list
        initiator: 1
        skip-unless: {written: yes, because: the initiators do not share their thresholds}
      - log-select: {pc: 10b}
      - read-back: list
        skip-unless: {written: gone, because: PC=10b does not restore the thresholds here}
      - attention: gather
        initiator: 1
        expect:
          - {when: {select.notifies: nobody}, not-raised: any}
          - {raised: 6/2A/02}

  - id: log-select.attention.one-page
    title: A reset of one page raises a unit attention for the other initiator
    revision: 2
    covers: [STD-35]
    needs: [{select.notifies: others, select.page-field: limits}]
    steps:
      - find: counter
      - fixture: exercise
      - {attention: gather, initiator: 1}
      - {log-sense: {page: $page}, initiator: 1, save-as: theirs}
      - log-select: {pcr: 1, pc: 11b, page: $page}
        skip-unless: {status: good, because: the device refuses this reset}
      - attention: gather
        initiator: 1
        expect:
          - {when: {select.notifies: nobody}, not-raised: any}
          - {raised: 6/2A/02}
      - log-sense: {page: $page}
        initiator: 1
        skip-unless: {some-cleared: theirs, because: the initiators do not share the page or it has nothing to lose}

  - id: log-select.attention.sender
    title: The sender of a reset gets no unit attention for it
    covers: [STD-35, Z10-7]
    steps:
      - attention: gather
      - log-select: {pcr: 1, pc: 11b}
        skip-unless: {status: good, because: the device refuses this reset}
      - attention: gather
        expect: {not-raised: 6/2A/02}

  - id: log-select.attention.no-change
    title: A refused command raises no unit attention
    covers: [STD-35, Z10-7]
    steps:
      - find: parameter
      - {attention: gather, initiator: 1}
      - log-select: {pcr: 1, list: [{page: $page}]}
        skip-unless: {status: check-condition, because: the device does not refuse PCR=1 with a list}
      - attention: gather
        builds-on: log-select.list.with-pcr.*
        initiator: 1
        expect: {not-raised: 6/2A/02}
