package org.rdfgit.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.Conflict.Choice.THEIRS;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;
import static org.rdfgit.internal.testing.TestRepository.merging;
import static org.rdfgit.internal.testing.TestRepository.reverting;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Commit;
import org.rdfgit.Conflict;
import org.rdfgit.ConflictDetails;
import org.rdfgit.DatasetLayout;
import org.rdfgit.MergeOptions;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.TestRepository;

/** One side's changes follow the terms and namespaces that the other renamed. */
class RenamesTest {
  private static final String ZOO =
      """
      @prefix z: <http://example.org/v1/> .

      z:Animal a owl:Class ; rdfs:label 'animal' .

      z:Bird a owl:Class ; rdfs:label 'bird' ; rdfs:subClassOf z:Animal .

      z:Cat a owl:Class ; rdfs:label 'cat' ; rdfs:subClassOf z:Animal,
        [ owl:onProperty ex:eats ; owl:someValuesFrom z:Bird ] .

      z:Dodo a owl:Class ; rdfs:label 'dodo' ; rdfs:subClassOf z:Bird .
      """;
  private static final String OWL = "\nz:Owl rdfs:label 'owl' ; rdfs:subClassOf z:Bird .\n";

  @TempDir Path folder;

  private static String renamed(String text) {
    return text.replace("z:Bird", "z:Avian");
  }

  private static String moved(String text) {
    return text.replace("/v1/", "/v2/");
  }

  @BothLayouts
  void aRenameWithinANamespaceThatTheOtherSideMovedEndsUpInTheNewOne(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout).diverge(ZOO, moved(ZOO + OWL), renamed(ZOO));

    repository.merge("topic").holds(moved(renamed(ZOO + OWL)));
    assertThat(repository.notices())
        .containsExactly(
            "we moved <http://example.org/v1/> to <http://example.org/v2/>, and their changes follow",
            "they renamed z:Bird to z:Avian, and our changes follow");
  }

  @BothLayouts
  void aConflictIsFoundAndSettledUnderTheNewName(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .diverge(ZOO, ZOO.replace("'cat'", "'puss'"), moved(ZOO).replace("'cat'", "'tom'"));

    assertThat(repository.stops(merging("topic")))
        .extracting(conflict -> conflict.kind() + " " + conflict.resource())
        .containsExactly("VALUE http://example.org/v2/Cat");
    repository.resolve(OURS).proceed().holds(moved(ZOO).replace("'cat'", "'puss'"));
  }

  @BothLayouts
  void twoNewNamesForOneTermConflict(DatasetLayout layout) {
    String theirs = ZOO.replace("z:Bird", "z:Fowl");
    TestRepository repository =
        TestRepository.init(folder, layout).diverge(ZOO, renamed(ZOO), theirs);

    assertThat(repository.stops(merging("topic")))
        .extracting(Conflict::reason)
        .containsExactly("We renamed this term to z:Avian, and they renamed it to z:Fowl.");
    repository.resolve(THEIRS).proceed().holds(theirs);
  }

  @BothLayouts
  void twoNewPlacesForOneNamespaceConflict(DatasetLayout layout) {
    String theirs = (ZOO + OWL).replace("/v1/", "/v3/");
    TestRepository repository =
        TestRepository.init(folder, layout).diverge(ZOO, moved(ZOO), theirs);

    assertThat(repository.stops(merging("topic"))).hasSize(1);
    repository.resolve(THEIRS).proceed().holds(theirs);
  }

  @Test
  void anOntologyThatIsNamedAsItsNamespaceFollowsOnlyWhereItsSideTookIt() {
    String header =
        "<http://example.org/v1%s> a owl:Ontology ; owl:versionIRI <http://example.org/v1/%s> .\n";
    String moved = ZOO.replace("/v1/", "/v1#");

    TestRepository.init(folder, FILES)
        .diverge(
            ZOO + header.formatted("/", 1),
            ZOO + header.formatted("/", 2),
            moved + header.formatted("", 1))
        .merge("topic")
        .holds(moved + header.formatted("", 2));
  }

  @Test
  void theAuthorOfAChangeIsFoundUnderTheOldName() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .edit(ZOO)
            .branches(
                ours -> ours.edit(moved(ZOO).replace("'cat'", "'tom'")),
                theirs ->
                    theirs
                        .edit(ZOO.replace("'cat'", "'puss'"))
                        .edit(ZOO.replace("'cat'", "'puss'") + OWL));

    ConflictDetails details =
        repository.call(
            git -> git.merges().details(merging("topic").apply(git.merges()).conflicts()).get(1));

    assertThat(details.theirs().exact()).isTrue();
    assertThat(details.theirs().commits())
        .extracting(Commit::id)
        .containsExactly(repository.id("topic~"));
  }

  @Test
  void aNewTermStaysInANamespaceThatOnlySomeTermsLeft() {
    String more = "z:Eel rdfs:label 'eel' . z:Fox rdfs:label 'fox' .\n";
    UnaryOperator<String> some = text -> text.replaceAll("z:(Bird|Cat|Dodo)", "ex:$1");

    TestRepository.init(folder, FILES)
        .diverge(ZOO + more, some.apply(ZOO + more), ZOO + more + OWL)
        .merge("topic")
        .holds(some.apply(ZOO + more + OWL));
  }

  @Test
  void aNameThatTheOtherSideGaveToAnotherTermIsNotFollowed() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(ZOO, renamed(ZOO), ZOO + "z:Avian rdfs:label 'aircraft' .");

    assertThat(repository.stops(merging("topic")))
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.MINTED);
  }

  @BothLayouts
  void aRemovalReachesAUseOfTheOldNameThatWasOverlooked(DatasetLayout layout) {
    String use = "ex:x z:Bird 1 ; ex:p 2 .\n";

    TestRepository.init(folder, layout)
        .diverge(ZOO + use, renamed(ZOO) + use, ZOO + "ex:x ex:p 2 .\n")
        .merge("topic")
        .holds(renamed(ZOO) + "ex:x ex:p 2 .");
  }

  @Test
  void aWeakerLikenessIsOnlyNamed() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(ZOO, renamed(ZOO).replace("'bird'", "'avian'"), ZOO + OWL);

    assertThat(repository.stops(merging("topic")))
        .extracting(Conflict::reason)
        .containsExactly(
            "We removed this resource, and they newly referred to it. It may have been renamed to z:Avian.");
  }

  @Test
  void withoutRenamesTheConflictLastsUntilItIsSettled() {
    TestRepository repository =
        TestRepository.init(folder, FILES).diverge(ZOO, renamed(ZOO), ZOO + OWL);

    repository.stops(merges -> merges.merge("topic", new MergeOptions().renames(false)));
    assertThat(repository.conflicts())
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.REMOVED);
    repository.resolve(OURS).proceed().holds(renamed(ZOO) + "z:Owl rdfs:label 'owl' .");

    repository.reset("HEAD^", WorkTree.ResetMode.HARD).git("config", "merge.renames", "false");
    assertThat(repository.stops(merging("topic"))).hasSize(1);
  }

  @BothLayouts
  void aRevertFollowsALaterRenameAndLaterEditsFollowARevertedOne(DatasetLayout layout) {
    String noted = ZOO.replace("'bird'", "'bird' ; rdfs:comment 'It flies.'");
    TestRepository repository =
        TestRepository.init(folder, layout).edit(ZOO).edit(noted).edit(renamed(noted));

    repository
        .completes(reverting("HEAD~", new MergeOptions().about("z:Avian")))
        .holds(renamed(ZOO));
    repository.edit(renamed(ZOO + OWL)).revert("HEAD~2").holds(ZOO + OWL);
  }

  @Test
  void theTextIsGitsWhereItsMergeIsCleanAndRight() {
    String theirs = ZOO.replace("'cat' ;", "'puss'   ; # at home\n ") + OWL;
    TestRepository repository = TestRepository.init(folder, FILES).diverge(ZOO, moved(ZOO), theirs);

    assertThat(repository.merge("topic").read("data.ttl")).isEqualTo(PREFIXES + moved(theirs));
  }

  @Test
  void theirNewTextComesAsTheyWroteItUnderTheNewName() {
    String added = "\n# Seen at night\nz:Owl   rdfs:subClassOf   z:Bird . # a raptor\n";
    TestRepository repository =
        TestRepository.init(folder, FILES).diverge(ZOO, renamed(ZOO), ZOO + added);

    assertThat(repository.merge("topic").read("data.ttl"))
        .isEqualTo(PREFIXES + renamed(ZOO + added));
  }
}
