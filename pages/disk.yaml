# The pages of disks. The VERSION byte of INQUIRY does not say which SBC a disk follows, so a difference from these only warns.
sources:
  sbc-4: {evidence: unread, title: SBC-4 r22}
  sg_logs: {evidence: unread, title: the source of sg_logs 2.37}

# SBC-2 leaves the lengths and the format of this page to the vendor.
08h:
  name: Format status
  source: sbc-4
  at: 6.4.4
  since: SBC-2
  disable-save: true
  format: binary
  kind: reading
  reset: never
  parameters:
    - {codes: 0000h, name: Format data out, required: true, usual-length: 4, type: bytes, all-ones: not available}
    - {codes: 0001h-0003h, name: [Grown defects during certification, Blocks reassigned during format, New blocks reassigned],
       required: true, length: 8, all-ones: not available, example: 2}
    - {codes: 0004h, name: Power-on time since format, required: true, length: 4, unit: min, all-ones: not available, example: 70200}

0Ch:
  name: Logical block provisioning
  source: sbc-4
  at: 6.4.5
  since: SBC-4
  disable-save: true
  not-empty: true
  format: binary
  kind: reading
  reset: never
  parameters:
    - codes: 0001h-0002h
      name: [Available LBA mapping resources, Used LBA mapping resources]
      length: 8
      example: 00 01 E2 40 01
      fields: &resources
        - {bytes: 0-3, name: Count, unit: threshold sets}
        - &scope {bytes: 4, bits: 1-0, name: Scope, most: 2, values: {0: not reported, 1: dedicated, 2: shared}}
    - {codes: 0003h, name: Available provisioning resources, length: 8, example: 00 5D 00 00 01,
       fields: [{bytes: 0-1, name: Available, unit: "%", most: 100}, *scope]}
    - {codes: 0100h-0102h, name: [De-duplicated LBA resources, Compressed LBA resources, Total efficiency LBA resources], length: 8,
       example: 00 00 04 D2 01, fields: *resources}

0Eh/01h:
  name: Utilization
  source: sbc-4
  at: 6.4.10
  since: SBC-4
  disable-save: true
  format: counter
  kind: reading
  reset: never
  parameters:
    - {codes: 0000h, name: Workload utilization, required: true, length: 2, unit: x 0.01 %, example: 1250}
    - {codes: 0001h, name: Utilization rate, length: 2, example: 2D, fields: [{bytes: 0, unit: "%"}, {bytes: 1, type: reserved}]}

11h:
  name: Solid state media
  source: sbc-4
  at: 6.4.9
  since: SBC-4
  parameters:
    - {codes: 0001h, name: Endurance used, required: true, length: 4, format: binary, kind: reading, reset: never, example: 00 00 00 03,
       fields: [{bytes: 0-2, type: reserved}, {bytes: 3, unit: "%"}]}

14h/01h:
  name: Zoned block device statistics
  source: sg_logs
  since: ZBC-2
  parameters:
    - codes: 0000h-000Bh
      name: [Maximum open zones, Maximum explicitly open zones, Maximum implicitly open zones, Minimum empty zones,
        Maximum non-sequential zones, Zones emptied, Suboptimal write commands, Commands exceeding the optimal limit, Failed explicit opens,
        Read rule violations, Write rule violations, Maximum implicitly open sequential or before required zones]
      kind: reading
      usual-length: 8
      example: 00 00 00 00 00 00 00 80
      fields: [{bytes: 4-7}]

15h:
  name: Background scan results
  source: sbc-4
  at: 6.4.2
  since: SBC-4
  disable-save: true
  format: binary
  parameters:
    - codes: 0000h
      name: Background scan status
      required: true
      length: 12
      kind: reading
      reset: never
      example: 00 01 1A 1C 00 08 00 07 00 00 00 06
      fields:
        - {bytes: 0-3, name: Power-on time, unit: min}
        - {bytes: 4, type: reserved}
        - bytes: 5
          name: Status
          most: 10
          values: {0: not active, 1: medium scan active, 2: pre-scan active, 3: halted by a fatal error, 4: halted by a pattern of errors,
            5: halted for want of a PLIST, 6: halted for a vendor's cause, 7: halted by temperature, 8: waiting for the interval timer,
            9: halted by a full list, 10: halted by the pre-scan time limit}
        - {bytes: 6-7, name: Scans}
        - {bytes: 8-9, name: Progress, unit: / 65536}
        - {bytes: 10-11, name: Medium scans}
    - codes: 0001h-0800h
      name: Scan result
      length: 20
      kind: entry
      reset: reset-only
      example: 00 00 9C 40 51 17 01 00 00 00 00 00 00 00 00 00 01 23 45 67
      fields:
        - {bytes: 0-3, name: Power-on time, unit: min}
        - bytes: 4
          bits: 7-4
          name: Reassign status
          most: 8
          values: {1: pending, 2: reassigned by the device, 4: the device failed to reassign it, 5: rewritten in place,
            6: reassigned by a write, 7: reassigned by the host, 8: the host failed to reassign it}
        - {bytes: 4, bits: 3-0, name: Sense key, type: sense-key}
        - {bytes: 5-6, name: Additional sense, type: additional-sense}
        - {bytes: 12-19, name: LBA, type: hex}

15h/01h:
  name: Pending defects
  source: sbc-4
  at: 6.4.8
  since: SBC-4
  format: binary
  reset: never
  parameters:
    - {codes: 0000h, name: Pending defects, required: true, length: 4, kind: reading, example: 00 00 00 01,
       fields: [{bytes: 0-3, name: Entries}]}
    - {codes: 0001h-F000h, name: Pending defect, length: 12, kind: entry, example: 00 00 04 4C 00 00 00 00 00 AB CD EF,
       fields: [{bytes: 0-3, name: Power-on hours, all-ones: unknown}, {bytes: 4-11, name: LBA, type: hex}]}

15h/02h:
  name: Background operation
  source: sbc-4
  at: 6.4.3
  since: SBC-4
  parameters:
    - codes: 0000h
      name: Background operation
      required: true
      length: 4
      format: binary
      kind: reading
      reset: never
      example: "01"
      fields:
        - {bytes: 0, most: 3, values: {0: no indication, 1: none running, 2: started by the host, 3: started by the device}}
        - {bytes: 1-3, type: reserved}

15h/03h:
  name: LPS misalignment
  source: sbc-4
  at: 6.4.6
  since: SBC-4
  format: binary
  reset: reset-only
  parameters:
    - {codes: 0000h, name: LPS misalignments, required: true, length: 4, kind: reading, example: 01 00 00 00,
       fields: [{bytes: 0-1, name: Most entries, most: F000h}, {bytes: 2-3, name: Entries}]}
    - {codes: 0001h-F000h, name: Misaligned write at LBA, length: 8, kind: reading, type: hex}

16h:
  name: ATA PASS-THROUGH results
  source: sg_logs
  since: SAT-2
  parameters:
    - codes: 0000h-000Eh
      name: ATA status return descriptor
      least-length: 14
      usual-length: 14
      kind: entry
      example: 09 0C 00 00 00 01 00 00 00 4F 00 C2 A0 50
      fields:
        - {bytes: 2, bits: 0, name: Extend}
        - {bytes: 3, name: Error, type: hex}
        - {bytes: 4-5, name: Count, type: hex}
        - {bytes: 6-11, name: LBA registers, type: bytes}
        - {bytes: 12, name: Device, type: hex}
        - {bytes: 13, name: Status, type: hex}

# The first byte of each value is a length of 3 in SBC-2, and obsolete in SBC-4.
17h:
  name: Non-volatile cache
  source: sbc-4
  at: 6.4.7
  since: SBC-2
  parameters:
    - codes: 0000h-0001h
      name: [Remaining non-volatile time, Maximum non-volatile time]
      required: true
      length: 4
      format: binary
      kind: reading
      reset: never
      example: 03 00 10 E0
      fields: [{bytes: 1-3, unit: min, values: {0: volatile, 1: unknown}, all-ones: indefinite}]
