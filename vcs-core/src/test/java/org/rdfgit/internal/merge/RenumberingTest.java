package org.rdfgit.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.Conflict.Choice.THEIRS;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;
import static org.rdfgit.internal.testing.TestRepository.merging;
import static org.rdfgit.internal.testing.TestRepository.picking;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.TestRepository;

/** One id that both sides minted. */
class RenumberingTest {
  private static final String BASE = "ex:T07 a owl:Class ; rdfs:label 'animal' .\n";

  @TempDir Path folder;

  private static String term(String id, String label, String parent) {
    return "ex:%s a owl:Class ; rdfs:label '%s' ; rdfs:subClassOf ex:%s .\n"
        .formatted(id, label, parent);
  }

  private static TestRepository renumber(TestRepository repository, Integer... numbers) {
    return repository.with(git -> git.merges().renumber(Set.of(numbers)));
  }

  @ParameterizedTest
  @CsvSource({
    "<http://www.w3.org/2004/02/skos/core#definition>, true",
    "<http://purl.obolibrary.org/obo/IAO_0000115>, true",
    "rdfs:comment, true",
    "rdfs:seeAlso, false"
  })
  void twoDefinitionsOfANewTermConflict(String property, boolean conflicts) {
    String bat = BASE + "ex:Bat rdfs:label 'bat' ; " + property + " '%s' .";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(BASE, bat.formatted("A mammal."), bat.formatted("A club."));

    MergeResult result = repository.call(git -> merging("topic").apply(git.merges()));
    assertThat(result.conflicts())
        .extracting(Conflict::kind)
        .isEqualTo(conflicts ? List.of(Conflict.Kind.MINTED) : List.of());
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "rdfs:label 'tiger'@en, true",
        "<http://www.w3.org/2004/02/skos/core#prefLabel> 'tiger', true",
        "<http://www.w3.org/2004/02/skos/core#prefLabel> 'Carp'@en, false"
      })
  void labelsInOtherSlotsConflictUnlessTheyAgree(String theirs, boolean conflicts) {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(BASE, BASE + "ex:T08 rdfs:label 'carp' .", BASE + "ex:T08 " + theirs + " .");

    MergeResult result = repository.call(git -> merging("topic").apply(git.merges()));
    assertThat(result.conflicts()).hasSize(conflicts ? 1 : 0);
  }

  @Test
  void theirTermTakesItsCommentAndItsOboIdAlong() {
    String term =
        """

        # About the %s
        <http://purl.obolibrary.org/obo/ZOO_%s> rdfs:label '%1$s' ;
          <http://www.geneontology.org/formats/oboInOwl#id> "ZOO:%2$s" .
        """;
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(BASE, BASE + term.formatted("eel", 1), BASE + term.formatted("lion", 1));
    repository.stops(merging("topic"));

    assertThat(renumber(repository).read("data.ttl"))
        .isEqualTo(PREFIXES + BASE + term.formatted("eel", 1) + term.formatted("lion", 2));
  }

  @ParameterizedTest
  @EnumSource(names = {"OURS", "THEIRS"})
  void theTermThatLosesTakesItsCommentAlong(Conflict.Choice choice) {
    String term = "\n# About the %s\nex:T08 a owl:Class ;\n  rdfs:label '%1$s' .\n";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(BASE, BASE + term.formatted("eel"), BASE + term.formatted("lion"));
    repository.stops(merging("topic"));

    assertThat(repository.resolve(choice).read("data.ttl"))
        .isEqualTo(PREFIXES + BASE + term.formatted(choice == OURS ? "eel" : "lion"));
  }

  @BothLayouts
  void theirTermsGetFreeIdsOneByOneInAllTheirStatements(DatasetLayout layout) {
    String ours = BASE + term("T08", "cat", "T07") + term("T09", "lion", "T08");
    String theirs =
        BASE
            + term("T08", "fish", "T07")
            + term("T09", "eel", "T08")
            + term("T10", "cod", "T08")
            + "ex:T10 rdfs:subClassOf [ owl:onProperty ex:eats ; owl:someValuesFrom ex:T09 ] .\n"
            + "[] a owl:Axiom ; owl:annotatedSource ex:T08 ; owl:annotatedProperty rdfs:label ; owl:annotatedTarget 'fish' ; ex:by 'me' .\n";
    TestRepository repository = TestRepository.init(folder, layout).diverge(BASE, ours, theirs);
    assertThat(repository.stops(merging("topic"))).hasSize(2);

    assertThat(renumber(repository, 1).notices()).containsExactly("their ex:T08 is now ex:T11");
    assertThat(repository.conflicts())
        .extracting(Conflict::number, Conflict::kind)
        .containsExactly(tuple(2, Conflict.Kind.MINTED));
    renumber(repository, 2)
        .proceed()
        .holds(ours + theirs.replace("T08", "T11").replace("T09", "T12"));
  }

  @BothLayouts
  void whatWasSettledStaysSoAndFollowsTheNewId(DatasetLayout layout) {
    String old = "ex:A ex:p 1 . ex:B ex:p 1 . ex:C ex:p 1 .\n";
    TestRepository repository =
        TestRepository.init(folder, layout)
            .diverge(
                BASE + old,
                BASE + old.replace("1", "2") + term("T08", "cat", "T07"),
                BASE + old.replace("1", "ex:T08") + term("T08", "fish", "T07"));
    repository.stops(picking("topic"));

    renumber(repository.resolve(THEIRS, 1).resolve(OURS, 2));

    assertThat(repository.conflicts()).extracting(Conflict::number).containsExactly(3);
    repository
        .resolve(THEIRS, 3)
        .proceed()
        .holds(
            BASE
                + "ex:A ex:p ex:T09 . ex:B ex:p 2 . ex:C ex:p ex:T09 ."
                + term("T08", "cat", "T07")
                + term("T09", "fish", "T07"));
  }

  @Test
  void changesThatOnlyLookedAlikeBecomeAConflictOfTheirOwn() {
    String use = "ex:A ex:p ex:%s .\n";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(
                BASE + use.formatted("T07"),
                BASE + use.formatted("T08") + term("T08", "cat", "T07"),
                BASE + use.formatted("T08") + term("T08", "fish", "T07"));
    repository.stops(merging("topic"));

    assertThat(renumber(repository).conflicts())
        .extracting(Conflict::number, Conflict::kind)
        .containsExactly(tuple(2, Conflict.Kind.VALUE));
    repository
        .resolve(THEIRS)
        .proceed()
        .holds(
            BASE + use.formatted("T09") + term("T08", "cat", "T07") + term("T09", "fish", "T07"));
  }

  @Test
  void anEditByHandStaysAndItsIdIsNotTaken() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(BASE, BASE + term("T08", "cat", "T07"), BASE + term("T08", "fish", "T07"));
    repository.stops(merging("topic"));
    repository.write(
        "data.ttl", repository.read("data.ttl") + "# mine\n" + term("T09", "dog", "T07"));

    renumber(repository)
        .proceed()
        .holds(
            BASE
                + term("T08", "cat", "T07")
                + term("T09", "dog", "T07")
                + term("T10", "fish", "T07"));
    assertThat(repository.read("data.ttl")).startsWith(PREFIXES + BASE).contains("# mine\n");
  }

  @Test
  void onlyANewTermWithANumberCanBeRenumbered() {
    String bare = "ex:T01 a owl:Class .\n";
    String labels = bare + "ex:Bat rdfs:label '%s' . ex:T01 rdfs:label '%<s' .";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(bare, labels.formatted("a"), labels.formatted("b"));
    repository.stops(merging("topic"));

    repository
        .refuses(ErrorCode.BAD_INPUT, it -> renumber(it, 1))
        .hasMessageContaining("does not end in a number");
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> renumber(it, 2))
        .hasMessageContaining("not about a term that both sides minted");
  }
}
