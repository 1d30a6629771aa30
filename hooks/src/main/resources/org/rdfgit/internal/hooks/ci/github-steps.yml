- uses: actions/setup-java@v4
  with:
    distribution: temurin
    java-version: 17
- name: Restore the download and the archive
  id: cache
  uses: actions/cache/restore@v4
  with:
    path: |
      .git/rdfgit
      .git/rdfgit-download
    key: rdfgit-${{ runner.os }}-${{ runner.arch }}-@KEY@-${{ github.sha }}
    restore-keys: rdfgit-${{ runner.os }}-${{ runner.arch }}-@KEY@-
- name: Install rdfgit
  shell: bash
  env:
    RDFGIT_URL: @URL@
    RDFGIT_SHA256: @SHA256@
  run: |
    @install.sh@
    echo "$program/bin" >> "$GITHUB_PATH"
- name: Fetch the history
  shell: bash
  env:
    BASE: ${{ github.event.pull_request.base.sha }}
  run: |
    @history.sh@
    [ -z "$BASE" ] || git cat-file -e "$BASE" || git fetch --quiet origin "$BASE"
# A step summary holds 1 MiB. A file that does not parse is left for the check to report.
- name: Show what the pull request does to the graph
  if: github.event_name == 'pull_request'
  shell: bash
  env:
    BASE: ${{ github.event.pull_request.base.sha }}
    RDFGIT_CACHE: ''
  run: rdfgit diff "$BASE...HEAD" --format markdown --max-size 1000000 >> "$GITHUB_STEP_SUMMARY" || true
- name: Check
  shell: bash
  env:
    RDFGIT_CACHE: ''
  run: rdfgit check --at HEAD --format github
- name: Check by the rules of the base branch
  if: github.event_name == 'pull_request'
  shell: bash
  env:
    BASE: ${{ github.event.pull_request.base.sha }}
    RDFGIT_CACHE: ''
  run: |
    rdfgit check --at HEAD --rules "$BASE" --format github
# The checks believe the archive, so only the default branch hands one on.
- name: Save the download and the archive
  if: >-
    !cancelled() && github.event_name == 'push' && steps.cache.outputs.cache-hit != 'true' &&
    github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
  uses: actions/cache/save@v4
  with:
    path: |
      .git/rdfgit
      .git/rdfgit-download
    key: ${{ steps.cache.outputs.cache-primary-key }}
