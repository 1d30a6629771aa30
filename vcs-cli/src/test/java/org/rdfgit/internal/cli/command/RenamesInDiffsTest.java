package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Edit;
import org.rdfgit.ResourceChange;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.BothLayouts;

/** How a diff shows renames, and changes that mean the same. */
class RenamesInDiffsTest {
  static final String ZOO =
      """
      ex:Bird a owl:Class ; rdfs:label "bird" ; owl:disjointWith ex:Fish ;
        rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ex:has ; owl:someValuesFrom ex:Wing ] .
      ex:Wing a owl:Class ; rdfs:label "wing" .
      ex:Fish a owl:Class ; rdfs:label "fish" .
      ex:Owl rdfs:label "owl" ; rdfs:subClassOf ex:Bird, [ a owl:Class ; owl:unionOf (ex:Bird ex:Fish) ] .
      """;

  private static final String RENAMED = ZOO.replace("ex:Bird", "ex:Avian");
  private static final String FLIPPED =
      ZOO.replace("; owl:disjointWith ex:Fish", "").replace("ex:Bird ex:Fish", "ex:Fish ex:Bird")
          + "ex:Fish owl:disjointWith ex:Bird .";

  @TempDir Path folder;

  private Workspace edited(String before, String after) {
    return Workspace.init(folder, FILES).edit(before).edit(after);
  }

  private static String diff(Workspace repository, String... more) {
    return repository.ok(
        Stream.concat(Stream.of("diff", "HEAD~", "HEAD"), Stream.of(more)).toArray(String[]::new));
  }

  @BothLayouts
  void aRenameIsOneEntryWithWhatElseChanged(DatasetLayout layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .edit(ZOO)
            .edit(RENAMED.replace("From ex:Wing", "From ex:Fish"));
    assertThat(diff(repository))
        .startsWith(
            """
            ~ ex:Avian (bird), renamed from ex:Bird
                ~ rdfs:subClassOf ex:has some ex:Wing -> ex:has some ex:Fish

            2 references only follow a rename, and are not listed.
            1 resource renamed;""");
  }

  @Test
  void aNamespaceMoveIsOneLine() {
    Workspace repository = Workspace.init(folder, FILES).edit(ZOO);
    repository.commit("data.ttl", PREFIXES.replace("example.org/", "zoo.example/ns#") + ZOO);
    assertThat(diff(repository).lines().filter(line -> line.matches(" *[-+~] .*")))
        .containsExactly("~ renamed 4 terms from http://example.org/ to http://zoo.example/ns#");
    assertThat(diff(repository, "--format", "markdown"))
        .contains("**major**", "4 terms from")
        .doesNotContain("Owl");
  }

  @Test
  void aRenameInsideATripleTermOrADatatypeFollowsToo() {
    String data = "ex:Bird rdfs:label 'bird' . ex:s ex:p <<( ex:Bird ex:q 1 )>>, 'x'^^ex:Bird .";
    assertThat(diff(edited(data, data.replace("ex:Bird", "ex:Avian"))))
        .contains("2 references")
        .doesNotContain("ex:s");
  }

  @Test
  void aReferenceThatStaysBehindIsNotShownAsChanged() {
    String bird = "ex:Bird rdfs:label 'bird' .";
    String stale = "ex:s ex:p [ ex:q ex:Bird ; ex:n %d ] .";
    assertThat(
            diff(
                edited(
                    bird + stale.formatted(1), bird.replace("Bird", "Avian") + stale.formatted(2))))
        .contains("renamed from ex:Bird", "ex:n 1 -> 2")
        .doesNotContain("ex:q ex:Avian");
  }

  @Test
  void theOptionAndGitsSettingTurnItOff() {
    Workspace repository = edited(ZOO, RENAMED);
    String plain = diff(repository, "--no-renames");
    assertThat(plain).contains("+ ex:Avian", "- ex:Bird").doesNotContain("rename");
    assertThat(repository.ok("show", "--summary", "--no-renames"))
        .contains("1 removed", "1 new")
        .doesNotContain("renamed");
    repository.git("config", "diff.renames", "false");
    assertThat(diff(repository)).isEqualTo(plain);
  }

  @Test
  void aFrozenCopyHidesNoRenameFromADiffOfTheSource() {
    Workspace repository =
        Workspace.init(folder, FILES).commit("release.ttl", PREFIXES + ZOO).edit(ZOO).edit(RENAMED);
    assertThat(diff(repository, "--", "data.ttl"))
        .startsWith("~ ex:Avian (bird), renamed from ex:Bird\n\n");
    assertThat(diff(repository, "--summary", "--", "data.ttl")).contains("1 renamed");
  }

  @Test
  void programsStillGetEveryChange() {
    Workspace repository = edited(ZOO, RENAMED);
    JsonObject json =
        JsonParser.parseString(diff(repository, "--format", "json")).getAsJsonObject();
    assertThat(json.get("renames").toString())
        .isEqualTo(
            "[{\"from\":\"<http://example.org/Bird>\",\"to\":\"<http://example.org/Avian>\"}]");
    assertThat(json.getAsJsonArray("added").size())
        .isEqualTo(json.getAsJsonObject("counts").get("added").getAsInt());
    assertThat(
            repository.<List<Edit.Kind>>call(
                git -> git.changesOf("HEAD").resources().map(ResourceChange::kind).toList()))
        .containsExactly(Edit.Kind.ADDED, Edit.Kind.REMOVED, Edit.Kind.EDITED);
  }

  @BothLayouts
  void whatMeansTheSameIsMarkedInOnePlace(DatasetLayout layout) {
    Workspace repository = Workspace.init(folder, layout).edit(ZOO).edit(FLIPPED);
    assertThat(diff(repository))
        .startsWith(
            """
            ~ ex:Fish (fish)
                ~ owl:disjointWith ex:Bird (same meaning, in another direction or order)

            ~ ex:Owl (owl)
                ~ rdfs:subClassOf ex:Fish or ex:Bird (same meaning, in another direction or order)

            2 resources with the same meaning;""");
    assertThat(diff(repository, "--summary"))
        .contains("2 with the same meaning")
        .doesNotContain("logic");
    assertThat(
            JsonParser.parseString(diff(repository, "--format", "json"))
                .getAsJsonObject()
                .getAsJsonArray("sameMeaning"))
        .hasSize(2);
    assertThat(repository.run("diff", "HEAD~", "HEAD", "--quiet").code()).isEqualTo(1);
  }

  @Test
  void aRenameHidesNoSameMeaningAndMakesNone() {
    Workspace repository = edited(ZOO, FLIPPED.replace("ex:Bird", "ex:Avian"));
    assertThat(diff(repository).lines().filter(line -> line.startsWith("    ")))
        .hasSize(2)
        .allMatch(line -> line.contains("same meaning"));
    assertThat(diff(repository.edit(FLIPPED))).doesNotContain("same meaning");
  }

  @Test
  void aReorderedAxiomOfNoTermIsNoChangeInTheSummary() {
    String axiom = "[] a owl:AllDisjointClasses ; owl:members (%s) .";
    assertThat(
            diff(
                edited(axiom.formatted("ex:A ex:B ex:C"), axiom.formatted("ex:C ex:A ex:B")),
                "--summary"))
        .contains("with the same meaning in another direction or order: 1.")
        .doesNotContain("1 added");
  }
}
