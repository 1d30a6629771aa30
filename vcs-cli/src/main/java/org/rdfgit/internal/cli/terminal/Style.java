package org.rdfgit.internal.cli.terminal;

/** The colours of a terminal. */
public enum Style {
  PLAIN(""),
  ADDED("32"),
  REMOVED("31"),
  CHANGED("33"),
  NAME("36"),
  STRONG("1"),
  FAINT("2");

  private final String code;

  Style(String code) {
    this.code = code;
  }

  String apply(String text) {
    return code.isEmpty() || text.isEmpty() ? text : "\u001b[" + code + 'm' + text + "\u001b[m";
  }
}
