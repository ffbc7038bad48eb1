# Seagate disks. The manual gives these parameters no length, so the usual ones are those of replies that Seagate drives gave.
sources:
  manual: {evidence: related, title: "Seagate SCSI Commands Reference Manual, Rev. D"}

37h:
  name: Cache statistics
  source: manual
  at: 4.2.5
  kind: counter
  usual-length: 4
  parameters:
    - {codes: 0000h, name: Sent to initiators, unit: blocks, measures: read, step: 2048}
    - {codes: 0001h, name: Received from initiators, unit: blocks, measures: written, step: 2048}
    - {codes: 0002h, name: Sent from the cache, unit: blocks}
    - {codes: 0003h-0004h, name: [Commands no longer than a segment, Commands longer than a segment]}

3Eh:
  name: Factory log
  source: manual
  at: 4.2.7
  kind: reading
  usual-length: 4
  parameters:
    - {codes: 0000h, name: Power-on time, unit: min, example: 72220}
    - {codes: 0008h, name: Time to the next SMART measurement, unit: min, example: 16}
