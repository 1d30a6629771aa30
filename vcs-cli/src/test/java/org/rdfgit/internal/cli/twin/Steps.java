package org.rdfgit.internal.cli.twin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A seeded sequence of steps. One that starts with {@code !} is for the shell, in both twins; the
 * others are commands that Git and rdfgit share.
 */
final class Steps {
  private static final Map<String, List<String>> WORDS =
      Map.of(
          "FILE",
          List.of(
              "a.txt",
              "a.txt",
              "b.txt",
              "dir/c.txt",
              "dir/sub/d.txt",
              "other/e.txt",
              "new.txt",
              "dir/new.txt"),
          "PATHS",
          List.of("FILE", "FILE", "FILE", ".", ".", "dir", "'*.txt'", "link", "FILE b.txt"),
          "LINE",
          List.of("1", "1", "4", "7"),
          "ENDING",
          List.of("", "", "", "\\r", "\\351"),
          "BRANCH",
          List.of("main", "main", "side", "side", "topic", "extra"),
          "REV",
          List.of(
              "main",
              "side",
              "origin/topic",
              "origin/topic~1",
              "origin/side~1",
              "HEAD~1",
              "v1",
              "origin/main"),
          "MODE",
          List.of("--soft", "--mixed", "--hard", "--hard"));

  private static final String EDIT = "!edit FILE LINE 'NUMBERENDING'";

  /** Each is a few steps that belong together. A word in capitals is chosen once for them all. */
  private static final List<String> USUAL =
      List.of(
          EDIT,
          EDIT,
          EDIT + ";;status --short",
          EDIT + ";;add FILE",
          EDIT + ";;add -A;;commit -m cNUMBER",
          EDIT + ";;commit -a -m cNUMBER",
          EDIT + ";;commit -a -m cNUMBER",
          EDIT + ";;commit -m cNUMBER -- FILE",
          "!echo '<urn:ex:sNUMBER> <urn:ex:p> 1 .' >NUMBER.ttl;;add NUMBER.ttl;;commit -m cNUMBER",
          "!rm -f FILE",
          "!chmod +x FILE;;add -u",
          "!relink FILE",
          "!echo NUMBER >out.log;;add out.log;;add -f out.log",
          "!git rm -q FILE",
          "!git mv FILE movedNUMBER.txt",
          "add PATHS",
          "add -u",
          "commit -m cNUMBER",
          "commit --amend -m cNUMBER",
          "commit -a --amend --no-edit",
          "status --short",
          "branch extra REV",
          "branch -f BRANCH REV",
          "branch -D BRANCH",
          "branch -d BRANCH",
          "branch -m BRANCH extra",
          "switch BRANCH",
          "switch BRANCH",
          "switch -f BRANCH",
          "switch -",
          "switch -c extra REV",
          "switch --detach REV",
          "checkout BRANCH",
          "checkout REV -- PATHS",
          "checkout -- PATHS",
          "restore PATHS",
          "restore --staged PATHS",
          "restore --source REV PATHS",
          "restore --source REV --staged --worktree PATHS",
          "reset MODE REV",
          "reset --hard",
          "reset",
          "reset -- PATHS",
          "tag v1 REV",
          "tag -f -m tNUMBER v1",
          "tag -d v1",
          "merge REV",
          "merge REV",
          "reset --hard;;merge side;;merge origin/topic",
          "merge --no-ff REV",
          "merge --ff-only REV",
          "merge --no-ff --no-commit REV",
          "cherry-pick REV",
          "revert HEAD",
          "!colleague LINE NUMBER;;fetch",
          "!colleague LINE NUMBER;;pull",
          "pull",
          "push",
          "push -u origin BRANCH");

  /** What follows a stop. No marker is staged, since rdfgit would refuse to commit it. */
  private static final List<String> STOPPED =
      List.of(
          "OPERATION --abort",
          "OPERATION --abort",
          "!settle NUMBER;;add -u;;OPERATION --continue",
          "!settle NUMBER;;add -u;;OPERATION --continue",
          "!settle NUMBER;;commit -a -m cNUMBER",
          "status --short",
          "switch BRANCH",
          "merge REV",
          "reset --hard");

  /** The shell's functions for the steps. */
  static final String FUNCTIONS =
      """
      edit() {
        mkdir -p $(dirname $1)
        [ -f $1 ] || printf "$1 line %s\\n" 1 2 3 4 5 6 7 >$1
        { head -n $(($2 - 1)) $1; printf "edit $3\\n"; tail -n +$(($2 + 1)) $1; } >../edited
        cat ../edited >$1
      }
      relink() {
        rm -f link
        if [ "$(git config core.symlinks)" = false ]; then printf $1 >link; else ln -s $1 link; fi
      }
      settle() { for file in $(git diff --name-only --diff-filter=U); do
        rm -f $file; echo "settled $1" >$file
      done; }
      colleague() {
        cd ../seed; git fetch -q ../remote.git main; git reset -q --hard FETCH_HEAD
        edit b.txt $1 $2; git add b.txt; git commit -q -m c$2; git push -q ../remote.git main
      }
      """;

  private static final Pattern WORD = Pattern.compile(String.join("|", WORDS.keySet()));

  private final Random random;
  private final Deque<String> waiting = new ArrayDeque<>();
  private int number;

  Steps(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Returns the next step, given the command that has stopped, if one has. */
  String next(Optional<String> stopped) {
    if (stopped.isPresent()
        && waiting.stream().noneMatch(step -> step.matches("(add|commit|.* --continue).*"))) {
      waiting.clear();
    }
    if (waiting.isEmpty()) {
      String steps =
          fill(pick(stopped.isEmpty() ? USUAL : STOPPED))
              .replace("OPERATION", stopped.orElse(""))
              .replace("NUMBER", Integer.toString(++number));
      waiting.addAll(List.of(steps.split(";;", -1)));
    }
    return waiting.remove();
  }

  private String fill(String text) {
    Map<String, String> chosen = new HashMap<>();
    return WORD.matcher(text)
        .replaceAll(
            word ->
                Matcher.quoteReplacement(
                    chosen.computeIfAbsent(
                        word.group(), key -> fill(pick(requireNonNull(WORDS.get(key)))))));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
