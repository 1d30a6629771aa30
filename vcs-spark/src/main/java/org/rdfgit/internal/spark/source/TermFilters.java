package org.rdfgit.internal.spark.source;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.IsNull;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringContains;
import org.apache.spark.sql.sources.StringEndsWith;
import org.apache.spark.sql.sources.StringStartsWith;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.spark.StatementFilter;
import org.rdfgit.internal.term.Statement;

/**
 * Drops, before the shuffle, the statements that a query's filters cannot let through. Spark
 * applies the filters again, so what is not understood here stays.
 */
final class TermFilters implements StatementFilter {
  private final List<StatementFilter> tests;

  TermFilters(List<Filter> filters) {
    tests = filters.stream().map(filter -> mayBe(true, filter)).toList();
  }

  @Override
  public boolean test(Statement statement) {
    for (StatementFilter test : tests) {
      if (!test.test(statement)) {
        return false;
      }
    }
    return true;
  }

  /** Returns a test of whether a filter may have a value. In SQL it may also have neither. */
  private static StatementFilter mayBe(boolean value, Filter filter) {
    if (filter instanceof Not not) {
      return mayBe(!value, not.child());
    }
    if (filter instanceof And and) {
      return join(value, mayBe(value, and.left()), mayBe(value, and.right()));
    }
    if (filter instanceof Or or) {
      return join(!value, mayBe(value, or.left()), mayBe(value, or.right()));
    }
    Optional<TermColumn> column =
        filter.references().length == 1
            ? TermColumn.named(filter.references()[0])
            : Optional.empty();
    return column.isPresent() ? mayBe(value, filter, column.get()) : ALL;
  }

  private static StatementFilter mayBe(boolean value, Filter filter, TermColumn column) {
    if (filter instanceof IsNull || filter instanceof IsNotNull) {
      boolean wantsNull = value == filter instanceof IsNull;
      return statement -> (column.of(statement) == null) == wantsNull;
    }
    if (filter instanceof EqualNullSafe equal) {
      Object other = equal.value();
      return statement -> Objects.equals(column.of(statement), other) == value;
    }
    TextTest test = textTest(filter);
    if (test == null) {
      return ALL;
    }
    return statement -> {
      String term = column.of(statement);
      return term != null && test.test(term) == value;
    };
  }

  private interface TextTest extends Predicate<String>, java.io.Serializable {}

  private static @Nullable TextTest textTest(Filter filter) {
    if (filter instanceof EqualTo equal) {
      return term -> term.equals(equal.value());
    }
    if (filter instanceof In in) {
      return new HashSet<>(Arrays.asList(in.values()))::contains;
    }
    if (filter instanceof StringStartsWith start) {
      return term -> term.startsWith(start.value());
    }
    if (filter instanceof StringEndsWith end) {
      return term -> term.endsWith(end.value());
    }
    return filter instanceof StringContains part ? term -> term.contains(part.value()) : null;
  }

  private static StatementFilter join(boolean both, StatementFilter left, StatementFilter right) {
    return both
        ? statement -> left.test(statement) && right.test(statement)
        : statement -> left.test(statement) || right.test(statement);
  }
}
