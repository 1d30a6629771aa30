package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/**
 * The line of each statement of a file. A scan gives blank nodes other labels than a parse, so they
 * are told apart by what is said about them, as are the restrictions of one class.
 */
final class StatementLines implements ToLongFunction<Statement> {
  private record Line(Statement statement, long number) {}

  /** By the statement without its labels. */
  private final Map<String, List<Line>> alike = new HashMap<>();

  private final Map<String, Map<List<Long>, Long>> byContent = new HashMap<>();
  private final Contents scanned;
  private final Contents asked;

  /** Takes what finds the statements about a blank node, under the labels that will be asked. */
  StatementLines(SourceMap map, Function<String, Stream<Statement>> about) {
    Map<String, Set<Statement>> bySubject = new HashMap<>();
    List<Statement> all = new ArrayList<>(map.structures);
    int[] breaks = IntStream.range(0, map.text.chars.length()).filter(map::isLineBreak).toArray();
    map.forEachStatement(
        (statement, position) -> {
          long found = Arrays.binarySearch(breaks, position);
          alike
              .computeIfAbsent(key(statement), key -> new ArrayList<>(1))
              .add(new Line(statement, found < 0 ? -found : found + 1));
          all.add(statement);
        });
    all.stream()
        .filter(statement -> Terms.isBlank(statement.subject()))
        .forEach(
            part -> bySubject.computeIfAbsent(part.subject(), key -> new HashSet<>()).add(part));
    scanned = new Contents(blank -> bySubject.getOrDefault(blank, Set.of()).stream());
    asked = new Contents(about);
  }

  @Override
  public long applyAsLong(Statement statement) {
    String key = key(statement);
    List<Line> lines = alike.getOrDefault(key, List.of());
    if (lines.size() < 2 || !statement.hasBlank()) {
      return lines.isEmpty() ? 0 : lines.get(0).number();
    }
    return byContent
        .computeIfAbsent(key, unused -> index(lines))
        .getOrDefault(asked.of(statement), lines.get(0).number());
  }

  private Map<List<Long>, Long> index(List<Line> lines) {
    Map<List<Long>, Long> numbers = new HashMap<>();
    lines.forEach(line -> numbers.putIfAbsent(scanned.of(line.statement()), line.number()));
    return numbers;
  }

  private static String key(Statement statement) {
    return statement.inGraph(Statement.DEFAULT_GRAPH).mapBlanks(blank -> "_:b").toRecord();
  }

  /** Hashes what is said about blank nodes, down to a depth that also ends circles. */
  private static final class Contents {
    private static final int DEPTH = 32;
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private record Visit(String blank, int depth) {}

    private final Function<String, Stream<Statement>> about;
    private final Map<Visit, Long> known = new HashMap<>();

    Contents(Function<String, Stream<Statement>> about) {
      this.about = about;
    }

    List<Long> of(Statement statement) {
      return List.of(hash(statement.subject(), DEPTH), hash(statement.object(), DEPTH));
    }

    private long hash(String term, int depth) {
      if (!Terms.isBlank(term)) {
        return Terms.holdsBlank(term) ? 0 : term.hashCode();
      }
      Visit visit = new Visit(term, depth);
      Long sum = depth == 0 ? Long.valueOf(0) : known.get(visit);
      if (sum == null) {
        sum = about.apply(term).mapToLong(part -> hash(part, depth - 1)).distinct().sum();
        known.put(visit, sum);
      }
      return sum;
    }

    private long hash(Statement part, int depth) {
      long mixed =
          (hash(part.object(), depth) * MULTIPLIER + part.predicate().hashCode()) * MULTIPLIER;
      return mixed ^ (mixed >>> Integer.SIZE);
    }
  }
}
