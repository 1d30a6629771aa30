package org.rdfgit.internal.ops.adopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.internal.testing.TestHistory.classes;
import static org.rdfgit.internal.testing.TestHistory.guess;
import static org.rdfgit.internal.testing.TestHistory.ontology;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.AdoptOptions;
import org.rdfgit.Adoption;
import org.rdfgit.Counts;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestHistory;
import org.rdfgit.internal.testing.TestRepository;

/** How the sources are followed into the past, and what a later adoption proposes. */
@Tag(Tags.SLOW)
class SourceLinesTest {
  private static final String ZOO = ontology("zoo", "Ant Bee Cat Dog");
  private static final String PARK = ontology("park", "Ash Elm Fir Oak");
  private static final String XML =
      """
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#">
        <owl:Ontology rdf:about="http://example.org/zoo"/>
      </rdf:RDF>
      """;

  @TempDir Path folder;

  private static TestHistory converted() {
    return new TestHistory()
        .commit("animals.owl", XML)
        .commit("animals.owl", "", "lib/animals.owl", XML)
        .commit("lib/animals.owl", "", "src/zoo.ttl", ZOO)
        .edits("src/zoo.ttl", ZOO, "Eel");
  }

  @Test
  void aMoveAndAConversionAreFollowed() {
    TestRepository repository = converted().in(folder);
    assertThat(guess(repository).earlierPaths("src/zoo.ttl"))
        .containsExactly("lib/animals.owl", "animals.owl");
    assertThat(repository.adopt().changes("0", "HEAD")).isEqualTo(new Counts(5, 0));
  }

  @Test
  void anEditionThatBeganAsACopyTakesOverFromTheOldOne() {
    TestRepository repository =
        new TestHistory()
            .commit("zoo1.ttl", ZOO)
            .edits("zoo1.ttl", ZOO, "Eel Fox Gnu")
            .commit("zoo2.ttl", ZOO + classes("Eel Fox Gnu"))
            .commit("zoo2.ttl", ZOO + classes("Gnu"))
            .in(folder);
    assertThat(guess(repository).earlierPaths("zoo2.ttl")).containsExactly("zoo1.ttl");
    assertThat(repository.adopt().changes("3", "5")).isEqualTo(new Counts(0, 2));
  }

  @Test
  void aConversionInTwoCommitsUnderANewNameIsFollowed() {
    TestRepository repository =
        new TestHistory()
            .commit("animals.nt", ZOO)
            .commit("src/zoo.ttl", "# Turtle\n" + ZOO)
            .commit("animals.nt", "")
            .in(folder);
    Adoption adoption = guess(repository);
    assertThat(adoption.earlierPaths("src/zoo.ttl")).containsExactly("animals.nt");
    assertThat(adoption.formerSources()).isEmpty();
  }

  @Test
  void aReleaseIsNotThePastOfAModuleThatWasSplitOff() {
    String both = ZOO + classes("Ash Elm Fir Oak");
    TestRepository repository =
        new TestHistory()
            .commit("src/zoo.ttl", both)
            .commit("everything.ttl", both)
            .commit("src/zoo.ttl", ZOO, "src/park.ttl", PARK)
            .in(folder);
    Adoption adoption = guess(repository);
    assertThat(adoption.sources()).containsExactly("src/park.ttl", "src/zoo.ttl");
    assertThat(adoption.earlierPaths("src/park.ttl")).isEmpty();
  }

  @Test
  void sourcesThatAreGoneAreFormerAndCopiesThatAreGoneAreNot() {
    TestRepository repository =
        new TestHistory()
            .commit(
                "zoo.ttl",
                ZOO,
                "park.ttl",
                PARK,
                "pond.ttl",
                ontology("pond", "Koi"),
                "cave.ttl",
                ontology("cave", "Bat"),
                "examples/a.ttl",
                classes("A"))
            .commit(
                "zoo.nt",
                ZOO,
                "everything.ttl",
                ZOO,
                "pond.ttl",
                "",
                "lake.ttl",
                ontology("pond", "Koi"))
            .commit("zoo.nt", "", "everything.ttl", "", "examples/a.ttl", "")
            .commit("park.ttl", "", "zoo.ttl", ZOO + classes("Ash Elm Fir Oak"))
            .commit("lake.ttl", "")
            .commit("cave.ttl", "", "attic/cave.ttl", ontology("cave", "Bat"))
            .in(folder);
    Adoption adoption = guess(repository);
    assertThat(adoption.formerSources()).containsExactly("cave.ttl", "lake.ttl", "park.ttl");
    assertThat(adoption.earlierPaths("lake.ttl")).containsExactly("pond.ttl");
    Adoption named =
        repository.call(
            git -> git.workTree().adopt(new AdoptOptions().paths(List.of("zoo.ttl")).dryRun(true)));
    assertThat(named.formerSources()).containsExactly("park.ttl");
    assertThat(repository.adopt().changes("0", "HEAD")).isEqualTo(new Counts(0, 5));
    assertThat(repository.commitPaths("Adopt").lastChanges()).isEqualTo(Counts.NONE);
  }

  @Test
  void aPathThatOnceHeldAGeneratedCopyIsNamed() {
    TestHistory history = new TestHistory().commit("zoo.nt", ZOO);
    Stream.of("", "Eel", "Eel Fox")
        .forEach(
            names ->
                history.commit(
                    "zoo.nt", "# Mine\n" + ZOO + classes(names), "zoo.ttl", ZOO + classes(names)));
    Adoption adoption = guess(history.commit("zoo.nt", "").edits("zoo.ttl", ZOO, "Gnu").in(folder));
    assertThat(adoption.earlierPaths("zoo.ttl")).containsExactly("zoo.nt");
    assertThat(adoption.notes())
        .containsExactly(
            "From 2020-01-02 to 2020-01-04, zoo.ttl seems to have been generated from zoo.nt. That copy stands in for that time.");
  }

  @Test
  void aClonePassesOverWhatItLacksAndFetchesNothing() {
    TestRepository origin = converted().in(folder.resolve("origin"));
    origin.git("config", "uploadpack.allowFilter", "true");
    Map<String, TestRepository> clones = new HashMap<>();
    for (String option : List.of("--depth=1", "--filter=blob:none", "--filter=tree:0")) {
      Path path = folder.resolve("clone" + clones.size());
      origin.git("clone", option, origin.path("").toUri().toString(), path.toString());
      clones.put(option, new TestRepository(path));
    }
    clones.forEach(
        (option, clone) -> {
          clone.git("remote", "set-url", "origin", folder.resolve("gone").toString());
          Adoption adoption = guess(clone);
          assertThat(adoption.sources()).containsExactly("src/zoo.ttl");
          if (option.contains("blob")) {
            assertThat(adoption.earlierPaths("src/zoo.ttl"))
                .containsExactly("lib/animals.owl", "animals.owl");
          } else {
            assertThat(adoption.notes())
                .singleElement()
                .asString()
                .contains("lacks some of the past");
          }
        });
  }

  @Test
  void aLaterRunProposesWhatHasChangedAndKeepsWhatWasChosen() {
    TestRepository repository =
        new TestHistory()
            .commit("zoo.ttl", ZOO, "park.ttl", PARK, "pond.ttl", classes("Koi"))
            .in(folder);
    repository.adopt("zoo.ttl", "pond.ttl").commitPaths("Adopt");
    Adoption same = guess(repository);
    assertThat(same.notes()).containsExactly("Nothing has changed since the sources were chosen.");
    assertThat(same.reasons())
        .containsExactly(Map.entry(Reason.LEFT_BEFORE.text, List.of("park.ttl")));

    repository.git("mv", "zoo.ttl", "animals.ttl");
    repository.git("rm", "pond.ttl");
    repository
        .commitWithGit("cave.ttl", ontology("cave", "Bat"))
        .commitWithGit("tests/a.ttl", classes("A"));
    Adoption later = guess(repository);
    assertThat(later.sources()).containsExactly("animals.ttl", "cave.ttl");
    assertThat(later.formerSources()).containsExactly("pond.ttl");
    assertThat(later.notes())
        .containsExactly(
            "New since the sources were chosen: cave.ttl.",
            "animals.ttl takes the place of zoo.ttl.",
            "pond.ttl is gone, and becomes a former source.");
  }

  @Test
  void aLaterRunMovesOnToANewEdition() {
    TestRepository repository =
        new TestHistory().commit("zoo1.ttl", ZOO).in(folder).adopt().commitPaths("Adopt");
    repository.commitWithGit("zoo2.ttl", ZOO).commitWithGit("zoo2.ttl", ZOO + classes("Eel"));
    assertThat(repository.adopt().read(".rdfgit/config"))
        .endsWith("files\n[source \"zoo2.ttl\"]\n\twas = zoo1.ttl\n");
  }

  @Test
  void aLaterRunMovesOnToTheModulesThatASourceIsNowBuiltFrom() {
    String animals = classes("Ant Bee Cat Dog");
    String plants = classes("Ash Elm Fir Oak");
    TestRepository repository =
        new TestHistory()
            .commit("zoo.ttl", animals)
            .edits("zoo.ttl", animals, "Ash Elm Fir Oak")
            .in(folder)
            .adopt()
            .commitPaths("Adopt");
    repository
        .write("a.ttl", animals)
        .commitWithGit("b.ttl", plants)
        .commitWithGit("a.ttl", animals + classes("Eel"));
    Adoption adoption = guess(repository);
    assertThat(adoption.sources()).containsExactly("a.ttl", "b.ttl");
    assertThat(adoption.notes()).contains("a.ttl takes the place of zoo.ttl.");
  }

  @Test
  void aLaterRunNamesASourceThatIsACopyOfAnother() {
    TestRepository repository =
        new TestHistory()
            .commit("zoo.ttl", ZOO, "zoo.nt", ZOO)
            .in(folder)
            .adopt("zoo.ttl", "zoo.nt");
    assertThat(guess(repository).notes())
        .contains("These sources stay, but look like copies, which hide removals: zoo.nt.");
  }

  @Test
  void aNamedFileOrAnExclusionPutsACopyInThePlaceOfASource() {
    TestRepository repository =
        new TestHistory()
            .commit("zoo.ttl", ZOO, "zoo.nt", ZOO)
            .in(folder)
            .adopt()
            .commitPaths("Adopt");
    assertThat(repository.adopt("zoo.nt").read(".rdfgit/config"))
        .endsWith("files\n[source \"zoo.nt\"]\n");
    repository.with(git -> git.workTree().adopt(new AdoptOptions().excludes(List.of("zoo.nt"))));
    assertThat(repository.read(".rdfgit/config"))
        .endsWith("exclude = /zoo.nt\n[source \"zoo.ttl\"]\n");
  }

  @Test
  void noEditionIsSkippedWhereTheFirstGoesAsTheThirdComes() {
    TestRepository repository =
        new TestHistory()
            .commit("1.0/zoo.ttl", ZOO)
            .commit("2.0/zoo.ttl", ZOO + classes("Eel"))
            .commit("1.0/zoo.ttl", "", "3.0/zoo.ttl", ZOO + classes("Eel Fox"))
            .in(folder);
    assertThat(guess(repository).earlierPaths("3.0/zoo.ttl"))
        .containsExactly("2.0/zoo.ttl", "1.0/zoo.ttl");
  }
}
