package org.rdfgit.internal.syntax.turtle;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.Comments;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.PropertyList.Copy;
import org.rdfgit.internal.syntax.PropertyValue;
import org.rdfgit.internal.syntax.turtle.TurtlePropertyList.Addition;
import org.rdfgit.internal.syntax.turtle.TurtlePropertyList.Entry;

/** Fits values from another file into a list, each as one more object or as a whole property. */
final class TurtleCopies {
  private final TurtlePropertyList list;
  private final List<Entry> entries;
  private final EditBuffer text;

  TurtleCopies(TurtlePropertyList list) {
    this.list = list;
    entries = list.entries;
    text = list.text;
  }

  void insert(
      List<Copy> first, Map<PropertyValue, List<Copy>> following, Set<PropertyValue> commented) {
    List<Copy> waiting = new ArrayList<>(first);
    prepend(entries.get(0), takeObjectsFor(entries.get(0), waiting));
    list.precede(Comments.startAbove(text, entries.get(0).group), copied(null, waiting), ";");
    waiting.clear();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      Entry next = i + 1 < entries.size() ? entries.get(i + 1) : null;
      waiting.addAll(following.getOrDefault(entry, List.of()));
      Predicate<Copy> isAlike = copy -> copy.item().predicate.equals(entry.predicate);
      List<Copy> here = new ArrayList<>(waiting.stream().filter(isAlike).toList());
      waiting.removeIf(isAlike);
      // Other properties wait for the end of a list of objects.
      if (next == null || next.group != entry.group) {
        if (next != null) {
          prepend(next, takeObjectsFor(next, waiting));
        }
        here.addAll(waiting);
        waiting.clear();
      }
      List<Addition> additions = copied(entry, here);
      if (next != null && next.group == entry.group) {
        additions =
            here.stream().map(copy -> copied(copy, true, objectSeparator(entry, copy))).toList();
      }
      if (!additions.isEmpty()) {
        list.follow(entry, additions, text.slice(entry.mark), commented.contains(entry));
      }
    }
  }

  /** Takes the last copies out of a list, if they can share the predicate of an entry. */
  private List<Copy> takeObjectsFor(Entry entry, List<Copy> copies) {
    List<Copy> objects = new ArrayList<>();
    while (!copies.isEmpty()) {
      Copy last = copies.get(copies.size() - 1);
      if (!last.item().predicate.equals(entry.predicate) || !isBetweenCommas(last)) {
        break;
      }
      objects.add(0, copies.remove(copies.size() - 1));
    }
    return objects;
  }

  private static boolean isBetweenCommas(Copy copy) {
    Entry entry = (Entry) copy.item();
    return !entry.startsGroup || copy.text().slice(entry.mark).equals(",");
  }

  private void prepend(Entry entry, List<Copy> objects) {
    list.precede(
        Comments.startAbove(text, entry.span.start()),
        objects.stream().map(copy -> copied(copy, true, objectSeparator(entry, copy))).toList(),
        ",");
  }

  private List<Addition> copied(@Nullable Entry previous, List<Copy> copies) {
    List<Addition> additions = new ArrayList<>();
    for (int i = 0; i < copies.size(); i++) {
      Copy copy = copies.get(i);
      PropertyValue before = i == 0 ? previous : copies.get(i - 1).item();
      boolean isObject =
          previous != null
              && before != null
              && before.predicate.equals(copy.item().predicate)
              && (isBetweenCommas(copy) || (i == 0 && !previous.startsGroup));
      String separator =
          isObject ? objectSeparator(i == 0 ? previous : null, copy) : propertySeparator(copy);
      additions.add(copied(copy, isObject, separator));
    }
    return additions;
  }

  private static Addition copied(Copy copy, boolean isObject, String separator) {
    Entry entry = (Entry) copy.item();
    EditBuffer source = copy.text();
    int start = entry.span.start();
    String object = source.slice(entry.span);
    if (isObject) {
      String above =
          Comments.merge(
              "", copy.aboveProperty(), copy.above(), source.newline + source.indent(start));
      return new Addition(true, separator, above, object, copy.trailing());
    }
    String between = source.slice(entry.group + entry.verb.length(), start);
    String gap = between.isBlank() ? between : source.separatorBefore(start);
    String text = entry.verb + gap + (copy.above().isEmpty() ? "" : copy.above() + gap) + object;
    return new Addition(false, separator, copy.aboveProperty(), text, copy.trailing());
  }

  private String propertySeparator(Copy copy) {
    int group = ((Entry) copy.item()).group;
    boolean hasLines = entries.stream().anyMatch(entry -> text.startsLine(entry.group));
    return hasLines ? list.separator() : copy.text().separatorBefore(group);
  }

  /** Returns what stands before a copied object: as in its own file, unless ours has lines. */
  private String objectSeparator(@Nullable Entry neighbour, Copy copy) {
    if (neighbour != null && text.startsLine(neighbour.span.start())) {
      return text.separatorBefore(neighbour.span.start());
    }
    Entry entry = (Entry) copy.item();
    EditBuffer source = copy.text();
    if (entry.startsGroup && source.slice(entry.mark).equals(",")) {
      // The first of a list shows its separator behind it.
      int end = source.afterTrailingComment(entry.mark.end());
      int nextLine = source.chars.indexOf('\n', end) + 1;
      return source.endsLine(end) ? source.separatorBefore(source.afterSpaces(nextLine)) : " ";
    }
    return source.separatorBefore(entry.span.start());
  }
}
