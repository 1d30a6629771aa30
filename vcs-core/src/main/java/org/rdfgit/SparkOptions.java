package org.rdfgit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** How {@link RdfGit#importOnSpark} starts Apache Spark. */
public final class SparkOptions {
  private final String master;
  private final Map<String, String> conf = new LinkedHashMap<>();

  /** Names Spark's master, such as {@code local[*]}, {@code spark://host:7077} or {@code yarn}. */
  public SparkOptions(String master) {
    this.master = master;
  }

  /** Returns the master. */
  public String master() {
    return master;
  }

  /**
   * Sets one of Spark's properties, as {@code spark-submit --conf} does. Two are rdfgit's own:
   * {@code spark.rdfgit.staging} is a folder of a Hadoop file system in which executors write the
   * new patches, and {@code spark.rdfgit.partitionBytes} is about how much text a task takes.
   */
  public SparkOptions conf(String key, String value) {
    conf.put(key, value);
    return this;
  }

  /** Returns the properties that are set, in a map that cannot be changed. */
  public Map<String, String> conf() {
    return Collections.unmodifiableMap(conf);
  }
}
