package org.rdfgit.internal.base;

/** How the refusals start that a server must tell apart. */
public final class Refusals {
  public static final String NOTHING_TO_COMMIT = "nothing to commit";
  public static final String CHECKS_FAIL = "the checks fail";
  public static final String TIME_LIMIT = "the time limit has passed";
  public static final String NOT_EXPECTED = "the branch is no longer at the expected commit";

  private Refusals() {}
}
