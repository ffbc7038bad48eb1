# yaml-language-server: $schema=../schemas/cases.schema.json
cases:
  - id: commands.log-sense
    title: LOG SENSE is supported, or is refused with 5/20/00
    covers: [STD-15]
    steps:
      - cdb: 4D 00 40 00 00 00 00 0F FC 00
        expect:
          - {when: {sense.command: absent}, sense: 5/20/00}
          - {status: [good, check-condition], sense: 5/24/00}

  - id: commands.log-select
    title: LOG SELECT is supported, or is refused with 5/20/00
    covers: [STD-15]
    steps:
      - cdb: 4C 00 40 00 00 00 00 00 00 00
        expect:
          - {when: {select.command: absent}, sense: 5/20/00}
          - {status: [good, check-condition], sense: 5/24/00}

  - id: commands.select-implies-sense
    title: A device that supports LOG SELECT supports LOG SENSE
    covers: [STD-15]
    steps:
      - cdb: 4C 00 40 00 00 00 00 00 00 00
        skip-unless: {status: [good, check-condition], sense: 5/24/00, because: "the device has no LOG SELECT (5/20/00), which is optional"}
      - cdb: 4D 00 40 00 00 00 00 0F FC 00
        expect: {status: [good, check-condition], sense: 5/24/00}
