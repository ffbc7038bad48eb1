# yaml-language-server: $schema=../../schemas/cases.schema.json
# `reserve` has the second initiator take an Exclusive Access reservation, if nobody is registered, and gives it up after the case.
needs: [page-list]
cases:
  - id: reservation.log-sense
    title: LOG SENSE works under another initiator's persistent reservation
    covers: [N-6]
    steps:
      - fixture: reserve
      - cdb: 4D 00 40 00 00 00 00 0F FC 00
        expect: {status: good}
        # Naming the status makes it the device's answer, and not trouble on the path.
        also: {status: [good, check-condition, reservation-conflict]}
        defect: LOG SENSE is refused under another initiator's reservation

  - id: reservation.log-select
    title: LOG SELECT conflicts with another initiator's persistent reservation
    covers: [N-6]
    needs: [log-select]
    steps:
      - fixture: reserve
      - log-select: {pcr: 1, pc: 11b}
        expect: {status: reservation-conflict}
        defect: LOG SELECT ignores another initiator's reservation
