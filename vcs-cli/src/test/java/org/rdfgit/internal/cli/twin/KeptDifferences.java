package org.rdfgit.internal.cli.twin;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.rdfgit.internal.testing.Programs;

/** All that rdfgit does otherwise than Git on purpose. Anything else must be the same. */
final class KeptDifferences {
  /** A pattern for a command of rdfgit, and the shell's words that make Git do the same. */
  private static final List<Map.Entry<String, String>> COMMANDS =
      List.of(
          // A commit of paths also commits what is staged.
          Map.entry(
              "commit (-m \\S+) -- (.*)", "git add -n -- $2 && git add -- $2 && git commit $1"),
          // A bare push needs no upstream.
          Map.entry(
              "push", "git -c push.default=\\$(git config push.default || echo current) push"),
          // The status shows a renamed file as one that is gone and one that is new.
          Map.entry("status --short", "git status --short --no-renames"),
          // A pull merges branches that have diverged, and fetches nothing without an upstream.
          Map.entry(
              "pull",
              "git config branch.\\$(git branch --show-current).merge && git -c pull.rebase=\\$(git config pull.rebase || echo false) pull"),
          // A rebase is ended by the command that began it.
          Map.entry("pull (--abort|--continue)", "git rebase $1"),
          // An amended commit may become empty.
          Map.entry("commit (.*--amend.*)", "git commit --allow-empty $1"),
          // A path that matches nothing is a mistake.
          Map.entry(
              "reset -- (.*)",
              "git ls-files --error-unmatch --with-tree=HEAD -- $1 && git reset -- $1"),
          // The previous branch is taken by its name, so one that is gone may be made again.
          Map.entry(
              "switch -",
              "git switch \"\\$(git log -g --format=%gs | grep -m 1 ^checkout: | cut -d ' ' -f 4)\""),
          // A branch cannot be given the name that it has.
          Map.entry("branch -m (\\S+) \\1", "false"),
          // A branch counts as merged if HEAD has it, whatever its upstream has.
          Map.entry(
              "branch -d (.*)", "git merge-base --is-ancestor heads/$1 HEAD && git branch -D $1"),
          // A pick or a revert that changes nothing does not stay under way.
          Map.entry(
              "(cherry-pick|revert) --continue",
              "if git diff --quiet --cached; then git $1 --skip; else git $1 --continue; fi"),
          Map.entry(
              "(cherry-pick|revert) ([^-].*)",
              "git $1 -m 1 $2 || { git diff --quiet --cached && git $1 --quit; false; }"));

  private KeptDifferences() {}

  static String forGit(String command) {
    return COMMANDS.stream()
        .filter(entry -> command.matches(entry.getKey()))
        .map(entry -> command.replaceFirst(entry.getKey(), entry.getValue()))
        .findFirst()
        .orElse("git " + command);
  }

  /**
   * An uncommitted file is not in the way if it has the content that it is about to get. Returns
   * the shell's words that clear such files away for Git, given what it has said of them.
   */
  static String clearFilesThatStay(String complaint, Path ours) {
    return complaint
        .lines()
        .filter(line -> line.startsWith("\t"))
        .map(
            line ->
                "! cmp -s %1$s '%2$s'/%1$s || { rm %1$s; git checkout-index -q -u %1$s; };"
                    .formatted(line.strip(), ours))
        .collect(Collectors.joining());
  }

  /**
   * Git undoes a merge that it refuses through a stash, which may write files anew. The twins then
   * part, since rdfgit refuses before it touches one.
   */
  static boolean rewroteFiles(Programs.Result ofGit) {
    return ofGit.err().contains("Merge with strategy ort failed");
  }

  /** Exit codes are rdfgit's own: only success and failure are compared. */
  static boolean succeeded(Programs.Result result) {
    return result.code() == 0;
  }

  /** Messages have rdfgit's trailers and wording, so only a subject that a user gave counts. */
  static String subject(String subject) {
    return subject.replaceFirst("^(Merge|Revert|Reapply) .*", "generated");
  }

  /**
   * Conflict markers name the two sides in rdfgit's own words. Their line ends are not compared,
   * nor the id of a file that has them.
   */
  static String markers(String text) {
    return !text.contains("<<<<<<<")
        ? text
        : text.replaceAll("\\$Id: \\w+", "").replaceAll("(?m)^([<=>]{7}).*\r?", "$1");
  }

  /** A pick of several commits moves the branch once, so only its last entry is in the reflog. */
  static boolean isEarlierPick(String entry, List<String> newer) {
    return entry.matches("reflog \\S+ \\S+ (cherry-pick|revert): .*")
        && newer.stream()
            .anyMatch(
                line ->
                    line.startsWith(entry.substring(0, entry.indexOf('<')))
                        && line.matches(".*> (cherry-pick|revert): .*"));
  }

  /** Returns a line of a description as it is compared, if it is compared. */
  static Optional<String> reflog(String line) {
    if (!line.startsWith("reflog ")) {
      return Optional.of(line);
    }
    return Optional.of(line)
        // Git logs that it has undone a merge which rdfgit refuses before it begins.
        .filter(entry -> !entry.endsWith(": updating HEAD"))
        // A rebase moves the branch once, and HEAD with it.
        .filter(entry -> !entry.matches("reflog HEAD.* (pull.*|rebase) \\(\\w+\\): .*"))
        // A fetch or a push has its own words for a move of a remote's branch.
        .map(entry -> entry.replaceFirst("^(reflog refs/remotes/\\S+)@\\S+( \\S+) .*", "$1$2"))
        .map(entry -> entry.replaceFirst("> .*\\(finish\\): ", "> finish: "))
        // Git names its strategy, and rdfgit itself.
        .map(entry -> entry.replaceFirst("Merge made by .*", "Merge made"))
        .map(entry -> entry.replaceFirst(": (Merge|Revert|Reapply) .*", ": generated"));
  }
}
