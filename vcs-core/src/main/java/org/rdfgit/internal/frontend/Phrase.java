package org.rdfgit.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;

/** Builds the spans of a line. */
final class Phrase {
  private final List<TextSpan> spans = new ArrayList<>();
  private int length;

  static Phrase of(String text) {
    return new Phrase().add(text);
  }

  static Phrase term(Node term, String text) {
    return new Phrase().add(new TextSpan(text, TextSpan.Role.PLAIN, term));
  }

  static Phrase join(List<Phrase> parts, String separator) {
    Phrase joined = new Phrase();
    for (int i = 0; i < parts.size(); i++) {
      joined.add(i == 0 ? "" : separator).add(parts.get(i));
    }
    return joined;
  }

  Phrase add(TextSpan span) {
    if (!span.text().isEmpty()) {
      spans.add(span);
      length += span.text().length();
    }
    return this;
  }

  Phrase add(String text) {
    return add(new TextSpan(text, TextSpan.Role.PLAIN, null));
  }

  Phrase add(Phrase other) {
    other.spans.forEach(this::add);
    return this;
  }

  /** Adds a text as gone, in the marks of {@code git diff --word-diff}. */
  Phrase removed(String text) {
    return text.isEmpty()
        ? this
        : add(new TextSpan("[-" + text + "-]", TextSpan.Role.REMOVED, null));
  }

  Phrase added(String text) {
    return text.isEmpty() ? this : add(new TextSpan("{+" + text + "+}", TextSpan.Role.ADDED, null));
  }

  Phrase inParentheses() {
    return of("(").add(this).add(")");
  }

  /** Drops the space that a lead ends with. */
  Phrase trimmed() {
    Phrase trimmed = new Phrase();
    for (int i = 0; i < spans.size(); i++) {
      TextSpan span = spans.get(i);
      trimmed.add(
          i < spans.size() - 1
              ? span
              : new TextSpan(span.text().stripTrailing(), span.role(), span.term()));
    }
    return trimmed;
  }

  boolean namesProperty() {
    return spans.stream().anyMatch(span -> span.role() == TextSpan.Role.PROPERTY);
  }

  Phrase shortened(int most) {
    return length <= most ? this : of(TermText.shorten(text(), most));
  }

  int length() {
    return length;
  }

  boolean isEmpty() {
    return spans.isEmpty();
  }

  List<TextSpan> spans() {
    return List.copyOf(spans);
  }

  String text() {
    StringBuilder text = new StringBuilder(length);
    spans.forEach(span -> text.append(span.text()));
    return text.toString();
  }
}
