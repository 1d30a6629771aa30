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
      "hint: Name all the files that people edit with 'rdfgit adopt PATH...', or list the others"
          + " under dataset.exclude in .rdfgit/config.\n";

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
    assertThat(zoo.ok("adopt", "--dry-run", "--format", "json", "zoo-edit.ttl"))
        .isEqualToIgnoringWhitespace(
            """
            {"sources": ["zoo-edit.ttl"], "was": {"zoo-edit.ttl": ["zoo.ttl"]},
             "leftOut": ["releases/1/zoo.ttl"]}
            """);
    assertThat(zoo.git("status", "-s")).isEmpty();
    assertThat(zoo.ok("adopt", "zoo-edit.ttl"))
        .isEqualTo(
            """
            The dataset is now 1 file:
            \tzoo-edit.ttl  (was zoo.ttl)
            Left out, 1 file:
            \treleases/1/zoo.ttl
            Staged .rdfgit/config; commit it to share these sources.
            """);
    assertThat(zoo.git("status", "-s")).isEqualTo("A  .rdfgit/config\n");
  }

  @Test
  @Tag(Tags.SLOW)
  void manyFilesAreCountedByFolderAndPathsAreFromTheCurrentOne() {
    Workspace zoo = zoo();
    IntStream.rangeClosed(2, 12).forEach(i -> zoo.write("releases/" + i + "/zoo.ttl", CAT));
    zoo.commitWithGit("src/plants.ttl", CAT);
    assertThat(zoo.ok("-C", "src", "adopt", "-n", "plants.ttl"))
        .isEqualTo(
            """
            The dataset would be 1 file:
            \tplants.ttl
            Left out, 13 files:
            \t../releases/  (12 files)
            \t../zoo-edit.ttl
            Nothing was changed.
            """);
  }

  @Test
  @Tag(Tags.SLOW)
  void itNeedsPathsInsideAWorkingTree() {
    Workspace zoo = zoo();
    assertThat(zoo.refused(2, "adopt"))
        .contains("the paths of the files that people edit are needed");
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
}
