package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.riot.RiotException;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Lazy;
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
  private final SourceMap map;
  private final int[] breaks;
  private final Supplier<Contents> scanned = Lazy.of(this::scanAll);
  private final Contents asked;

  /** Whether reading the text has failed, which is then not tried again. */
  private boolean isUnusual;

  /** Takes what finds the statements about a blank node, under the labels that will be asked. */
  StatementLines(SourceMap map, Function<String, Stream<Statement>> about) {
    this.map = map;
    breaks = IntStream.range(0, map.text.chars.length()).filter(map::isLineBreak).toArray();
    asked = new Contents(about);
  }

  private long lineAt(int position) {
    long found = Arrays.binarySearch(breaks, position);
    return found < 0 ? -found : found + 1;
  }

  /** Fills {@link #alike}. */
  private Contents scanAll() {
    Map<String, Set<Statement>> bySubject = new HashMap<>();
    List<Statement> all = new ArrayList<>(map.structures);
    map.forEachStatement(
        (statement, position) -> {
          alike
              .computeIfAbsent(key(statement), key -> new ArrayList<>(1))
              .add(new Line(statement, lineAt(position)));
          all.add(statement);
        });
    all.stream()
        .filter(statement -> Terms.isBlank(statement.subject()))
        .forEach(
            part -> bySubject.computeIfAbsent(part.subject(), key -> new HashSet<>()).add(part));
    return new Contents(blank -> bySubject.getOrDefault(blank, Set.of()).stream());
  }

  @Override
  public long applyAsLong(Statement statement) {
    if (isUnusual) {
      return 0;
    }
    try {
      Statement triple = statement.inGraph(Statement.DEFAULT_GRAPH);
      OptionalInt position = triple.hasBlank() ? OptionalInt.empty() : map.findQuickly(triple);
      return position.isPresent() ? lineAt(position.getAsInt()) : amongAll(statement);
    } catch (UneditableException | RdfGitException | RiotException | StackOverflowError e) {
      isUnusual = true;
      return 0;
    }
  }

  private long amongAll(Statement statement) {
    Contents contents = scanned.get();
    String key = key(statement);
    List<Line> lines = alike.getOrDefault(key, List.of());
    if (lines.size() < 2 || !statement.hasBlank()) {
      return lines.isEmpty() ? 0 : lines.get(0).number();
    }
    return byContent
        .computeIfAbsent(key, unused -> index(lines, contents))
        .getOrDefault(asked.of(statement), lines.get(0).number());
  }

  private static Map<List<Long>, Long> index(List<Line> lines, Contents contents) {
    Map<List<Long>, Long> numbers = new HashMap<>();
    lines.forEach(line -> numbers.putIfAbsent(contents.of(line.statement()), line.number()));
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
