package org.rdfgit.internal.ops.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Counts;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.LogOptions;
import org.rdfgit.Metrics;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.Version;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.SampleHistories;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Blame, log, bisect, metrics and provenance. */
class HistoryTest {
  @TempDir Path folder;

  private TestRepository merged(DatasetLayout layout) {
    return SampleHistories.merged(TestRepository.init(folder, layout));
  }

  @BothLayouts
  void blameGoesThroughMergesAndNamesTheLastAddition(DatasetLayout layout) {
    try (RdfGit git = merged(layout).open()) {
      Version head = git.at("HEAD");
      assertThat(git.blame("HEAD", head.term("ex:A")))
          .map(row -> row.commit().author().name() + ' ' + row.quad().getPredicate().getLocalName())
          .containsExactly("Zero type", "Ours p", "Theirs q", "Theirs r");
      assertThat(git.blame("HEAD", head.term("ex:Nothing"))).isEmpty();
    }
  }

  @BothLayouts
  @Tag(Tags.SLOW)
  void logKeepsTheCommitsThatChangedAResource(DatasetLayout layout) {
    try (RdfGit git = merged(layout).open()) {
      Function<LogOptions, Stream<String>> authors =
          options -> git.log(options).map(commit -> commit.author().name());
      assertThat(authors.apply(new LogOptions().about("ex:B"))).containsExactly("Last", "Other");
      assertThat(authors.apply(new LogOptions().about("ex:A")))
          .containsExactlyInAnyOrder("Ours", "Other", "Theirs", "Zero");
      assertThat(authors.apply(new LogOptions().about("ex:A").firstParent(true).range("HEAD~3..")))
          .containsExactly("Author", "Ours");
    }
  }

  @Test
  void bisectFindsTheFirstTurnEvenIfTheAnswerTurnsBack() {
    TestRepository repository = merged(PATCHES);
    assertThat(bisect(repository, "0", "HEAD", "ASK { ex:A ex:p 1 }")).contains("Other");
    assertThat(bisect(repository, "0", "HEAD", "ASK { ex:B ex:p+ ?o FILTER(?o > 1) }"))
        .contains("Last");
    assertThat(bisect(repository, "0", "HEAD", "ASK { ex:A a ex:C }")).isEmpty();
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> bisect(it, "HEAD", "0", "ASK {}"))
        .hasMessageContaining("does not come before");
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> bisect(it, "0", "HEAD", "SELECT * {}"))
        .hasMessageContaining("ASK");
  }

  private static Optional<String> bisect(
      TestRepository repository, String good, String bad, String ask) {
    return repository.call(
        git ->
            git.bisect(good, bad, ask, new QueryOptions()).map(commit -> commit.author().name()));
  }

  @Test
  void metricsFollowTheirDefinitions() {
    // B goes and D comes with two statements; A has one value replaced, gains one and loses one.
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .load("ex:A ex:p 1 ; ex:q 1 ; ex:k 1 . ex:B ex:p 1 .")
            .load("ex:A ex:p 2 ; ex:r 1 ; ex:k 1 . ex:D ex:p 1, 2 .");
    // Terms: A B D p q k r 1 2. Added: A D p r 1 2. Removed: A B p q 1.
    try (RdfGit git = repository.open()) {
      Metrics step =
          new Metrics(
              git.resolve("1"),
              5,
              new Counts(4, 3),
              new Metrics.Vocabulary(9, 8, 6, 5),
              new Counts(1, 1),
              3,
              1,
              new Counts(1, 1));
      assertThat(git.stats("HEAD^..")).containsExactly(step);
      assertThat(git.stats("0", "1")).isEqualTo(step);
    }
  }

  @Test
  void aPlainCloneHasTheProvenance() {
    TestRepository repository =
        merged(PATCHES)
            .load("a.ttl", "", version -> version.details().source("https://example.org/dump"));
    repository.revert("HEAD");
    repository.with(git -> git.refs().createTag("v1", "HEAD", "First \"release\"", false));
    repository.git("clone", "--quiet", ".", "clone");
    String ask =
        """
        ASK { GRAPH rdfgit:provenance {
          ?tag a rdfgit:Tag ; rdfs:label 'v1' ; prov:wasAttributedTo <mailto:committer@example.org> ; rdfgit:version ?v .
          ?v prov:wasRevisionOf/prov:wasDerivedFrom <https://example.org/dump> ; prov:specializationOf/rdfs:label 'main' ; prov:wasGeneratedBy ?c .
          ?c a prov:Activity ; rdfgit:reverts/prov:used <https://example.org/dump> ; rdfgit:added ?added ; prov:endedAtTime '2024-05-31T12:00:00Z'^^xsd:dateTime .
          ?merge rdfgit:merges/rdfgit:author/rdfs:label 'Theirs' }
          GRAPH ?added { ex:B ex:p 2 } }""";
    assertThat(new TestRepository(repository.path("clone")).ask(ask)).isTrue();
  }
}
