package org.rdfgit.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;
import static org.rdfgit.internal.testing.TestRepository.merging;
import static org.rdfgit.internal.testing.TestRepository.picking;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.RepositoryBuilder;
import org.rdfgit.internal.testing.TestFolder;
import org.rdfgit.internal.testing.TestRepository;

/** The stamps of an ontology never conflict, and its versions do. */
class StampsTest {
  private static final String OBO_IN_OWL =
      "@prefix oio: <http://www.geneontology.org/formats/oboInOwl#> .\n";
  private static final String ONTOLOGY = OBO_IN_OWL + "ex:O a owl:Ontology .\n";
  private static final String OLD = saved("01:01:2020 10:00", "ann");
  private static final String EARLIER =
      saved("31:01:2020 10:00", "zoe") + "ex:O oio:auto-generated-by 'OBO-Edit' .\n";
  private static final String LATER = saved("01:02:2020 09:00", "bob");

  @TempDir Path folder;

  private static String saved(String date, String by) {
    return ONTOLOGY + "ex:O oio:date '%s' ;\n  oio:saved-by '%s' .\n".formatted(date, by);
  }

  /** The base, the side that wins, and the other. */
  static Stream<List<String>> saves() {
    return Stream.of(
        List.of(OLD, LATER, EARLIER),
        List.of(ONTOLOGY, LATER, EARLIER),
        List.of(OLD, saved("01:02:2020 09:00", "ann"), EARLIER),
        List.of(OLD, EARLIER, ONTOLOGY),
        List.of(OLD, EARLIER, saved("31:02:2021 10:00", "zoe")),
        List.of(OLD, saved("01:02:2020 09:00", "cat"), LATER),
        List.of(OLD, ONTOLOGY, OLD + "# Only a comment\n"),
        List.of(OLD, LATER.replace("ex:O", "ex:Renamed"), EARLIER));
  }

  @ParameterizedTest
  @MethodSource("saves")
  void theLaterSaveWinsAsASetInEitherDirection(List<String> row) {
    TestFolder<?> files =
        new TestRepository(folder)
            .write("base.ttl", PREFIXES + row.get(0))
            .write("a.ttl", PREFIXES + row.get(1))
            .write("b.ttl", PREFIXES + row.get(2));
    for (List<String> sides : List.of(List.of("a.ttl", "b.ttl"), List.of("b.ttl", "a.ttl"))) {
      String merged =
          RdfGit.mergeFiles(
              files.path("base.ttl"),
              files.path(sides.get(0)),
              files.path(sides.get(1)),
              null,
              Listener.SILENT,
              result -> {
                assertThat(result.conflicts()).isEmpty();
                return RepositoryBuilder.text(result::writeTo);
              });
      assertThat(
              Graphs.same(
                  Graphs.parse(merged, Lang.TURTLE),
                  Graphs.parse(PREFIXES + row.get(1), Lang.TURTLE)))
          .as(merged)
          .isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(DatasetLayout.class)
  void aPickTakesTheLaterSaveAndARevertKeepsIt(DatasetLayout layout) {
    String term = "ex:A ex:p 1 .";
    TestRepository repository =
        TestRepository.init(folder, layout).diverge(OLD, EARLIER + term, LATER);
    repository.completes(picking("topic")).holds(LATER + term);
    repository.revert("HEAD^").holds(LATER);
  }

  @Test
  void copiesOfAnOntologyKeepTheirOwnStamps() {
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES)
            .commit("edit.ttl", PREFIXES + OLD)
            .commit("release.ttl", PREFIXES + OLD)
            .branches(
                ours -> ours.commit("edit.ttl", PREFIXES + LATER),
                theirs -> theirs.commit("release.ttl", PREFIXES + EARLIER))
            .merge("topic");
    assertThat(repository.read("edit.ttl")).isEqualTo(PREFIXES + LATER);
    assertThat(repository.read("release.ttl")).isEqualTo(PREFIXES + EARLIER);
  }

  @Test
  void anOntologyThatIsBroughtBackHasItsStamps() {
    String theirs = LATER + "ex:O rdfs:comment 'new' .";
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES).diverge(OLD, "", theirs);
    assertThat(repository.stops(merging("topic")))
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.REMOVED);
    repository.resolve(Conflict.Choice.THEIRS).proceed().holds(theirs);
  }

  @Test
  void aFirstVersionConflictsAndTheStampsBesideItDoNot() {
    String version = "ex:O owl:versionIRI ex:v%d .";
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES)
            .diverge(OLD, LATER + version.formatted(1), EARLIER + version.formatted(2));
    assertThat(repository.stops(merging("topic")))
        .extracting(Conflict::reason)
        .containsExactly("The two sides gave the ontology different versions.");
    repository.resolve(Conflict.Choice.THEIRS).proceed().holds(LATER + version.formatted(2));
  }
}
