package org.rdfgit.internal.term;

/** The characters of Turtle's prefixes, local names and blank node labels, which are XML's too. */
public final class Names {
  /** Inclusive ranges of PN_CHARS_BASE, from the Turtle grammar. */
  private static final int[] LETTERS = {
    'A', 'Z', 'a', 'z', 0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x2FF, 0x370, 0x37D, 0x37F, 0x1FFF, 0x200C,
    0x200D, 0x2070, 0x218F, 0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFC, 0x10000,
    0xEFFFF
  };

  private Names() {}

  public static boolean isLetter(int c) {
    for (int i = 0; i < LETTERS.length && c >= LETTERS[i]; i += 2) {
      if (c <= LETTERS[i + 1]) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a character may stand inside a name. */
  public static boolean isInner(int c) {
    return isStart(c)
        || c == '-'
        || c == '.'
        || c == 0xB7
        || (c >= 0x300 && c <= 0x36F)
        || c == 0x203F
        || c == 0x2040;
  }

  private static boolean isStart(int c) {
    return isLetter(c) || c == '_' || (c >= '0' && c <= '9');
  }

  /** Tells whether a text is a blank node label, and so also a local name without escapes. */
  public static boolean isLabel(String text) {
    return !text.isEmpty()
        && isStart(text.codePointAt(0))
        && !text.endsWith(".")
        && text.codePoints().allMatch(Names::isInner);
  }

  public static boolean isPrefix(String text) {
    return text.isEmpty() || (isLetter(text.codePointAt(0)) && isLabel(text));
  }

  /** Returns a label unchanged if N-Triples can write it, and else with {@code _xHEX_} escapes. */
  public static String toLabel(String text) {
    if (isLabel(text)) {
      return text;
    }
    StringBuilder label = new StringBuilder(text.isEmpty() ? "_x_" : "");
    for (int c : text.codePoints().toArray()) {
      label.append(isStart(c) ? Character.toString(c) : "_x" + Integer.toHexString(c) + '_');
    }
    return label.toString();
  }
}
