#!/bin/sh
@MARK@
input=$(cat)
# rdfgit names the index of a commit that it checks itself. That says nothing of any other commit.
checked=${@CHECKED@-}
unset @CHECKED@

# The hook that was here may go by its own name and folder, as those of husky do. So it runs under
# that name, in a folder beside this one that has links to all else.
run_earlier() (
  name=${0##*/}
  folder=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd) || exit
  if ! copy=$(mktemp -d "$folder.XXXXXX" 2>/dev/null); then
    echo "warning: nothing can be written beside $folder, so its $name runs as $name@EARLIER@" >&2
    exec "$0@EARLIER@" "$@"
  fi
  trap 'rm -rf "$copy"' EXIT
  trap 'exit 1' HUP INT TERM
  echo '*' >"$copy/.gitignore"
  for file in "$folder"/* "$folder"/.[!.]*; do
    case ${file##*/} in
      "$name" | "$name@EARLIER@" | .gitignore) ;;
      *.d) cp -RPp "$file" "$copy" ;; # find, which may list its hooks, would not follow a link.
      *) [ ! -e "$file" ] || ln -s "$file" "$copy" ;;
    esac || exit
  done
  cp -Pp "$0@EARLIER@" "$copy/$name" || exit
  "$copy/$name" "$@"
  code=$?
  for file in "$copy"/* "$copy"/.[!.]*; do
    kept=$folder/${file##*/}
    [ ! -e "$file" ] || [ -e "$kept" ] || [ -L "$file" ] || [ "${file##*/}" = .gitignore ] ||
      mv "$file" "$kept"
  done
  exit $code
)

if [ -x "$0@EARLIER@" ]; then
  { [ -z "$input" ] || printf '%s\n' "$input"; } | run_earlier "$@" || exit
fi
[ -z "$checked" ] || [ "$checked" != "${GIT_INDEX_FILE-}" ] || exit 0
printf '%s\n' "$input" | "$(git config rdfgit.program || echo rdfgit)" hooks run @NAME@
