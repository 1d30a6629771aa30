package org.rdfgit.internal.spark;

import java.io.Serializable;
import java.util.function.Predicate;
import org.rdfgit.internal.term.Statement;

/** Says on an executor which statements are wanted. */
@FunctionalInterface
public interface StatementFilter extends Predicate<Statement>, Serializable {
  StatementFilter ALL = statement -> true;
}
