package org.rdfgit.internal.syntax;

/** The characters from {@code start} up to, not including, {@code end}. */
record Span(int start, int end) {}
