# yaml-language-server: $schema=../../schemas/cases.schema.json
# These come last, because reading a page that a drive does not list has hung real disks.
needs: [page-list]
cases:
  - id: log-sense.unlisted-subpage
    title: A subpage that the device lacks is refused
    subject: LOG SENSE of a subpage that is not listed
    covers: [STD-3]
    for-each-page: main
    steps:
      - log-sense: {page: $unlisted-subpage}
        expect:
          - {when: {sense.subpage: ignored}, header-of: $page}
          - {status: [good, check-condition], sense: 5/24/00, well-formed: header}
        also: {when: {sense.subpage: checked}, sense: 5/24/00, advisory: true}

  - id: log-sense.unlisted-page
    title: A page that page 00h does not list is refused
    subject: LOG SENSE of a page that is not listed
    covers: [STD-3, LZX-5]
    for-each-page: unlisted
    steps:
      - log-sense: {page: $page}
        expect:
          - {when: {sense.unlisted-page: refused}, sense: 5/24/00}
          - {well-formed: header}
        also: {rules: [STD-39], advisory: true, field-pointer: [2, 3], bit-pointer: 5}
