# yaml-language-server: $schema=../schemas/cases.schema.json
# Every way in which drives are known to differ. Profiles give the values; cases say what to expect for each.
# `defects` gives the title of the defect when a drive has a value that its profile rules out.
# `assumed` is what the emulator does when a profile is silent. It never judges a drive.
quirks:
  - name: sense.command
    about: Whether the device has LOG SENSE.
    assumed: present
    values: &presence
      present: It has the command.
      absent: The command gives 5/20/00.
    defects:
      absent: LOG SENSE is missing

  - name: select.command
    about: Whether the device has LOG SELECT.
    assumed: present
    values: *presence
    defects:
      absent: LOG SELECT is missing

  - name: cdb.length
    # No reply shows this, so it cannot be probed. The tool pads its 10-byte CDBs with zeros.
    about: How long the two commands are.
    assumed: ten
    values:
      ten: A 10-byte CDB that ends in a control byte.
      twelve: A 12-byte ATAPI packet with no control byte.

  - name: sense.thresholds
    about: LOG SENSE with PC=00b or 10b.
    assumed: returned
    values: &views
      returned: The values that PC asks for come back.
      as-counts: PC is ignored, and the current counts come back.
      refused: Refused with 24/00.
    defects:
      as-counts: LOG SENSE returns the current counts when asked for thresholds
      refused: LOG SENSE refuses PC=00b and 10b

  - name: sense.defaults
    about: LOG SENSE with PC=11b.
    assumed: returned
    values: *views
    defects:
      as-counts: LOG SENSE returns the current counts when asked for the defaults
      refused: LOG SENSE refuses PC=11b

  - name: sense.save
    about: LOG SENSE with SP=1.
    assumed: saves
    values:
      saves: The savable parameters of every page are saved.
      refused: Refused with 24/00.
      ignored: GOOD, and nothing is saved.
    defects: {ignored: LOG SENSE with SP=1 answers GOOD and saves nothing, refused: LOG SENSE refuses SP=1}

  - name: sense.ppc
    about: LOG SENSE with PPC=1.
    assumed: refused
    values:
      refused: Refused with 24/00.
      ignored: The whole page comes back.
      changed-only: Only the parameters that changed since they were last read come back.
    defects:
      ignored: PPC is ignored
      refused: PPC=1 is refused

  - name: sense.pointer
    about: LOG SENSE with a parameter pointer other than 0.
    by-page: true
    assumed: honoured
    values:
      honoured: The page starts at that code or the next higher one; above the highest code, 24/00.
      full-length: The page starts at that code or the next higher one, but the page length stays that of the whole page.
      ignored: The whole page comes back.
      refused: Refused with 24/00.
    defects:
      ignored: The parameter pointer is ignored
      refused: Every parameter pointer but 0 is refused
      full-length: The page length does not shrink with the parameter pointer
      honoured: A parameter pointer other than 0 is accepted

  - name: sense.directory-pointer
    about: LOG SENSE of page 00h with a parameter pointer other than 0.
    assumed: accepted
    values: &accepted-or-refused
      accepted: Accepted, with GOOD.
      refused: Refused with 24/00.

  - name: sense.directory-thresholds
    about: LOG SENSE of page 00h with PC=00b or 10b.
    assumed: accepted
    values: *accepted-or-refused

  - name: sense.directory-padding
    about: What follows the last page code on page 00h.
    assumed: none
    values:
      none: Nothing follows it.
      zeros: Zeros up to a multiple of 4 bytes, counted in the page length.
    defects:
      zeros: Page 00h is padded with zeros

  - name: sense.unlisted-page
    about: LOG SENSE of a page that page 00h does not list.
    by-page: true
    assumed: refused
    values:
      refused: Refused with 24/00.
      answered: A well-formed page of that code comes back.
    defects:
      answered: A page that is not listed is answered

  - name: sense.subpage
    about: Byte 3 of LOG SENSE, the subpage code from SPC-4 on and reserved before.
    assumed: checked
    values:
      checked: A subpage that the device lacks gives 24/00.
      ignored: Subpage 00h comes back whatever the byte is.
    defects:
      ignored: The subpage code is ignored

  - name: counters.default
    about: The values that a reset gives the error counters.
    assumed: zero
    values:
      zero: All the counters are 0.
      non-zero: At least one is not 0.

  - name: select.pcr0-pc00
    about: LOG SELECT with no list, PCR=0 and PC=00b.
    assumed: nothing
    values: &effects
      nothing: GOOD, and nothing changes.
      counts: The counts go back to their defaults, and the thresholds stay.
      thresholds: The thresholds go back to their defaults, and the counts stay.
      both: The counts and the thresholds go back to their defaults.
      refused: Refused with 24/00, and nothing changes.
    defects: &no-reset
      counts: LOG SELECT clears the counts without being asked to
      both: LOG SELECT clears the counts without being asked to

  - {name: select.pcr0-pc01, about: "LOG SELECT with no list, PCR=0 and PC=01b.", assumed: nothing, values: *effects, defects: *no-reset}

  - name: select.pcr0-pc10
    about: LOG SELECT with no list, PCR=0 and PC=10b.
    assumed: thresholds
    values: *effects
    defects: *no-reset

  - name: select.pcr0-pc11
    about: LOG SELECT with no list, PCR=0 and PC=11b.
    assumed: counts
    values: *effects
    defects: &reset {nothing: A reset answers GOOD and clears nothing, refused: A reset is refused}

  - {name: select.pcr1-pc00, about: "LOG SELECT with no list, PCR=1 and PC=00b.", assumed: both, values: *effects, defects: *reset}
  - {name: select.pcr1-pc01, about: "LOG SELECT with no list, PCR=1 and PC=01b.", assumed: both, values: *effects, defects: *reset}
  - {name: select.pcr1-pc10, about: "LOG SELECT with no list, PCR=1 and PC=10b.", assumed: both, values: *effects, defects: *reset}
  - {name: select.pcr1-pc11, about: "LOG SELECT with no list, PCR=1 and PC=11b.", assumed: both, values: *effects, defects: *reset}

  - name: select.save
    about: LOG SELECT with no list, SP=1 and PC=01b.
    assumed: saves
    values: &saves-or-refused
      saves: The savable parameters are saved.
      refused: Refused with 24/00, and nothing changes.
      ignored: GOOD, and nothing is saved.
    defects: &save-defects {ignored: LOG SELECT with SP=1 answers GOOD and saves nothing, refused: LOG SELECT refuses SP=1}

  - name: select.save-thresholds
    about: LOG SELECT with no list, SP=1 and PC=00b.
    assumed: saves
    values: *saves-or-refused
    defects: *save-defects

  - name: select.save-defaults
    about: LOG SELECT with no list, SP=1 and PC=10b or 11b.
    assumed: saves
    values:
      saves: The savable parameters are saved after the change.
      ignored: The change is made and nothing is saved.
      refused: Refused with 24/00, and nothing changes.

  - name: select.save-order
    about: What LOG SELECT saves when PCR=1, SP=1 and PC=01b.
    assumed: after-reset
    values:
      after-reset: The values after the reset.
      before-reset: The values before the reset.
    defects:
      after-reset: PCR=1 with SP=1 saves after the reset and not before it
      before-reset: PCR=1 with SP=1 saves before the reset and not after it

  - name: select.page-field
    about: Byte 2 bits 5-0 and byte 3 of LOG SELECT, the page and subpage from SPC-4 on and reserved before.
    assumed: ignored
    values:
      limits: They limit the effect to that page. With a list, or for a page that the device lacks, they give 24/00.
      refused: Anything but 0 gives 24/00.
      ignored: The command acts on all pages.
    defects:
      ignored: LOG SELECT ignores the page code in its CDB
      refused: LOG SELECT refuses a page code in its CDB

  - name: select.reserved-bits
    about: Byte 1 bits 4-2 and bytes 4-6 of LOG SELECT.
    assumed: ignored
    values: &checked-or-ignored
      checked: Anything but 0 gives 24/00.
      ignored: The command runs as if they were 0.
    defects:
      ignored: LOG SELECT does not check its reserved bits

  - name: select.control-bits
    about: Byte 9 bits 7-2 of LOG SELECT.
    assumed: ignored
    values: *checked-or-ignored

  - name: select.lun-bits
    about: Byte 1 bits 7-5 of LOG SELECT, a logical unit number in SCSI-2 and reserved later.
    assumed: ignored
    values:
      checked: Anything but 0 gives 24/00.
      addressed: Anything but 0 gives 5/25/00.
      ignored: The command runs as if they were 0.

  - name: select.notifies
    about: Who hears of a change that LOG SELECT makes.
    assumed: others
    values:
      others: Every initiator but the sender gets unit attention 2A/02.
      nobody: The logs are shared, and no unit attention is raised.
      separate-logs: Each initiator has its own counts, so there is nothing to tell.
    defects:
      nobody: Other initiators get no unit attention when the logs change

  - name: reset.page
    about: What a reset of the counts does to a page that has counters, other than 02h-06h and the standard list pages.
    by-page: true
    assumed: kept
    values:
      cleared: All its counters are cleared.
      partly: Some are cleared, and some are kept.
      kept: None is cleared.

  - name: reset.vendor-counters
    about: What a reset of the counts does to codes 8000h and above on pages 02h-06h.
    assumed: cleared
    values:
      cleared: All are cleared.
      partly: Some are cleared, and some are kept.
      kept: None is cleared.

  - name: reset.lists
    about: What PCR=1 does to the list parameters that a host can write, on pages 0Eh and 0Fh, and to the self-test results.
    by-page: true
    assumed: kept
    values:
      restored: They go back to their defaults.
      kept: They stay.
    defects:
      kept: A reset keeps list parameters

  - name: reset.warning
    about: What PCR=1 does to a failure warning or a TapeAlert flag.
    by-page: true
    assumed: kept
    values:
      cleared: The warning goes.
      kept: The warning stays.

  - name: list.values
    about: A list with PC=01b that gives a new value to a standard error counter, the accounting date or page 0Fh.
    by-page: true
    assumed: refused-list
    values: &writes
      written: GOOD, and the value is set.
      cleared: GOOD, and the parameter goes back to its default whatever the value was.
      ignored: GOOD, and nothing changes.
      refused-list: Refused with 26/00, and nothing changes.
      refused-cdb: Refused with 24/00, and nothing changes.
    defects:
      ignored: A parameter list gets GOOD and changes nothing
      written: A parameter list changes a parameter that may not be changed

  - name: list.vendor-counters
    # With no fact, the emulator follows list.values.
    about: A list with PC=01b that gives a new value to a counter with code 8000h or above on pages 02h-06h.
    assumed: refused-list
    values: *writes

  - name: list.thresholds
    about: A list with PC=00b that gives a new value to an error counter.
    assumed: refused-list
    values:
      written: GOOD, and the threshold is set.
      as-counts: GOOD, and PC is ignored, so the count is set.
      ignored: GOOD, and nothing changes.
      refused-list: Refused with 26/00, and nothing changes.
      refused-cdb: Refused with 24/00, and nothing changes.
    defects:
      ignored: A list of thresholds gets GOOD and changes nothing
      as-counts: A list of thresholds overwrites the counts

  - name: list.default-thresholds
    about: A list with PC=10b.
    assumed: refused-cdb
    values: &list-answers
      accepted: Accepted, with GOOD.
      refused-list: Refused with 26/00, and nothing changes.
      refused-cdb: Refused with 24/00, and nothing changes.

  - name: list.default-counts
    about: A list with PC=11b.
    assumed: refused-cdb
    values: *list-answers

  - name: list.bare-header
    about: A list with PC=01b that holds the header of an error counter page and no parameter.
    assumed: ignored
    values:
      clears: GOOD, and the page is cleared.
      ignored: GOOD, and nothing changes.
      refused-list: Refused with 26/00, and nothing changes.
      refused-cdb: Refused with 24/00, and nothing changes.

  - name: list.save
    about: SP with a list that the device would otherwise take.
    assumed: saves
    values:
      saves: SP=1 also saves the savable values; SP=0 does not.
      # The tool then sets SP=1 on its lists, which needs --allow save.
      required: SP=0 gives 24/00.
      refused-list: SP=1 gives 26/00, and nothing changes.
      refused-cdb: SP=1 gives 24/00, and nothing changes.
      ignored: SP=1 gets GOOD, and the values are set but not saved.
    defects: {ignored: A list with SP=1 gets GOOD and is not saved}

  - name: list.cut
    about: A parameter list length that ends inside a parameter.
    assumed: refused-cdb
    values:
      refused-cdb: Refused with 24/00.
      refused-list: Refused with 26/00.
      length-error: Refused with 5/1A/00.
      accepted: GOOD; the cut parameter is dropped.
    defects:
      accepted: A parameter list length that cuts a parameter is accepted

  - name: list.unknown-page
    about: A page in a list that the device does not have.
    assumed: refused
    values:
      refused: Refused with 26/00.
      ignored: GOOD; the page is passed over.
    defects:
      ignored: A list with a page that the device lacks is accepted

  - name: list.save-bits
    # The tool sets them as the profile says.
    about: The DS and TSD bits that a counter in a list must carry.
    assumed: any
    values:
      any: They may have any value.
      ds-only: DS=1 and TSD=0; anything else gives 26/00.
      ds-and-tsd: DS=1 and TSD=1; anything else gives 26/00.
