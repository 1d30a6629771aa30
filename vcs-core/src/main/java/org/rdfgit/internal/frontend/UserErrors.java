package org.rdfgit.internal.frontend;

import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.sparql.Queries;

/** The failures that a front end finds by itself. */
public final class UserErrors {
  private UserErrors() {}

  public static RdfGitException refused(String reason, String... hints) {
    return Errors.refused(reason, hints);
  }

  public static RdfGitException badInput(String reason, String... hints) {
    return Errors.badInput(reason, hints);
  }

  public static RdfGitException badFile(String file, String reason, String... hints) {
    return Errors.badFile(file, reason, hints);
  }

  /** Words any exception for people. */
  public static String describe(Throwable cause) {
    return Errors.describe(cause);
  }

  /** Words what Jena throws while the results of a query are read. */
  public static RdfGitException ofQuery(RuntimeException cause) {
    return Queries.failure(cause);
  }
}
