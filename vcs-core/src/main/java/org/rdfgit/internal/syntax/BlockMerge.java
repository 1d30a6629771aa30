package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.riot.RiotException;
import org.rdfgit.RdfGitException;

/**
 * Merges three versions of a file by its top-level blocks and comments, where a merge by lines
 * fails. The result has each side's wording, but not always the right statements.
 */
final class BlockMerge {

  /** A block or a run of comments, after the white space that leads to it. */
  private record Unit(
      String lead, String body, SourceMap.Kind kind, String rank, List<String> comments) {
    static final Unit NONE = new Unit("", "", SourceMap.Kind.OTHER, "", List.of());
  }

  private final Map<String, Unit> base;
  private final Map<String, Unit> ours;
  private final Map<String, Unit> theirs;
  private final String newline;

  private final RdfFile file;

  /** Whether the blocks of every version stand in the order of their ranks. */
  private boolean sorted = true;

  private BlockMerge(String base, String ours, String theirs, RdfFile file) {
    this.file = file;
    this.base = units(base, key -> true);
    this.ours = units(ours, this.base::containsKey);
    this.theirs = units(theirs, this.base::containsKey);
    newline = EditBuffer.newlineOf(ours);
  }

  /** Returns the merge by lines if it is clean, and then those by blocks. */
  static Stream<String> drafts(String base, String ours, String theirs, RdfFile file) {
    LineMerge lines = LineMerge.of(base, ours, theirs);
    Function<Boolean, Stream<String>> byBlocks =
        cautious -> {
          try {
            return Stream.of(new BlockMerge(base, ours, theirs, file).merge(cautious));
          } catch (UneditableException | RdfGitException | RiotException e) {
            return Stream.empty();
          }
        };
    Stream<String> byLines = lines.isClean() ? Stream.of(lines.union()) : Stream.empty();
    return Stream.concat(byLines, Stream.of(false, true).flatMap(byBlocks));
  }

  private Map<String, Unit> units(String chars, Predicate<String> inBase) {
    Map<String, Unit> units = new LinkedHashMap<>();
    if (chars.isBlank()) {
      return units;
    }
    SourceMap map = file.syntax().scan(chars, file);
    sorted &= map.isSorted();
    Map<String, Integer> seen = new HashMap<>();
    int done = 0;
    for (SourceMap.Block block :
        Stream.concat(map.header().stream(), map.blocks().stream()).toList()) {
      int start = block.span().start();
      for (Span run : commentRuns(chars, block)) {
        String body = map.text.slice(run);
        String key = body + ' ' + seen.merge(body, 1, Integer::sum);
        Unit unit =
            new Unit(
                chars.substring(done, run.start()),
                body,
                SourceMap.Kind.OTHER,
                block.rank(),
                List.of());
        // Both sides may put the same new comment before different things.
        units.put(inBase.test(key) ? key : key + block.key(), unit);
        done = run.end();
      }
      int end = map.text.afterTrailingComment(block.span().end());
      List<String> inside =
          block.comments().stream().filter(c -> c.start() >= start).map(map.text::slice).toList();

      units.put(
          block.key() + ' ' + seen.merge(block.key(), 1, Integer::sum),
          new Unit(
              chars.substring(done, start),
              chars.substring(start, end),
              block.kind(),
              block.rank(),
              inside));
      done = end;
    }
    return units;
  }

  /** Returns the comments above a block, joined where no blank line parts them. */
  private static Deque<Span> commentRuns(String chars, SourceMap.Block block) {
    Deque<Span> runs = new ArrayDeque<>();
    for (Span next : block.comments()) {
      if (next.start() < block.span().start()) {
        boolean joins =
            !runs.isEmpty()
                && chars.substring(runs.getLast().end(), next.start()).split("\n", -1).length <= 2;
        runs.add(joins ? new Span(runs.removeLast().start(), next.end()) : next);
      }
    }
    return runs;
  }

  /** Merges. A cautious merge keeps every directive, and never mixes the lines of two blocks. */
  private String merge(boolean cautious) {
    List<String> order = OrderMerge.of(base.keySet(), ours.keySet(), theirs.keySet(), this::rank);
    StringBuilder text = new StringBuilder();
    for (String key : order) {
      String piece = mergeUnit(key, cautious);
      boolean needsBreak =
          !text.isEmpty() && !piece.isEmpty() && !Character.isWhitespace(piece.charAt(0));
      text.append(needsBreak ? newline : "").append(piece);
    }
    return text.toString();
  }

  private String rank(String key) {
    return sorted ? requireNonNull(ours.getOrDefault(key, theirs.get(key))).rank() : "";
  }

  private String mergeUnit(String key, boolean cautious) {
    Unit old = base.getOrDefault(key, Unit.NONE);
    Unit mine = ours.get(key);
    Unit other = theirs.get(key);
    if (mine == null || other == null) {
      Unit only = requireNonNull(mine == null ? other : mine);
      boolean stays =
          !base.containsKey(key) || (cautious && only.kind() == SourceMap.Kind.DIRECTIVE);
      return stays
          ? only.lead() + only.body()
          : newComments(only, old, old.comments()::contains, only.lead(), "");
    }
    String lead = mine.lead().equals(old.lead()) ? other.lead() : mine.lead();
    if (mine.body().equals(old.body()) || other.body().equals(old.body())) {
      return lead + (mine.body().equals(old.body()) ? other : mine).body();
    }
    String separator = newline + lead.substring(lead.lastIndexOf('\n') + 1);
    String body =
        cautious && mine.kind() != SourceMap.Kind.DIRECTIVE
            ? null
            : file.syntax().mergeBlock(mine.kind(), old.body(), mine.body(), other.body());
    if (body != null) {
      return lead + newComments(other, old, body::contains, "", separator) + body;
    }
    LineMerge lines = LineMerge.of(old.body(), mine.body(), other.body());
    return lead
        + (lines.isClean() && !cautious
            ? lines.union()
            : newComments(other, old, mine.comments()::contains, "", separator) + mine.body());
  }

  private static String newComments(
      Unit unit, Unit old, Predicate<String> kept, String before, String after) {
    return unit.comments().stream()
        .filter(comment -> !old.comments().contains(comment) && !kept.test(comment))
        .map(comment -> before + comment + after)
        .collect(Collectors.joining());
  }
}
