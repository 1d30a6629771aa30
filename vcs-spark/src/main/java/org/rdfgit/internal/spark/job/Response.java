package org.rdfgit.internal.spark.job;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.spark.Failure;

/** What Spark answers: a result for each dump, or else a failure. */
public record Response(List<Result> results, @Nullable Failure failure) implements Serializable {
  /**
   * What one dump changes.
   *
   * @param readAll whether every earlier patch could be read
   */
  public record Result(Changes changes, List<String> warnings, boolean readAll)
      implements Serializable {}
}
