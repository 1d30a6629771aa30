package org.rdfgit.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.Conflict.Choice.THEIRS;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;
import static org.rdfgit.internal.testing.TestRepository.merging;
import static org.rdfgit.internal.testing.TestRepository.picking;
import static org.rdfgit.internal.testing.TestRepository.reverting;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.Conflict;
import org.rdfgit.MergeOptions;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.TestRepository;

/** A change belongs to the file in which it was made, whatever other files repeat. */
class CopiesTest {
  private static final String SOURCE = "zoo.ttl";
  private static final String COPY = "a/release.ttl";
  private static final String DOG = "ex:Dog a owl:Class ; rdfs:label 'dog' .\n";
  private static final String CAT =
      """
      ex:Cat a owl:Class ; rdfs:label 'cat' ;
        rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ex:eats ; owl:someValuesFrom ex:Fish ] .
      """;
  private static final String ZOO = PREFIXES + CAT + DOG;

  /** Makes a file that repeats statements of the zoo too large to be a copy of it. */
  private static final String OTHERS =
      "ex:Elk ex:p 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14 .\n";

  @TempDir Path folder;

  /** Who made the copy, and when. */
  enum Copy {
    IN_THE_BASE,
    IN_A_MODULE,
    BY_US_BEFORE,
    BY_US_AFTER,
    BY_THEM_BEFORE,
    BY_THEM_AFTER
  }

  static Stream<Arguments> clashes() {
    List<List<String>> edits =
        List.of(
            List.of("VALUE", ZOO.replace("'cat'", "'feline'"), ZOO.replace("'cat'", "'puss'")),
            List.of("VALUE", ZOO.replace("; rdfs:label 'cat'", ""), ZOO.replace("'cat'", "'puss'")),
            List.of("REMOVED", ZOO.replace(DOG, ""), ZOO + "ex:Pug rdfs:subClassOf ex:Dog .\n"),
            List.of("STRUCTURE", ZOO.replace("Fish", "Mouse"), ZOO.replace("Fish", "Bird")),
            List.of("MINTED", ZOO + "ex:T1 rdfs:label 'a' .\n", ZOO + "ex:T1 rdfs:label 'b' .\n"));
    return Stream.of(Copy.values())
        .flatMap(
            copy ->
                edits.stream().map(row -> Arguments.of(copy, row.get(0), row.get(1), row.get(2))));
  }

  @ParameterizedTest(name = "[{index}] {0} {1}")
  @MethodSource("clashes")
  void aCopyHidesNoConflictAndStaysAsItIs(
      Copy copy, Conflict.Kind kind, String ours, String theirs) {
    String filler = copy == Copy.IN_A_MODULE ? OTHERS.replace("Elk", "Emu") : "";
    String frozen =
        switch (copy) {
          case IN_A_MODULE -> ZOO + OTHERS;
          case BY_US_AFTER -> ours;
          case BY_THEM_AFTER -> theirs;
          default -> ZOO;
        };
    TestRepository repository = TestRepository.init(folder, FILES).write(SOURCE, ZOO + filler);
    Consumer<String> freeze =
        who -> {
          if (copy.name().startsWith(who)) {
            repository.write(COPY, frozen);
          }
        };
    freeze.accept("IN");
    repository
        .commitPaths("Base", "")
        .branches(
            it -> {
              freeze.accept("BY_US");
              it.commitWithGit(SOURCE, ours + filler);
            },
            it -> {
              freeze.accept("BY_THEM");
              it.commitWithGit(SOURCE, theirs + filler);
            });

    assertThat(
            repository.stops(
                copy.name().endsWith("AFTER") || copy == Copy.IN_THE_BASE
                    ? merging("topic")
                    : picking("topic")))
        .extracting(Conflict::kind)
        .containsExactly(kind);
    assertThat(repository.read(COPY)).isEqualTo(frozen);
    repository.resolve(THEIRS).proceed();

    assertThat(repository.read(COPY)).isEqualTo(frozen);
    assertHolds(repository, SOURCE, theirs + filler);
  }

  @Test
  void aCopyHidesNoRemovalFromAReferenceInAnotherFile() {
    TestRepository repository =
        zooWithCopy()
            .branches(
                ours -> ours.commit(SOURCE, ZOO.replace(DOG, "")),
                theirs -> theirs.commit("pets.ttl", PREFIXES + "ex:Pug rdfs:subClassOf ex:Dog ."));

    assertThat(repository.stops(merging("topic")))
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.REMOVED);
    repository.resolve(THEIRS).proceed();

    assertHolds(repository, SOURCE, ZOO);
    assertThat(repository.read(COPY)).isEqualTo(ZOO);
  }

  @Test
  void deletingACopyRemovesNothingFromTheOriginal() {
    String edited = ZOO.replace("'cat'", "'puss'") + "ex:Pug rdfs:subClassOf ex:Dog .\n";
    TestRepository repository =
        zooWithCopy()
            .branches(
                ours -> {
                  ours.git("rm", COPY);
                  ours.git("commit", "-m", "Drop the release");
                },
                theirs -> theirs.commit(SOURCE, edited));

    assertThat(repository.merge("topic").read(SOURCE)).isEqualTo(edited);
  }

  @Test
  void aRevertEditsOnlyTheFileOfItsCommit() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit(SOURCE, PREFIXES + DOG)
            .commit(SOURCE, ZOO)
            .commit(COPY, ZOO);

    repository.tag("frozen").revert("HEAD~");
    assertThat(repository.git("diff", "--name-only", "frozen")).isEqualTo(SOURCE + '\n');
    assertHolds(repository, SOURCE, PREFIXES + DOG);

    repository
        .reset("frozen", WorkTree.ResetMode.HARD)
        .completes(reverting("HEAD~", new MergeOptions().about("ex:Cat")));
    assertThat(repository.git("diff", "--name-only", "frozen")).isEqualTo(SOURCE + '\n');
    assertHolds(repository, SOURCE, PREFIXES + DOG);
  }

  @Test
  void aConflictThatBothSidesCopiedIsSettledInBothFiles() {
    String theirs = ZOO.replace("'cat'", "'puss'");
    Function<String, Consumer<TestRepository>> build =
        text -> it -> it.write(COPY, text).commitWithGit(SOURCE, text);
    TestRepository repository =
        zooWithCopy().branches(build.apply(ZOO.replace("'cat'", "'feline'")), build.apply(theirs));

    assertThat(repository.stops(merging("topic"))).hasSize(1);
    repository.resolve(THEIRS).proceed();

    assertHolds(repository, SOURCE, theirs);
    assertHolds(repository, COPY, theirs);
  }

  @Test
  void goingBackToAValueThatAnotherFileHasIsAChange() {
    String base = ZOO.replace("'cat'", "'feline'") + OTHERS.replace("Elk", "Emu");
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit("b.ttl", PREFIXES + "ex:Cat rdfs:label 'cat' ." + OTHERS)
            .commit(SOURCE, base)
            .branches(
                ours -> ours.commit(SOURCE, base.replace("'feline'", "'cat'")),
                theirs -> theirs.commit(SOURCE, base.replace("'feline'", "'puss'")));

    assertThat(repository.stops(merging("topic")))
        .extracting(Conflict::reason)
        .containsExactly("The two sides replaced a value differently.");
    repository.resolve(OURS).proceed();

    assertHolds(repository, SOURCE, base.replace("'feline'", "'cat'"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aChangeFollowsAStatementThatWasMovedButNotOneThatWasCopied(boolean weMoved) {
    String edited = CAT.replace("'cat'", "'puss'").replace("Fish", "Bird");
    Consumer<TestRepository> move =
        it ->
            it.write("cats.ttl", PREFIXES + CAT)
                .write("dogs.ttl", PREFIXES + DOG + OTHERS)
                .commitWithGit(SOURCE, PREFIXES + DOG);
    Consumer<TestRepository> edit =
        it -> it.commit(SOURCE, PREFIXES + edited + DOG.replace("'dog'", "'hound'"));
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit(SOURCE, ZOO)
            .branches(weMoved ? move : edit, weMoved ? edit : move);

    repository.merge("topic");

    assertHolds(repository, "cats.ttl", PREFIXES + edited);
    assertHolds(repository, SOURCE, PREFIXES + DOG.replace("'dog'", "'hound'"));
    assertThat(repository.read("dogs.ttl")).isEqualTo(PREFIXES + DOG + OTHERS);
  }

  @Test
  void aChangeFollowsATermIntoAnotherSyntax() {
    String dog = "<http://example.org/Dog> <http://www.w3.org/2000/01/rdf-schema#label> \"%s\" .\n";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit(SOURCE, PREFIXES + CAT + dog.formatted("dog"))
            .branches(
                ours -> ours.commit(SOURCE, PREFIXES + CAT + dog.formatted("hound")),
                theirs ->
                    theirs
                        .write("dogs.nt", dog.formatted("dog"))
                        .commitWithGit(SOURCE, PREFIXES + CAT));

    assertThat(repository.merge("topic").read("dogs.nt")).isEqualTo(dog.formatted("hound"));
    assertHolds(repository, SOURCE, PREFIXES + CAT);
  }

  @Test
  void aNewCommentInAFileThatWasConvertedIsNamed() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit(SOURCE, PREFIXES + "# old\n" + DOG)
            .branches(
                ours ->
                    ours.commit(
                        SOURCE, PREFIXES + "# old\n" + DOG + "# ask the vet\nex:Dog ex:p 1 .\n"),
                theirs -> {
                  theirs.exportTo("zoo.rdf").git("rm", SOURCE);
                  theirs.commitPaths("Convert", "zoo.rdf");
                });

    assertThat(repository.merge("topic").warnings())
        .singleElement()
        .asString()
        .endsWith("# ask the vet");
    repository.holds(DOG + "ex:Dog ex:p 1 .");
  }

  @Test
  void droppingADeclarationThatAnotherFileMakesRemovesNoTerm() {
    String pets = PREFIXES + "ex:Pet a owl:Class ; rdfs:label 'pet' .\n";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit(SOURCE, ZOO)
            .commit("pets.ttl", pets + "ex:Dog a owl:Class .\n")
            .branches(
                ours -> ours.commit("pets.ttl", pets),
                theirs ->
                    theirs.commit(
                        "pets.ttl",
                        pets + "ex:Dog a owl:Class .\nex:Pug rdfs:subClassOf ex:Dog .\n"));

    assertHolds(repository.merge("topic"), "pets.ttl", pets + "ex:Pug rdfs:subClassOf ex:Dog .\n");
  }

  @Test
  void aCopyHidesNoRename() {
    TestRepository repository =
        zooWithCopy()
            .branches(
                ours -> ours.commit(SOURCE, ZOO.replace("ex:Dog", "ex:Hound")),
                theirs -> theirs.commit(SOURCE, ZOO + "ex:Pug rdfs:subClassOf ex:Dog .\n"));

    repository.merge("topic");

    assertHolds(
        repository,
        SOURCE,
        ZOO.replace("ex:Dog", "ex:Hound") + "ex:Pug rdfs:subClassOf ex:Hound .");
    assertThat(repository.read(COPY)).isEqualTo(ZOO);
  }

  private TestRepository zooWithCopy() {
    return TestRepository.init(folder, FILES).write(COPY, ZOO).commitWithGit(SOURCE, ZOO);
  }

  private static void assertHolds(TestRepository repository, String path, String turtle) {
    String text = repository.read(path);
    assertThat(Graphs.same(Graphs.parse(text, Lang.TURTLE), Graphs.parse(turtle, Lang.TURTLE)))
        .as(text)
        .isTrue();
  }
}
