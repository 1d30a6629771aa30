package org.rdfgit;

/**
 * How a dataset evolved from one commit to another, by the metrics of Pelgrin, Galárraga and Hose.
 * A ratio whose divisor is 0 is {@link Double#NaN}.
 *
 * @param commit the newer commit
 * @param size its statements
 * @param counts the statements added and removed
 * @param terms the vocabulary: subjects, predicates and objects
 * @param entities the subjects that came and went, in each graph
 * @param entityStatements the changed statements about those subjects
 * @param objectUpdates the pairs of a removal and an addition with one graph, subject and
 *     predicate, among the other changes
 * @param orphans the changes that are neither of those two
 */
public record Metrics(
    Commit commit,
    long size,
    Counts counts,
    Vocabulary terms,
    Counts entities,
    long entityStatements,
    long objectUpdates,
    Counts orphans) {
  /**
   * Numbers of distinct terms.
   *
   * @param all those in either dataset
   * @param changed those in a changed statement
   * @param added those in an added one
   * @param removed those in a removed one
   */
  public record Vocabulary(long all, long changed, long added, long removed) {}

  /** Returns the changes over the statements of both datasets. */
  public double changeRatio() {
    return ratio(counts.added() + counts.removed(), size + counts.removed());
  }

  /** Returns the additions over the older size. */
  public double insertionRatio() {
    return ratio(counts.added(), oldSize());
  }

  /** Returns the removals over the older size. */
  public double deletionRatio() {
    return ratio(counts.removed(), oldSize());
  }

  /** Returns the newer size over the older. */
  public double growthRatio() {
    return ratio(size, oldSize());
  }

  /** Returns the terms of the changes over those of both datasets. */
  public double vocabularyDynamicity() {
    return ratio(terms.changed(), terms.all());
  }

  /** Returns the terms of the additions over those of both datasets. */
  public double insertionDynamicity() {
    return ratio(terms.added(), terms.all());
  }

  /** Returns the terms of the removals over those of both datasets. */
  public double deletionDynamicity() {
    return ratio(terms.removed(), terms.all());
  }

  /** Returns the statements that an entity's coming or going took on average. */
  public double statementsPerEntityChange() {
    return ratio(entityStatements, entities.added() + entities.removed());
  }

  private long oldSize() {
    return size - counts.added() + counts.removed();
  }

  private static double ratio(long part, long whole) {
    return whole == 0 ? Double.NaN : (double) part / whole;
  }
}
