# IBM LTO drives. The reference gives LTO-9's lengths and says that parameters come and go: a real LTO-6 has 4 bytes on page 38h
# where it gives 8. So a length is fixed only where HP's manuals give the same one, and no parameter is required but the flags.
sources:
  manual: {evidence: manual, title: IBM LTO SCSI Reference (GA32-0928-06)}

02h:
  source: manual
  at: 6.4.5
  parameters:
    - {codes: 0005h, name: Total processed, usual-length: 6, unit: KiB, measures: written, example: 5860000, step: 4096}
    - {codes: 8000h, name: Unspecified, usual-length: 8}
    - {codes: 8001h, name: Unspecified, usual-length: 4}

03h:
  source: manual
  at: 6.4.6
  parameters:
    - {codes: 0005h, name: Total processed, usual-length: 6, unit: KiB, measures: read, example: 5860000, step: 4096}
    - {codes: 8000h, name: Unspecified, usual-length: 8}

06h: {source: manual, at: 6.4.7 and table 229, clears-when-read: true}

0Ch:
  source: manual
  at: 6.4.8
  parameters:
    - {codes: 0000h-0003h, length: 8}
    - {codes: 8000h, name: Processed since cleaning, kind: reading, usual-length: 4, unit: MB}
    - {codes: 8001h-8002h, name: [Lifetime load cycles, Lifetime cleaning cycles], kind: counter, reset: never, usual-length: 4}
    - {codes: 8003h, name: Lifetime power-on time, kind: counter, reset: never, usual-length: 4, unit: s, example: 4320000}

11h:
  source: manual
  at: 6.4.10
  kind: reading
  parameters:
    - {codes: 8000h, name: Medium VolSer, type: text}
    - {codes: 8001h, name: Medium status, type: bytes}
    - {codes: 8100h, name: Drive status, type: bytes}
    - {codes: 9101h-9102h, name: Primary port features, type: bytes}
    - {codes: E000h, name: Encryption control, type: bytes}

12h: {source: manual, at: 6.4.11, parameters: [{codes: 0000h, length: 8, required: true}]}

2Eh:
  source: manual
  at: 6.4.18
  clears-when-read: true
  parameters: [{codes: 0001h-0040h, length: 1, required: true, most: 1, values: {1: 1 (set)}}]

30h:
  name: Tape usage
  source: manual
  at: 6.4.19
  kind: reading
  reset: never
  parameters:
    - {codes: 0001h, name: Volume mounts, length: 4}
    - {codes: 0002h, name: Data sets written, length: 8}
    - {codes: 0003h, name: Write retries, length: 4}
    - {codes: 0004h-0006h, name: [Unrecovered write errors, Suspended writes, Fatal suspended writes], length: 2}
    - {codes: 0007h, name: Data sets read, length: 8}
    - {codes: 0008h, name: Read retries, length: 4}
    - {codes: 0009h, name: Unrecovered read errors, length: 2}
    - {codes: 000Ah-000Bh, name: [Suspended reads, Fatal suspended reads], usual-length: 2, example: 0}

31h:
  name: Tape capacity
  source: manual
  at: 6.4.20
  kind: reading
  reset: never
  parameters:
    - {codes: 0001h-0002h, name: [Partition 0 remaining, Partition 1 remaining], length: 4, unit: MiB, not-above: 0003h, example: 8230000}
    - {codes: 0003h-0004h, name: [Partition 0 maximum, Partition 1 maximum], length: 4, unit: MiB, example: 8344000}

32h:
  name: Data compression
  source: manual
  at: 6.4.21
  kind: reading
  parameters:
    - {codes: 0000h-0001h, name: [Read compression, Write compression], length: 2, unit: "%", example: 210}
    - {codes: 0002h, name: Sent to the host, <<: &megabytes {length: 4, kind: counter, unit: MB}}
    - {codes: 0003h, name: Remainder sent to the host, <<: &remainder {length: 4, type: signed, unit: bytes, example: 0}}
    - {codes: 0004h, name: Read from the tape, <<: *megabytes}
    - {codes: 0005h, name: Remainder read from the tape, <<: *remainder}
    - {codes: 0006h, name: Received from the host, <<: *megabytes}
    - {codes: 0007h, name: Remainder received from the host, <<: *remainder}
    - {codes: 0008h, name: Written to the tape, <<: *megabytes}
    - {codes: 0009h, name: Remainder written to the tape, <<: *remainder}

33h:
  name: Write errors
  source: manual
  at: 6.4.22 and table 229
  clears-when-read: true
  kind: counter
  usual-length: 2
  parameters:
    - codes: 0000h-0008h
      name: [Data sets corrected, Servo transients, Data transients, Velocity events, Servo acquisition temps, Data acquisition temps,
        Servo temps, Data temps, Total retries]
    - {codes: 000Bh-000Dh, name: [Servo skip events, Housekeeping events, FID events]}
    - {codes: 000Fh, name: Data set under-runs}
    - {codes: 0011h, name: Servo position events}

34h:
  name: Read forward errors
  source: manual
  at: 6.4.23 and table 229
  clears-when-read: true
  kind: counter
  usual-length: 2
  parameters:
    - {codes: 0000h-0002h, name: [Data sets corrected, Servo transients, Data transients]}
    - {codes: 0004h-0007h, name: [Servo acquisition temps, Data acquisition temps, Servo temps, Data temps]}
    - {codes: 000Ch-000Dh, name: [Recovered with the servo adjusted high, Recovered with the servo adjusted low]}
    - {codes: 0015h, name: Total retries}
    - {codes: 0017h, name: Housekeeping events}
    - {codes: 0019h, name: Data set over-runs}
    - {codes: 001Bh, name: Servo skip events}
    - {codes: 001Dh-001Eh, name: [FID events, Servo position events]}

37h: {name: Performance characteristics, source: manual, at: 6.4.24}

38h:
  name: Blocks and bytes transferred
  source: manual
  at: 6.4.25 and table 229
  clears-when-read: true
  kind: counter
  usual-length: 8
  parameters:
    - codes: 0000h-000Bh
      name: [Host blocks written, Host KiB written, Host blocks read, Host KiB read, Data sets written, KiB written to the medium,
        Data sets read, KiB read from the medium, Data sets written with retries, KiB written with retries, Data sets read with retries,
        KiB read with retries]
    - {codes: 000Ch, name: Capacity of the partition, <<: &capacity {kind: reading, unit: KiB, all-ones: unknown, example: 8544256000}}
    - {codes: 000Dh, name: Part of the partition traversed, <<: &part {kind: reading, usual-length: 1, unit: / 255, example: 3}}
    - {codes: 000Eh, name: Capacity of the volume, <<: *capacity}
    - {codes: 000Fh, name: Part of the volume traversed, <<: *part}
    - {codes: 0010h-0011h, name: [Remaining capacity of the volume, Remaining capacity of the partition], <<: *capacity}

39h:
  name: Host port 0 interface errors
  source: manual
  at: 6.4.26 and table 229
  clears-when-read: true
  kind: counter
  usual-length: 2
  parameters:
    - {codes: 0000h, name: Protocol errors}
    - {codes: 0007h-0008h, name: [Aborts, Resets]}
    - {codes: 0010h, name: Recoveries, usual-length: 4}

3Bh: {name: Host port 1 interface errors, source: manual, at: 6.4.29 and table 229, clears-when-read: true, like: 39h}

3Ch:
  name: Drive usage information
  source: manual
  at: 6.4.31
  kind: counter
  reset: never
  parameters:
    - {codes: 0001h-0005h, name: [Data sets written, Data sets rewritten, Data sets read, ECC corrections, Data sets reread],
       usual-length: 8}
    - {codes: 0006h, name: Cartridge loads, usual-length: 3}
    - {codes: 0007h, name: Tape pulling time since cleaning, kind: reading, usual-length: 3, unit: min}
    - {codes: 0008h-0009h, name: [Power-on time, Time loaded and tensioned], usual-length: 3, unit: min}
    - {codes: 000Ah, name: Cleanings, usual-length: 2}
    - {codes: 000Bh-000Dh, name: [Worn media, Dead media, Dead drive], kind: reading, usual-length: 2, example: 0}
    - {codes: 0011h, name: Cleaning, kind: reading, usual-length: 1, values: {2: not requested, 3: requested}, example: 2}
    - {codes: 0015h, name: Cartridge serial number, kind: reading, type: text}

3Dh:
  name: Subsystem statistics
  source: manual
  at: 6.4.32
  kind: reading
  reset: never
  usual-length: 4
  parameters:
    - {codes: 0020h, name: Volume mounts}
    - {codes: 0021h-0022h, name: [Written to the volume, Read from the volume], usual-length: 8, unit: MB}
    - {codes: 0040h, name: Lifetime mounts}
    - {codes: 0041h-0042h, name: [Lifetime written, Lifetime read], usual-length: 8, unit: MB}
    - {codes: 0060h, name: Lifetime cleanings}
    - {codes: 0061h-0062h, name: [Written since cleaning, Read since cleaning], usual-length: 8, unit: MB}
    - {codes: 0063h, name: Mounts since cleaning}
    - codes: 0080h-008Bh
      name: [Library messages received, Library messages sent, Library interface resets, Library buffer errors, Library sync errors,
        Library framing errors, Library protocol errors, Library logical errors, Library loader failures, Library NAKs,
        Library ACK timeouts, Library application timeouts]
    - {codes: 0090h-0093h, name: [Permanent write errors, Permanent read errors, Permanent load errors, Permanent unload errors]}
    - {codes: 00A0h-00A3h, name: [Temporary write errors, Temporary read errors, Temporary load errors, Temporary unload errors]}
    - {codes: 0100h-0102h, name: [Lifetime power-on time, Time since power on, Time since a soft reset], unit: s}
