package org.rdfgit.internal.testing;

/** How many random histories a test compares with its model. */
public final class Seeds {
  /** Their number where a test must meet every kind of outcome. */
  public static final int ALL = 12;

  private static final int QUICK = 2;
  private static final int SLOW = 6;

  private Seeds() {}

  /** Returns their number in this run, which {@code -Dseeds=N} sets. */
  public static int count() {
    return Integer.getInteger("seeds", Boolean.getBoolean("tests.slow") ? SLOW : QUICK);
  }
}
