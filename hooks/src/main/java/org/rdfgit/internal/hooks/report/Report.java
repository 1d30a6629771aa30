package org.rdfgit.internal.hooks.report;

import java.util.List;
import java.util.function.BiConsumer;
import org.rdfgit.CheckReport.Severity;
import org.rdfgit.internal.hooks.rule.Violation;

/**
 * A set of rules that a project turns on by one name.
 *
 * @param <T> what its rules know about a graph
 */
interface Report<T> {
  /** A rule, with the level that it has unless the project sets another. */
  record Rule<T>(String name, Severity level, BiConsumer<T, Findings> search) {}

  List<Rule<T>> rules();

  T read(UnionGraph graph);

  /** Returns what the rules look at, in the singular. */
  String unit();

  /** Returns how many of those there are. */
  long count(T data);

  /** Tells whether a finding is about something that the project answers for. */
  default boolean concerns(Violation violation) {
    return true;
  }
}
