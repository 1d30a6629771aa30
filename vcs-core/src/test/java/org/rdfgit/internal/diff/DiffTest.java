package org.rdfgit.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import org.apache.jena.riot.Lang;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.update.UpdateAction;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.TestRepository;

/** A diff, applied to the old version, gives the new one. */
class DiffTest {
  @TempDir Path folder;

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

  @BothLayouts
  void thePatchAndTheUpdateGiveTheNewVersion(DatasetLayout layout) {
    TestRepository repository = TestRepository.init(folder, layout).load(BEFORE).load(AFTER);
    DatasetGraph store = Graphs.parse(PREFIXES + BEFORE, Lang.TURTLE);
    UpdateAction.parseExecute(
        repository.<String>call(git -> TestRepository.text(git.diff("0", "1")::writeSparqlUpdate)),
        store);
    assertThat(Graphs.same(store, Graphs.parse(PREFIXES + AFTER, Lang.TURTLE))).isTrue();

    repository.load("back.rdfp", repository.patch("1", "0"));
    assertThat(repository.statements("2")).isEqualTo(repository.statements("0"));
  }
}
