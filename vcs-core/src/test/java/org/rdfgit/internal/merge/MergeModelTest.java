package org.rdfgit.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.Conflict.Choice.THEIRS;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Diff;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.RandomTurtle;
import org.rdfgit.internal.testing.Seeds;
import org.rdfgit.internal.testing.TestRepository;

/**
 * Seeded random merges and reverts, against arithmetic on sets. {@code -Dseeds=N} sets how many.
 */
class MergeModelTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, Seeds.count());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aMergeIsBothChangesetsInEitherDirectionAndLayout(long seed) {
    RandomTurtle random = new RandomTurtle(seed);
    Set<String> base = random.mutate(Set.of(), 25);
    Set<String> ours = random.mutate(base, 7);
    Set<String> theirs = random.mutate(base, 7);
    Set<String> merged =
        Stream.of(ours, theirs)
            .flatMap(Set::stream)
            .filter(unit -> !base.contains(unit) || (ours.contains(unit) && theirs.contains(unit)))
            .collect(Collectors.toSet());
    Set<String> results = new HashSet<>();
    for (DatasetLayout layout : DatasetLayout.values()) {
      TestRepository repository =
          TestRepository.init(folder.resolve(layout.name()), layout)
              .diverge(RandomTurtle.text(base), RandomTurtle.text(ours), RandomTurtle.text(theirs));
      repository.tag("ours");
      boolean clean =
          repository.call(
              git -> git.merges().merge("topic", new MergeOptions()).conflicts().isEmpty());
      if (clean) {
        repository.holds(RandomTurtle.text(merged));
      } else {
        repository.resolve(THEIRS);
        repository.proceed();
      }
      results.add(repository.export());
      assertThat(repository.call(git -> git.merges().merge("topic", new MergeOptions())).outcome())
          .isEqualTo(MergeResult.Outcome.UP_TO_DATE);
      repository.switchTo("topic");
      assertThat(
              repository
                  .call(git -> git.merges().merge("ours", new MergeOptions().dryRun(true)))
                  .conflicts()
                  .isEmpty())
          .isEqualTo(clean);
      repository.merge("ours", new MergeOptions().prefer(OURS));
      results.add(repository.export());
      for (Map.Entry<String, Set<String>> old :
          Map.of("ours^", base, "ours", ours, "topic^", theirs).entrySet()) {
        assertThat(
                Graphs.same(
                    Graphs.parse(repository.export(old.getKey()), Lang.NQUADS),
                    Graphs.parse(PREFIXES + RandomTurtle.text(old.getValue()), Lang.TURTLE)))
            .isTrue();
      }
      repository.detach("ours");
      repository.revert("HEAD");
      repository.holds(RandomTurtle.text(base));
      repository.revert("HEAD");
      repository.holds(RandomTurtle.text(ours));
    }
    assertThat(results).hasSize(1);
  }

  @Test
  void theSeedsGiveConflictsOfEveryKind() {
    assertThat(
            LongStream.range(0, Seeds.ALL)
                .mapToObj(RandomEdits::conflictedMerge)
                .flatMap(model -> model.disputes().stream())
                .map(MergeModel.Dispute::kind))
        .contains(
            Conflict.Kind.VALUE,
            Conflict.Kind.MINTED,
            Conflict.Kind.REMOVED,
            Conflict.Kind.STRUCTURE);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void conflictsAndTheirSettlementsAreTheModels(long seed) {
    MergeModel model = RandomEdits.conflictedMerge(seed);
    List<String> expected =
        model.disputes().stream()
            .map(
                dispute ->
                    describe(
                        dispute.kind(),
                        changes(dispute, model.base(), model.ours()),
                        changes(dispute, model.base(), model.theirs())))
            .toList();
    for (DatasetLayout layout : DatasetLayout.values()) {
      TestRepository repository =
          TestRepository.init(folder.resolve(layout.name()), layout)
              .diverge(
                  MergeModel.turtle(model.base()),
                  MergeModel.turtle(model.ours()),
                  MergeModel.turtle(model.theirs()));
      repository.with(
          git ->
              assertThat(git.merges().merge("topic", new MergeOptions()).conflicts())
                  .as(layout.name())
                  .isNotEmpty()
                  .map(
                      conflict ->
                          describe(
                              conflict.kind(),
                              changes(conflict.ours()),
                              changes(conflict.theirs())))
                  .containsExactlyInAnyOrderElementsOf(expected));
      repository
          .resolve(THEIRS)
          .proceed()
          .holds(MergeModel.turtle(model.settledFor(model.theirs())));
      repository
          .reset("HEAD^", WorkTree.ResetMode.HARD)
          .merge("topic", new MergeOptions().prefer(OURS))
          .holds(MergeModel.turtle(model.settledFor(model.ours())));
    }
  }

  private static String describe(Conflict.Kind kind, Stream<String> ours, Stream<String> theirs) {
    return kind + " ours " + ours.sorted().toList() + " theirs " + theirs.sorted().toList();
  }

  private static Stream<String> changes(
      MergeModel.Dispute dispute, Set<MergeModel.Fact> base, Set<MergeModel.Fact> side) {
    return dispute.facts().stream()
        .filter(fact -> base.contains(fact) != side.contains(fact))
        .flatMap(fact -> fact.triples().map(triple -> (side.contains(fact) ? "+" : "-") + triple));
  }

  private static Stream<String> changes(Diff diff) {
    return diff.find(Quad.ANY).stream()
        .map(
            change ->
                Stream.of(
                        change.quad().getSubject(),
                        change.quad().getPredicate(),
                        change.quad().getObject())
                    .map(MergeModelTest::term)
                    .collect(Collectors.joining(" ", change.added() ? "+" : "-", "")));
  }

  private static String term(Node node) {
    if (node.isLiteral()) {
      return node.getLiteralLanguage().isEmpty()
          ? node.getLiteralLexicalForm()
          : "'" + node.getLiteralLexicalForm() + "'@" + node.getLiteralLanguage();
    }
    return node.isBlank()
        ? "_"
        : node.getURI()
            .replace("http://example.org/", "ex:")
            .replace(Vocabulary.RDFS_NS, "rdfs:")
            .replace(Vocabulary.OWL_NS, "owl:")
            .replace(MergeModel.OBO_IN_OWL, "oio:");
  }
}
