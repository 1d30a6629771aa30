package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One version of a file as a run of units, each under a key that it has in the other versions too.
 * A unit is a block with the comments that explain it, or a run of comments that explains none.
 */
final class Outline {
  /**
   * A unit.
   *
   * @param lead the white space before it
   * @param above the comments that explain a block
   * @param gap the white space between those and the block
   * @param block null for comments
   * @param rank what it is sorted by; empty if that is not known
   * @param section the comments that it stands under, or that it is
   */
  record Unit(
      String lead,
      String above,
      String gap,
      String body,
      SourceMap.@Nullable Block block,
      String rank,
      Section section) {
    static final Unit NONE = new Unit("", "", "", "", null, "", new Section());

    SourceMap.Kind kind() {
      return block == null ? SourceMap.Kind.OTHER : block.kind();
    }
  }

  /** The header, or the blocks from one run of comments to the next. */
  static final class Section {
    /** The key of its comments; empty if it has none. */
    String key = "";

    boolean isHeader;
    final List<Unit> ranked = new ArrayList<>();
  }

  final SourceMap map;
  final Map<String, Unit> units = new LinkedHashMap<>();

  /** For the first block under a comment or the header, the white space before the second. */
  final Map<String, String> laterLeads = new HashMap<>();

  private final List<Unit> list = new ArrayList<>();
  private Section section = new Section();
  private int done;

  /** Cuts a version, and matches its units with those of the base, if it is not that itself. */
  Outline(SourceMap map, @Nullable Outline base) {
    this.map = map;
    section.isHeader = true;
    map.header().forEach(this::add);
    section = new Section();
    map.blocks().forEach(this::add);
    String[] keys = new String[list.size()];
    Map<String, Unit> old = base == null ? Map.of() : base.units;
    matchUnits(keys, old);
    matchRewordedComments(keys, old);
    for (int i = 0; i < keys.length; i++) {
      Unit unit = list.get(i);
      String key = keys[i] != null ? keys[i] : newKey(i, old);
      units.put(key, unit);
      if (!isStatements(i - 1) && isStatements(i) && isStatements(i + 1)) {
        laterLeads.put(key, list.get(i + 1).lead());
      }
      if (startsSection(unit)) {
        unit.section().key = key;
      }
    }
  }

  private boolean isStatements(int index) {
    return index >= 0 && index < list.size() && list.get(index).kind() == SourceMap.Kind.STATEMENTS;
  }

  private void add(SourceMap.Block block) {
    EditBuffer text = map.text;
    int start = block.span().start();
    boolean isStatements = block.kind() == SourceMap.Kind.STATEMENTS;
    int first =
        isStatements ? Math.max(done, Comments.startAbove(text, start, block.rank())) : start;
    String rank =
        block.rank().isEmpty() && isStatements && !section.ranked.isEmpty()
            ? section.ranked.get(section.ranked.size() - 1).rank()
            : block.kind() == SourceMap.Kind.DIRECTIVE ? block.key() : block.rank();
    for (Span run : commentRuns(block, first)) {
      if (!section.isHeader && map.subjectOfHeading(text.slice(run)).isEmpty()) {
        section = new Section();
      }
      list.add(
          new Unit(text.slice(done, run.start()), "", "", text.slice(run), null, rank, section));
      done = run.end();
    }
    String above = text.slice(first, start).stripTrailing();
    int end = text.afterTrailingComment(block.span().end());
    String gap = text.slice(first + above.length(), start);
    Unit unit =
        new Unit(text.slice(done, first), above, gap, text.slice(start, end), block, rank, section);
    list.add(unit);
    if (!rank.isEmpty()) {
      section.ranked.add(unit);
    }
    done = end;
  }

  /** Returns a block's comments before a position, joined where no blank line parts them. */
  private Deque<Span> commentRuns(SourceMap.Block block, int before) {
    Deque<Span> runs = new ArrayDeque<>();
    for (Span next : block.comments()) {
      if (next.start() < before) {
        boolean joins =
            !runs.isEmpty()
                && map.text.slice(runs.getLast().end(), next.start()).split("\n", -1).length <= 2;
        runs.add(joins ? new Span(runs.removeLast().start(), next.end()) : next);
      }
    }
    return runs;
  }

  private boolean startsSection(Unit unit) {
    return !unit.section().isHeader && isPlainComment(unit);
  }

  private boolean isPlainComment(Unit unit) {
    return unit.block() == null && map.subjectOfHeading(unit.body()).isEmpty();
  }

  private String name(Unit unit) {
    if (unit.block() != null) {
      return unit.block().key();
    }
    return isPlainComment(unit) ? unit.body() : map.subjectOfHeading(unit.body());
  }

  /** Of several blocks about one subject, the equal ones match first, and then those alike. */
  private void matchUnits(String[] keys, Map<String, Unit> old) {
    Map<String, Integer> own = new HashMap<>();
    list.forEach(unit -> own.merge(name(unit), 1, Integer::sum));
    Map<String, Integer> former = new HashMap<>();
    old.values().forEach(unit -> former.merge(name(unit), 1, Integer::sum));
    Set<String> taken = new HashSet<>();
    List<Function<Unit, String>> likenesses =
        List.of(
            unit -> name(unit) + ' ' + unit.body(),
            unit -> name(unit) + ' ' + firstPredicate(unit),
            this::name);
    for (Function<Unit, String> likeness : likenesses) {
      boolean isLast = likeness.equals(likenesses.get(likenesses.size() - 1));
      Map<String, Deque<String>> free = new HashMap<>();
      old.forEach(
          (key, unit) -> {
            if (!taken.contains(key)
                && (!isLast || Objects.equals(former.get(name(unit)), own.get(name(unit))))) {
              free.computeIfAbsent(likeness.apply(unit), unused -> new ArrayDeque<>()).add(key);
            }
          });
      for (int i = 0; i < keys.length; i++) {
        Deque<String> like = keys[i] == null ? free.get(likeness.apply(list.get(i))) : null;
        if (like != null && !like.isEmpty()) {
          keys[i] = like.remove();
          taken.add(keys[i]);
        }
      }
    }
  }

  private static String firstPredicate(Unit unit) {
    return Stream.ofNullable(unit.block())
        .flatMap(block -> block.subjects().stream())
        .flatMap(list -> list.items.stream())
        .map(item -> item.predicate)
        .findFirst()
        .orElse("");
  }

  /** A new comment in the place of one that went is that comment in other words. */
  private void matchRewordedComments(String[] keys, Map<String, Unit> old) {
    Set<String> matched = new HashSet<>(Arrays.asList(keys));
    Map<String, List<String>> goneBefore = new HashMap<>();
    List<String> gone = new ArrayList<>();
    for (Map.Entry<String, Unit> entry : old.entrySet()) {
      if (matched.contains(entry.getKey())) {
        goneBefore.put(entry.getKey(), gone);
        gone = new ArrayList<>();
      } else if (isPlainComment(entry.getValue())) {
        gone.add(0, entry.getKey());
      }
    }
    for (int i = keys.length - 1; i >= 0; i--) {
      if (keys[i] != null) {
        gone = requireNonNull(goneBefore.get(keys[i]));
      } else if (isPlainComment(list.get(i))) {
        boolean isBanner = Comments.isBanner(list.get(i).body());
        for (String key : gone) {
          if (Comments.isBanner(requireNonNull(old.get(key)).body()) == isBanner) {
            keys[i] = key;
            gone.remove(key);
            break;
          }
        }
      }
    }
  }

  private String newKey(int index, Map<String, Unit> old) {
    Unit unit = list.get(index);
    String name = name(unit);
    if (isPlainComment(unit) && !Comments.isBanner(unit.body())) {
      // Both sides may put the same new comment before different things.
      name += name(list.get(index + 1));
    }
    String key = name + " first";
    if (!old.containsKey(key) && !units.containsKey(key)) {
      return key;
    }
    key = name + ' ' + unit.body();
    while (old.containsKey(key) || units.containsKey(key)) {
      key += ' ';
    }
    return key;
  }

  /** Returns every comment. */
  List<String> comments() {
    return map.comments.stream().map(map.text::slice).toList();
  }
}
