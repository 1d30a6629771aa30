package org.rdfgit.internal.syntax.turtle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.PropertyList;
import org.rdfgit.internal.syntax.PropertyValue;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.term.Prefixes;

/** A subject with its properties in Turtle, or a pair of square brackets. */
final class TurtlePropertyList extends PropertyList {
  /** An object, with the punctuation that follows it. */
  static final class Entry extends PropertyValue {
    /** Where its predicate starts, which objects between commas share. */
    int group;

    /** The comma, semicolon or dot; empty if there is none. */
    Span mark = Span.NONE;

    Entry(String predicate) {
      super(predicate, "", Span.NONE);
    }
  }

  final List<Entry> entries = new ArrayList<>();
  final Prefixes prefixes;
  int end;

  /** Whether a dot ends it. The last statement of a graph needs none. */
  boolean terminated;

  private final TurtleStyle style;
  private final EditBuffer text;

  TurtlePropertyList(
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
    open = true;
  }

  @Override
  protected void edit(Set<PropertyValue> removed, List<Value> added) {
    List<Entry> kept = entries.stream().filter(entry -> !removed.contains(entry)).toList();
    Entry last = entries.get(entries.size() - 1);
    if (kept.isEmpty()) {
      text.replace(
          entries.get(0).group, (added.isEmpty() ? last.mark : last.span).end(), properties(added));
      return;
    }
    deleteEntries(removed, kept);
    Map<PropertyValue, List<Value>> followers = followers(kept, added);
    for (int i = 0; i < kept.size(); i++) {
      Entry entry = kept.get(i);
      boolean comma = i + 1 < kept.size() && kept.get(i + 1).group == entry.group;
      String mark = i + 1 == kept.size() ? text.slice(last.mark) : comma ? "," : ";";
      follow(entry, followers.getOrDefault(entry, List.of()), mark);
    }
  }

  private void deleteEntries(Set<PropertyValue> removed, List<Entry> kept) {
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
    Predicate<Value> sameGroup = v -> style.usesCommas() && v.predicate().equals(entry.predicate);
    List<Value> objects = values.stream().filter(sameGroup).toList();
    List<Value> properties = values.stream().filter(sameGroup.negate()).toList();
    String separator = separator();
    String objectSeparator = objectSeparator(entry, separator);
    String inner = objectSeparator.equals(" ") ? separator : objectSeparator;
    List<String> parts = new ArrayList<>();
    if (!objects.isEmpty()) {
      Stream<String> texts = objects.stream().map(value -> style.object(value, inner, prefixes));
      parts.add(objectSeparator + texts.collect(Collectors.joining("," + objectSeparator)));
    }
    if (!properties.isEmpty()) {
      parts.add(separator + properties(properties));
    }
    setMark(entry, objects.isEmpty() ? ";" : ",");
    int at = text.afterTrailingComment(entry.mark.end());
    text.insert(at, String.join(spaced(";"), parts) + spaced(lastMark));
  }

  private String properties(List<Value> values) {
    return style.print(prefixes, out -> out.properties(Cursor.over(values), separator()));
  }

  private void setMark(Entry entry, String mark) {
    if (!text.slice(entry.mark).equals(mark)) {
      boolean adjacent = text.afterSpaces(entry.span.end()) >= entry.mark.start();
      int start = adjacent ? entry.span.end() : entry.mark.start();
      text.replace(start, entry.mark.end(), adjacent ? spaced(mark) : mark);
    }
  }

  /** Returns a mark with the space that stands before its like here. */
  private String spaced(String mark) {
    for (Entry entry : entries) {
      if (text.slice(entry.mark).equals(mark)
          && text.afterSpaces(entry.span.end()) == entry.mark.start()) {
        return text.slice(entry.span.end(), entry.mark.end());
      }
    }
    return mark.isEmpty() || mark.equals(",") ? mark : ' ' + mark;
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
    if (text.endsLine(entry.mark.end()) && entry.span.end() - entry.group < 40) {
      return " ";
    }
    boolean breaksLine =
        separator.equals(" ") && text.afterTrailingComment(entry.mark.end()) > entry.mark.end();
    return style.layout().deeper(breaksLine ? text.newline + text.indent(entry.group) : separator);
  }
}
