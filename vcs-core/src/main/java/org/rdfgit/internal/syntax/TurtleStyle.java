package org.rdfgit.internal.syntax;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/** Writes new Turtle the way that a file's own is written. */
final class TurtleStyle {
  private static final int LONGEST_INLINE_LIST = 80;

  final Text text;
  private @Nullable String unit;
  private boolean usesCommas;
  private boolean repeatsPredicates;
  private boolean subjectAlone;

  TurtleStyle(Text text) {
    this.text = text;
  }

  /** Takes note of the habits that a top-level description shows. */
  void learn(TurtleDescription description) {
    TurtleDescription.Entry previous = null;
    for (TurtleDescription.Entry item : description.entries) {
      if (unit == null && text.startsLine(item.group) && description.block != null) {
        String indent = text.indent(item.group);
        String own =
            indent.substring(
                Math.min(indent.length(), text.indent(description.block.start()).length()));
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
    return unit == null ? "    " : unit;
  }

  boolean usesCommas() {
    return usesCommas || !repeatsPredicates;
  }

  int afterTrailingComment(int position) {
    return text.endsLine(position) || text.chars.charAt(text.afterSpaces(position)) == '#'
        ? text.lineEnd(position)
        : position;
  }

  String block(String subject, List<Value> values, String indent, Prefixes prefixes) {
    String separator = text.newline + indent + unit();
    return (subject.isEmpty() ? "[]" : prefixes.shorten(subject))
        + (subjectAlone ? separator : " ")
        + properties(values, separator, prefixes)
        + " .";
  }

  /** Writes properties, each after a space or after a line break and its indentation. */
  String properties(List<Value> values, String separator, Prefixes prefixes) {
    StringBuilder out = new StringBuilder();
    String previous = "";
    for (Value value : values) {
      if (value.predicate().equals(previous) && usesCommas()) {
        out.append(',')
            .append(deeper(separator))
            .append(object(value, deeper(separator), prefixes));
      } else {
        out.append(previous.isEmpty() ? "" : " ;" + separator)
            .append(property(value, separator, prefixes));
      }
      previous = value.predicate();
    }
    return out.toString();
  }

  String property(Value value, String separator, Prefixes prefixes) {
    return prefixes.shortenPredicate(value.predicate()) + ' ' + object(value, separator, prefixes);
  }

  String deeper(String separator) {
    return separator.equals(" ") ? separator : separator + unit();
  }

  String object(Value value, String separator, Prefixes prefixes) {
    String inner = deeper(separator);
    return switch (value.form()) {
      case TERM -> term(value.key(), prefixes);
      case STRUCTURE ->
          value.inside().isEmpty()
              ? "[]"
              : '[' + inner + properties(value.inside(), inner, prefixes) + separator + ']';
      case LIST -> {
        List<String> members =
            value.inside().stream().map(member -> object(member, inner, prefixes)).toList();
        String inline = "( " + String.join(" ", members) + " )";
        yield inline.length() <= LONGEST_INLINE_LIST && !inline.contains("\n")
            ? inline
            : '(' + inner + String.join(inner, members) + separator + ')';
      }
    };
  }

  /** Line feeds stay readable, except where Git could convert them. */
  private String term(String term, Prefixes prefixes) {
    String shortened = prefixes.shorten(term);
    if (!Terms.isLiteral(term)
        || !text.newline.equals("\n")
        || !Literal.parse(term).lexical().contains("\n")) {
      return shortened;
    }
    String lines =
        Stream.of(Literal.parse(term).lexical().split("\n", -1))
            .map(line -> Terms.iriOf(Literal.plain(line).toTerm()))
            .collect(Collectors.joining("\n"));
    return "\"\"\"" + lines + "\"\"" + shortened.substring(shortened.lastIndexOf('"'));
  }
}
