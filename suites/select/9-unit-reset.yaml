# yaml-language-server: $schema=../../schemas/cases.schema.json
# A logical unit reset brings back the saved values, or else the defaults. A parameter with TSD=0 may have been saved at any time.
needs: [counters, exercise]
cases:
  - id: unit-reset.drops-unsaved
    title: A logical unit reset drops what the counters have gained since they were saved
    covers: [N-4]
    steps:
      - fixture: logical-unit-reset
      - &start {log-sense: {page: counters}, save-as: start}
      - fixture: exercise
      - fixture: exercise
      - log-sense: {page: counters}
        save-as: before
        skip-unless: {risen: start, because: no counter rises with exercise}
      - fixture: logical-unit-reset
      - log-sense: {page: counters}
        expect: {dropped: before, risen-from: start, excuse: implicit-save}
        builds-on: log-select.save.not-asked.*
        defect: A logical unit reset keeps counts that were never saved

  - id: unit-reset.keeps-saved
    title: A logical unit reset keeps the counts that were saved
    covers: [N-4]
    needs: [log-select]
    steps:
      - *start
      - fixture: exercise
      - log-sense: {page: counters}
        save-as: before
        skip-unless: {risen: start, only: savable, because: no savable counter rises with exercise}
      - log-select: {sp: 1, pc: 01b}
        skip-unless: {status: good, because: the device refuses SP=1}
      - fixture: logical-unit-reset
      - log-sense: {page: counters}
        expect: {kept: before, only: savable}
        builds-on: [log-select.save.*]
        defect: The saved counts are not there after a logical unit reset

  - id: log-select.list.defaults-not-saved
    title: A list with PC=11b and SP=1 saves nothing
    covers: [N-13]
    needs: [log-select]
    steps:
      - find: counter
      - log-select: {pc: 11b, list: &default [{page: $page, parameters: [{code: $code, value: same}]}]}
        skip-unless: {status: good, because: the device refuses a list with PC=11b}
      - fixture: power-cycle
      - *start
      - fixture: exercise
      - fixture: exercise
      - log-sense: {page: counters}
        save-as: before
        skip-unless: {risen: start, only: savable, because: no savable counter rises with exercise}
      - log-select: {sp: 1, pc: 11b, list: *default}
        skip-unless: {status: good, because: the device refuses SP=1 with this list}
      - fixture: power-cycle
      - log-sense: {page: counters}
        expect: {dropped: before, risen-from: start, only: savable, excuse: implicit-save}
        defect: A list with PC=11b and SP=1 saves the counts
