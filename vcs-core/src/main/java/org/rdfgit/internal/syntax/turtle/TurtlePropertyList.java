package org.rdfgit.internal.syntax.turtle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.syntax.Comments;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.PropertyList;
import org.rdfgit.internal.syntax.PropertyValue;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.term.Prefixes;

/** A subject with its properties in Turtle, or a pair of square brackets. */
final class TurtlePropertyList extends PropertyList {
  /** An object, with the punctuation that follows it. */
  static final class Entry extends PropertyValue {
    int index;

    /** Where its predicate starts, which objects between commas share. */
    int group;

    /** Whether it is the first object after its predicate. */
    boolean startsGroup;

    /** Its predicate as it is written. */
    String verb = "";

    /** The comma, semicolon or dot; empty if there is none. */
    Span mark = Span.NONE;

    Entry(String predicate) {
      super(predicate, "", Span.NONE);
    }
  }

  /**
   * Text to put in: objects that share the predicate before them, or whole properties.
   *
   * @param separator the white space before it
   */
  record Addition(boolean isObject, String separator, String above, String text, String trailing) {}

  final List<Entry> entries = new ArrayList<>();
  final Prefixes prefixes;
  int end;

  /** Whether a dot ends it. The last statement of a graph needs none. */
  boolean terminated;

  private final TurtleStyle style;
  final EditBuffer text;

  TurtlePropertyList(
      String subject, String graph, boolean anonymous, TurtleStyle style, Prefixes prefixes) {
    super(subject, graph, anonymous);
    this.style = style;
    this.prefixes = prefixes;
    text = style.text;
  }

  void append(Entry entry) {
    entry.index = entries.size();
    entry.startsGroup = entries.isEmpty() || entries.get(entry.index - 1).group != entry.group;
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
    Map<PropertyValue, List<Value>> followers = followers(kept, added);
    String lastMark = text.slice(last.mark);
    kept.stream()
        .filter(entry -> !followers.containsKey(entry))
        .forEach(entry -> takeOverMark(entry, removed));
    deleteEntries(removed, kept);
    for (int i = 0; i < kept.size(); i++) {
      Entry entry = kept.get(i);
      boolean comma = i + 1 < kept.size() && kept.get(i + 1).group == entry.group;
      String mark = i + 1 == kept.size() ? lastMark : comma ? "," : ";";
      List<Addition> additions = printed(entry, followers.getOrDefault(entry, List.of()));
      follow(entry, additions, mark, !text.slice(endOf(entry), afterComment(entry)).isBlank());
    }
  }

  /** A list that loses its last objects keeps the mark that ends it on a line of its own. */
  private void takeOverMark(Entry entry, Set<PropertyValue> removed) {
    Entry last = entry;
    for (int i = entry.index + 1; i < entries.size() && !entries.get(i).startsGroup; i++) {
      last = entries.get(i);
      if (!removed.contains(last)) {
        return;
      }
    }
    if (!last.equals(entry) && isMarkApart(last) && !isMarkApart(entry)) {
      text.replace(entry.span.end(), entry.mark.end(), "");
      entry.mark = last.mark;
      last.mark = new Span(last.span.end(), last.span.end());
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
      int start = survivor == null && entry.startsGroup ? entry.group : entry.span.start();
      deleteComments(entry, start, kept);
      if (survivor != null
          && survivor > entry.span.start()
          && !text.slice(entry.span.end(), entries.get(i + 1).span.start()).contains("#")) {
        // The next object moves up behind the predicate.
        text.replace(entry.span.start(), entries.get(i + 1).span.start(), "");
        continue;
      }
      text.delete(start, entry.span.end());
      if (entry.mark.start() < entry.mark.end()) {
        text.delete(entry.mark.start(), entry.mark.end());
      }
    }
  }

  /** Deletes the comments of an entry, unless they stand at a line that keeps another. */
  private void deleteComments(Entry entry, int start, List<Entry> kept) {
    List<Span> comments =
        Stream.of(
                new Span(Comments.startAbove(text, start), start),
                new Span(endOf(entry), afterComment(entry)))
            .filter(comment -> !text.slice(comment).isBlank())
            .toList();
    if (comments.isEmpty()) {
      return;
    }
    int lineStart = text.chars.lastIndexOf('\n', start) + 1;
    int lineEnd = text.chars.indexOf('\n', entry.span.end());
    if (kept.stream()
        .noneMatch(
            other ->
                other.span.end() > lineStart && (lineEnd < 0 || other.span.start() < lineEnd))) {
      comments.forEach(comment -> text.delete(comment.start(), comment.end()));
    }
  }

  @Override
  protected int startOfProperty(PropertyValue item) {
    return ((Entry) item).group;
  }

  @Override
  protected int endOf(PropertyValue item) {
    return isMarkApart((Entry) item) ? item.span.end() : ((Entry) item).mark.end();
  }

  @Override
  protected String nameOf(PropertyValue item) {
    return ((Entry) item).verb;
  }

  private boolean isMarkApart(Entry entry) {
    return text.afterSpaces(entry.span.end()) < entry.mark.start();
  }

  private int afterComment(Entry entry) {
    return text.afterTrailingComment(endOf(entry));
  }

  @Override
  protected void insert(
      List<Copy> first, Map<PropertyValue, List<Copy>> following, Set<PropertyValue> commented) {
    new TurtleCopies(this).insert(first, following, commented);
  }

  private List<Addition> printed(Entry entry, List<Value> values) {
    if (values.isEmpty()) {
      return List.of();
    }
    Predicate<Value> sameGroup = v -> style.usesCommas() && v.predicate().equals(entry.predicate);
    String separator = separator();
    String objectSeparator = objectSeparator(entry, separator);
    String inner = objectSeparator.equals(" ") ? separator : objectSeparator;
    List<Addition> additions = new ArrayList<>();
    for (Value value : values.stream().filter(sameGroup).toList()) {
      String object = style.object(value, inner, prefixes);
      additions.add(new Addition(true, objectSeparator, "", object, ""));
    }
    List<Value> properties = values.stream().filter(sameGroup.negate()).toList();
    if (!properties.isEmpty()) {
      additions.add(new Addition(false, separator, "", properties(properties), ""));
    }
    return additions;
  }

  /** Puts additions in front of what stands at a position, each ended by a mark. */
  void precede(int position, List<Addition> additions, String mark) {
    for (Addition addition : additions) {
      String line = lineBreak(addition);
      String lead = text.startsLine(position) ? "" : line;
      text.insert(
          position,
          (addition.above().isEmpty() ? "" : lead + addition.above() + line)
              + addition.text()
              + spaced(mark)
              + (addition.trailing().isEmpty()
                  ? addition.separator()
                  : addition.trailing() + line));
    }
  }

  /** Puts additions after an entry, and ends them all with a mark. */
  void follow(Entry entry, List<Addition> additions, String lastMark, boolean commented) {
    List<Addition> rest = additions;
    if (isMarkApart(entry)) {
      // More objects go before a mark that has a line of its own.
      List<Addition> objects = additions.stream().takeWhile(Addition::isObject).toList();
      rest = additions.subList(objects.size(), additions.size());
      if (!objects.isEmpty()) {
        text.insertFirst(entry.span.end(), spaced(","));
        insert(afterComment(entry), objects, "", commented);
      }
    }
    setMark(entry, rest.isEmpty() ? lastMark : rest.get(0).isObject() ? "," : ";");
    if (!rest.isEmpty()) {
      insert(text.afterTrailingComment(entry.mark.end()), rest, lastMark, commented);
    }
  }

  private void insert(int position, List<Addition> additions, String lastMark, boolean commented) {
    StringBuilder out = new StringBuilder();
    boolean inComment = commented;
    for (int i = 0; i < additions.size(); i++) {
      Addition addition = additions.get(i);
      String line = lineBreak(addition);
      boolean isLast = i + 1 == additions.size();
      out.append(addition.above().isEmpty() ? "" : line + addition.above())
          .append(inComment || !addition.above().isEmpty() ? line : addition.separator())
          .append(addition.text())
          .append(spaced(isLast ? lastMark : additions.get(i + 1).isObject() ? "," : ";"))
          .append(addition.trailing());
      inComment = !addition.trailing().isEmpty();
      out.append(isLast && inComment && !text.endsLine(position) ? line : "");
    }
    text.insert(position, out.toString());
  }

  /** Returns an addition's separator, or a line break where that has none. */
  private String lineBreak(Addition addition) {
    if (!addition.separator().equals(" ")) {
      return addition.separator();
    }
    String separator = separator();
    String line =
        separator.equals(" ") ? text.newline + text.indent(end) + style.unit() : separator;
    return addition.isObject() ? line + style.unit() : line;
  }

  private String properties(List<Value> values) {
    return style.print(prefixes, out -> out.properties(Cursor.over(values), separator()));
  }

  private void setMark(Entry entry, String mark) {
    if (!text.slice(entry.mark).equals(mark)) {
      boolean adjacent = text.afterSpaces(entry.span.end()) >= entry.mark.start();
      int start = adjacent ? entry.span.end() : entry.mark.start();
      if (start == entry.mark.end()) {
        text.insertFirst(start, spaced(mark));
      } else {
        text.replace(start, entry.mark.end(), adjacent ? spaced(mark) : mark);
      }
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
  String separator() {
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
