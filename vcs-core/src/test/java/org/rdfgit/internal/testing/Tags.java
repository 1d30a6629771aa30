package org.rdfgit.internal.testing;

/** The JUnit tags by which the build chooses tests. */
public final class Tags {
  /** Runs only under the Maven profile {@code slow}. */
  public static final String SLOW = "slow";

  /** Like {@link #SLOW}, and long enough for the optimising compiler to pay. */
  public static final String LARGE = "large";

  /** Depends on the JDK, and so runs again on the one that {@code -Dsecond.java} names. */
  public static final String JDK = "jdk";

  private Tags() {}
}
