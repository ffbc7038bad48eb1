# yaml-language-server: $schema=../schemas/cases.schema.json
# The rules that cases name under `covers`, restated from their sources. A profile says which apply, on what evidence, and
# in which clause of its own source. SPC-4 is draft r36f, and SPC-3 the final draft of ISO/IEC 14776-453.
# A page number is that of the copy that was read, which can differ from the printed one.
manuals:
  - title: SPC-4
    rules:
      - {id: STD-1, section: "7.3.18", text: "Page 00h exists and lists itself and the other pages in ascending order"}
      - {id: STD-2, section: "7.3.2", text: "A listed page can be read, its header names that page, and SPF is 1 exactly for a subpage"}
      - {id: STD-3, section: "6.8", text: "A page or subpage that is not implemented is refused with 24/00"}
      - {id: STD-4, section: "7.3.2", text: "The parameters fill the page length exactly"}
      - {id: STD-5, section: "6.8", text: "Parameter codes ascend"}
      - {id: STD-6, section: "4.2.5.6", text: "An allocation length of 0 transfers nothing and is no error"}
      - {id: STD-7, section: "4.2.5.6", text: "The transfer is the lesser of the data and the allocation length, and cutting it leaves the length fields alone"}
      - {id: STD-8, section: "6.8", text: "The parameter pointer starts the page at that code or the next higher one"}
      - {id: STD-9, section: "6.8", text: "A pointer above the page's highest code is refused"}
      - {id: STD-10, section: "6.8", text: "PC selects a counter's threshold, cumulative or default value"}
      - {id: STD-11, section: "7.3.2.2.2", text: "DU reads 0 for thresholds, defaults and lists"}
      - {id: STD-12, section: "6.8", text: "LOG SENSE with SP=1 saves the savable parameters, or is refused by a device that cannot save"}
      - {id: STD-13, section: "7.3.19-20", text: "A device with subpages lists all its pages on 00h/FFh, and a page's subpages on xx/FFh"}
      - {id: STD-14, section: "7.3", text: "Standard pages have the codes, lengths and formats defined for the device type"}
      - {id: STD-15, section: "6.7.1", text: "Both commands are optional and give 5/20/00 when absent; a device with LOG SELECT has LOG SENSE"}
      - {id: STD-20, section: "6.7.2", text: "With no list, PCR=0, SP=0 and PC=00b or 01b, LOG SELECT succeeds and changes nothing"}
      - {id: STD-21, section: "6.7.2", text: "With no list and PCR=0, PC=10b restores the default thresholds, keeps the counts and saves nothing"}
      - {id: STD-22, section: "6.7.2", text: "With no list and PCR=0, PC=11b restores the default counts, keeps the thresholds and saves nothing"}
      - {id: STD-23, section: "6.7.2", text: "With no list, PCR=1 restores default thresholds, counts and lists, whatever PC is"}
      - {id: STD-24, section: "6.7.2", text: "With no list, SP=1 saves the values that PC=00b or 01b names, or is refused by a device that cannot save them"}
      - {id: STD-25, section: "6.7.2", text: "With PCR=1 and SP=1, SPC-4 saves and then resets; SCSI-2, SPC-2 and SPC-3 reset and then save"}
      - {id: STD-26, section: "6.7.2", text: "With no list, the page and subpage in the CDB limit the effect"}
      - {id: STD-27, section: "7.3.2", text: "PCR=1 with a list is refused with 24/00"}
      - {id: STD-28, section: "6.7.1", text: "A page or subpage in the CDB together with a list is refused with 24/00"}
      - {id: STD-29, section: "7.3.2", text: "A list sets the values that it names; SP=1 also saves them, or is refused by a device that cannot save"}
      - {id: STD-30, section: "7.3.2", text: "A list that names a page or parameter that is not implemented is refused with 26/00"}
      - {id: STD-31, section: "7.3.2", text: "A page length or parameter length that cuts a parameter is refused with 26/00"}
      - {id: STD-32, section: "7.3.2", text: "A list whose pages or parameters do not ascend is refused with 26/00"}
      - {id: STD-33, section: "7.3.2.2.2", text: "A control byte that does not fit the parameter's type is refused with 26/00"}
      - {id: STD-34, section: "7.3.2.2.2.6", text: "Changing a reset-only or fixed parameter is refused with 26/00, and none of the list is applied"}
      - {id: STD-35, section: "7.3.2", text: "A change to shared logs raises unit attention 2A/02 for every I_T nexus but the sender's"}
      - {id: STD-36, section: "7.3.2.2.2", text: "DU=1 stops a counter against everything but LOG SELECT"}
      - {id: STD-37, section: "7.3.2.2.2", text: "With ETC=1 an update that meets TMC raises unit attention 5B/01 for all, unless RLEC is 0"}
      - {id: STD-38, section: "7.3.2.2.2.2", text: "A bounded counter stops at its maximum and sets DU; with RLEC=1 a command ends in 1/5B/02"}
      - {id: STD-39, section: "4.5", text: "Sense data is well formed, and a field pointer should point at a field that can be at fault"}
      - {id: STD-40, section: "7.3.2.2.2.6", text: "A reset leaves alone what is never reset, such as the temperature and the date of manufacture"}
      - {id: STD-41, section: "6.35", text: "REPORT SUPPORTED OPERATION CODES, if the device has it, is right about LOG SENSE and LOG SELECT"}
      - {id: STD-42, section: "6.8", text: "PC is ignored for list parameters"}
      # N-11 (an unbounded counter at its maximum) and N-12 (saving at the vendor's intervals) cannot be shown in a run.
      - {id: N-3, section: "6.7.2", text: "Only LOG SELECT changes a threshold"}
      - {id: N-4, section: "6.7.1, 6.8", text: "After a logical unit reset, the values are the saved ones, or else the defaults"}
      - {id: N-5, section: "4.2.5.6", text: "A page that is too long for any allocation length is refused with 24/00, and no data is sent"}
      - {id: N-6, section: "5.13.1", text: "Another I_T nexus's persistent reservation makes LOG SELECT end in RESERVATION CONFLICT, but not LOG SENSE"}
      - {id: N-7, section: "7.3.2.2.2.3-5", text: "A list parameter has ETC=0 and TMC=00b, and in SPC-4 so has an unbounded counter"}
      - {id: N-8, section: "7.3.2.2.2.1", text: "LOG SELECT ignores DU in a threshold and in a list parameter"}
      - {id: N-9, section: "7.3.2.2.2.1", text: "ETC and TMC are the same in a counter and in its threshold"}
      - {id: N-10, section: "7.3.2.2.2.2", text: "A counter at its maximum stops the other counters of its page (in SPC-4, those of format 00b) until LOG SELECT"}
      - {id: N-13, section: "7.3.2.1", text: "A list with PC=10b or 11b saves nothing, even with SP=1"}
      - {id: N-14, section: "7.3.9, 7.3.10", text: "In a log of events, newer events have higher parameter codes"}
      - {id: N-15, section: "7.3.16", text: "Self-test results come newest first; unused entries are zero, and in SPC-4 follow the used ones"}
      - {id: N-16, section: "7.3.17", text: "The date of manufacture is six digits; the accounting date is six spaces until it is set, and is not checked"}
      - {id: N-17, section: "7.3.3", text: "Page 0Fh has at least the codes 0000h-003Fh, and in SPC-3 no gap"}
      - {id: N-18, section: "7.3.8.2", text: "Parameter 0000h of page 2Fh has at least 4 bytes"}
      - {id: N-19, section: "4.3.1", text: "An ASCII value holds only 20h-7Eh, and may end in nulls"}
      - {id: N-20, section: "8.4", text: "A TARGET LOG PAGES well known logical unit has both commands"}

  - title: SPC-3
    rules:
      - {id: N-1, section: "6.5", text: "A parameter list length that cuts a parameter is refused with 5/1A/00 or 5/24/00"}
      - {id: N-2, section: "6.6", text: "PPC=1 returns only the parameters that changed since the last LOG SELECT or LOG SENSE"}

  # The T rules are about any tape drive. No text of SSC was read, so they only warn unless the drive's own manual states them.
  # T-9 (loading a tape resets the counters) is left out, since no case unloads a tape.
  - title: IBM LTO SCSI Reference (GA32-0928-06)
    rules:
      - {id: T-1, section: "6.4.18", text: "Page 2Eh has the TapeAlert flags 0001h-0040h, of one byte each, and each is 0 or 1"}
      - {id: T-2, section: "table 229", text: "Reading the whole of page 2Eh clears the TapeAlert flags"}
      - {id: T-3, section: "table 229", text: "That read clears the flags only for the I_T nexus that read them"}
      - {id: T-4, section: "table 229", text: "A reset by LOG SELECT clears the TapeAlert flags for every I_T nexus"}
      - {id: T-5, section: "6.6.12", text: "With TAPLSD=1 in mode page 10h/01h, a read does not clear the flags"}
      - {id: T-6, section: "5.2.9", text: "PC is ignored for page 2Eh"}
      - {id: T-7, section: "6.4.11", text: "Page 12h holds the same 64 flags in 8 bytes, and neither a read nor LOG SELECT clears it"}
      - {id: T-8, section: "6.6.17", text: "The test flag number in mode page 1Ch sets that TapeAlert flag, and its negative clears it"}
      - {id: LTO-1, section: "5.2.8", text: "PCR=1 with no list resets the logs for PC=01b or 11b, and succeeds and does nothing for PC=00b or 10b"}
      - {id: LTO-2, section: "5.2.8", text: "LOG SELECT refuses SP=1, and a list with PC=00b or 10b, with 24/00"}
      - {id: LTO-3, section: "5.2.9", text: "LOG SENSE takes every PC, and refuses SP=1 and PPC=1"}
      - {id: LTO-4, section: "table 229", text: "A reset clears pages 02h, 03h, 32h-34h and 38h, and keeps 0Ch, 30h, 31h, 3Ch and 3Dh"}
      - {id: LTO-5, section: "table 229", text: "A read of a part of page 2Eh leaves the TapeAlert flags"}

  - title: IBM Ultrastar 146Z10 specification
    rules:
      - {id: Z10-1, section: "8.6", text: "PCR=1 with PC=01b zeroes the counters"}
      - {id: Z10-2, section: "8.6", text: "PC=11b zeroes the counters, whatever PCR is"}
      - {id: Z10-3, section: "8.6", text: "PCR=0 with any other PC clears nothing"}
      - {id: Z10-4, section: "8.6", text: "SP=1 saves the savable parameters after the change, and SP=0 does not"}
      - {id: Z10-5, section: "8.6", text: "A parameter list length of 0 transfers nothing and is no error"}
      - {id: Z10-6, section: "8.6", text: "A CDB field that is wrongly set, reserved bits included, is refused with 24/00"}
      - {id: Z10-7, section: "8.6", text: "A change raises a unit attention for every initiator but the sender"}

  - title: IBM Ultrastar 36LZX specification
    rules:
      - {id: LZX-1, section: "8.7", text: "PPC=1 is refused with 24/00"}
      - {id: LZX-2, section: "8.7", text: "LOG SENSE with SP=1 saves each parameter whose DS bit is 0, and with SP=0 saves none"}
      - {id: LZX-3, section: "8.7", text: "PC=01b returns the current counts and PC=11b their defaults"}
      - {id: LZX-4, section: "8.7", text: "LOG SENSE with PC=00b or 10b is refused with 24/00"}
      - {id: LZX-5, section: "8.7", text: "The pages that page 00h lists can be read, and any other is refused with 24/00"}
      - {id: LZX-6, section: "8.7", text: "A parameter pointer other than 0 is refused with 24/00"}
      - {id: LZX-7, section: "8.7", text: "An allocation length of 0 transfers nothing and is no error"}
      - {id: LZX-8, section: "8.7", text: "The transfer is the lesser of the page and the allocation length"}
      - {id: LZX-9, section: "page 74", text: "LOG SELECT resets and saves as on the 146Z10, and refuses the threshold PC values and any list with 24/00"}

  - title: Seagate DDS-4 SCSI interface manual
    rules:
      - {id: DDS-1, section: "page 51", text: "PCR=1 with no list zeroes the counts and restores the default thresholds, whatever PC is"}
      - {id: DDS-2, section: "page 51", text: "That reset leaves pages 00h, 30h and 31h alone"}
      - {id: DDS-3, section: "page 51", text: "PCR=0 is in itself no reset"}
      - {id: DDS-4, section: "page 51", text: "PCR=1 with a list is refused with 24/00"}
      - {id: DDS-5, section: "page 51", text: "A parameter list length that cuts a parameter is refused with 24/00"}
      - {id: DDS-6, section: "page 51", text: "PC=10b or 11b with a list is refused with 24/00"}
      - {id: DDS-7, section: "page 51", text: "A list sets thresholds with PC=00b and counts with PC=01b"}
      - {id: DDS-8, section: "page 51", text: "PC=10b with no list restores the default thresholds"}
      - {id: DDS-9, section: "page 51", text: "PC=11b with no list restores the default counts"}
      - {id: DDS-10, section: "page 66", text: "A list is refused for an unknown page or code, a wrong page length, or disorder"}

  - title: Sony SDX-460V specification
    rules:
      - {id: SNY-1, section: "7.5", text: "LOG SELECT is a 12-byte packet whose bytes 9-11 are reserved"}
      - {id: SNY-2, section: "7.5", text: "PCR=1 with no list clears every page that can be cleared"}
      - {id: SNY-3, section: "7.5", text: "PCR=1 with a list is refused with 24/00"}
      - {id: SNY-4, section: "7.5", text: "SP=1 is refused with 24/00"}
      - {id: SNY-5, section: "7.5", text: "A list with any PC but 01b is refused with 24/00"}
      - {id: SNY-6, section: "7.5", text: "PC=10b with no list succeeds and changes nothing"}
      - {id: SNY-7, section: "7.5", text: "PC=11b with no list clears every page that can be cleared"}

  - title: Fujitsu MAW/MAX SCSI logical interface specification (C141-C010)
    rules:
      - {id: FUJ-1, section: "3.1.16", text: "Byte 1 bits 7-5 are a LUN, byte 9 has only Link, and the other unnamed bits are 0"}
      - {id: FUJ-2, section: "3.1.16", text: "SP=1 saves after the operation, and SP=0 does not save"}
      - {id: FUJ-3, section: "3.1.16", text: "SP=1 with a parameter whose DS bit is 1 is no error, and that value is not saved"}
      - {id: FUJ-4, section: "3.1.16", text: "PCR=1 with no list zeroes every implemented parameter"}
      - {id: FUJ-5, section: "3.1.16", text: "That reset also clears the SMART failure warning and the thermal warning"}
      - {id: FUJ-6, section: "3.1.16", text: "PCR=1 with a list is refused with 24/00 and clears nothing"}
      - {id: FUJ-7, section: "3.1.16", text: "PCR=0 resets nothing"}
      - {id: FUJ-8, section: "page 114", text: "A list may change pages 02h, 03h, 05h, 06h, 0Fh and the accounting date; a page length that cuts a parameter gives 26/00"}

  - title: HGST Ultrastar C15K600 specification
    rules:
      - {id: HGST-1, section: "page 118", text: "PCR=1 with PC=01b, or PC=11b with any PCR, clears the counters; nothing else does"}
      - {id: HGST-2, section: "pages 118-119", text: "A list needs SP=1 and is refused with 24/00 without it, or with PC=11b"}
      - {id: HGST-3, section: "page 119", text: "A list changes only pages 0Eh and 0Fh; other pages in it are ignored"}
      - {id: HGST-4, section: "page 121", text: "LOG SENSE refuses any PC but 01b, PPC=1 and any parameter pointer with 24/00"}

  - title: HP Ultrium technical reference (Q1530-90901)
    rules:
      - {id: HP-1, section: "page 55", text: "SP=1 is refused with 24/00"}
      - {id: HP-2, section: "pages 55-56", text: "PCR=1 with no list resets for PC=01b or 11b, and succeeds and does nothing for PC=00b or 10b"}
      - {id: HP-3, section: "page 56", text: "A list of bare page headers clears those pages; the threshold PC values take no list"}
      - {id: HP-4, section: "pages 57-59", text: "LOG SENSE takes every PC, also on page 00h, and refuses SP=1 and PPC=1"}

  - title: Quantum DLT-S4 interface reference
    rules:
      - {id: S4-1, section: "page 92", text: "SP=1 is refused with 24/00"}
      - {id: S4-2, section: "page 92", text: "PCR=1 with no list clears pages 02h, 03h and 0Ch and restores the default thresholds, whatever PC is"}
      - {id: S4-3, section: "pages 93-95", text: "A list sets counts, and a parameter list length that cuts a parameter is refused with 24/00"}
      - {id: S4-4, section: "page 101", text: "PPC=1 returns only the parameters that changed"}

  - title: Oracle StorageTek T10000 interface reference (2016)
    rules:
      - {id: T10K-1, section: "page 63", text: "SP=1 and any list are refused with 24/00"}
      - {id: T10K-2, section: "page 63", text: "PCR=1 with PC=11b resets the counts, and PCR=0 does nothing"}
      - {id: T10K-3, section: "pages 64-65", text: "PPC is ignored, and the page length does not shrink with the parameter pointer"}

  - title: Quantum DLT1/VS80 SCSI interface guide
    rules:
      - {id: VS80-1, section: "page 59", text: "SP=1 is refused with 24/00"}
      - {id: VS80-2, section: "page 59", text: "With no list, PC=00b and 01b are refused with 24/00, and PCR=1 clears pages 02h, 03h and 32h"}
      - {id: VS80-3, section: "page 63", text: "A counter in a list must carry DS=1 and TSD=1, or it is refused with 26/00"}
      - {id: VS80-4, section: "page 66", text: "PPC=1 is refused with 24/00"}
