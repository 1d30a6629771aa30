package org.rdfgit.internal.spark.source;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.term.Statement;

/** The columns that hold the terms of a statement. */
enum TermColumn {
  GRAPH,
  SUBJECT,
  PREDICATE,
  OBJECT;

  private static final Map<String, TermColumn> BY_TITLE =
      Stream.of(values()).collect(Collectors.toMap(TermColumn::title, column -> column));

  static Optional<TermColumn> named(String title) {
    return Optional.ofNullable(BY_TITLE.get(title));
  }

  String title() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the term, or null for the default graph. */
  @Nullable String of(Statement statement) {
    return switch (this) {
      case GRAPH -> statement.inDefaultGraph() ? null : statement.graph();
      case SUBJECT -> statement.subject();
      case PREDICATE -> statement.predicate();
      case OBJECT -> statement.object();
    };
  }
}
