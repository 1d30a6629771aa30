# Made from the workflow that 'rdfgit hooks ci github' writes. Use it after actions/checkout.
name: rdfgit check
description: Runs the checks of .rdfgit/config, and shows the findings on the pull request.
inputs:
  url:
    description: Where the .tar.gz of rdfgit's distribution can be downloaded.
    required: true
  sha256:
    description: The SHA-256 of that file.
    required: true
runs:
  using: composite
  steps:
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
        key: rdfgit-${{ runner.os }}-${{ runner.arch }}-${{ inputs.sha256 }}-${{ github.sha }}
        restore-keys: rdfgit-${{ runner.os }}-${{ runner.arch }}-${{ inputs.sha256 }}-
    - name: Install rdfgit
      shell: bash
      env:
        RDFGIT_URL: ${{ inputs.url }}
        RDFGIT_SHA256: ${{ inputs.sha256 }}
      run: |
        # The download is verified on every run, also when it comes from the cache.
        file=.git/rdfgit-download/rdfgit.tar.gz
        verified() {
          [ -f "$file" ] || return
          found=$(if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi <"$file")
          [ "${found%% *}" = "$(printf %s "$RDFGIT_SHA256" | tr A-F a-f)" ]
        }
        if [ ! -d .git ]; then
          echo "error: check out the repository here first, with Git" >&2
          exit 2
        fi
        mkdir -p "${file%/*}"
        verified || curl --fail --silent --show-error --location --globoff --retry 3 --output "$file" --url "$RDFGIT_URL"
        if ! verified; then
          echo "error: the SHA-256 of the download is ${found%% *}, and not $RDFGIT_SHA256" >&2
          rm -f "$file"
          exit 2
        fi
        program=$(mktemp -d "${RUNNER_TEMP:-${TMPDIR:-/tmp}}/rdfgit.XXXXXX")
        tar -xzf "$file" -C "$program" --strip-components=1
        echo "$program/bin" >> "$GITHUB_PATH"
    - name: Fetch the history
      shell: bash
      env:
        BASE: ${{ github.event.pull_request.base.sha }}
      run: |
        # In a container, the checkout may belong to another user.
        git rev-parse --git-dir >/dev/null 2>&1 || git config --global --add safe.directory "$(pwd -P)"
        # The checks compare with the last release, and name the commit behind a finding.
        if [ "$(git rev-parse --is-shallow-repository)" = true ]; then
          git fetch --quiet --unshallow --tags --force origin
        fi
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
