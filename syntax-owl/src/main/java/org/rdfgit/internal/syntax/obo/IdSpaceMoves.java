package org.rdfgit.internal.syntax.obo;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.internal.syntax.DeclarationMoves;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.Span;

/**
 * Has a header's {@code idspace} lines follow namespaces that move. An id space of the OBO Library
 * needs no line, so one comes when it moves out of the library, and goes when it moves in.
 */
final class IdSpaceMoves {
  private static final Pattern LINE = Pattern.compile("idspace:\\s*+(\\S++)\\s++(\\S++)(.*)");
  private static final Pattern IN_LIBRARY =
      Pattern.compile(Pattern.quote(ClauseTranslator.OBO) + "(\\w+)_");

  /** The tags that stand after {@code idspace}. */
  private static final Pattern LATER =
      Pattern.compile("treat-xrefs|remark:|import:|ontology:|property_value:|owl-axioms:");

  private IdSpaceMoves() {}

  /** Returns the whole text with its new lines. */
  static String apply(OboText file, DeclarationMoves moves, Map<String, String> moved) {
    EditBuffer text = new EditBuffer(file.text.chars, OboText.COMMENT);
    List<Span> header = file.header().clauses();
    for (Span span : header) {
      Matcher line = LINE.matcher(text.chars).region(span.start(), span.end());
      if (line.matches()) {
        String now = moves.namespace(line.group(2)).now();
        boolean isNeedless = now.equals(namespace(line.group(1))) && line.group(3).isBlank();
        if (isNeedless && !now.equals(line.group(2))) {
          text.delete(span.start(), span.end());
        } else {
          text.replace(line.start(2), line.end(2), now);
        }
      }
    }
    for (String old : new TreeSet<>(moved.keySet())) {
      Matcher space = IN_LIBRARY.matcher(old);
      String now = moves.namespace(old).now();
      if (space.matches()
          && !IN_LIBRARY.matcher(now).matches()
          && needsLine(file, space.group(1))) {
        add(text, header, "idspace: " + space.group(1) + ' ' + now);
      }
    }
    return text.edited();
  }

  /** Returns the namespace that an id space has without a line. */
  static String namespace(String idSpace) {
    return ClauseTranslator.OBO + idSpace + '_';
  }

  private static boolean needsLine(OboText file, String idSpace) {
    return !file.header().clauses().isEmpty()
        && !file.translator().getIdSpaceMap().containsKey(idSpace)
        && file.entityStanzas().anyMatch(stanza -> stanza.id().startsWith(idSpace + ':'));
  }

  private static void add(EditBuffer text, List<Span> header, String line) {
    header.stream()
        .filter(span -> LATER.matcher(text.slice(span)).lookingAt())
        .findFirst()
        .ifPresentOrElse(
            next -> text.insert(next.start(), line + text.newline),
            () -> text.insert(header.get(header.size() - 1).end(), text.newline + line));
  }
}
