# HP Ultrium drives. Only excerpts of the two manuals were read: page 34h is described in part, and 3Eh not at all.
sources:
  manual: {evidence: manual, title: "HP Ultrium technical reference, Q1530-90901"}
  lto-1: {evidence: related, title: "HP Ultrium technical reference, C7379-90900"}

# The manual numbers the four byte counts from 0001h, and every other source from 0000h. So only the codes of both are fixed.
0Ch:
  source: manual
  at: page 61
  parameters:
    - {codes: 0001h-0003h, length: 8, required: true}
    - {codes: 0100h, length: 8, required: true}

30h:
  name: Tape usage
  source: lto-1
  at: page 69
  kind: reading
  reset: never
  parameters:
    - {codes: 0001h, name: Thread count, length: 4}
    - {codes: 0002h, name: Data sets written, length: 8}
    - {codes: 0003h, name: Write retries, length: 4}
    - {codes: 0004h-0006h, name: [Unrecovered write errors, Suspended writes, Fatal suspended writes], length: 2}
    - {codes: 0007h, name: Data sets read, length: 8}
    - {codes: 0008h, name: Read retries, length: 4}
    - {codes: 0009h, name: Unrecovered read errors, length: 2}

31h:
  name: Tape capacity
  source: manual
  at: page 68
  kind: reading
  reset: never
  parameters:
    - {codes: 0001h, name: Main partition remaining, <<: &capacity {length: 4, required: true, unit: MiB}, not-above: 0003h,
       example: 301000}
    - {codes: 0002h, name: Alternate partition remaining, <<: *capacity, example: 0}
    - {codes: 0003h, name: Main partition maximum, <<: *capacity, example: 400308}
    - {codes: 0004h, name: Alternate partition maximum, <<: *capacity, example: 0}

32h:
  name: Data compression
  source: manual
  at: page 68
  kind: reading
  parameters:
    - {codes: 0000h-0001h, name: [Read compression, Write compression], length: 2, required: true, unit: "%", example: 210}
    - {codes: 0002h, name: Sent to the host, <<: &megabytes {length: 4, required: true, kind: counter, unit: MB}}
    - {codes: 0003h, name: Remainder sent to the host, <<: &remainder {length: 4, required: true, type: signed, unit: bytes, example: 0}}
    - {codes: 0004h, name: Read from the tape, <<: *megabytes}
    - {codes: 0005h, name: Remainder read from the tape, <<: *remainder}
    - {codes: 0006h, name: Received from the host, <<: *megabytes}
    - {codes: 0007h, name: Remainder received from the host, <<: *remainder}
    - {codes: 0008h, name: Written to the tape, <<: *megabytes}
    - {codes: 0009h, name: Remainder written to the tape, <<: *remainder}

34h:
  name: Performance data
  source: lto-1
  at: page 70
  parameters: [{codes: 0000h-0001h, name: [Repositions per 100 MB, Data rate into the buffer], kind: reading, length: 2}]

3Eh: {name: Device status, source: manual, at: page 59}
