package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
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
  private record Unit(String lead, String body, boolean directive, List<String> comments) {}

  private final Map<String, Unit> base;
  private final Map<String, Unit> ours;
  private final Map<String, Unit> theirs;
  private final String newline;

  private final RdfFile file;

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
    Map<String, Integer> seen = new HashMap<>();
    int done = 0;
    for (SourceMap.Block block :
        Stream.concat(map.header().stream(), map.blocks().stream()).toList()) {
      int start = block.span().start();
      for (Span run : commentRuns(chars, block)) {
        String body = map.text.slice(run);
        String key = body + ' ' + seen.merge(body, 1, Integer::sum);
        Unit unit = new Unit(chars.substring(done, run.start()), body, false, List.of());
        // Both sides may put the same new comment before different things.
        units.put(inBase.test(key) ? key : key + block.key(), unit);
        done = run.end();
      }
      int end = map.text.afterTrailingComment(block.span().end());
      List<String> inside =
          block.comments().stream().filter(c -> c.start() >= start).map(map.text::slice).toList();
      boolean directive = block.kind() == SourceMap.Kind.DIRECTIVE;
      units.put(
          block.key() + ' ' + seen.merge(block.key(), 1, Integer::sum),
          new Unit(chars.substring(done, start), chars.substring(start, end), directive, inside));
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
    boolean theyReordered = keepsOrder(ours) && !keepsOrder(theirs);
    Map<String, Unit> lead = theyReordered ? theirs : ours;
    Map<String, Unit> other = theyReordered ? ours : theirs;
    // What only the other side has goes after the last unit before it that both have.
    Map<String, List<String>> following = new HashMap<>();
    String anchor = "";
    for (String key : other.keySet()) {
      if (lead.containsKey(key)) {
        anchor = key;
      } else {
        following.computeIfAbsent(anchor, unused -> new ArrayList<>()).add(key);
      }
    }
    List<String> order = new ArrayList<>();
    List<String> waiting = following.getOrDefault("", List.of());
    for (String key : lead.keySet()) {
      if (other.containsKey(key)) {
        order.addAll(waiting);
        waiting = following.getOrDefault(key, List.of());
      }
      order.add(key);
    }
    StringBuilder text = new StringBuilder();
    for (String key : order) {
      String piece = mergeUnit(key, cautious);
      boolean needsBreak =
          !text.isEmpty() && !piece.isEmpty() && !Character.isWhitespace(piece.charAt(0));
      text.append(needsBreak ? newline : "").append(piece);
    }
    return text.toString();
  }

  private boolean keepsOrder(Map<String, Unit> side) {
    List<String> shared = side.keySet().stream().filter(base::containsKey).toList();
    return shared.equals(base.keySet().stream().filter(side::containsKey).toList());
  }

  private String mergeUnit(String key, boolean cautious) {
    Unit old = base.getOrDefault(key, new Unit("", "", false, List.of()));
    Unit mine = ours.get(key);
    Unit other = theirs.get(key);
    if (mine == null || other == null) {
      Unit only = requireNonNull(mine == null ? other : mine);
      boolean stays = !base.containsKey(key) || (cautious && only.directive());
      return stays ? only.lead() + only.body() : newComments(only, old, old, only.lead(), "");
    }
    String lead = mine.lead().equals(old.lead()) ? other.lead() : mine.lead();
    if (mine.body().equals(old.body()) || other.body().equals(old.body())) {
      return lead + (mine.body().equals(old.body()) ? other : mine).body();
    }
    LineMerge lines = LineMerge.of(old.body(), mine.body(), other.body());
    if (lines.isClean() && !cautious) {
      return lead + lines.union();
    }
    String separator = newline + lead.substring(lead.lastIndexOf('\n') + 1);
    String body = mine.directive() ? file.syntax().mergeDirective(mine.body(), other.body()) : null;
    return lead
        + (body != null ? body : newComments(other, old, mine, "", separator) + mine.body());
  }

  private static String newComments(Unit unit, Unit old, Unit kept, String before, String after) {
    return unit.comments().stream()
        .filter(comment -> !old.comments().contains(comment) && !kept.comments().contains(comment))
        .map(comment -> before + comment + after)
        .collect(Collectors.joining());
  }
}
