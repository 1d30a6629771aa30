package org.rdfgit.internal.spark;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;

/** Spark as the driver uses it, in a session that leaves the user's settings alone. */
public final class Cluster {
  private static final String PARTITION_BYTES = "spark.rdfgit.partitionBytes";

  /** Gzip makes RDF about this much smaller. */
  public static final int COMPRESSION = 10;

  private final SparkSession session;
  private final JavaSparkContext context;
  private final Broadcast<SerializableConfiguration> hadoop;
  private final long partitionBytes;

  public Cluster(SparkSession users) {
    String setting = users.conf().get(PARTITION_BYTES, "128m");
    partitionBytes = parseBytes(setting);
    session = users.newSession();
    // Adaptive execution would run the shuffle while a query on the data source is only planned.
    session.conf().set("spark.sql.adaptive.enabled", false);
    context = JavaSparkContext.fromSparkContext(users.sparkContext());
    hadoop = context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
  }

  private static long parseBytes(String setting) {
    RdfGitException error =
        Errors.badInput(
            PARTITION_BYTES
                + " is a size of 64 bytes or more, such as 128m, not '"
                + setting
                + "'");
    try {
      long bytes = JavaUtils.byteStringAsBytes(setting);
      if (bytes < 64) {
        throw error;
      }
      return bytes;
    } catch (IllegalArgumentException e) {
      throw Errors.causedBy(e, error);
    }
  }

  public SparkSession session() {
    return session;
  }

  public JavaSparkContext context() {
    return context;
  }

  public Broadcast<SerializableConfiguration> hadoop() {
    return hadoop;
  }

  /** Returns about how much text one task is to work on. */
  public long partitionBytes() {
    return partitionBytes;
  }

  /** Returns how many tasks suit some bytes of text. Each core gets one, unless there is little. */
  public int partitions(long bytes) {
    long least = Math.min(context.defaultParallelism(), 1 + 16 * bytes / partitionBytes);
    return (int) Math.min(1 << 20, Math.max(least, 1 + bytes / partitionBytes));
  }

  /** Gives each of some things a task. */
  public <T> JavaRDD<T> eachInATask(List<T> things) {
    return spread(things, Math.max(1, things.size()));
  }

  /** Shares some things among some tasks. */
  public <T> JavaRDD<T> spread(List<T> things, int tasks) {
    return context
        .parallelize(things.stream().map(Serialized::of).toList(), tasks)
        .map(Serialized::get);
  }

  /** Brings a few small results to the driver. */
  public static <T> List<T> collect(JavaRDD<T> results) {
    return results.map(Serialized::of).collect().stream().map(Serialized::get).toList();
  }
}
