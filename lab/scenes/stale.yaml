# scsi_debug answers TEST UNIT READY with no data and a residual count of 0, so the whole buffer seems to be a reply.
cases:
  - id: lab.stale
    title: An earlier reply does not pass for this one
    steps:
      - cdb: 12 00 00 00 24 00
        expect: {status: good, length: 36}
      - cdb: 00 00 00 00 00 00
        data-in: 16
        expect: {status: good, data: 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00}
