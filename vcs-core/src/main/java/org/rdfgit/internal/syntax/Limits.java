package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/**
 * What no document may exceed. They count no time and no memory, so every machine reads the same.
 */
public final class Limits {
  public static final int DEPTH = 1000;
  public static final int TERM_BYTES = 32 << 20;

  /** Data may grow by this factor when it is decompressed, once it is past the size below. */
  static final int EXPANSION = 500;

  static final long FREELY_EXPANDED_BYTES = 256 << 20;

  public static final String TOO_DEEP = "this is nested more than 1,000 levels deep";
  public static final String TOO_LONG = "a term or comment here is longer than 32 MiB";

  private static final String DEEPEST_END = " )>>".repeat(DEPTH + 1);

  private Limits() {}

  /** Returns why a canonical term is refused, or null. */
  public static @Nullable String faultOf(String term) {
    if (term.length() > TERM_BYTES / 3 && term.getBytes(UTF_8).length > TERM_BYTES) {
      return "a term is longer than 32 MiB";
    }
    return term.endsWith(DEEPEST_END)
        ? "a triple term is nested more than 1,000 levels deep"
        : null;
  }
}
