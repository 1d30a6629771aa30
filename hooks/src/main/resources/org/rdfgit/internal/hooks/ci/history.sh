# In a container, the checkout may belong to another user.
git rev-parse --git-dir >/dev/null 2>&1 || git config --global --add safe.directory "$(pwd -P)"
# The checks compare with the last release, and name the commit behind a finding.
if [ "$(git rev-parse --is-shallow-repository)" = true ]; then
  git fetch --quiet --unshallow --tags --force origin
fi
