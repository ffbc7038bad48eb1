# The pages that SPC defines for every device type. docs/pages.md describes the form.
sources:
  spc-4: {evidence: standard, title: SPC-4 r36f}
  ibm: {evidence: related, title: IBM LTO SCSI Reference GA32-0928-06}
  sg_logs: {evidence: unread, title: the source of sg_logs 2.37}

00h: {name: Supported pages, source: spc-4, at: 7.3.18, since: SPC-3, spc-3: 7.2.12}

00h/FFh: {name: Supported pages and subpages, source: spc-4, at: 7.3.19, since: SPC-4}

01h-3Fh/FFh: {name: Supported subpages, source: spc-4, at: 7.3.20, since: SPC-4}

01h:
  name: Buffer over-run/under-run
  source: spc-4
  at: 7.3.4
  since: SPC-3
  spc-3: 7.2.3
  not-empty: true
  reserves-other-codes: true
  format: counter
  kind: counter
  reset: reset-only
  parameters:
    - {codes: 0000h-0001h, name: [Under-runs, Over-runs], least-length: 1, usual-length: 4}
    - {codes: 0002h-0005h, name: [Under-runs (bus busy), Over-runs (bus busy), Under-runs (slow transfer), Over-runs (slow transfer)]}
    - codes: 0020h-0025h
      name: [Commands with an under-run, Commands with an over-run, Commands with an under-run (bus busy),
        Commands with an over-run (bus busy), Commands with an under-run (slow transfer), Commands with an over-run (slow transfer)]
    - codes: 0040h-0045h
      name: [Under-runs by nexus, Over-runs by nexus, Under-runs by nexus (bus busy), Over-runs by nexus (bus busy),
        Under-runs by nexus (slow transfer), Over-runs by nexus (slow transfer)]
    # SPC-3 has the counts by unit of time at 0060h, and SPC-4 at 0080h.
    - codes: 0060h-0065h
      name: &by-time [Under-runs by time, Over-runs by time, Under-runs by time (bus busy), Over-runs by time (bus busy),
        Under-runs by time (slow transfer), Over-runs by time (slow transfer)]
    - {codes: 0080h-0085h, name: *by-time, since: SPC-4}

02h:
  name: Write error counters
  source: spc-4
  at: 7.3.23
  like: 05h
  parameters:
    - {codes: 0005h, name: Total bytes processed, format: counter, kind: counter, reset: reset-only, least-length: 1, usual-length: 8,
       measures: written, step: 16384}

03h:
  name: Read error counters
  source: spc-4
  at: 7.3.14
  like: 05h
  parameters:
    - {codes: 0005h, name: Total bytes processed, format: counter, kind: counter, reset: reset-only, least-length: 1, usual-length: 8,
       measures: read, step: 16384}

04h: {name: Read reverse error counters, source: spc-4, at: 7.3.15, like: 05h}

05h:
  name: Verify error counters
  source: spc-4
  at: 7.3.22
  since: SPC-3
  spc-3: 7.2.4
  not-empty: true
  reserves-other-codes: true
  format: counter
  kind: counter
  reset: reset-only
  usual-length: 4
  parameters:
    - codes: 0000h-0004h
      name: [Errors corrected without substantial delay, Errors corrected with possible delays, Total rewrites or rereads,
        Total errors corrected, Total times the correction algorithm ran]
      least-length: 1
    - {codes: 0005h, name: Total bytes processed, least-length: 1, usual-length: 8}
    - {codes: 0006h, name: Total uncorrected errors, least-length: 1}

06h:
  name: Non-medium errors
  source: spc-4
  at: 7.3.11
  since: SPC-3
  spc-3: 7.2.8
  reserves-other-codes: true
  parameters:
    - {codes: 0000h, name: Non-medium error count, required: true, format: counter, kind: counter, reset: reset-only, least-length: 1,
       usual-length: 4}

# SPC-4 calls code 0000h of 07h and 0Bh mandatory, but a device with no event has nothing to put there.
07h:
  name: Last n error events
  source: spc-4
  at: 7.3.10
  since: SPC-3
  spc-3: 7.2.7
  parameters:
    - {codes: 0000h-FFFFh, name: Error event, format: ascii, kind: entry, reset: reset-only, usual-length: 20,
       example: Recovered read error}

0Bh:
  name: Last n deferred errors
  source: spc-4
  at: 7.3.9
  since: SPC-3
  spc-3: 7.2.6
  parameters:
    - codes: 0000h-FFFFh
      name: Deferred error
      format: binary
      spc-3-control: [03h, 43h]
      kind: entry
      reset: reset-only
      usual-length: 18
      example: 71 00 03 00 00 00 00 0A 00 00 00 00 0C
      fields: [{bytes: 0-end, type: sense-data}]

0Bh/01h:
  name: Last n INQUIRY data changed
  source: sg_logs
  since: SPC-5
  parameters:
    - codes: 0000h
      name: Changed generation code
      kind: reading
      usual-length: 4
      example: 00 00 00 01
      fields: [{bytes: 0-end, name: Generation, size: 4, fields: [{bytes: 0-3}]}]
    - codes: 0001h-FFFFh
      name: Changed INQUIRY data
      kind: reading
      usual-length: 4
      example: 01 83
      fields: [{bytes: 0, bits: 0, name: VPD}, {bytes: 1, name: VPD page, type: hex}]

0Bh/02h:
  name: Last n mode page data changed
  source: sg_logs
  since: SPC-5
  parameters:
    - codes: 0000h
      name: Changed generation code
      kind: reading
      usual-length: 4
      example: 00 00 00 01
      fields: [{bytes: 0-end, name: Generation, size: 4, fields: [{bytes: 0-3}]}]
    - codes: 0001h-FFFFh
      name: Changed mode page
      kind: reading
      usual-length: 4
      example: 08 00
      fields: [{bytes: 0, bits: 6, name: SPF}, {bytes: 0, bits: 5-0, name: Page, type: hex}, {bytes: 1, name: Subpage, type: hex}]

0Dh:
  name: Temperature
  source: spc-4
  at: 7.3.21
  since: SPC-3
  spc-3: 7.2.13
  reserves-other-codes: true
  format: binary
  reset: never
  kind: reading
  parameters:
    - {codes: 0000h, name: Temperature, required: true, length: 2, spc-3-control: 43h, example: 00 22,
       fields: &celsius [{bytes: 0, type: reserved}, {bytes: 1, unit: C, all-ones: unknown}]}
    - {codes: 0001h, name: Reference temperature, length: 2, spc-3-control: 43h, example: 00 41, fields: *celsius}

0Dh/01h:
  name: Environmental reporting
  source: ibm
  at: 6.4.9
  since: SPC-5
  kind: reading
  reset: never
  parameters:
    - codes: 0000h-00FFh
      name: Temperature report
      length: 8
      example: 00 22 30 13 27 16
      fields:
        - {bytes: 1, name: Temperature, <<: &celsius {type: signed, unit: C, values: {80h: unknown}}}
        - {bytes: 2, name: Lifetime maximum, <<: *celsius}
        - {bytes: 3, name: Lifetime minimum, <<: *celsius}
        - {bytes: 4, name: Maximum since power on, <<: *celsius}
        - {bytes: 5, name: Minimum since power on, <<: *celsius}
    - codes: 0100h-01FFh
      name: Relative humidity report
      length: 8
      example: 00 28 3E 12 2D 23
      fields:
        - {bytes: 1, name: Relative humidity, <<: &percent {unit: "%", most: 100, all-ones: unknown}}
        - {bytes: 2, name: Lifetime maximum, <<: *percent}
        - {bytes: 3, name: Lifetime minimum, <<: *percent}
        - {bytes: 4, name: Maximum since power on, <<: *percent}
        - {bytes: 5, name: Minimum since power on, <<: *percent}

0Dh/02h:
  name: Environmental limits
  source: sg_logs
  since: SPC-5
  kind: constant
  parameters:
    - codes: 0000h-00FFh
      name: Temperature limits
      length: 8
      example: 41 3C 00 FB 3C 37 0A 05
      fields:
        - {bytes: 0, name: High critical trigger, <<: &celsius {type: signed, unit: C, values: {80h: no limit}}}
        - {bytes: 1, name: High critical reset, <<: *celsius}
        - {bytes: 2, name: Low critical reset, <<: *celsius}
        - {bytes: 3, name: Low critical trigger, <<: *celsius}
        - {bytes: 4, name: High operating trigger, <<: *celsius}
        - {bytes: 5, name: High operating reset, <<: *celsius}
        - {bytes: 6, name: Low operating reset, <<: *celsius}
        - {bytes: 7, name: Low operating trigger, <<: *celsius}
    - codes: 0100h-01FFh
      name: Relative humidity limits
      length: 8
      example: 5F 5A 08 05 50 4B 19 14
      fields:
        - {bytes: 0, name: High critical trigger, <<: &percent {unit: "%", most: 100, all-ones: no limit}}
        - {bytes: 1, name: High critical reset, <<: *percent}
        - {bytes: 2, name: Low critical reset, <<: *percent}
        - {bytes: 3, name: Low critical trigger, <<: *percent}
        - {bytes: 4, name: High operating trigger, <<: *percent}
        - {bytes: 5, name: High operating reset, <<: *percent}
        - {bytes: 6, name: Low operating reset, <<: *percent}
        - {bytes: 7, name: Low operating trigger, <<: *percent}

0Eh:
  name: Start-stop cycle counter
  source: spc-4
  at: 7.3.17
  since: SPC-3
  spc-3: 7.2.11
  not-empty: true
  reserves-other-codes: true
  format: binary
  reset: never
  parameters:
    - {codes: 0001h, name: Date of manufacture, length: 6, format: ascii, spc-3-control: 41h, kind: constant, example: "200417",
       fields: [{bytes: 0-3, name: Year, type: digits}, {bytes: 4-5, name: Week, type: digits}]}
    # The device must not check the date that a host stores, so any bytes can come back.
    - {codes: 0002h, name: Accounting date, length: 6, format: ascii, spc-3-control: [01h, 41h], kind: stored, reset: always,
       type: text, values: {202020202020h: not set}}
    - {codes: 0003h, name: Rated start-stop cycles, length: 4, spc-3-control: 43h, kind: constant, example: 50000}
    - {codes: 0004h, name: Accumulated start-stop cycles, length: 4, spc-3-control: 43h, kind: counter, example: 87}
    - {codes: 0005h, name: Rated load-unload cycles, since: SPC-4, length: 4, kind: constant, example: 600000}
    - {codes: 0006h, name: Accumulated load-unload cycles, since: SPC-4, length: 4, kind: counter, example: 412}

0Fh:
  name: Application client
  source: spc-4
  at: 7.3.3
  since: SPC-3
  spc-3: 7.2.2
  reserves-other-codes: true
  format: binary
  kind: stored
  reset: always
  parameters:
    - {codes: 0000h-003Fh, name: Application data, required: true, length: 252, spc-3-control: 83h}
    - {codes: 0040h-0FFFh, name: Application data, length: 252, spc-3-control: 83h}

10h:
  name: Self-test results
  source: spc-4
  at: 7.3.16
  since: SPC-3
  spc-3: 7.2.10
  reserves-other-codes: true
  parameters:
    - codes: 0001h-0014h
      name: Self-test
      required: true
      length: 16
      format: binary
      spc-3-control: 03h
      kind: entry
      reset: reset-only
      example: 20 00 04 B0 FF FF FF FF FF FF FF FF
      fields:
        - bytes: 0
          bits: 7-5
          name: Test
          values: {0: default, 1: background short, 2: background extended, 5: foreground short, 6: foreground extended}
        - {bytes: 0, bits: 4, type: reserved}
        - bytes: 0
          bits: 3-0
          name: Result
          most: 7
          values: {0: completed without error, 1: aborted by SEND DIAGNOSTIC, 2: aborted, 3: could not complete, 4: failed,
            5: failed in the first segment, 6: failed in the second segment, 7: failed in a later segment, 15: in progress}
        - {bytes: 1, name: Segment}
        - {bytes: 2-3, name: Power-on hours}
        - {bytes: 4-11, name: First failure, type: hex, all-ones: none}
        - {bytes: 12, bits: 7-4, type: reserved}
        - {bytes: 12, bits: 3-0, name: Sense key, type: sense-key}
        - {bytes: 13-14, name: Additional sense, type: additional-sense}

# The code is the relative port. SPC has only the first byte; the SAS part is from IBM's reference, 6.4.15.
18h/00h-FEh:
  name: Protocol specific port
  source: spc-4
  at: 7.3.13
  since: SPC-3
  parameters:
    - codes: 0000h-FFFFh
      name: Port
      format: binary
      kind: reading
      least-length: 1
      usual-length: 56
      example: [06 00 00 01 00 00 00 30 11 1B 0E 00, 50 00 00 00 00 00 00 01, 50 00 00 00 00 00 01 00, 04 00 00 00 00 00 00 00,
        00 00 00 0C 00 00 00 0B 00 00 00 03 00 00 00 01]
      fields:
        - {bytes: 0, bits: 7-4, type: reserved}
        - {bytes: 0, bits: 3-0, name: Protocol, values: {0: Fibre Channel, 1: parallel SCSI, 5: iSCSI, 6: SAS}}
        - {bytes: 2, name: Generation code, when: {Protocol: 6}}
        - {bytes: 3, name: Number of phys, when: {Protocol: 6}}
        - bytes: 4-end
          name: Phy
          when: {Protocol: 6}
          length-byte: 3
          size: 48
          fields:
            - {bytes: 1, name: identifier}
            - {bytes: 4, bits: 6-4, name: attached device, values: {0: none, 1: end device, 2: expander, 3: fan-out expander}}
            - {bytes: 5, bits: 3-0, name: link rate, type: hex, values: {8: 1.5 Gbit/s, 9: 3 Gbit/s, 10: 6 Gbit/s, 11: 12 Gbit/s}}
            - {bytes: 8-15, name: SAS address, type: hex}
            - {bytes: 16-23, name: attached SAS address, type: hex}
            - {bytes: 24, name: attached phy}
            - {bytes: 32-35, name: invalid dwords}
            - {bytes: 36-39, name: running disparity errors}
            - {bytes: 40-43, name: losses of dword synchronization}
            - {bytes: 44-47, name: reset problems}

19h:
  name: General statistics and performance
  source: spc-4
  at: 7.3.6
  since: SPC-4
  reserves-other-codes: true
  format: unbounded
  kind: counter
  reset: reset-only
  parameters:
    - codes: 0001h
      name: General access
      required: true
      length: 64
      step: 256
      fields:
        - {bytes: 0-7, name: Reads, unit: commands, measures: read}
        - {bytes: 8-15, name: Writes, unit: commands, measures: written}
        - {bytes: 16-23, name: Received, unit: blocks, measures: written}
        - {bytes: 24-31, name: Transmitted, unit: blocks, measures: read}
        - {bytes: 32-39, name: Read processing time, unit: intervals}
        - {bytes: 40-47, name: Write processing time, unit: intervals}
        - {bytes: 48-55, name: Weighted commands}
        - {bytes: 56-63, name: Weighted processing time}
    - {codes: 0002h, name: Idle time, required: true, length: 8, unit: intervals}
    - {codes: 0003h, name: Time interval, required: true, length: 8, format: binary, kind: constant, reset: never,
       example: 00 00 00 03 00 00 00 01, fields: [{bytes: 0-3, name: Negative exponent}, {bytes: 4-7, name: Integer}]}
    - codes: 0004h
      name: Force unit access
      length: 64
      fields:
        - {bytes: 0-7, name: Read FUA commands}
        - {bytes: 8-15, name: Write FUA commands}
        - {bytes: 16-23, name: Read FUA_NV commands}
        - {bytes: 24-31, name: Write FUA_NV commands}
        - {bytes: 32-39, name: Read FUA time, unit: intervals}
        - {bytes: 40-47, name: Write FUA time, unit: intervals}
        - {bytes: 48-55, name: Read FUA_NV time, unit: intervals}
        - {bytes: 56-63, name: Write FUA_NV time, unit: intervals}

19h/01h-1Fh:
  name: Group statistics and performance
  source: spc-4
  at: 7.3.7
  since: SPC-4
  reserves-other-codes: true
  format: unbounded
  kind: counter
  reset: reset-only
  parameters:
    - codes: 0001h
      name: Group access
      required: true
      length: 48
      fields:
        - {bytes: 0-7, name: Read commands}
        - {bytes: 8-15, name: Write commands}
        - {bytes: 16-23, name: Logical blocks received}
        - {bytes: 24-31, name: Logical blocks transmitted}
        - {bytes: 32-39, name: Read processing time, unit: intervals}
        - {bytes: 40-47, name: Write processing time, unit: intervals}
    - codes: 0004h
      name: Group force unit access
      length: 64
      fields:
        - {bytes: 0-7, name: Read FUA commands}
        - {bytes: 8-15, name: Write FUA commands}
        - {bytes: 16-23, name: Read FUA_NV commands}
        - {bytes: 24-31, name: Write FUA_NV commands}
        - {bytes: 32-39, name: Read FUA time, unit: intervals}
        - {bytes: 40-47, name: Write FUA time, unit: intervals}
        - {bytes: 48-55, name: Read FUA_NV time, unit: intervals}
        - {bytes: 56-63, name: Write FUA_NV time, unit: intervals}

19h/20h:
  name: Cache memory statistics
  source: spc-4
  at: 7.3.5
  since: SPC-4
  not-empty: true
  reserves-other-codes: true
  format: counter
  kind: counter
  reset: reset-only
  parameters:
    - {codes: 0001h-0004h, name: [Read cache hits, Reads to cache, Write cache hits, Writes from cache], length: 8}
    - {codes: 0005h, name: Time from last hard reset, length: 8, kind: reading, reset: never, unit: intervals, example: 86400000}
    - {codes: 0006h, name: Time interval, length: 8, format: binary, kind: constant, reset: never, example: 00 00 00 03 00 00 00 01,
       fields: [{bytes: 0-3, name: Negative exponent}, {bytes: 4-7, name: Integer}]}

19h/21h:
  name: Command duration limits statistics
  source: sg_logs
  since: SPC-6
  kind: reading
  parameters:
    - {codes: 0001h, name: Achievable latency target, least-length: 4, usual-length: 4, example: 00 00 4E 20,
       fields: [{bytes: 0-3, unit: us}]}
    - codes: 0021h-0027h
      name: Limit of mode page T2A
      least-length: 16
      usual-length: 16
      example: 00 00 00 02 00 00 00 05 00 00 00 01 00 00 30 39
      fields: &misses
        - {bytes: 0-3, name: Inactive target misses}
        - {bytes: 4-7, name: Active target misses}
        - {bytes: 8-11, name: Inactive and active target misses}
        - {bytes: 12-15, name: Commands}
    - {codes: 0041h-0047h, name: Limit of mode page T2B, least-length: 16, fields: *misses}

1Ah:
  name: Power condition transitions
  source: spc-4
  at: 7.3.12
  since: SPC-4
  reserves-other-codes: true
  format: binary
  kind: counter
  reset: never
  parameters:
    - {codes: 0001h, name: Transitions to active, required: true, length: 4}
    - {codes: 0002h-0004h, name: [Transitions to idle_a, Transitions to idle_b, Transitions to idle_c], length: 4}
    - {codes: 0008h-0009h, name: [Transitions to standby_z, Transitions to standby_y], length: 4}

2Fh:
  name: Informational exceptions
  source: spc-4
  at: 7.3.8
  since: SPC-3
  spc-3: 7.2.5
  parameters:
    - codes: 0000h
      name: Informational exception
      required: true
      least-length: 4
      usual-length: 4
      format: binary
      spc-3-control: 03h
      kind: alert
      reset: reset-only
      example: 00 00 22
      fields:
        - {bytes: 0-1, name: Additional sense, type: additional-sense}
        - {bytes: 2, name: Temperature, unit: C, all-ones: unknown}
        - {bytes: 3-end, name: Vendor specific, type: bytes}
