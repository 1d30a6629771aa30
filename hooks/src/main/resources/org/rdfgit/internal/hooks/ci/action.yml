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
    @github-steps.yml@
