package org.rdfgit.internal.blank;

import java.util.List;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.term.Statement;

/** Some blank nodes are so alike, and so interlinked, that labelling them passed the limit. */
public final class TooSymmetricException extends RuntimeException {
  TooSymmetricException(List<Statement> statements) {
    super(
        statements.size()
            + " statements link blank nodes that are too alike to label within the work limit"
            + " (one of them has the predicate "
            + statements.get(0).predicate()
            + ")");
  }

  /** Returns the error for the file, or other source, that holds the statements. */
  public RdfGitException in(String source) {
    return Errors.badFile(
        source,
        Errors.describe(this),
        "Give some of those nodes an IRI, or a value that tells them apart.");
  }
}
