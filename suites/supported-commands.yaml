# yaml-language-server: $schema=../schemas/cases.schema.json
# REPORT SUPPORTED OPERATION CODES upsets some bridges, so a run that only reads sends it only to a device that has log pages.
cases:
  - id: commands.reported.log-sense
    title: REPORT SUPPORTED OPERATION CODES reports LOG SENSE
    covers: [STD-41]
    needs: [page-list]
    steps:
      - cdb: A3 0C 01 4D 00 00 00 00 00 20 00 00
        data-in: 32
        skip-unless: &reports {status: good, because: "the device has no REPORT SUPPORTED OPERATION CODES, which is optional"}
        expect: {supported: true}

  - id: commands.reported.log-select
    title: REPORT SUPPORTED OPERATION CODES reports LOG SELECT if the device has it, and only then
    covers: [STD-41]
    needs: [binding-rule]
    steps:
      - cdb: &log-select 4C 00 40 00 00 00 00 00 00 00
        expect:
          - {when: {select.command: absent}, sense: 5/20/00}
          - &known-command {status: [good, check-condition], sense: 5/24/00}
        builds-on: [commands.log-select]
      - cdb: A3 0C 01 4C 00 00 00 00 00 20 00 00
        data-in: 32
        skip-unless: *reports
        expect:
          - {when: {select.command: absent}, supported: false}
          - {supported: true}

  # Of the well known logical units, only TARGET LOG PAGES has LOG SENSE.
  - id: commands.target-log-pages
    title: The TARGET LOG PAGES well known logical unit has LOG SELECT
    covers: [N-20]
    needs: [log-sense]
    steps:
      - cdb: *log-select
        expect: *known-command
        defect: The TARGET LOG PAGES well known logical unit lacks LOG SELECT
