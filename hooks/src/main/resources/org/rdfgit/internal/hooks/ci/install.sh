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
