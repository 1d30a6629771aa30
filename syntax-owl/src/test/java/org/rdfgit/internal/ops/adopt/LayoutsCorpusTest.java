package org.rdfgit.internal.ops.adopt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Adoption;
import org.rdfgit.internal.syntax.FileNames;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfgit.internal.testing.Corpus;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestHistory;
import org.rdfgit.internal.testing.TestRepository;

/** The guess on the paths and histories of real repositories. A file holds only its header. */
@Tag(Tags.SLOW)
class LayoutsCorpusTest {
  /** Only its Maven build says that its OWL schemas are derived from its SHACL ones. */
  private static final Map<String, List<String>> KNOWN_MISTAKES =
      Map.of(
          "qudt/qudt-public-repo",
          Stream.of("-COORDINATES", "-DATATYPE", "")
              .map("src/main/rdf/schema/SCHEMA_QUDT%s.ttl"::formatted)
              .toList());

  @TempDir Path folder;

  @Test
  void itTakesWhatItMustAndNothingThatItMustNot() {
    Path corpus = Corpus.folder("layouts");
    List<Map<String, String>> repositories = Corpus.table(corpus.resolve("expected.tsv"));
    assertThat(repositories).hasSize(12);
    for (Map<String, String> expected : repositories) {
      String name = expected.get("repo").replace('/', '+');
      Adoption adoption = TestHistory.guess(replay(corpus.resolve(name)).in(folder.resolve(name)));
      assertThat(adoption.leftOut()).as(name).noneMatch(matching(expected.get("must")));
      assertThat(adoption.sources())
          .as(name)
          .filteredOn(matching(expected.get("must_not")))
          .isEqualTo(KNOWN_MISTAKES.getOrDefault(expected.get("repo"), List.of()));
    }
  }

  @Test
  void theUnitsOfQudtAreFollowedThroughBothMoves() {
    Path bundle = Corpus.folder("long-histories").resolve("qudt-units.bundle");
    TestRepository repository = new TestRepository(folder);
    repository.git("clone", bundle.toString(), ".");
    assertThat(
            TestHistory.guess(repository)
                .earlierPaths("src/main/rdf/vocab/unit/VOCAB_QUDT-UNITS-ALL.ttl"))
        .containsExactly(
            "src/main/rdf/vocab/unit/VOCAB_QUDT-UNITS-ALL-v2.1.ttl",
            "vocab/unit/VOCAB_QUDT-UNITS-ALL-v2.1.ttl");
  }

  private static Predicate<String> matching(String patterns) {
    return path ->
        Stream.of(StringUtils.split(patterns))
            .anyMatch(pattern -> FilenameUtils.wildcardMatch(path, pattern));
  }

  private static TestHistory replay(Path layout) {
    Map<String, Map<String, String>> headers = new HashMap<>();
    Corpus.table(layout.resolve("tree.tsv")).forEach(file -> headers.put(file.get("blob"), file));
    Map<String, List<String>> commits = new LinkedHashMap<>();
    for (Map<String, String> change : Corpus.table(layout.resolve("history.tsv"))) {
      List<String> files =
          commits.computeIfAbsent(change.get("commit"), unused -> new ArrayList<>());
      if (change.get("status").equals("R")) {
        files.addAll(List.of(change.get("renamed_from"), ""));
      }
      String path = change.get("path");
      String blob = change.getOrDefault("blob", "");
      files.addAll(
          List.of(
              path,
              change.get("status").equals("D")
                  ? ""
                  : header(path, blob, headers.getOrDefault(blob, Map.of()))));
    }
    TestHistory history = new TestHistory();
    commits.values().forEach(files -> history.commit(files.toArray(String[]::new)));
    return history;
  }

  private static String header(String path, String blob, Map<String, String> file) {
    String iri = file.getOrDefault("ontology_iri", "");
    if (path.endsWith(".obo")) {
      return "format-version: 1.2\nremark: "
          + blob
          + (iri.isEmpty() ? "\n" : "\nontology: " + iri + '\n');
    }
    String name = iri.startsWith("http") ? iri : "urn:blob:" + blob;
    return switch (FileNames.extension(path)) {
      case "jsonld" ->
          "{\"@id\": \"%s\", \"@type\": \"%sOntology\", \"urn:blob\": \"%s\"}"
              .formatted(name, Vocabulary.OWL_NS, blob);
      case "omn" -> "# %s\nOntology: <%s>\n".formatted(blob, name);
      case "ofn" -> "# %s\nOntology(<%s>)\n".formatted(blob, name);
      default -> "# " + blob + '\n' + (iri.startsWith("http") ? TestHistory.ontology(iri, "") : "");
    };
  }
}
