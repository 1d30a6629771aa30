# Written by 'rdfgit hooks ci github'.
name: rdfgit
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      @github-steps.yml@
