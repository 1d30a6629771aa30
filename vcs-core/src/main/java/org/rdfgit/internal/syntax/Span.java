package org.rdfgit.internal.syntax;

/** The characters from {@code start} up to, not including, {@code end}. */
public record Span(int start, int end) {
  public static final Span NONE = new Span(0, 0);
}
