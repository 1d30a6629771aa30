# Add to .gitlab-ci.yml, and set the CI/CD variable RDFGIT_URL
# to where the distribution's .tar.gz can be downloaded.
rdfgit:
  image: eclipse-temurin:17-jre
  variables:
    GIT_DEPTH: "0" # The last release is compared with.
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_TAG || $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  before_script:
    - mkdir /opt/rdfgit && curl -fsSL "$RDFGIT_URL" | tar -xz -C /opt/rdfgit --strip-components=1
    - export PATH="/opt/rdfgit/bin:$PATH"
  script:
    - rdfgit diff "${CI_MERGE_REQUEST_DIFF_BASE_SHA:-HEAD}...HEAD" --format markdown --max-size 1000000 > changes.md
    - rdfgit check --at HEAD --format junit > report.xml
  artifacts:
    when: always
    expose_as: Changes to the graph
    paths: [changes.md]
    reports:
      junit: report.xml
