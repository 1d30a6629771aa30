package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** The paths after the revisions of diff, show and log. */
class PathLimitTest {
  @TempDir Path folder;

  private static String about(String... names) {
    return Stream.of(names)
        .map(name -> "<urn:" + name + "> a <urn:C> .\n")
        .collect(Collectors.joining());
  }

  private Workspace twoCommits() {
    return Workspace.init(folder, FILES)
        .write("src/a.ttl", about("a"))
        .write("src/deep/b.ttl", about("b"))
        .write("copy.ttl", about("a"))
        .write("README.md", "Hello")
        .commitPaths("Start", "")
        .write("src/a.ttl", about("a2"))
        .write("src/deep/b.ttl", about("b", "b2"))
        .commitPaths("Edit", "");
  }

  /** Returns the rows of a patch as in {@code -a +a2}. */
  private static String changes(Workspace repository, String line) {
    return repository
        .ok(line.replaceFirst("diff|show", "$0 --format patch").split(" "))
        .lines()
        .map(
            row ->
                row.replaceFirst("^A <urn:(\\w+).*", "+$1").replaceFirst("^D <urn:(\\w+).*", "-$1"))
        .collect(Collectors.joining(" "));
  }

  @Test
  void pathsAreGitsPathspecs() {
    Workspace repository = twoCommits();
    assertThat(changes(repository, "diff 0 1")).as("the copy hides a removal").isEqualTo("+a2 +b2");
    assertThat(changes(repository, "diff 0..1 -- src/")).isEqualTo("-a +a2 +b2");
    for (String line :
        List.of(
            "diff 0 1 src/a.ttl",
            "show */a.t?l",
            "show HEAD -- src :!src/deep",
            "diff 0 -- :(glob)src/*.ttl",
            "diff 0...1 -- :(icase)SRC/A.ttl",
            "-C src/deep diff 0 1 ../a.ttl",
            "-C src/deep show -- :/src/a.ttl")) {
      assertThat(changes(repository, line)).as(line).isEqualTo("-a +a2");
    }
    assertThat(changes(repository, "-C src/deep show .")).isEqualTo("+b2");
    assertThat(repository.ok("show", "--", "copy.ttl")).isEmpty();
    assertThat(repository.ok("show", "--summary", "src/a.ttl")).contains("Removed\n  <urn:a>\n");
    assertThat(repository.ok("log", "--oneline", "--stat", "src/deep").lines())
        .hasSize(2)
        .allMatch(row -> row.endsWith("[+1 -0]"));
    assertThat(repository.ok("log", "--oneline", "--about", "<urn:b2>", "copy.ttl")).isEmpty();
  }

  @Test
  void theIndexAndTheFiles() {
    Workspace repository = twoCommits().write("copy.ttl", about("staged"));
    repository.ok("add", "copy.ttl");
    repository.write("copy.ttl", about("edited")).write("src/a.ttl", "");
    assertThat(changes(repository, "diff copy.ttl")).isEqualTo("-staged +edited");
    assertThat(changes(repository, "diff --staged -- copy.ttl")).isEqualTo("-a +staged");
    assertThat(repository.run("diff", "--quiet", "src").code()).isOne();
    assertThat(repository.run("diff", "--exit-code", "src/deep"))
        .isEqualTo(new Programs.Result(0, "", ""));
  }

  @Test
  void whatMatchesNothingIsSaidOrRefused() {
    Workspace repository = twoCommits();
    for (String command : List.of("diff", "show", "log")) {
      assertThat(repository.run(command, "--", "typo.ttl", "README.md", "src").err())
          .isEqualTo(
              """
              warning: the path 'typo.ttl' matches no file of the dataset
              warning: the path 'README.md' matches no file of the dataset
              """);
    }
    assertThat(repository.refused(2, "diff", "typo.ttl")).contains("unknown revision");
    assertThat(repository.refused(2, "log", "src", "HEAD")).contains("'HEAD' follows a path");
    assertThat(repository.refused(2, "show", "--", ":(attr:x)src")).contains("magic");
    assertThat(repository.refused(2, "diff", "0", "1", "0")).contains("two revisions at most");
    assertThat(repository.run("diff", "copy.ttl", "src/a.ttl").err()).contains("--no-index");
  }

  @Test
  void twoFilesOutsideARepositoryAreCompared() {
    Workspace files = new Workspace(folder).write("a.ttl", about("a")).write("b.ttl", about("b"));
    assertThat(changes(files, "diff a.ttl b.ttl")).isEqualTo("-a +b");
  }

  @Test
  void patchesHoldNoFilesOfStatements() {
    Workspace repository = Workspace.init(folder, PATCHES).load(about("a"));
    assertThat(repository.refused(2, "show", "patches")).contains("patches layout");
    assertThat(changes(repository, "show .")).isEqualTo("+a");
    assertThat(repository.ok("log", "--oneline", "patches")).hasLineCount(1);
  }

  @Test
  @Tag(Tags.SLOW)
  void aGraphJoinsTheCommitsThatAreListed() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .commit("d/a.ttl", about("a"))
            .branches(
                ours -> ours.commit("d/b.ttl", about("b")).commit("other.ttl", about("x")),
                theirs -> theirs.commit("d/c.ttl", about("c")).commit("more.ttl", about("y")))
            .merge("topic");
    assertThat(
            repository
                .ok("log", "--graph", "--oneline", "d")
                .lines()
                .map(row -> row.replaceFirst(" *\\w.*", "").strip()))
        .containsExactlyElementsOf(
            repository
                .git("log", "--graph", "--oneline", "d")
                .lines()
                .map(row -> row.replaceFirst(" *\\w.*", "").strip())
                .toList());
  }

  @Test
  void aSourceIsFollowedToItsEarlierPathWhileThatStandsForIt() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .commit("old.ttl", about("a"))
            .commit("new.ttl", about("a", "b"))
            .commit("old.ttl", about("a", "c"))
            .commit(
                ".rdfgit/config",
                "[rdfgit]\nformat = 2\n[source \"new.ttl\"]\nwas = old.ttl\n[source \"old.ttl\"]\n");
    assertThat(changes(repository, "diff 0 3 -- new.ttl")).isEqualTo("+b");
    assertThat(repository.ok("log", "--oneline", "new.ttl").lines().map(row -> row.substring(0, 7)))
        .containsExactly(
            repository.id("HEAD~2").substring(0, 7), repository.id("HEAD~3").substring(0, 7));
  }

  @ParameterizedTest
  @Tag(Tags.SLOW)
  @ValueSource(ints = {1, 2, 3, 4})
  void logListsTheCommitsThatGitLists(int seed) {
    Random random = new Random(seed);
    Workspace repository =
        Workspace.init(folder, FILES)
            .write("d/b.ttl", "")
            .write("c.ttl", "")
            .commitWithGit("d/a.ttl", "");
    List<String> branches = List.of("main", "x", "y");
    repository.git("branch", "x");
    repository.git("branch", "y");
    for (int step = 0; step < 40; step++) {
      repository.git("switch", "-q", branches.get(random.nextInt(3)));
      if (random.nextInt(3) == 0) {
        String strategy = random.nextInt(4) == 0 ? "-sours" : "-Xtheirs";
        repository.git("merge", "-q", "--no-edit", strategy, branches.get(random.nextInt(3)));
      } else {
        String file = List.of("d/a.ttl", "d/b.ttl", "c.ttl").get(random.nextInt(3));
        repository.commitWithGit(file, about("s" + step));
      }
    }
    for (String range : List.of("main", "--all", "x..y", "x...main", "x y", "--first-parent y")) {
      for (String path : List.of("d", "d/b.ttl", "c.ttl", ":!c.ttl")) {
        String line = range + " -- " + path;
        assertThat(repository.ok(("log " + line).split(" ")).lines())
            .as(line)
            .filteredOn(row -> row.startsWith("commit "))
            .map(row -> row.substring(7, 47))
            .containsExactlyInAnyOrderElementsOf(
                repository.git(("rev-list " + line).split(" ")).lines().toList());
      }
    }
  }
}
