package org.rdfgit.internal.ops.worktree;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rdfgit.CommitDetails;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.RenameOptions;
import org.rdfgit.Renaming;
import org.rdfgit.Syntax;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** What a rename does about OBO's ids, and what it leaves behind in each syntax. */
@Tag(Tags.SLOW)
class OwlRenameTest {
  private static final String OBO =
      """
      format-version: 1.2
      subsetdef: small "Small"
      ontology: zoo
      owl-axioms: Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)\\nOntology(\\nSubClassOf(Annotation(rdfs:comment \\"a \\\\\\"<http://purl.obolibrary.org/obo/ZOO_1>\\") <http://purl.obolibrary.org/obo/ZOO_1> ObjectComplementOf(<http://purl.obolibrary.org/obo/ZOO_2>))\\n)

      [Term]
      id: ZOO:1
      name: fish
      alt_id: ZOO:7
      subset: small

      [Term]
      id: ZOO:2
      name: fin
      relationship: part_of ZOO:1 ! fish

      [Term]
      id: ZOO:3
      is_obsolete: true
      replaced_by: ZOO:1
      consider: ZOO:1

      [Typedef]
      id: part_of
      xref: BFO:0000050
      """;

  @TempDir Path folder;

  private TestRepository adopted(String file, String text) {
    return TestRepository.init(folder, DatasetLayout.FILES)
        .commit(file, text)
        .adopt(file)
        .commitPaths("Adopt", "");
  }

  private String renamed(String from, String to, RenameOptions options) {
    TestRepository zoo =
        adopted("zoo.obo", OBO).with(git -> git.workTree().rename(from, to, options));
    assertThat(zoo.warnings()).isEmpty();
    return zoo.read("zoo.obo");
  }

  @Test
  void anIdFollowsInEveryClauseAndInTheAxiomsOfTheHeader() {
    assertThat(renamed("fish", "ZOO:9", new RenameOptions()))
        .isEqualTo(OBO.replace("ZOO:1", "ZOO:9").replace("ZOO_1> Object", "ZOO_9> Object"));
  }

  @Test
  void aRelationKeepsItsShorthand() {
    assertThat(renamed("BFO:0000050", "RO:0000001", new RenameOptions()))
        .isEqualTo(OBO.replace("BFO:0000050", "RO:0000001"));
  }

  @Test
  void anIdSpaceGetsALineOutsideTheLibraryAndLosesItInside() {
    assertThat(renamed("ZOO:", "https://example.org/zoo/", new RenameOptions()))
        .contains("idspace: ZOO https://example.org/zoo/\nontology: zoo\n")
        .endsWith(OBO.substring(OBO.indexOf("[Term]")));
    TestRepository zoo = new TestRepository(folder);
    zoo.with(
        git ->
            git.workTree()
                .rename("ZOO:", "http://purl.obolibrary.org/obo/ZOO_", new RenameOptions()));
    assertThat(zoo.read("zoo.obo")).isEqualTo(OBO);
  }

  @Test
  void anIdThatMeansTheNewIriIsNoMentionOfTheOld() {
    String text = "ontology: zoo\n\n[Term]\nid: ZOO:1\n";
    Renaming done =
        adopted("zoo.obo", text)
            .write("README.md", "See ZOO:1")
            .commitPaths("More", "")
            .call(
                git ->
                    git.workTree().rename("ZOO:", "https://example.org/zoo/", new RenameOptions()));
    assertThat(done.mentions()).containsExactly(new Place("README.md", 1, 0));
  }

  @Test
  void anOntologyTakesItsVersionAlong() {
    String text = "data-version: 2020\nontology: zoo\n\n[Term]\nid: ZOO:1\n";
    TestRepository zoo =
        adopted("zoo.obo", text)
            .with(
                git -> git.workTree().rename("obo:zoo.owl", "obo:fauna.owl", new RenameOptions()));
    assertThat(zoo.read("zoo.obo")).isEqualTo(text.replace("zoo", "fauna"));
  }

  @Test
  void anObsoleteStanzaStaysBehind() {
    assertThat(renamed("ZOO:2", "ZOO:9", new RenameOptions().deprecate(true)))
        .contains(
            "[Term]\nid: ZOO:2\nname: obsolete fin\nis_obsolete: true\nreplaced_by: ZOO:9\n",
            "[Term]\nid: ZOO:9\nname: fin\nrelationship: part_of ZOO:1 ! fish\n");
  }

  @Test
  void whatTheSyntaxImpliesCannotBeRenamed() {
    adopted("zoo.obo", OBO)
        .failure(
            ErrorCode.NOT_EXPRESSIBLE,
            zoo ->
                zoo.with(
                    git -> git.workTree().rename("oboInOwl:id", "urn:id", new RenameOptions())));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "HDT")
  void everySyntaxHoldsTheOldTermsOfANamespace(Syntax syntax) {
    String file = "zoo." + Syntaxes.of(syntax).info().extensions().get(0);
    String old = "http://example.org/zoo#";
    TestRepository zoo = adopted(file, new RandomZoo(1, old, Map.of()).text(syntax));
    RenameOptions options =
        new RenameOptions().deprecate(true).commit(new CommitDetails().message("Move"));
    zoo.with(git -> git.workTree().rename(old, "https://example.com/fauna#", options));
    assertThat(zoo.warnings()).isEmpty();
    assertThat(zoo.export())
        .contains("<" + old + "T3> <http://www.w3.org/2002/07/owl#deprecated> \"true\"")
        .containsPattern(
            "<" + old + "T3> \\S+(isReplacedBy|IAO_0100001)> <https://example.com/fauna#T3>");
  }
}
