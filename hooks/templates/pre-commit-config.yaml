# Add to .pre-commit-config.yaml. It needs rdfgit on the PATH.
repos:
  - repo: local
    hooks:
      - id: rdfgit
        name: rdfgit check
        language: system
        entry: rdfgit check --staged
        pass_filenames: false
        always_run: true
