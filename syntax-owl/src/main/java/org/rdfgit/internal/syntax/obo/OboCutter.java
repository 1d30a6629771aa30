package org.rdfgit.internal.syntax.obo;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.syntax.BlockCutter;

/** Cuts OBO into its stanzas. The header and the Typedefs are fixed: they say what ids mean. */
final class OboCutter extends BlockCutter {
  private static final List<String> HEADER_TAGS =
      List.of("ontology", "idspace", "default-namespace", "logical-definition-view-relation");

  OboCutter(byte[] text) {
    super(text);
  }

  @Override
  protected int end(int start) {
    int first = pastIndent(pastByteOrderMark(start));
    boolean isTerm = start > 0 && startsWith("[Term]", first);
    int line = first;
    do {
      int end = lineEnd(line);
      if (!isTerm && (at(first) == '[' || isDecisive(slice(line, end)))) {
        bindInFile(EVERY_BLOCK, slice(line, end));
      }
      line = pastIndent(end);
    } while (line < text.length && text[line] != '[');
    if (!isTerm) {
      fix();
    }
    return line;
  }

  @Override
  protected boolean pass(int start, int end) {
    return at(end) == '[';
  }

  /** Tells whether a line of the header may bear on the stanzas. A tag may hold escapes. */
  private static boolean isDecisive(String line) {
    String tag = StringUtils.substringBefore(line, ':');
    return HEADER_TAGS.stream().anyMatch(tag::startsWith) || tag.contains("\\");
  }

  /** Passes white space, and with it the ends of lines. */
  private int pastIndent(int from) {
    int at = from;
    while (at < text.length && (text[at] & 0xff) <= ' ') {
      at++;
    }
    return at;
  }
}
