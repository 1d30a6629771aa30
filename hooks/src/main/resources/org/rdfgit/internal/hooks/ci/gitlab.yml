# Written by 'rdfgit hooks ci gitlab'.
rdfgit:
  image: maven:3-eclipse-temurin-17 # It has Java, Git and curl.
  variables:
    GIT_DEPTH: "0"
    RDFGIT_CACHE: ""
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_TAG || $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  # The checks believe the archive, so no branch gets that of another.
  cache:
    key: rdfgit-@KEY@-$CI_COMMIT_REF_SLUG
    when: always
    paths: [.git/rdfgit, .git/rdfgit-download]
  before_script:
    - |
      RDFGIT_URL=@URL@
      RDFGIT_SHA256=@SHA256@
      @install.sh@
      export PATH="$program/bin:$PATH"
    - |
      @history.sh@
      base=${CI_MERGE_REQUEST_DIFF_BASE_SHA:-}
      if [ -n "${CI_MERGE_REQUEST_TARGET_BRANCH_NAME:-}" ]; then
        # A fork may lack the latest rules and releases.
        from=origin
        [ "${CI_PROJECT_ID:-}" = "${CI_MERGE_REQUEST_PROJECT_ID:-}" ] || from=$CI_MERGE_REQUEST_PROJECT_URL.git
        if git fetch --quiet --tags --force "$from" "refs/heads/$CI_MERGE_REQUEST_TARGET_BRANCH_NAME"; then
          base=$(git rev-parse FETCH_HEAD)
        else
          echo "warning: the target branch cannot be fetched, so the rules are those of $base" >&2
        fi
      fi
  script:
    # A file that does not parse is left for the check to report.
    - rdfgit diff "${CI_MERGE_REQUEST_DIFF_BASE_SHA:-HEAD}...HEAD" --format markdown --max-size 1000000 > changes.md || true
    # What passes its own rules is then held to those of the target branch.
    - |
      rules=
      if rdfgit check --at HEAD --format gitlab > gl-code-quality-report.json && [ -n "$base" ]; then
        rules=$base
        rdfgit check --at HEAD --rules "$rules" --format gitlab > gl-code-quality-report.json || true
      fi
    - rdfgit check --at HEAD ${rules:+--rules "$rules"} --format junit > report.xml
  artifacts:
    when: always
    expose_as: Changes to the graph
    paths: [changes.md]
    reports:
      codequality: gl-code-quality-report.json
      junit: report.xml
