package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Prefixes;

/** A subject with its properties in Turtle, or a pair of square brackets. */
final class TurtleDescription extends Description {
  /** An object, with the punctuation that follows it. */
  static final class Entry extends Item {
    /** Where its predicate starts, which objects between commas share. */
    int group;

    /** The comma, semicolon or dot; empty if there is none. */
    Span mark = new Span(0, 0);

    private final TurtleStyle style;
    private final Prefixes prefixes;

    Entry(String predicate, TurtleStyle style, Prefixes prefixes) {
      super(predicate);
      this.style = style;
      this.prefixes = prefixes;
    }

    @Override
    Optional<String> textFor(Value other) {
      return Optional.of(
          style.object(other, style.text.newline + style.text.indent(span.start()), prefixes));
    }
  }

  final List<Entry> entries = new ArrayList<>();
  final Prefixes prefixes;
  int end;

  /** Whether a dot ends it. The last statement of a graph needs none. */
  boolean terminated;

  private final TurtleStyle style;
  private final Text text;

  TurtleDescription(
      String subject, String graph, boolean anonymous, TurtleStyle style, Prefixes prefixes) {
    super(subject, graph, anonymous);
    this.style = style;
    this.prefixes = prefixes;
    text = style.text;
  }

  void append(Entry entry) {
    items.add(entry);
    entries.add(entry);
    end = entry.mark.end();
  }

  @Override
  boolean isOpen() {
    return !entries.isEmpty();
  }

  @Override
  void edit(Set<Item> removed, List<Value> added) {
    List<Entry> kept = entries.stream().filter(entry -> !removed.contains(entry)).toList();
    Entry last = entries.get(entries.size() - 1);
    if (kept.isEmpty()) {
      text.replace(
          entries.get(0).group,
          (added.isEmpty() ? last.mark : last.span).end(),
          style.properties(added, separator(), prefixes));
      return;
    }
    deleteEntries(removed, kept);
    Map<String, Entry> lastByPredicate = new HashMap<>();
    kept.forEach(entry -> lastByPredicate.put(entry.predicate, entry));
    Map<Entry, List<Value>> followers =
        added.stream()
            .collect(
                Collectors.groupingBy(
                    value ->
                        lastByPredicate.getOrDefault(
                            value.predicate(), kept.get(kept.size() - 1))));
    for (int i = 0; i < kept.size(); i++) {
      Entry entry = kept.get(i);
      String mark =
          i + 1 == kept.size()
              ? text.slice(last.mark)
              : kept.get(i + 1).group == entry.group ? "," : ";";
      follow(entry, followers.getOrDefault(entry, List.of()), mark);
    }
  }

  private void deleteEntries(Set<Item> removed, List<Entry> kept) {
    Map<Integer, Integer> firstKept = new HashMap<>();
    kept.forEach(entry -> firstKept.putIfAbsent(entry.group, entry.span.start()));
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (!removed.contains(entry)) {
        continue;
      }
      Integer survivor = firstKept.get(entry.group);
      if (survivor != null
          && survivor > entry.span.start()
          && !text.slice(entry.span.end(), entries.get(i + 1).span.start()).contains("#")) {
        // The next object moves up behind the predicate.
        text.replace(entry.span.start(), entries.get(i + 1).span.start(), "");
        continue;
      }
      boolean takesPredicate =
          survivor == null && (i == 0 || entries.get(i - 1).group != entry.group);
      text.delete(takesPredicate ? entry.group : entry.span.start(), entry.span.end());
      text.delete(entry.mark.start(), entry.mark.end());
    }
  }

  /** Puts values after an entry, and ends them all with a mark. */
  private void follow(Entry entry, List<Value> values, String lastMark) {
    if (values.isEmpty()) {
      setMark(entry, lastMark);
      return;
    }
    Map<Boolean, List<Value>> sameGroup =
        values.stream()
            .collect(
                Collectors.partitioningBy(
                    value -> style.usesCommas() && value.predicate().equals(entry.predicate)));
    List<Value> objects = sameGroup.getOrDefault(true, List.of());
    List<Value> properties = sameGroup.getOrDefault(false, List.of());
    String separator = separator();
    String objectSeparator = objectSeparator(entry, separator);
    List<String> parts = new ArrayList<>();
    if (!objects.isEmpty()) {
      parts.add(
          objects.stream()
              .map(
                  value ->
                      objectSeparator
                          + style.object(
                              value,
                              objectSeparator.equals(" ") ? separator : objectSeparator,
                              prefixes))
              .collect(Collectors.joining(",")));
    }
    if (!properties.isEmpty()) {
      parts.add(separator + style.properties(properties, separator, prefixes));
    }
    setMark(entry, objects.isEmpty() ? ";" : ",");
    text.insert(
        style.afterTrailingComment(entry.mark.end()),
        String.join(spaced(";"), parts) + spaced(lastMark));
  }

  private void setMark(Entry entry, String mark) {
    if (!text.slice(entry.mark).equals(mark)) {
      boolean adjacent = text.afterSpaces(entry.span.end()) >= entry.mark.start();
      text.replace(
          adjacent ? entry.span.end() : entry.mark.start(),
          entry.mark.end(),
          adjacent ? spaced(mark) : mark);
    }
  }

  /** Returns a mark with the space that stands before its like here. */
  private String spaced(String mark) {
    return entries.stream()
        .filter(
            entry ->
                text.slice(entry.mark).equals(mark)
                    && text.afterSpaces(entry.span.end()) == entry.mark.start())
        .map(entry -> text.slice(entry.span.end(), entry.mark.end()))
        .findFirst()
        .orElse(mark.isEmpty() || mark.equals(",") ? mark : ' ' + mark);
  }

  /** Returns what stands between two properties here. */
  private String separator() {
    for (Entry entry : entries) {
      if (text.startsLine(entry.group)) {
        return text.separatorBefore(entry.group);
      }
    }
    return block == null ? " " : text.newline + text.indent(block.start()) + style.unit();
  }

  private String objectSeparator(Entry entry, String separator) {
    if (text.startsLine(entry.span.start())) {
      return text.separatorBefore(entry.span.start());
    }
    return text.endsLine(entry.mark.end()) && entry.span.end() - entry.group < 40
        ? " "
        : style.deeper(
            separator.equals(" ") && style.afterTrailingComment(entry.mark.end()) > entry.mark.end()
                ? text.newline + text.indent(entry.group)
                : separator);
  }
}
