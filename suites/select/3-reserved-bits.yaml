# yaml-language-server: $schema=../../schemas/cases.schema.json
# A device need not check reserved bits unless its manual says so. Either way, it must do all of the command or none.
needs: [page-list, log-select]
cases:
  - id: log-select.reserved
    title: A reset with byte $byte bit $bit set is refused and does nothing, or is done
    subject: A reset with byte $byte bit $bit set
    covers: [Z10-6, FUJ-1]
    needs: [counters]
    table:
      - {name: byte-1, byte: 1, bit: 2, quirk: select.reserved-bits}
      - {name: byte-4, byte: 4, bit: 0, quirk: select.reserved-bits}
      - {name: byte-5, byte: 5, bit: 7, quirk: select.reserved-bits}
      - {name: byte-6, byte: 6, bit: 0, quirk: select.reserved-bits}
      - {name: control, byte: 9, bit: 3, quirk: select.control-bits}
    steps:
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses this reset}
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: 1, pc: 11b, set-bit: {byte: $byte, bit: $bit}}
        expect:
          - {when: {$quirk: checked}, sense: 5/24/00}
          - {status: good}
      - log-sense: {page: counters}
        builds-on: log-select.counts.pcr1-pc11
        expect:
          - {when: {log-select: refused}, untouched: before}
          - {cleared: before}

  - id: log-select.reserved.no-reset
    title: Byte $byte bit $bit does not turn PCR=0 into a reset
    subject: LOG SELECT with PCR=0 and byte $byte bit $bit set
    covers: [Z10-6, FUJ-1]
    needs: [counters]
    table: {byte: [1], bit: [2, 3, 4]}
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {set-bit: {byte: $byte, bit: $bit}}
      - log-sense: {page: counters}
        builds-on: log-select.counts.pcr0-pc01
        expect:
          - {when: {select.pcr0-pc01: [counts, both]}, status: good}
          - {kept: before}

  - id: log-select.reserved.lun
    title: A reset with a LUN in byte 1 is refused and does nothing, or is done
    covers: [Z10-6, FUJ-1]
    needs: [counters]
    steps:
      - cdb: 4C 02 C0 00 00 00 00 00 00 00
        skip-unless: {status: good, because: the device refuses this reset}
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - cdb: 4C 22 C0 00 00 00 00 00 00 00
        expect:
          - {when: {select.lun-bits: checked}, sense: 5/24/00}
          - {when: {select.lun-bits: addressed}, sense: 5/25/00}
          - {status: good}
      - log-sense: {page: counters}
        builds-on: log-select.counts.pcr1-pc11
        expect:
          - {when: {log-select: refused}, untouched: before}
          - {cleared: before}

  - id: log-select.reserved.middle
    title: A CDB with the reserved bit $bit of byte $byte set is refused
    subject: A CDB with the reserved bit $bit of byte $byte set
    covers: [Z10-6]
    needs: [{select.reserved-bits: checked}]
    table: {byte: [4, 5, 6], bit: [0, 1, 2, 3, 4, 5, 6, 7]}
    steps:
      - log-select: {pcr: 1, pc: 11b, set-bit: {byte: $byte, bit: $bit}}
        expect:
          - {when: {select.reserved-bits: checked}, sense: 5/24/00}
          - {status: good}

  - id: log-select.reserved.flags
    title: A CDB with the reserved bit $bit of byte $byte set is refused
    subject: A CDB with the reserved bit $bit of byte $byte set
    covers: [Z10-6]
    needs: [{select.reserved-bits: checked}]
    table: {byte: [1], bit: [2, 3, 4]}
    steps:
      - log-select: {pcr: 1, pc: 11b, set-bit: {byte: $byte, bit: $bit}}
        expect:
          - {when: {select.reserved-bits: checked}, sense: 5/24/00}
          - {status: good}

  - id: log-select.reserved.page
    title: A CDB with the reserved bit $bit of byte $byte set is refused
    subject: A CDB with the reserved bit $bit of byte $byte set
    covers: [Z10-6]
    needs: [{select.page-field: refused}]
    table: {byte: [2], bit: [0, 1, 2, 3, 4, 5]}
    steps:
      - log-select: {pcr: 1, pc: 11b, set-bit: {byte: $byte, bit: $bit}}
        expect:
          - {when: {select.page-field: refused}, sense: 5/24/00}
          - {status: good}

  - id: log-select.reserved.subpage
    title: A CDB with the reserved bit $bit of byte $byte set is refused
    subject: A CDB with the reserved bit $bit of byte $byte set
    covers: [Z10-6]
    needs: [{select.page-field: refused}]
    table: {byte: [3], bit: [0, 1, 2, 3, 4, 5, 6, 7]}
    steps:
      - log-select: {pcr: 1, pc: 11b, set-bit: {byte: $byte, bit: $bit}}
        expect:
          - {when: {select.page-field: refused}, sense: 5/24/00}
          - {status: good}

  - id: log-select.reserved.control
    title: A CDB with the reserved bit $bit of byte $byte set is refused
    subject: A CDB with the reserved bit $bit of byte $byte set
    covers: [Z10-6]
    needs: [{select.control-bits: checked}]
    table: {byte: [9], bit: [2, 3, 4, 5, 6, 7]}
    steps:
      - log-select: {pcr: 1, pc: 11b, set-bit: {byte: $byte, bit: $bit}}
        expect:
          - {when: {select.control-bits: checked}, sense: 5/24/00}
          - {status: good}

  - id: log-select.reserved.lun
    title: A CDB with the reserved bit $bit of byte $byte set is refused
    subject: A CDB with the reserved bit $bit of byte $byte set
    covers: [Z10-6]
    needs: [{select.lun-bits: checked}]
    table: {byte: [1], bit: [5, 6, 7]}
    steps:
      - log-select: {pcr: 1, pc: 11b, set-bit: {byte: $byte, bit: $bit}}
        expect:
          - {when: {select.lun-bits: checked}, sense: 5/24/00}
          - {status: good}

  - id: log-select.packet
    title: A reset in a 12-byte packet is done
    covers: [SNY-1]
    needs: [counters, {cdb.length: twelve}]
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - cdb: 4C 02 40 00 00 00 00 00 00 00 00 00
        expect: {status: good}
      - log-sense: {page: counters}
        builds-on: log-select.counts.pcr1-pc01
        expect: {cleared: before}

  - id: log-select.packet.reserved
    title: A reset with a bit set in byte $byte of the packet is refused and does nothing, or is done
    covers: [SNY-1]
    needs: [counters, {cdb.length: twelve}]
    table: {byte: [9, 10, 11]}
    steps:
      - fixture: non-zero-counts
      - {log-sense: {page: counters}, save-as: before}
      - log-select: {pcr: 1, set-bit: {byte: $byte, bit: 3}}
        expect: {status: [good, check-condition], sense: 5/24/00}
      - log-sense: {page: counters}
        builds-on: log-select.counts.pcr1-pc01
        expect:
          - {when: {log-select: refused}, untouched: before}
          - {cleared: before}
