package org.rdfgit.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Change;
import org.rdfgit.Commit;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Estimate;
import org.rdfgit.InitOptions;
import org.rdfgit.Listener;
import org.rdfgit.LogOptions;
import org.rdfgit.Matches;
import org.rdfgit.Presence;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.testing.Seeds;

/** VM, DM and V on random histories against plain set arithmetic. */
@Execution(ExecutionMode.CONCURRENT)
class ModelTest {
  private static final int STEPS = 36;
  private static final List<String> POLICIES =
      List.of("auto", "never", "periodic:2", "change-ratio:0.5", "time:1.2");

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Seeds.count());
  }

  /**
   * The seed picks the settings so that twelve have each index with each layer, layout and policy
   * twice.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void everyAnswerEqualsTheModel(int seed) throws IOException {
    RdfGit.init(
            folder,
            new InitOptions()
                .layout(seed / 6 % 2 == 0 ? DatasetLayout.PATCHES : DatasetLayout.FILES),
            Listener.SILENT)
        .close();
    Files.writeString(
        folder.resolve(".rdfgit/config"),
        "[dataset]\nnewFile = data.nq\n",
        StandardOpenOption.APPEND);
    Files.writeString(
        folder.resolve(".git/config"),
        "[rdfgit \"snapshot\"]\npolicy = %s\nindex = %s\nlayout = %s\nsampling = 4\n[rdfgit \"pack\"]\nversions = %s\nafter = %s\n"
            .formatted(
                POLICIES.get(seed % POLICIES.size()),
                seed % 3 == 0 ? "hdt" : "rdfcsa",
                seed % 3 == 1 ? "hybrid" : "compressed",
                seed % 2 == 0 ? "tpv" : "vpt",
                seed % 4 == 3 ? "60000" : "never"),
        StandardOpenOption.APPEND);
    try (RdfGit repository = RdfGit.open(folder, Listener.SILENT)) {
      repository.workTree().addTracked(List.of(""));
      RandomHistory history = new RandomHistory(new Random(seed), folder, repository);
      for (int step = 0; step < STEPS; step++) {
        history.step();
      }
      compare(repository, history);
      assertThat(repository.verify()).isPositive();
      if (seed % 2 == 0) {
        repository.reindex();
      }
      assertThat(repository.gc()).isPositive();
      compare(repository, history);
    }
  }

  private static void compare(RdfGit repository, RandomHistory history) {
    List<String> commits = List.copyOf(history.model.keySet());
    for (String commit : commits) {
      String other = history.pick(commits);
      String parent = repository.resolve(commit).parents().stream().findFirst().orElse(commit);
      for (Quad pattern : shapes(history.anyQuad())) {
        Set<Quad> expected = matches(history, commit, pattern);
        assertMatches(repository.at(commit).find(pattern), expected);
        for (String from : List.of(other, parent)) {
          assertMatches(
              repository.diff(from, commit).find(pattern),
              changes(matches(history, from, pattern), expected));
          assertMatches(
              repository.diff(commit, from).find(pattern),
              changes(expected, matches(history, from, pattern)));
        }
      }
    }
    for (String branch : history.branches) {
      List<String> line =
          new ArrayList<>(
              repository
                  .log(new LogOptions().range(branch).firstParent(true))
                  .map(Commit::id)
                  .toList());
      Collections.reverse(line);
      for (Quad pattern : shapes(history.anyQuad())) {
        assertMatches(
            repository.history(branch, pattern),
            presences(line.stream().map(commit -> matches(history, commit, pattern)).toList()));
      }
    }
  }

  private static <T> void assertMatches(Matches<T> actual, Set<T> expected) {
    List<T> rows = actual.stream().toList();
    assertThat(new HashSet<>(rows)).isEqualTo(expected);
    assertThat(actual.count()).isEqualTo(expected.size()).isEqualTo(rows.size());
    Estimate estimate = actual.estimate();
    assertThat(estimate.exact() ? estimate.count() == rows.size() : estimate.count() > 0).isTrue();
    int offset = rows.size() * 2 / 3;
    assertThat(actual.stream(offset).toList()).isEqualTo(rows.subList(offset, rows.size()));
  }

  /** Returns the sixteen patterns that a statement matches. */
  private static List<Quad> shapes(Quad quad) {
    return IntStream.range(0, 16)
        .mapToObj(
            mask ->
                Quad.create(
                    (mask & 1) == 0 ? Node.ANY : quad.getGraph(),
                    (mask & 2) == 0 ? Node.ANY : quad.getSubject(),
                    (mask & 4) == 0 ? Node.ANY : quad.getPredicate(),
                    (mask & 8) == 0 ? Node.ANY : quad.getObject()))
        .toList();
  }

  private static Set<Quad> matches(RandomHistory history, String commit, Quad pattern) {
    return history.model.get(commit).stream()
        .filter(
            quad ->
                quad.matches(
                    pattern.getGraph(),
                    pattern.getSubject(),
                    pattern.getPredicate(),
                    pattern.getObject()))
        .collect(Collectors.toSet());
  }

  private static Set<Change> changes(Set<Quad> before, Set<Quad> after) {
    return Stream.concat(before.stream(), after.stream())
        .filter(quad -> before.contains(quad) != after.contains(quad))
        .map(quad -> new Change(quad, after.contains(quad)))
        .collect(Collectors.toSet());
  }

  private static Set<Presence> presences(List<Set<Quad>> line) {
    Map<Quad, List<Presence.Range>> ranges = new HashMap<>();
    for (int position = 0; position < line.size(); position++) {
      for (Quad quad : line.get(position)) {
        List<Presence.Range> own = ranges.computeIfAbsent(quad, unused -> new ArrayList<>());
        boolean continues = position > 0 && line.get(position - 1).contains(quad);
        int first = continues ? own.remove(own.size() - 1).first() : position;
        own.add(new Presence.Range(first, position));
      }
    }
    return ranges.entrySet().stream()
        .map(entry -> new Presence(entry.getKey(), entry.getValue()))
        .collect(Collectors.toSet());
  }
}
