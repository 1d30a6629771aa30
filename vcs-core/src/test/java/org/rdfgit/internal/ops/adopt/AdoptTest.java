package org.rdfgit.internal.ops.adopt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.AdoptOptions;
import org.rdfgit.Adoption;
import org.rdfgit.Counts;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.InitOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

@Tag(Tags.SLOW)
class AdoptTest {
  private static final String CONFIG = ".rdfgit/config";
  private static final String ANIMALS = "Ant Bee Cat Dog Eel Fox Gnu Hen";

  @TempDir Path folder;

  private static String classes(String names) {
    return Stream.of(names.split(" "))
        .map(name -> "<urn:" + name + "> a <urn:Class> .\n")
        .collect(Collectors.joining());
  }

  private TestRepository plain() {
    TestRepository repository = new TestRepository(folder.resolve("zoo"));
    repository.git("init", "-b", "main");
    return repository;
  }

  /** The tag v1 has the dodo. At v2, only the copy of that release has it. */
  private static TestRepository released(TestRepository repository) {
    return repository
        .write("release.ttl", classes("Cat Dodo"))
        .commitWithGit("src/zoo.ttl", classes("Cat Dodo"))
        .tag("v1")
        .commitWithGit("src/zoo.ttl", classes("Cat"))
        .tag("v2");
  }

  private static void move(TestRepository repository, String from, String to, String names) {
    repository.git("rm", "-q", from);
    repository.commitWithGit(to, classes(names));
  }

  private static Adoption dryRun(TestRepository repository, String... paths) {
    return repository.call(
        git -> git.workTree().adopt(new AdoptOptions().paths(List.of(paths)).dryRun(true)));
  }

  @Test
  void theSourcesReachIntoThePastAtOnceAndInAClone() {
    for (TestRepository repository :
        List.of(plain(), TestRepository.init(folder.resolve("one"), DatasetLayout.FILES))) {
      assertThat(released(repository).changes("v1", "v2")).isEqualTo(Counts.NONE);
      assertThat(repository.adopt("src/zoo.ttl").changes("v1", "v2")).isEqualTo(new Counts(0, 1));
      assertThat(repository.id("HEAD")).isEqualTo(repository.id("v2"));
      assertThat(repository.status().stagedCounts()).isEqualTo(Counts.NONE);
      assertThat(repository.commitPaths("Adopt").lastChanges()).isEqualTo(Counts.NONE);
      assertThat(repository.verify()).isEqualTo(3);

      repository.git("clone", ".", "clone");
      TestRepository clone = new TestRepository(repository.path("clone"));
      assertThat(clone.history()).isEqualTo(repository.history());
      assertThat(clone.detach("v2").changes("v1", "v2")).isEqualTo(new Counts(0, 1));
    }
  }

  @Test
  void aRepositoryThatIsOpenSeesTheSources() {
    TestRepository repository = released(plain());
    try (RdfGit own = repository.open();
        RdfGit other = repository.open()) {
      List<RdfGit> both = List.of(own, other);
      assertThat(both).allMatch(git -> git.at("v2").size() == 2);
      own.workTree().adopt(new AdoptOptions().paths(List.of("src/zoo.ttl")));
      assertThat(both).allMatch(git -> git.at("v2").size() == 1);
    }
  }

  @Test
  void aDiffOfReleasesNamesANewFileBesideASourceAndNoCopy() {
    TestRepository repository = released(plain()).adopt("src/zoo.ttl").commitPaths("Adopt");
    repository
        .write("release.ttl", classes("Cat"))
        .write("src/new.ttl", classes("Oak"))
        .commitWithGit("src/zoo.ttl", classes("Cat Dog"))
        .lastChanges();
    assertThat(repository.warnings()).singleElement().asString().endsWith("dataset: src/new.ttl");
    repository.changes("v1", "HEAD");
    assertThat(repository.warnings()).isEmpty();
  }

  @Test
  void aDryRunChangesNothing() {
    TestRepository repository = released(plain());
    String before = repository.state() + repository.read(".git/config");
    Adoption adoption = dryRun(repository, "src/zoo.ttl");
    assertThat(adoption.sources()).containsExactly("src/zoo.ttl");
    assertThat(adoption.leftOut()).containsExactly("release.ttl");
    assertThat(repository.state() + repository.read(".git/config")).isEqualTo(before);
  }

  @Test
  void unsettingTheLocalFormatGivesUpSourcesThatWereNeverCommitted() {
    TestRepository repository = released(plain()).adopt("src/zoo.ttl");
    repository.git("reset", "--hard");
    repository.git("config", "--unset", "rdfgit.format");
    assertThat(repository.size("v2")).isEqualTo(2);
  }

  @Test
  void renamesAreFollowedAndCopiesAreNot() {
    TestRepository repository = plain().commitWithGit("first.ttl", classes(ANIMALS));
    move(repository, "first.ttl", "second.ttl", ANIMALS);
    move(repository, "second.ttl", "src/zoo.ttl", ANIMALS + " Ibis");
    repository.commitWithGit("copy.ttl", classes(ANIMALS + " Ibis"));
    repository.commitWithGit("old.ttl", classes("Oak Elm"));
    move(repository, "old.ttl", "new.ttl", "Iron Zinc");
    Adoption adoption = dryRun(repository, "src/zoo.ttl", "copy.ttl", "new.ttl");
    assertThat(adoption.earlierPaths("src/zoo.ttl")).containsExactly("second.ttl", "first.ttl");
    assertThat(adoption.earlierPaths("copy.ttl")).isEmpty();
    assertThat(adoption.earlierPaths("new.ttl")).isEmpty();
    assertThat(repository.adopt("src/zoo.ttl").changes("0", "HEAD")).isEqualTo(new Counts(1, 0));
  }

  @Test
  void aSourceThatMovesIsMissedUntilItsNewPathIsAdopted() {
    TestRepository repository = plain().commitWithGit("a.ttl", classes(ANIMALS));
    move(repository, "a.ttl", "b.ttl", ANIMALS);
    repository.adopt("b.ttl").commitPaths("Adopt").git("mv", "b.ttl", "c.ttl");
    assertThat(repository.status().stagedCounts()).isEqualTo(new Counts(0, 8));
    assertThat(repository.warnings())
        .satisfiesExactly(
            missing -> assertThat(missing).startsWith("the source b.ttl is missing."),
            unread -> assertThat(unread).endsWith("no part of the dataset: c.ttl"));
    assertThat(repository.adopt("c.ttl").read(CONFIG))
        .endsWith("files\n[source \"c.ttl\"]\n\twas = b.ttl\n\twas = a.ttl\n");
    assertThat(repository.commitPaths("Move").warnings()).isEmpty();
    assertThat(repository.changes("0", "HEAD")).isEqualTo(Counts.NONE);
  }

  @Test
  void underItsOwnConfigASourceHasNoEarlierPath() {
    TestRepository repository = plain().commitWithGit("old.ttl", classes("Cat"));
    String config = "[rdfgit]\nformat = 2\n[source \"new.ttl\"]\nwas = old.ttl\n";
    assertThat(repository.commit(CONFIG, config).size("HEAD")).isZero();
    assertThat(repository.warnings()).singleElement().asString().contains("new.ttl is missing");
    assertThat(repository.size("HEAD~1")).isOne();
    repository.verify();
    assertThat(repository.commit(CONFIG, config + "former = true\n").size("HEAD")).isZero();
    assertThat(repository.warnings()).isEmpty();
  }

  @Test
  void aSecondRunAddsSourcesBeforeItIsCommitted() {
    TestRepository repository =
        released(plain()).commitWithGit("plants.ttl", classes("Oak")).tag("v3");
    repository.adopt("src/zoo.ttl").commitPaths("Adopt");
    assertThat(repository.adopt("plants.ttl").warnings())
        .singleElement()
        .asString()
        .endsWith("the next one adds the statements of plants.ttl");
    assertThat(repository.size("v3")).isEqualTo(2);
    repository.git("reset", "--hard");
    assertThat(repository.size("v3")).isOne();
  }

  @Test
  void aBranchFromBeforeARenameAndTheAdoptionMergesBothWays() {
    TestRepository repository =
        plain().write("copy.ttl", classes(ANIMALS)).commitWithGit("old.ttl", classes(ANIMALS));
    repository.branch("topic", "HEAD");
    move(repository, "old.ttl", "new.ttl", ANIMALS + " Ibis");
    repository.adopt("new.ttl").commitPaths("Adopt").branch("adopted", "HEAD").switchTo("topic");
    repository.update(
        "DELETE DATA { <urn:Ant> a <urn:Class> }; INSERT DATA { <urn:Bee> a <urn:Insect> }");
    assertThat(repository.git("show", "--name-only", "--format=")).isEqualTo("old.ttl\n");
    String merged = classes(ANIMALS.substring(4) + " Ibis") + "<urn:Bee> a <urn:Insect> .";
    repository.switchTo("main").merge("topic").holds(merged);
    repository.switchTo("topic").merge("adopted").holds(merged);
    assertThat(repository.read("copy.ttl")).isEqualTo(classes(ANIMALS));
    repository.verify();
  }

  @Test
  void whatCannotBeASourceIsRefused() throws IOException {
    TestRepository repository =
        released(plain())
            .write(".gitignore", "ignored.ttl\n")
            .write("ignored.ttl", classes("Cat"))
            .write("broken.ttl", "<urn:a> <urn:b>\n")
            .write("README.md", "Our zoo.\n")
            .write("inner/a.ttl", classes("Cat"))
            .write(CONFIG, "[dataset]\nexclude = release.ttl\n");
    repository.git("init", "inner");
    Files.createSymbolicLink(repository.path("link.ttl"), Path.of("release.ttl"));
    String local = repository.read(".git/config");
    Map.of(
            "none.ttl", "there is no such file",
            "src", "this is a folder",
            "../zoo.ttl", "cannot be the path of a source",
            "broken.ttl", "broken.ttl:",
            "README.md", "README.md:1:",
            "link.ttl", "symbolic link",
            "inner/a.ttl", "another repository",
            "release.ttl", "dataset.exclude",
            "a.hdt", "cannot be a source",
            "a\nb.ttl", "cannot be the path of a source")
        .forEach(
            (path, message) ->
                repository
                    .refuses(ErrorCode.BAD_INPUT, step -> step.adopt("src/zoo.ttl", path))
                    .hasMessageContaining(message));
    repository.refuses(ErrorCode.IGNORED_PATH, step -> step.adopt("ignored.ttl"));

    assertThat(repository.read(".git/config")).isEqualTo(local);

    TestRepository.init(folder.resolve("patches"), DatasetLayout.PATCHES)
        .write("a.ttl", classes("Cat"))
        .refuses(ErrorCode.BAD_INPUT, step -> step.adopt("a.ttl"))
        .hasMessageContaining("patches layout");
  }

  @Test
  void aLockedIndexLeavesTheSettingsAlone() {
    TestRepository repository = released(plain()).write(".git/index.lock", "");
    repository.refuses(ErrorCode.REPOSITORY, step -> step.adopt("src/zoo.ttl"));
    assertThat(repository.size("v2")).isEqualTo(2);
  }

  @Test
  void nothingElseRaisesOrLowersTheFormat() {
    TestRepository repository = released(TestRepository.init(folder, DatasetLayout.FILES));
    repository.adopt("src/zoo.ttl").commitPaths("Adopt");
    repository.init(new InitOptions().base("urn:base:")).commitPaths("Set the base");
    assertThat(repository.read(CONFIG)).contains("format = 2", "[source \"src/zoo.ttl\"]");
    repository.switchToNew("old", "v2").update("INSERT DATA { <urn:Cat> a <urn:Pet> }");
    assertThat(repository.read(CONFIG)).contains("format = 1");
    repository
        .refuses(ErrorCode.BAD_INPUT, step -> step.init(new InitOptions().include("release.ttl")))
        .hasMessageContaining("the adopted sources select the files here");
  }
}
