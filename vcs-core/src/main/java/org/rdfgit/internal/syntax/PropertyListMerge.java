package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Brings into our block the values and comments that their side wrote in theirs. A value that they
 * only removed stays, for the editor to take out.
 */
final class PropertyListMerge {
  /** One version of the block, with the values that have a text of their own. */
  private static final class Version {
    final EditBuffer text;
    final PropertyList list;
    final Span span;
    final List<String> comments;
    final Map<String, PropertyValue> items = new LinkedHashMap<>();

    Version(SourceMap map, SourceMap.@Nullable Block block) {
      text = map.text;
      list = block == null ? new PropertyList("", "", false) : topLevel(block).orElseThrow();
      span = block == null ? Span.NONE : block.span();
      comments =
          Stream.ofNullable(block)
              .flatMap(own -> own.comments().stream())
              .filter(comment -> comment.start() > span.start())
              .map(text::slice)
              .toList();
      list.separateItems().forEach(item -> items.putIfAbsent(item.value().identity(), item));
    }

    Span aboveSpan(int start) {
      return new Span(Math.max(span.start(), Comments.startAbove(text, start)), start);
    }

    Span trailingSpan(PropertyValue item) {
      return new Span(list.endOf(item), text.afterTrailingComment(list.endOf(item)));
    }

    String above(@Nullable PropertyValue item) {
      return item == null ? "" : text.slice(aboveSpan(item.span.start())).stripTrailing();
    }

    String aboveProperty(@Nullable PropertyValue item) {
      int start = item == null ? -1 : list.startOfProperty(item);
      return start < 0 ? "" : text.slice(aboveSpan(start)).stripTrailing();
    }

    String trailing(@Nullable PropertyValue item) {
      return item == null ? "" : text.slice(trailingSpan(item)).stripTrailing();
    }

    String slice(@Nullable PropertyValue item) {
      return item == null ? "" : text.slice(item.span);
    }

    /** Returns the values that a comment explains. */
    List<PropertyValue> explainedBy(String comment) {
      return items.values().stream()
          .filter(
              item -> List.of(aboveProperty(item), above(item), trailing(item)).contains(comment))
          .toList();
    }

    /** Returns each value that another version lacks, under its predicate and its place. */
    Map<String, Deque<String>> missingFrom(Version other) {
      Map<String, Deque<String>> missing = new HashMap<>();
      String previous = "";
      for (Map.Entry<String, PropertyValue> item : items.entrySet()) {
        if (other.items.containsKey(item.getKey())) {
          previous = item.getKey();
        } else {
          missing
              .computeIfAbsent(item.getValue().predicate + previous, unused -> new ArrayDeque<>())
              .add(item.getKey());
        }
      }
      return missing;
    }
  }

  private final Version base;
  private final Version ours;
  private final Version theirs;

  /** For each value that they put in the place of another, that other. */
  private final Map<String, String> replaced = new HashMap<>();

  private final Set<PropertyValue> commented = new HashSet<>();
  private final Set<Integer> mergedProperties = new HashSet<>();

  /** Where their predicates start whose comments are merged or copied already. */
  private final Set<Integer> takenProperties = new HashSet<>();

  private final Map<String, Boolean> sorted = new HashMap<>();

  private PropertyListMerge(Version base, Version ours, Version theirs) {
    this.base = base;
    this.ours = ours;
    this.theirs = theirs;
    Map<String, Deque<String>> gone = base.missingFrom(theirs);
    theirs
        .missingFrom(base)
        .forEach(
            (place, keys) -> {
              Deque<String> old = gone.getOrDefault(place, new ArrayDeque<>());
              keys.stream()
                  .filter(key -> !ours.items.containsKey(key))
                  .limit(old.size())
                  .forEach(key -> replaced.put(key, old.remove()));
            });
  }

  /** Returns a merge if each of the blocks is one subject with its properties. */
  static Optional<PropertyListMerge> of(
      SourceMap base,
      SourceMap.@Nullable Block old,
      SourceMap ours,
      SourceMap.Block mine,
      SourceMap theirs,
      SourceMap.Block other) {
    boolean fits =
        Stream.of(old, mine, other).allMatch(block -> block == null || topLevel(block).isPresent());
    return fits
        ? Optional.of(
            new PropertyListMerge(
                new Version(base, old), new Version(ours, mine), new Version(theirs, other)))
        : Optional.empty();
  }

  private static Optional<PropertyList> topLevel(SourceMap.Block block) {
    return block.subjects().stream().filter(list -> list.block != null && list.open).findFirst();
  }

  /** Returns the merged block. The separator stands between two comments above it. */
  String text(String separator) {
    Set<String> theirKeys = new LinkedHashSet<>();
    theirs.items.forEach(
        (key, item) -> {
          String own = ours.items.containsKey(replaced.get(key)) ? replaced.get(key) : key;
          theirKeys.add(own);
          PropertyValue mine = ours.items.get(own);
          if (mine != null) {
            mergeValue(base.items.get(own), mine, item, !key.equals(own));
          }
        });
    List<PropertyList.Copy> first = new ArrayList<>();
    Map<PropertyValue, List<PropertyList.Copy>> following = new HashMap<>();
    List<PropertyList.Copy> run = first;
    for (String key : OrderMerge.following(ours.items.keySet(), theirKeys, this::precedes)) {
      if (ours.items.containsKey(key)) {
        run = new ArrayList<>();
        following.put(ours.items.get(key), run);
      } else if (!base.items.containsKey(key)) {
        run.add(copy(key));
      }
    }
    ours.list.insert(first, following, commented);
    int end = ours.text.afterTrailingComment(ours.span.end());
    return withOtherComments(ours.text.takeEdited(new Span(ours.span.start(), end)), separator);
  }

  private void mergeValue(
      @Nullable PropertyValue old, PropertyValue mine, PropertyValue other, boolean isReplaced) {
    EditBuffer text = ours.text;
    String line = text.newline + text.indent(mine.span.start());
    int property = ours.list.startOfProperty(mine);
    takenProperties.add(theirs.list.startOfProperty(other));
    if (property >= 0 && mergedProperties.add(property)) {
      mergeAbove(property, base.aboveProperty(old), theirs.aboveProperty(other));
    }
    mergeAbove(mine.span.start(), base.above(old), theirs.above(other));
    String own = ours.slice(mine);
    if (isReplaced || (own.equals(base.slice(old)) && !own.equals(theirs.slice(other)))) {
      text.replace(mine.span.start(), mine.span.end(), theirs.slice(other));
    }
    String trailing =
        mergeComment(base.trailing(old), ours.trailing(mine), theirs.trailing(other), " ");
    if (!trailing.equals(ours.trailing(mine))) {
      Span span = ours.trailingSpan(mine);
      text.replace(span.start(), span.end(), trailing + (text.endsLine(span.end()) ? "" : line));
    }
    if (!trailing.isEmpty()) {
      commented.add(mine);
    }
  }

  private void mergeAbove(int position, String old, String other) {
    EditBuffer text = ours.text;
    Span span = ours.aboveSpan(position);
    String mine = text.slice(span).stripTrailing();
    String line = text.newline + text.indent(position);
    String above = mergeComment(old, mine, other, line);
    if (!above.equals(mine)) {
      String lead = text.startsLine(span.start()) ? "" : line;
      text.replace(span.start(), span.end(), above.isEmpty() ? "" : lead + above + line);
    }
  }

  /** A comment that only came to stand at another of their values stays where we have it. */
  private String mergeComment(String old, String mine, String other, String separator) {
    boolean wentElsewhere = other.isEmpty() && !old.isEmpty() && hasMoved(old);
    boolean cameHere = old.isEmpty() && !other.isEmpty() && hasMoved(other);
    return wentElsewhere || cameHere ? mine : Comments.merge(old, mine, other, separator);
  }

  private boolean hasMoved(String comment) {
    return Stream.of(base, ours, theirs).allMatch(side -> side.explainedBy(comment).size() == 1)
        && theirs.items.containsKey(base.explainedBy(comment).get(0).value().identity());
  }

  private PropertyList.Copy copy(String key) {
    PropertyValue item = requireNonNull(theirs.items.get(key));
    // If both sides replaced a value, only one will stay, and either needs the comment.
    UnaryOperator<String> unlessThere =
        comment ->
            !comment.isEmpty()
                    && !replaced.containsKey(key)
                    && theirs.explainedBy(comment).size() == 1
                    && (hasMoved(comment)
                        || ours.explainedBy(comment).stream()
                            .anyMatch(own -> own.predicate.equals(item.predicate) && stays(own)))
                ? ""
                : comment;
    return new PropertyList.Copy(
        item,
        theirs.text,
        takenProperties.add(theirs.list.startOfProperty(item))
            ? unlessThere.apply(theirs.aboveProperty(item))
            : "",
        unlessThere.apply(theirs.above(item)),
        unlessThere.apply(theirs.trailing(item)));
  }

  private boolean stays(PropertyValue own) {
    String key = own.value().identity();
    return !base.items.containsKey(key) || theirs.items.containsKey(key);
  }

  /** Tells whether their value comes before ours, where both sides added some. */
  private boolean precedes(String theirKey, String ourKey) {
    PropertyValue other = requireNonNull(theirs.items.get(theirKey));
    PropertyValue mine = requireNonNull(ours.items.get(ourKey));
    String predicate = other.predicate.equals(mine.predicate) ? mine.predicate : "";
    if (sorted.computeIfAbsent(predicate, one -> isSorted(ours, one) && isSorted(theirs, one))) {
      return sortKey(theirs, other).compareTo(sortKey(ours, mine)) < 0;
    }
    // The values of one property stay together.
    return base.items.containsKey(ourKey)
        || (predicate.isEmpty() && followsItsLike(theirs, other) && !followsItsLike(ours, mine));
  }

  private static boolean followsItsLike(Version side, PropertyValue item) {
    int index = side.list.items.indexOf(item);
    return index > 0 && side.list.items.get(index - 1).predicate.equals(item.predicate);
  }

  /**
   * Tells whether the values of one predicate are in order, or for an empty one, the predicates.
   */
  private static boolean isSorted(Version side, String predicate) {
    List<String> keys =
        side.items.values().stream()
            .filter(
                item ->
                    predicate.isEmpty()
                        ? !item.predicate.equals(Vocabulary.TYPE)
                        : item.predicate.equals(predicate))
            .map(item -> predicate.isEmpty() ? side.list.nameOf(item) : sortKey(side, item))
            .toList();
    return SourceMap.isSorted(keys, String.CASE_INSENSITIVE_ORDER);
  }

  private static String sortKey(Version side, PropertyValue item) {
    String name = item.predicate.equals(Vocabulary.TYPE) ? "" : side.list.nameOf(item);
    return (name + ' ' + side.slice(item)).toLowerCase(Locale.ROOT);
  }

  /** Takes their rewording of a comment that explains no value, and puts a new one above. */
  private String withOtherComments(String merged, String separator) {
    Deque<String> gone = new ArrayDeque<>(otherComments(base));
    gone.removeAll(theirs.comments);
    String text = merged;
    StringBuilder above = new StringBuilder();
    for (String comment : otherComments(theirs)) {
      if (!base.comments.contains(comment) && !merged.contains(comment)) {
        String old = gone.poll();
        if (old == null) {
          above.append(comment).append(separator);
        } else if (ours.comments.contains(old)) {
          text = text.replace(old, comment);
        }
      }
    }
    return above + text;
  }

  private static List<String> otherComments(Version side) {
    String explaining =
        side.items.values().stream()
            .map(
                item ->
                    side.aboveProperty(item)
                        + side.above(item)
                        + side.slice(item)
                        + side.trailing(item))
            .collect(Collectors.joining());
    return side.comments.stream().filter(comment -> !explaining.contains(comment.strip())).toList();
  }
}
