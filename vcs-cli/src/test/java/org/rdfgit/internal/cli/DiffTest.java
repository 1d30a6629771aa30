package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import org.apache.jena.riot.Lang;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.update.UpdateAction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What diff prints. */
class DiffTest {
  private static final String BEFORE =
      """
      ex:T1 a owl:Class ; rdfs:label "Green tea"@en, "Grüner Tee"@de ; ex:steep 2 ;
        rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ex:from ; owl:someValuesFrom ex:T2 ] .
      ex:T2 rdfs:label "Leaf" .
      ex:T3 rdfs:label "Bud" ; ex:order ( 1 2 3 ) .
      ex:T4 rdfs:label "Dust" .
      """;
  private static final String AFTER =
      """
      ex:T1 a owl:Class ; rdfs:label "Green tea"@en, "Grüntee"@de ; ex:steep 2, 3 ;
        rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ex:from ; owl:someValuesFrom ex:T3 ] .
      ex:T2 rdfs:label "Leaf" .
      ex:T3 rdfs:label "Bud" ; ex:order ( 1 3 ) .
      ex:T5 rdfs:label "*Stem* `x`" .
      """;
  @TempDir Path folder;

  private Workspace history(String layout) {
    return Workspace.init(folder, layout).load(BEFORE).load(AFTER);
  }

  @BothLayouts
  void textReadsLikeReleaseNotes(String layout) {
    assertThat(history(layout).ok("diff", "0..1"))
        .isEqualTo(
            """
        ~ ex:T1 (Green tea)
            ~ rdfs:label "Grüner Tee"@de -> "Grüntee"@de
            + ex:steep 3
            ~ rdfs:subClassOf [
                  a owl:Restriction
                  owl:onProperty ex:from
                ~ owl:someValuesFrom ex:T2 (Leaf) -> ex:T3 (Bud)
              ]

        ~ ex:T3 (Bud)
            ~ ex:order (
                  1
                - 2
                  3
              )

        - ex:T4 (Dust)
            - rdfs:label "Dust"

        + ex:T5 (*Stem* `x`)
            + rdfs:label "*Stem* `x`"

        1 resource added, 1 removed, 2 changed; 12 statements added, 13 removed
        """);
  }

  @BothLayouts
  void thePatchAndTheUpdateGiveTheNewVersion(String layout) {
    Workspace repository = history(layout);
    DatasetGraph store = Graphs.parse(Workspace.PREFIXES + BEFORE, Lang.TURTLE);
    UpdateAction.parseExecute(repository.ok("diff", "--format", "sparql", "0", "1"), store);
    assertThat(Graphs.same(store, Graphs.parse(Workspace.PREFIXES + AFTER, Lang.TURTLE))).isTrue();

    repository.load("back.rdfp", repository.ok("diff", "--format", "patch", "1", "0"));
    assertThat(repository.statements("2")).isEqualTo(repository.statements("0"));
  }

  @Test
  void otherFormats() {
    Workspace repository = history("files");
    assertThat(repository.ok("diff", "--format", "markdown", "0", "1"))
        .contains("## Added\n\n### \\*Stem\\* \\`x\\` `ex:T5`\n");
    JsonObject json =
        JsonParser.parseString(repository.ok("show", "--format", "json")).getAsJsonObject();
    assertThat(json.getAsJsonArray("added")).hasSize(12);
    assertThat(json.getAsJsonObject("counts").toString())
        .isEqualTo("{\"added\":12,\"removed\":13}");
    assertThat(repository.run("diff", "--quiet", "0", "1"))
        .isEqualTo(new Workspace.Result(1, "", ""));
  }

  @Test
  void controlCharactersNeverReachTheTerminal() {
    Workspace repository =
        Workspace.init(folder, "files").load("ex:a rdfs:label 'x\\u001B[2J\\u009B' .");
    assertThat(repository.ok("show"))
        .doesNotContain("\u001b", "\u009b")
        .contains("(x\\u001B[2J\\u009B)");
  }
}
