# yaml-language-server: $schema=../../schemas/cases.schema.json
cases:
  - id: log-sense.length.limit
    title: No page is longer than the largest allocation length
    covers: [N-5]
    needs: [page-list]
    steps:
      - log-sense: {page: listed}
        expect: {fits-allocation: true}
        builds-on: [log-sense.page.*]
