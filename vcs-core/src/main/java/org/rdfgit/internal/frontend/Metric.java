package org.rdfgit.internal.frontend;

import java.util.List;
import java.util.function.Function;
import org.rdfgit.Metrics;

/** An evolution metric. Its heading is empty if brief tables leave it out. */
public record Metric(String name, String heading, Function<Metrics, Number> value) {
  public static final List<Metric> ALL =
      List.of(
          new Metric("size", "size", Metrics::size),
          new Metric("added", "added", row -> row.counts().added()),
          new Metric("removed", "removed", row -> row.counts().removed()),
          new Metric("changeRatio", "change", Metrics::changeRatio),
          new Metric("insertionRatio", "", Metrics::insertionRatio),
          new Metric("deletionRatio", "", Metrics::deletionRatio),
          new Metric("growthRatio", "growth", Metrics::growthRatio),
          new Metric("vocabularyDynamicity", "vocab", Metrics::vocabularyDynamicity),
          new Metric("insertionDynamicity", "", Metrics::insertionDynamicity),
          new Metric("deletionDynamicity", "", Metrics::deletionDynamicity),
          new Metric(
              "entityChanges",
              "entities",
              row -> row.entities().added() + row.entities().removed()),
          new Metric("entitiesAdded", "", row -> row.entities().added()),
          new Metric("entitiesRemoved", "", row -> row.entities().removed()),
          new Metric("statementsPerEntityChange", "", Metrics::statementsPerEntityChange),
          new Metric("objectUpdates", "updates", Metrics::objectUpdates),
          new Metric("orphanAdditions", "orphans+", row -> row.orphans().added()),
          new Metric("orphanDeletions", "orphans-", row -> row.orphans().removed()));
}
