package org.rdfgit.internal.syntax.manchester;

import org.apache.commons.lang3.CharUtils;
import org.rdfgit.internal.syntax.BlockCutter;

/**
 * Cuts Manchester syntax into the heads of frames and their sections. The heads are fixed, since
 * they tell the parser what kind each name is of.
 */
final class ManchesterCutter extends BlockCutter {
  private static final String MARKS = "()[]{},^<>=?";
  private static final String WORD_ENDS = MARKS + "@\"#* \t\r\n";

  /** The frame whose sections come next, or nothing. */
  private String head = "";

  ManchesterCutter(byte[] text) {
    super(text);
  }

  @Override
  protected int end(int start) {
    int first = pastBlanks(pastByteOrderMark(start));
    String keyword = keyword(first);
    if (!head.isEmpty() && FrameCutter.SECTIONS.contains(keyword)) {
      return frameEnd(next(first));
    }
    fix();
    head = "";
    setContext(head);
    int name = next(first);
    boolean isEntity = Frame.ENTITIES.contains(keyword);
    // An annotated declaration is rare, and its name is hard to find.
    require(!isEntity || keyword(name).isEmpty());
    if (isEntity
        && !startsWith("_:", name)
        && (next(name) == text.length || !keyword(next(name)).isEmpty())) {
      head = keyword + ' ' + token(name);
      bindInFile(lastWord(token(name)), head);
      setContext(head);
      return next(name);
    }
    // A prefix may be spelt like a keyword.
    int end = frameEnd(keyword.equals(Frame.PREFIX) ? next(name) : name);
    if (keyword.equals(Frame.PREFIX)) {
      String namespace = slice(name, end);
      int close = namespace.indexOf('>');
      require(close > 0 && lastWord(namespace.substring(0, close)).isEmpty());
    }
    if (keyword.equals(Frame.PREFIX) || keyword.equals(Frame.IMPORT)) {
      bindInFile(EVERY_BLOCK, slice(first, end).strip());
    }
    return end;
  }

  @Override
  protected boolean pass(int start, int end) {
    return startsFrame(end);
  }

  /** Returns the letters and digits that end a name, which each of its spellings has. */
  private static String lastWord(String name) {
    int end = name.endsWith(">") ? name.length() - 1 : name.length();
    int start = end;
    while (start > 0 && CharUtils.isAsciiAlphanumeric(name.charAt(start - 1))) {
      start--;
    }
    return name.substring(start, end);
  }

  private int frameEnd(int from) {
    int at = from;
    for (; at < text.length && !startsFrame(at); at = next(at)) {
      if (startsWith("_:", at)) {
        // The parser renames anonymous individuals, so all of them go together.
        label(at, at);
      }
    }
    return at;
  }

  private boolean startsFrame(int at) {
    String keyword = keyword(at);
    return !keyword.isEmpty() && !FrameCutter.SECTIONS.contains(keyword);
  }

  private String keyword(int at) {
    return at(tokenEnd(at) - 1) == ':' ? FrameCutter.keyword(new Token(token(at), at)) : "";
  }

  private String token(int start) {
    return slice(start, tokenEnd(start));
  }

  private int next(int token) {
    return pastBlanks(tokenEnd(token));
  }

  /** Passes white space and comments. */
  private int pastBlanks(int from) {
    int at = from;
    while (at < text.length && ((text[at] & 0xff) <= ' ' || text[at] == '#' || text[at] == '*')) {
      at = (text[at] & 0xff) <= ' ' ? at + 1 : lineEnd(at);
    }
    return at;
  }

  /** Ends a token as {@link Token} does. */
  private int tokenEnd(int start) {
    require(start < text.length);
    byte first = text[start];
    if (first == '"') {
      return pastUnescaped("\"", start + 1);
    }
    if (first != '<' && MARKS.indexOf(first) >= 0) {
      return start + 1;
    }
    String ends = first == '<' ? "<> \t\r\n" : WORD_ENDS;
    int at = start;
    do {
      // An escape would hide a word.
      require(text[at] != '\\');
      at++;
    } while (at < text.length && ends.indexOf(text[at]) < 0);
    return first != '<' ? at : at(at) == '>' && !startsWith("<=", start) ? at + 1 : start + 1;
  }
}
