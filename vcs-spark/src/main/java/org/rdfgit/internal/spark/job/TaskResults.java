package org.rdfgit.internal.spark.job;

import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.util.CollectionAccumulator;
import org.rdfgit.internal.spark.Cluster;

/**
 * A small result of each task of one stage, beside its rows. A task that Spark has repeated counts
 * once. The rows must not be stored: a repeated task would read those, and give no result.
 */
final class TaskResults<T extends Serializable> implements Serializable {
  private record Result<T extends Serializable>(int task, T value) implements Serializable {}

  private final CollectionAccumulator<Result<T>> all;

  TaskResults(Cluster cluster) {
    all = cluster.context().sc().collectionAccumulator();
  }

  void add(int task, T value) {
    all.add(new Result<>(task, value));
  }

  /** Returns the results by task. */
  SortedMap<Integer, T> get() {
    SortedMap<Integer, T> results = new TreeMap<>();
    all.value().forEach(result -> results.putIfAbsent(result.task(), result.value()));
    return results;
  }
}
