package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

class AdoptCommandTest {
  private static final String CAT = "<urn:Cat> <urn:is> <urn:Animal> .\n";
  private static final String HINT =
      "hint: Run 'rdfgit adopt' to find the files that people edit, or name one:"
          + " 'rdfgit adopt PATH' takes it, and 'rdfgit adopt --exclude PATH' ends this warning.\n";

  @TempDir Path folder;

  private Workspace zoo() {
    Workspace zoo = new Workspace(folder);
    zoo.git("init", "-b", "main");
    zoo.commitWithGit("zoo.ttl", CAT).write("releases/1/zoo.ttl", "<urn:Dodo> a <urn:Class> .\n");
    zoo.git("mv", "zoo.ttl", "zoo-edit.ttl");
    return zoo.commitWithGit("README.md", "Our zoo.\n");
  }

  @Test
  void itSaysWhatItTookAndLeft() {
    Workspace zoo = zoo();
    assertThat(zoo.ok("adopt", "--dry-run", "--format", "json"))
        .isEqualToIgnoringWhitespace(
            """
            {"sources": ["zoo-edit.ttl"], "former": [], "was": {"zoo-edit.ttl": ["zoo.ttl"]},
             "leftOut": ["releases/1/zoo.ttl"],
             "reasons": [{"reason": "releases", "paths": ["releases/1/zoo.ttl"]}], "notes": []}
            """);
    assertThat(zoo.git("status", "-s")).isEmpty();
    assertThat(zoo.ok("adopt"))
        .isEqualTo(
            """
            The dataset is now 1 file:
            \tzoo-edit.ttl  (was zoo.ttl)
            Left out, 1 file:
            \treleases: releases/1/zoo.ttl
            To overrule this, use 'rdfgit adopt PATH...' or 'rdfgit adopt --exclude PATH'.
            Staged .rdfgit/config; commit it to share these sources.
            """);
    assertThat(zoo.git("status", "-s")).isEqualTo("A  .rdfgit/config\n");
  }

  @Test
  @Tag(Tags.SLOW)
  void manyFilesAreCountedByFolderAndPathsAreFromTheCurrentOne() {
    Workspace zoo = zoo();
    IntStream.rangeClosed(2, 12).forEach(i -> zoo.write("releases/" + i + "/zoo.ttl", CAT));
    zoo.commitWithGit("src/plants.ttl", "<urn:Oak> a <urn:Class> .\n");
    assertThat(zoo.ok("-C", "src", "adopt", "-n", "plants.ttl"))
        .isEqualTo(
            """
            The dataset would be 1 file:
            \tplants.ttl
            Left out, 13 files:
            \tnot named: ../releases/ (12 files), ../zoo-edit.ttl
            To overrule this, use 'rdfgit adopt PATH...' or 'rdfgit adopt --exclude PATH'.
            Nothing was changed.
            """);
  }

  @Test
  @Tag(Tags.SLOW)
  void checkNamesAnEditFileThatIsNotRead() {
    Workspace zoo = zoo().commitWithGit("plants-edit.obo", "format-version: 1.2\n");
    assertThat(zoo.run("check").err()).contains("plants-edit.obo is not read", HINT);
  }

  @Test
  @Tag(Tags.SLOW)
  void itNeedsPathsInsideAWorkingTree() {
    Workspace zoo = zoo();
    assertThat(zoo.refused(2, "adopt", "--exclude", ".")).contains("no tracked file or folder");
    assertThat(zoo.refused(2, "adopt", "../zoo.ttl")).contains("outside the working tree");
    assertThat(zoo.refused(2, "adopt", ".")).contains("this is a folder");
    assertThat(zoo.refused(2, "adopt", "*.ttl")).contains("*.ttl: there is no such file");
    zoo.git("clone", "--bare", ".", "bare.git");
    assertThat(zoo.refused(2, "-C", "bare.git", "adopt", "zoo-edit.ttl")).contains("is bare");
  }

  @Test
  @Tag(Tags.SLOW)
  void aNewOrChangedFileThatIsNoSourceIsNamed() {
    Workspace zoo = zoo();
    zoo.ok("adopt", "zoo-edit.ttl");
    assertThat(zoo.run("commit", "-m", "Adopt").err()).isEmpty();
    assertThat(zoo.run("status").err()).isEmpty();

    String notice = "warning: new/plants.ttl is not read: it is no part of the dataset\n" + HINT;
    zoo.write("new/plants.ttl", CAT);
    assertThat(zoo.run("status", "-s")).isEqualTo(new Programs.Result(0, "?? new/\n", notice));
    assertThat(zoo.run("commit", "-m", "Add plants", "new").err()).isEqualTo(notice);
    assertThat(zoo.run("status").err()).isEmpty();

    zoo.switchToNew("topic", "HEAD").write("new/plants.ttl", "<urn:Oak> a <urn:Class> .\n");
    assertThat(zoo.run("diff").err()).isEqualTo(notice);
    zoo.commitPaths("Add the oak", "").switchTo("main");
    assertThat(zoo.run("show", "topic").err()).isEqualTo(notice);
    assertThat(zoo.run("cherry-pick", "--dry-run", "topic").err()).isEqualTo(notice);
    assertThat(zoo.run("merge", "--dry-run", "topic").err()).isEqualTo(notice);
    assertThat(zoo.run("merge", "topic").err()).isEqualTo(notice);

    zoo.git("config", "-f", ".rdfgit/config", "dataset.exclude", "new/");
    assertThat(zoo.write("new/fungi.ttl", CAT).run("status").err()).isEmpty();
  }

  @Test
  @Tag(Tags.SLOW)
  void sourcesWithOddNamesAreReadCheckedAndGivenTheDrivers() {
    String odd = "my [1] #zoo; 2.xml";
    Workspace zoo = zoo().write("my 1 #zoo; 2.xml", "").write(odd, CAT);
    assertThat(zoo.run("adopt", odd).err())
        .isEqualTo("warning: " + odd + " is not tracked yet: add it before you commit\n");
    zoo.git("config", "-f", ".rdfgit/config", "check.breaking", "true");
    zoo.commitPaths("Adopt", "").holds(CAT);
    zoo.ok("check");

    String own = "/own.txt merge=rdfgit diff=rdfgit\n";
    zoo.write(".git/info/attributes", own).ok("hooks", "install");
    assertThat(zoo.git("check-attr", "merge", odd)).endsWith(": rdfgit\n");
    assertThat(zoo.git("check-attr", "merge", "my 1 #zoo; 2.xml")).endsWith(": unspecified\n");
    zoo.ok("hooks", "uninstall");
    assertThat(zoo.read(".git/info/attributes")).isEqualTo(own);

    zoo.git("config", "-f", ".rdfgit/config", "source." + odd + ".were", "a.ttl");
    assertThat(zoo.refused(2, "check")).contains("there is no key source.were");
  }

  @Test
  @Tag(Tags.SLOW)
  void theAdoptingCommitRemovesNothingWhereItComesIn() {
    Workspace zoo = zoo().commitWithGit(".rdfgit/config", "[check]\nmaxRemoved = 0\n");
    List<Workspace> clones =
        Stream.of("forward", "merge", "stop", "rebase", "hook")
            .map(
                name -> {
                  zoo.git("clone", ".", ".git/" + name);
                  return new Workspace(zoo.path(".git/" + name));
                })
            .toList();
    clones.subList(1, 4).forEach(clone -> clone.commit("NOTES.md", "Mine.\n"));
    zoo.adopt("zoo-edit.ttl").commitPaths("Adopt");

    assertThat(clones.get(0).ok("pull")).endsWith("Adopt; the graph is unchanged\n");
    assertThat(clones.get(1).ok("pull")).endsWith(" the graph is unchanged\n");
    clones.get(2).ok("pull", "--no-commit");
    clones.get(2).ok("check");
    assertThat(clones.get(2).ok("merge", "--continue")).endsWith(" the graph is unchanged\n");
    clones.get(3).git("config", "pull.rebase", "true");
    assertThat(clones.get(3).ok("pull")).endsWith("Rebased; the graph is unchanged\n");
    for (Workspace clone : clones.subList(0, 4)) {
      assertThat(clone.export("1")).isEqualTo(CAT);
      clone.ok("fsck");
    }

    Workspace unmerged = clones.get(4);
    unmerged.ok("fetch");
    unmerged.ok("check", "--at", "origin/main");
    assertThat(unmerged.export()).contains("Dodo");
  }

  @Test
  @Tag(Tags.SLOW)
  void initDiffAndCheckNameItOnceWhereACopyHidesChanges() {
    String dodo = "<urn:Dodo> <urn:is> <urn:Animal> .\n";
    String notice =
        """
            warning: src/zoo.ttl and zoo.ttl share statements, so removing one from either file alone does not show
            hint: Run 'rdfgit adopt' to keep only the files that people edit in the dataset.
            """;
    Workspace zoo = new Workspace(folder);
    zoo.git("init", "-b", "main");
    zoo.write("zoo.ttl", CAT + dodo).commitWithGit("src/zoo.ttl", CAT + dodo);
    assertThat(zoo.run("init").err()).isEqualTo(notice);
    assertThat(zoo.run("check").err()).startsWith(notice);
    assertThat(zoo.write("src/zoo.ttl", CAT).run("diff").err()).isEqualTo(notice);
    zoo.ok("adopt");
    assertThat(zoo.run("diff").err()).isEmpty();
    assertThat(zoo.run("check").err()).doesNotContain("adopt");
  }
}
