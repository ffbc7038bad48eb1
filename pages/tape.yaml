# The pages of tape drives and their automation interfaces. No text of SSC or ADC was read, so a difference from these only warns.
# Where IBM's tables leave a length open, IBM's own length is only the usual one. Real LTO drives differ in their control bytes.
sources:
  ibm: {evidence: related, title: IBM LTO SCSI Reference GA32-0928-06}
  sg_logs: {evidence: unread, title: the source of sg_logs 2.37}

0Ch:
  name: Sequential access device
  source: ibm
  at: 6.4.8
  since: SSC
  not-empty: true
  parameters:
    - {codes: 0000h, name: Bytes received from the host, length: 8, kind: counter, unit: bytes, measures: written, step: 4194304}
    - {codes: 0001h-0002h, name: [Bytes written to the medium, Bytes read from the medium], length: 8, kind: counter, unit: bytes,
       step: 2097152}
    - {codes: 0003h, name: Bytes sent to the host, length: 8, kind: counter, unit: bytes, measures: read, step: 4194304}
    - codes: 0004h-0008h
      name: [Native capacity from BOP to EOD, Native capacity from BOP to early warning, Native capacity after early warning,
        Native capacity from BOP to the current position, Native capacity of the buffer]
      kind: reading
      usual-length: 4
      unit: MB
      all-ones: unknown
      example: 120000
    - {codes: 0100h, name: Cleaning required, kind: reading, usual-length: 8, example: 0}

11h:
  name: DT device status
  source: ibm
  at: 6.4.10
  since: ADC
  not-empty: true
  usual-format: binary
  kind: reading
  parameters:
    - codes: 0000h
      name: Very high frequency data
      length: 4
      example: 31 17 00 00
      fields: &status
        - {bytes: 0, bits: 7, name: Removal prevented}
        - {bytes: 0, bits: 6, name: Unloaded by the host}
        - {bytes: 0, bits: 5, name: MAM accessible}
        - {bytes: 0, bits: 4, name: Compression}
        - {bytes: 0, bits: 3, name: Write protected}
        - {bytes: 0, bits: 2, name: Cleaning requested}
        - {bytes: 0, bits: 1, name: Cleaning required}
        - {bytes: 0, bits: 0, name: Initialized}
        - {bytes: 1, bits: 7, name: In transition}
        - {bytes: 1, bits: 5, name: Robot may access}
        - {bytes: 1, bits: 4, name: Medium present}
        - {bytes: 1, bits: 2, name: Seated}
        - {bytes: 1, bits: 1, name: Threaded}
        - {bytes: 1, bits: 0, name: Mounted}
        - bytes: 2
          name: Activity
          values: {0: none, 1: cleaning, 2: loading, 3: unloading, 4: other medium activity, 5: reading, 6: writing, 7: locating,
            8: rewinding, 9: erasing, 10: formatting, 11: calibrating, 12: other, 13: updating microcode, 14: reading encrypted,
            15: writing encrypted}
        - {bytes: 3, bits: 2, name: Recovery requested}
        - {bytes: 3, bits: 0, name: TapeAlert changed}
    - {codes: 0001h, name: Polling delay, length: 2, unit: ms, example: 100}
    - {codes: 0002h-0003h, name: [Encryption control status, Key management error data], type: bytes}
    - {codes: 0004h, name: Extended very high frequency data, length: 8, example: 31 17 00 00, fields: *status}
    - {codes: 0101h-01FFh, name: Primary port status, type: bytes}
    - {codes: 0200h, name: Potential conflict list entries}
    - {codes: 0201h-02FFh, name: Potential conflict, type: bytes}
    - {codes: 0301h-03FFh, name: Primary port physical interface, type: bytes}

12h:
  name: TapeAlert response
  source: ibm
  at: 6.4.11
  since: ADC
  parameters: [{codes: 0000h, name: TapeAlert flags, required: true, length: 8, kind: alert, reset: never, type: flags}]

13h:
  name: Requested recovery
  source: sg_logs
  since: SSC-3
  parameters:
    - codes: 0000h
      name: Recovery procedures
      kind: reading
      usual-length: 1
      fields: [{bytes: 0-end, name: Procedure, size: 1, fields: [{bytes: 0, type: hex, values: {0: none requested}}]}]

14h:
  name: Device statistics
  source: ibm
  at: 6.4.12
  since: SSC-3
  not-empty: true
  usual-format: binary
  kind: counter
  reset: never
  parameters:
    - codes: 0000h-0003h
      name: [Lifetime volume loads, Lifetime cleaning operations, Lifetime power-on hours, Lifetime medium motion hours]
      usual-length: 4
    - {codes: 0004h, name: Lifetime tape processed, usual-length: 4, unit: m, example: 5400000, step: 2}
    - codes: 0005h-000Bh
      name: [Motion hours at the last incompatible medium, Power-on hours at the last temperature condition,
        Power-on hours at the last power consumption condition, Motion hours since the last cleaning,
        Motion hours since the second to last cleaning, Motion hours since the third to last cleaning,
        Power-on hours at the last forced reset or eject]
      kind: reading
      usual-length: 4
      example: 35
    - {codes: 000Ch, name: Lifetime power cycles, usual-length: 4}
    - {codes: 000Dh-000Fh, name: [Volume loads since reset, Hard write errors, Hard read errors], reset: reset-only,
       usual-length: 4}
    - {codes: 0010h, name: Duty cycle sample time, reset: reset-only, usual-length: 6, unit: ms}
    - codes: 0011h-0015h
      name: [Read duty cycle, Write duty cycle, Activity duty cycle, Volume not present duty cycle, Ready duty cycle]
      kind: reading
      reset: reset-only
      usual-length: 1
      unit: "%"
      most: 100
      example: 12
    - {codes: 0016h-0017h, name: [Received in the sample time, Sent in the sample time], source: sg_logs, reset: reset-only, unit: MB}
    - {codes: 0040h-0041h, name: [Manufacturer's serial number, Drive serial number], kind: constant, type: ascii, usual-length: 12,
       example: "0000000001"}
    - {codes: 0042h-0043h, name: [Date of manufacture, Week of manufacture], source: sg_logs, kind: constant, type: ascii}
    - {codes: 0080h, name: Medium removal prevented, kind: reading, usual-length: 1, most: 1, example: 0}
    - {codes: 0081h, name: Mechanism temperature exceeded, kind: reading, usual-length: 1, most: 1, all-ones: unknown, example: 0}
    - codes: 1000h
      name: Motion hours by medium type
      kind: reading
      usual-length: 16
      example: 00 00 5E 88 00 00 00 28 00 00 60 98 00 00 01 2C
      fields:
        - bytes: 0-end
          name: Medium
          size: 8
          fields: [{bytes: 2, name: density code, type: hex}, {bytes: 3, name: type, type: hex}, {bytes: 4-7, name: hours}]

15h:
  name: Service buffers information
  source: sg_logs
  since: ADC-3
  parameters:
    - codes: 0000h-00FFh
      name: Service buffer
      kind: reading
      least-length: 4
      usual-length: 8
      example: 01 00 02 00 44 75 6D 70
      fields:
        - {bytes: 0, name: Buffer ID, type: hex}
        - {bytes: 1, name: Conditions, type: hex}
        - {bytes: 2, bits: 3-0, name: Code set}
        - {bytes: 4-end, name: Title, type: text}

16h:
  name: Tape diagnostic data
  source: ibm
  at: 6.4.13
  since: SSC-3
  parameters:
    - codes: 0000h-7FFFh
      name: Error event
      kind: entry
      reset: never
      least-length: 68
      usual-length: 68
      example: [00 00 60 98 00 00 01 18 00 03 11 00 00 00 00 00 30 30 30 31 00 00 00 15 08 00 00 00, 45 4D 55 30 30 31 4C 39]
      fields:
        - {bytes: 2, name: Density code, type: hex}
        - {bytes: 3, name: Medium type, type: hex}
        - {bytes: 4-7, name: Lifetime motion hours}
        - {bytes: 9, bits: 7, name: Repeat}
        - {bytes: 9, bits: 3-0, name: Sense key, type: sense-key}
        - {bytes: 10-11, name: Additional sense, type: additional-sense}
        - {bytes: 12-15, name: Vendor's qualifier, type: hex}
        - {bytes: 16-19, name: Product revision, type: text}
        - {bytes: 20-23, name: Hours since cleaning}
        - {bytes: 24, name: Operation code, type: hex}
        - {bytes: 25, bits: 4-0, name: Service action, type: hex}
        - {bytes: 28-59, name: Medium, type: text}
        - {bytes: 62-67, name: Timestamp, unit: ms}

# These belong to the volume, so they change with it. While "Page valid" is 0, the other values mean nothing.
17h/00h-0Fh:
  name: Volume statistics
  source: ibm
  at: 6.4.14
  since: SSC-4
  not-empty: true
  usual-format: binary
  kind: reading
  reset: never
  parameters:
    - {codes: 0000h, name: Page valid, usual-length: 1, most: 1, example: 1}
    - codes: 0001h-000Dh
      name: [Volume mounts, Data sets written, Recovered write errors, Unrecovered write errors, Suspended writes, Fatal suspended writes,
        Data sets read, Recovered read errors, Unrecovered read errors, Suspended reads, Fatal suspended reads,
        Last mount unrecovered write errors, Last mount unrecovered read errors]
      usual-length: 4
    - {codes: 000Eh-0011h, name: [Last mount written, Last mount read, Lifetime written, Lifetime read], usual-length: 8, unit: MB}
    - {codes: 0012h-0013h, name: [Last load write compression, Last load read compression], usual-length: 2, unit: "%", example: 210}
    - {codes: 0014h-0015h, name: [Medium mount time, Medium ready time], usual-length: 6, unit: ms}
    - {codes: 0016h, name: Total native capacity, <<: &capacity {usual-length: 4, unit: MB, all-ones: unknown}, example: 17500000}
    - {codes: 0017h, name: Used native capacity, <<: *capacity, not-above: 0016h, example: 120000}
    - {codes: 0018h, name: Application design capacity, <<: *capacity, example: 17400000}
    - {codes: 0019h, name: Volume life remaining, usual-length: 1, unit: "%", most: 100, all-ones: unknown, example: 98}
    - {codes: 001Ah-001Bh, name: [Stop writes of forward wraps, Stop writes of backward wraps], source: sg_logs}
    - codes: 0040h-0045h
      name: [Volume serial number, Tape lot identifier, Volume barcode, Volume manufacturer, Volume license code, Volume personality]
      type: ascii
      usual-length: 8
      example: EMU001L9
    - {codes: 0080h-0082h, name: [Write protect, WORM, Tape path temperature exceeded], usual-length: 1, most: 1, all-ones: unknown,
       example: 0}
    - {codes: 0100h, name: Volume write mounts, source: sg_logs}
    - {codes: 0101h-0102h, name: [Beginning of medium passes, Middle of tape passes], usual-length: 4}
    - codes: 0200h-0201h
      name: [First encrypted logical object, First unencrypted object after it]
      usual-length: 10
      example: 09 00 00 00 FF FF FF FF FF FF
      fields:
        - {bytes: 0-end, name: Record, length-byte: 0,
           fields: [{bytes: 2-3, name: partition}, {bytes: 4-end, name: object, all-ones: none}]}
    - codes: 0202h-0204h
      name: [Native capacity of partitions, Used capacity of partitions, Remaining capacity of partitions]
      usual-length: 8
      example: 07 00 00 00 00 85 83 B0
      fields:
        - bytes: 0-end
          name: Record
          length-byte: 0
          fields: [{bytes: 2-3, name: partition}, {bytes: 4-end, name: capacity, unit: MB, all-ones: unknown}]
    - {codes: 0300h, name: Mount history, source: sg_logs, type: bytes}

# Each amount is a pair: the nearest whole MB, and the bytes over or under it.
1Bh:
  name: Data compression
  source: ibm
  at: 6.4.17
  since: SSC-4
  not-empty: true
  usual-format: binary
  kind: reading
  usual-length: 4
  parameters:
    - {codes: 0000h-0001h, name: [Read compression, Write compression], usual-length: 2, unit: "%", example: 210}
    - {codes: 0002h, name: Sent to the host, kind: counter, unit: MB, step: 4}
    - {codes: 0003h, name: Remainder sent to the host, type: signed, unit: bytes}
    - {codes: 0004h, name: Read from the medium, kind: counter, unit: MB, step: 2}
    - {codes: 0005h, name: Remainder read from the medium, type: signed, unit: bytes}
    - {codes: 0006h, name: Received from the host, kind: counter, unit: MB, step: 4}
    - {codes: 0007h, name: Remainder received from the host, type: signed, unit: bytes}
    - {codes: 0008h, name: Written to the medium, kind: counter, unit: MB, step: 2}
    - {codes: 0009h, name: Remainder written to the medium, type: signed, unit: bytes}
    - {codes: 0100h, name: Compression enabled, usual-length: 1, most: 1, example: 1}

2Dh: {name: Current service information, source: sg_logs, since: SSC, note: No source that was read gives its parameters.}

2Eh:
  name: TapeAlert
  source: ibm
  at: 6.4.18
  since: SSC
  clears-when-read: true
  parameters:
    - codes: 0001h-0040h
      required: true
      length: 1
      kind: alert
      most: 1
      values: {1: 1 (set)}
      name: [Read warning, Write warning, Hard error, Media, Read failure, Write failure, Media life, Not data grade, Write protect,
        No removal, Cleaning media, Unsupported format, Recoverable mechanical cartridge failure,
        Unrecoverable mechanical cartridge failure, Memory chip in cartridge failure, Forced eject, Read only format,
        Tape directory corrupted on load, Nearing media life, Cleaning required, Cleaning requested, Expired cleaning media,
        Invalid cleaning tape, Retension requested, Dual-port interface error, Cooling fan failure, Power supply failure, Power consumption,
        Drive maintenance, Hardware A, Hardware B, Interface, Eject media, Microcode update failure, Drive humidity, Drive temperature,
        Drive voltage, Predictive failure, Diagnostics required, Flag 28h, Flag 29h, Flag 2Ah, Flag 2Bh, Flag 2Ch, Flag 2Dh, Flag 2Eh,
        Flag 2Fh, Flag 30h, Diminished native capacity, Lost statistics, Tape directory invalid at unload, Tape system area write failure,
        Tape system area read failure, No start of data, Loading failure, Unrecoverable unload failure, Automation interface failure,
        Firmware failure, WORM integrity check failed, WORM overwrite attempted, Encryption policy violation, Flag 3Eh, Flag 3Fh, Flag 40h]
