package org.rdfgit.internal.term;

import java.util.HexFormat;

/**
 * The parts of a literal.
 *
 * @param language the tag in its conventional case, or empty
 * @param direction {@code ltr}, {@code rtl} or empty
 * @param datatype the IRI; empty for {@code xsd:string} and for literals with a language
 */
public record Literal(String lexical, String language, String direction, String datatype) {
  private static final String ESCAPED = "\b\t\n\f\r\"\\";
  private static final String ESCAPES = "btnfr\"\\";

  public static Literal plain(String lexical) {
    return new Literal(lexical, "", "", "");
  }

  public static Literal parse(String term) {
    int end = term.lastIndexOf('"');
    String lexical = unescape(term.substring(1, end));
    String suffix = term.substring(end + 1);
    if (suffix.startsWith("^^")) {
      return new Literal(lexical, "", "", Terms.iriOf(suffix.substring(2)));
    }
    if (suffix.isEmpty()) {
      return plain(lexical);
    }
    int dashes = suffix.indexOf("--");
    return dashes < 0
        ? new Literal(lexical, suffix.substring(1), "", "")
        : new Literal(lexical, suffix.substring(1, dashes), suffix.substring(dashes + 2), "");
  }

  /** Returns the canonical term. */
  public String toTerm() {
    StringBuilder term = new StringBuilder(lexical.length() + datatype.length() + 12).append('"');
    escape(lexical, term);
    term.append('"');
    if (!language.isEmpty()) {
      term.append('@').append(language).append(direction.isEmpty() ? "" : "--").append(direction);
    } else if (!datatype.isEmpty()) {
      term.append("^^<").append(datatype).append('>');
    }
    return term.toString();
  }

  /** Escapes exactly what canonical N-Triples 1.2 escapes. */
  static void escape(String text, StringBuilder out) {
    int plainFrom = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == '\\' || c == 0x7f || c >= 0xfffe) {
        out.append(text, plainFrom, i).append('\\');
        plainFrom = i + 1;
        int known = ESCAPED.indexOf(c);
        if (known >= 0) {
          out.append(ESCAPES.charAt(known));
        } else {
          out.append('u').append(HexFormat.of().withUpperCase().toHexDigits(c));
        }
      }
    }
    out.append(text, plainFrom, text.length());
  }

  private static String unescape(String text) {
    int slash = text.indexOf('\\');
    if (slash < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    int from = 0;
    for (; slash >= 0; slash = text.indexOf('\\', from)) {
      out.append(text, from, slash);
      char code = text.charAt(slash + 1);
      if (code == 'u') {
        from = slash + 6;
        out.append((char) HexFormat.fromHexDigits(text, slash + 2, from));
      } else {
        from = slash + 2;
        out.append(ESCAPED.charAt(ESCAPES.indexOf(code)));
      }
    }
    return out.append(text, from, text.length()).toString();
  }
}
