package org.rdfgit.internal.syntax.turtle;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.RelativeIris;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/** How a file's Turtle is laid out, so that what is added looks the same. */
final class TurtleStyle {

  final EditBuffer text;

  /** What relative IRIs resolve against, or nothing if that changes within the file. */
  String base;

  private @Nullable String unit;
  private boolean usesCommas;
  private boolean repeatsPredicates;
  private boolean subjectAlone;

  TurtleStyle(EditBuffer text, String base) {
    this.base = base;
    this.text = text;
  }

  /** Takes note of the habits that a top-level description shows. */
  void learn(TurtlePropertyList list) {
    TurtlePropertyList.Entry previous = null;
    for (TurtlePropertyList.Entry item : list.entries) {
      if (unit == null && text.startsLine(item.group) && list.block != null) {
        String indent = text.indent(item.group);
        int outer = text.indent(list.block.start()).length();
        String own = indent.substring(Math.min(indent.length(), outer));
        // A deeper one lines up with a subject, and suits no other.
        unit = own.isEmpty() || own.length() > 8 ? null : own;
        subjectAlone = previous == null;
      }
      if (previous != null && previous.predicate.equals(item.predicate)) {
        usesCommas |= previous.group == item.group;
        repeatsPredicates |= previous.group != item.group;
      }
      previous = item;
    }
  }

  String unit() {
    return unit == null ? TurtlePrinter.INDENT : unit;
  }

  boolean usesCommas() {
    return usesCommas || !repeatsPredicates;
  }

  TurtlePrinter.Layout layout() {
    String comma = usesCommas() ? "," : "";
    return new TurtlePrinter.Layout(text.newline, unit(), comma, subjectAlone, true);
  }

  String object(Value value, String separator, Prefixes prefixes) {
    return print(prefixes, out -> out.object(value, separator));
  }

  /** Returns what a printer writes in this style. */
  String print(Prefixes prefixes, Consumer<TurtlePrinter> what) {
    StringBuilder out = new StringBuilder();
    what.accept(new TurtlePrinter(layout(), prefixes, out::append));
    return withRelativeIris(out.toString());
  }

  String withRelativeIris(String turtle) {
    return TurtleLexer.mapNames(
        turtle,
        name ->
            Terms.isIri(name) ? Terms.iri(RelativeIris.shorten(Terms.iriOf(name), base)) : name);
  }
}
