# The pages of media changers. No text of SMC was read, so a difference from these only warns.
sources:
  quantum: {evidence: related, title: "the Quantum Scalar SCSI reference, LOG SENSE"}
  sg_logs: {evidence: unread, title: the source of sg_logs 2.37}

12h:
  name: TapeAlert response
  source: quantum
  at: table 9
  since: ADC
  # The reference says of both pages together that the library clears the flags once it has returned them.
  clears-when-read: true
  parameters: [{codes: 0000h, name: TapeAlert flags, required: true, length: 8, kind: alert, type: flags}]

14h:
  name: Media changer statistics
  source: sg_logs
  since: SMC-3
  parameters:
    - codes: 0000h-0017h
      kind: counter
      usual-length: 4
      name: [Moves, Picks, Pick retries, Places, Place retries, Volume tags read, Invalid volume tags, Library door opens,
        Import/export door opens, Physical inventory scans, Unrecovered transport errors, Recovered transport errors,
        Unrecovered X axis errors, Recovered X axis errors, Unrecovered Y axis errors, Recovered Y axis errors, Unrecovered Z axis errors,
        Recovered Z axis errors, Unrecovered rotation errors, Recovered rotation errors, Unrecovered inversion errors,
        Recovered inversion errors, Unrecovered auxiliary errors, Recovered auxiliary errors]

# The code is the element's address.
15h:
  name: Element statistics
  source: sg_logs
  since: SMC-3
  parameters:
    - codes: 0000h-FFFFh
      name: Element
      kind: reading
      least-length: 24
      usual-length: 24
      example: 00 00 01 2C 00 00 00 02 00 00 01 2B 00 00 00 03 00 00 00 50 00 00 00 01
      fields:
        - {bytes: 0-3, name: Places}
        - {bytes: 4-7, name: Place retries}
        - {bytes: 8-11, name: Picks}
        - {bytes: 12-15, name: Pick retries}
        - {bytes: 16-19, name: Volume identifiers read}
        - {bytes: 20-23, name: Unreadable volume identifiers}

16h:
  name: Media changer diagnostic data
  source: sg_logs
  since: SMC-3
  parameters:
    - codes: 0000h-7FFFh
      name: Error event
      kind: entry
      least-length: 52
      usual-length: 96
      example: [00 04 15 01 00 00 00 00 30 30 30 31 00 00 01 18 00 00 01 17 00 00 00 03 00 00 01 16 00 00 00 02,
        00 00 00 4B 00 00 00 01 A5 00 00 0F 00 01 10 00 10 00 01 00 45 4D 55 30 30 31 4C 39]
      fields:
        - {bytes: 1, bits: 7, name: Repeat}
        - {bytes: 1, bits: 3-0, name: Sense key, type: sense-key}
        - {bytes: 2-3, name: Additional sense, type: additional-sense}
        - {bytes: 4-7, name: Vendor's qualifier, type: hex}
        - {bytes: 8-11, name: Product revision, type: text}
        - {bytes: 12-15, name: Moves}
        - {bytes: 16-19, name: Picks}
        - {bytes: 20-23, name: Pick retries}
        - {bytes: 24-27, name: Places}
        - {bytes: 28-31, name: Place retries}
        - {bytes: 32-35, name: Volume identifiers read}
        - {bytes: 36-39, name: Unreadable volume identifiers}
        - {bytes: 40, name: Operation code, type: hex}
        - {bytes: 44-45, name: Transport address, type: hex}
        - {bytes: 46-47, name: Initial address, type: hex}
        - {bytes: 48-49, name: Last successful address, type: hex}
        - {bytes: 50-51, name: Destination address, type: hex}
        - {bytes: 52-83, name: Volume tag, type: text}

# A changer may have fewer than 64 flags.
2Eh:
  name: TapeAlert
  source: quantum
  at: tables 10 and 11
  since: SMC
  clears-when-read: true
  not-empty: true
  kind: alert
  parameters:
    - codes: 0001h-0020h
      <<: &flag {length: 1, most: 1, values: {1: 1 (set)}}
      name: [Drive communication failure, Library hardware B, Flag 03h, Library hardware D, Flag 05h, Flag 06h, Flag 07h, Flag 08h,
        Flag 09h, Flag 0Ah, Flag 0Bh, Flag 0Ch, Pick retry, Place retry, Load retry, Library door, Mailbox problem, Flag 12h, Flag 13h,
        Flag 14h, Flag 15h, Flag 16h, Scan retry, Flag 18h, Flag 19h, Flag 1Ah, Cooling fan failure, Power supply failure, Flag 1Dh,
        Flag 1Eh, Flag 1Fh, Barcode label unreadable]
    - {codes: 0021h-0040h, name: Flag, <<: *flag}
