# Save as .github/workflows/rdfgit.yml, and set the repository variable RDFGIT_URL
# to where the distribution's .tar.gz can be downloaded.
name: rdfgit
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    env:
      RDFGIT_URL: ${{ vars.RDFGIT_URL }}
      BASE: ${{ github.event.pull_request.base.sha }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The last release is compared with.
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - name: Install rdfgit
        run: |
          curl -fsSL "$RDFGIT_URL" | tar -xz -C "$RUNNER_TEMP" --strip-components=1
          echo "$RUNNER_TEMP/bin" >> "$GITHUB_PATH"
      - name: Show what the pull request does to the graph # A step summary holds 1 MiB.
        if: github.event_name == 'pull_request'
        run: rdfgit diff "$BASE...HEAD" --format markdown --max-size 1000000 >> "$GITHUB_STEP_SUMMARY"
      - name: Check
        run: rdfgit check --at HEAD --format github
