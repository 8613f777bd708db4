version: "2"

run:
  build-tags:
    - slow

linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - misspell # no locale is set, so UK and US spellings both pass
    - nolintlint
    - unconvert
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable:
    - gofmt
