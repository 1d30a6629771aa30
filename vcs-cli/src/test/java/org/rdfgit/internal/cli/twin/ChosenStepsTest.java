package org.rdfgit.internal.cli.twin;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.internal.testing.Tags;

/** Compares sequences that chance would seldom find. */
@Tag(Tags.SLOW)
@Execution(ExecutionMode.CONCURRENT)
@DisabledOnOs(OS.WINDOWS)
class ChosenStepsTest {
  private static final String EDITS =
      "!for file in a.txt dir/c.txt dir/sub/d.txt dir/new.txt; do echo more >>$file; done;;";
  private static final String LINE_ENDS =
      "!rm a.txt; printf 'x\\r\\ny\\r\\n' >b.txt; echo >new.txt;;"
          + "status --short;;restore a.txt;;add -A;;commit -m c;;switch side;;status --short";

  @TempDir Path folder;

  static Stream<Arguments> sequences() {
    return Stream.of(
        with(
            "plain",
            EDITS
                + "-C dir add ':!sub';;-C dir add :/;;-C dir restore --staged ':(icase)C.TXT' ':(top)a.txt';;"
                + "restore ':(glob)*/*.txt';;restore '[[:lower:]].txt';;checkout side -- . ':^dir/sub'"),
        with(
            "skip-worktree",
            EDITS
                + "restore .;;restore a.txt;;reset side -- a.txt;;reset -- .;;checkout side -- ."),
        with("sparse index", "checkout origin/topic -- .;;reset -- other;;restore .;;reset --hard"),
        with("intent-to-add", "status --short;;commit -m c;;switch side;;restore .;;reset"),
        with(
            "assume-unchanged",
            EDITS + "status --short;;commit -a -m c;;switch side;;reset --hard"),
        with(
            "merge.autoStash",
            EDITS
                + "merge side;;status --short;;reset --hard;;!edit b.txt 7 x;;"
                + "merge origin/topic;;merge --abort;;merge origin/topic;;!settle 1;;add a.txt;;merge --continue"),
        with(
            "pull.rebase",
            "!edit b.txt 4 x;;commit -a -m c1;;!colleague 7 y;;pull;;!colleague 4 z;;pull;;"
                + "pull --abort;;pull;;!settle 1;;add -u;;pull --continue"),
        with(
            "core.hooksPath",
            EDITS
                + "commit -a -m c;;switch side;;restore --staged .;;reset -- .;;"
                + "checkout main -- a.txt;;reset --hard;;merge origin/topic~1;;merge --abort;;cherry-pick origin/topic;;revert HEAD;;push"),
        with(
            "rebase.autoStash",
            "!edit b.txt 4 x;;commit -a -m c;;"
                + EDITS
                + "!colleague 7 y;;pull;;!colleague 4 z;;pull;;pull --abort"),
        with(
            "sparse checkout",
            "!mkdir other; echo >other/new.txt;;add -A;;add other;;cherry-pick origin/topic;;switch topic;;revert HEAD;;reset HEAD~2;;status --short"),
        with(
            "filter",
            EDITS
                + "commit -a -m c;;merge side;;cherry-pick origin/topic~1;;status --short;;cherry-pick --abort"),
        without(
            "plain",
            "cherry-pick main..side;;revert HEAD~2..HEAD;;reset --hard side;;cherry-pick main..origin/topic;;cherry-pick --skip"),
        without(
            "plain",
            "!edit a.txt 1 x;;commit -a -m c;;merge side;;checkout side -- a.txt;;merge --continue;;"
                + "merge origin/topic;;reset -- a.txt;;restore a.txt;;merge --abort"),
        without(
            "plain",
            "!printf 'x\\r\\n' >a.txt; git commit -q -a -m c; git config core.autocrlf true;;"
                + "!printf 'y\\r\\n' >>a.txt;;commit -a -m d;;switch side;;switch main;;status --short"),
        without(
            "plain",
            "!git config core.autocrlf true; printf 'a\\rb\\n' >a.txt; printf 'a\\0\\r\\n' >b.txt; printf '\\1\\2\\r\\n' >new.txt;;"
                + "add -A;;!rm *.txt;;restore ."),
        without(
            "core.autocrlf",
            "!{ seq 3000; printf '\\0\\r\\n'; } >a.txt; printf '\\1\\n' >b.txt;;commit -a -m c;;status --short;;!rm *.txt;;restore .;;switch side"),
        without(
            "plain",
            "!printf 'x\\r\\n' >a.txt; git commit -q -a -m c; echo '* text eol=lf' >.git/info/attributes; rm a.txt;;restore a.txt"),
        with(
            "submodule",
            "switch side;;status --short;;add -A;;reset --hard;;switch main;;merge side"),
        with(
            "partial clone",
            "switch side;;checkout origin/topic -- other;;commit -m c;;merge origin/topic"),
        without("plain", EDITS + "add dir;;checkout side -- dir;;checkout side -- dir/new.txt"),
        without(
            "plain",
            "switch --detach main;;reset --hard;;switch --detach HEAD;;switch -c extra;;branch -m extra other"),
        without(
            "plain",
            "switch side;;cherry-pick origin/topic~1;;restore --staged a.txt;;cherry-pick --abort"),
        without(
            "plain",
            "!rm -r dir a.txt; echo >dir; mkdir a.txt; echo >a.txt/x;;add -A;;"
                + "commit -m c;;switch side;;checkout main -- .;;reset --hard;;switch main"),
        without(
            "plain",
            "!mkdir dir/x.log; echo >dir/x.log/y; echo >dir/z.log; echo >dir/z;;add dir;;add -f '*.log';;status --short"),
        without(
            "plain",
            "!edit a.txt 1 x;;add a.txt;;reset --hard side;;!echo '*.txt eol=crlf' >.gitattributes;;add -A;;commit -m c;;"
                + "switch side;;!edit a.txt 4 y;;add -A;;commit -m d;;switch main;;status --short"),
        without("linked worktree with info files", LINE_ENDS),
        without("info files", LINE_ENDS),
        without("core.autocrlf", LINE_ENDS),
        without("core.eol", LINE_ENDS),
        without("text=auto", LINE_ENDS),
        without(
            "core.symlinks",
            "status --short;;!printf b.txt >link;;commit -a -m c;;switch side;;switch main;;"
                + "!rm link;;restore link;;!rm link; ln -s dir link;;add link;;restore --source side link"));
  }

  private static Arguments with(String setup, String steps) {
    return Arguments.of(Setup.named(setup), true, steps);
  }

  private static Arguments without(String setup, String steps) {
    return Arguments.of(Setup.named(setup), false, steps);
  }

  @ParameterizedTest
  @MethodSource("sequences")
  void theyEndAsUnderGit(Setup setup, boolean hasGit, String steps) throws IOException {
    Comparison twins = new Comparison(folder, setup, Comparison.PATH, hasGit);
    for (String step : steps.split(";;", -1)) {
      twins.step(step);
    }
  }

  @Test
  void pathspecMagicIsRefusedWithoutGit() throws IOException {
    theyEndAsUnderGit(
        new Setup("plain", "pathspec.magic", ""), false, EDITS + "restore . ':!a.txt'");
  }
}
