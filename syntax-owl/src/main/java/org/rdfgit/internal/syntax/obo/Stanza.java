package org.rdfgit.internal.syntax.obo;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.syntax.Span;

/**
 * The header or a stanza, from its first line to its last clause.
 *
 * @param type what stands between the brackets; empty for the header
 * @param clauses the lines that are no comments, without the one with the type
 */
record Stanza(String type, String id, Span span, List<Span> clauses) {
  static final String TERM = "Term";
  static final String TYPEDEF = "Typedef";

  /** Cuts any text. The first stanza is the header, even if that has no lines. */
  static List<Stanza> cut(String text, List<Span> comments) {
    List<Stanza> stanzas = new ArrayList<>();
    String type = "";
    Span first = null;
    List<Span> clauses = new ArrayList<>();
    int origin = text.startsWith("\uFEFF") ? 1 : 0;
    int lineFeed = -1;
    int carriageReturn = -1;
    for (int start = origin, end; start < text.length(); start = end + 1) {
      lineFeed = lineFeed < start ? indexOrEnd(text, '\n', start) : lineFeed;
      carriageReturn = carriageReturn < start ? indexOrEnd(text, '\r', start) : carriageReturn;
      end = Math.min(lineFeed, carriageReturn);
      while (start < end && text.charAt(start) <= ' ') {
        start++;
      }
      Span line = new Span(start, end);
      if (start < end && text.charAt(start) == '[') {
        stanzas.add(of(text, type, first == null ? new Span(origin, origin) : first, clauses));
        String words = ClauseList.content(text.substring(start, end));
        type =
            words.length() > 2 && words.endsWith("]")
                ? words.substring(1, words.length() - 1)
                : words;
        first = line;
        clauses = new ArrayList<>();
      } else if (start < end && text.charAt(start) == '!') {
        comments.add(line);
      } else if (start < end) {
        first = first == null ? line : first;
        clauses.add(line);
      }
    }
    stanzas.add(of(text, type, first == null ? new Span(origin, origin) : first, clauses));
    return stanzas;
  }

  private static int indexOrEnd(String text, char wanted, int from) {
    int index = text.indexOf(wanted, from);
    return index < 0 ? text.length() : index;
  }

  private static Stanza of(String text, String type, Span first, List<Span> clauses) {
    Span last = clauses.isEmpty() ? first : clauses.get(clauses.size() - 1);
    String line =
        type.isEmpty() || clauses.isEmpty()
            ? ""
            : text.substring(clauses.get(0).start(), clauses.get(0).end());
    String id =
        line.startsWith("id:")
            ? StringUtils.substringBefore(ClauseList.content(line).substring(3).strip(), " ")
            : "";
    return new Stanza(type, id, new Span(first.start(), last.end()), clauses);
  }

  /** Counts the stanzas that have the type and id of an earlier one. */
  static long repeats(String text) {
    List<Stanza> stanzas = cut(text, new ArrayList<>());
    return stanzas.size() - stanzas.stream().map(Stanza::key).distinct().count();
  }

  /** Returns a text by which editors sort it. */
  static String key(String type, String id) {
    return type + ' ' + id;
  }

  String key() {
    return key(type, id);
  }
}
