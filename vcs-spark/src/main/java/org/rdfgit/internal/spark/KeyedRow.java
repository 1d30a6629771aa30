package org.rdfgit.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.rdfgit.internal.term.Statement;
import scala.Tuple3;

/**
 * What a shuffle moves. Rows with equal bytes have equal keys, and so end up as neighbours.
 *
 * @param mark says where the row comes from
 */
public record KeyedRow(long key, byte[] bytes, long mark) {
  /** A subject's statements share a key, since patches in that order compress far better. */
  public static KeyedRow of(Statement statement, long mark) {
    long key = (long) statement.subject().hashCode() << 1 | (statement.hasBlank() ? 1 : 0);
    return new KeyedRow(key, statement.toRecord().getBytes(UTF_8), mark);
  }

  /** Tells whether the row of a statement has a blank node. */
  public boolean hasBlank() {
    return (key & 1) != 0;
  }

  public Statement statement() {
    return Statement.fromRecord(new String(bytes, UTF_8));
  }

  /** Has Spark's SQL operators spread rows by their key, and sort each partition. */
  public static JavaRDD<KeyedRow> shuffle(
      JavaRDD<KeyedRow> rows, int partitions, SparkSession spark) {
    return spark
        .createDataset(
            rows.map(row -> new Tuple3<>(row.key(), row.bytes(), row.mark())).rdd(),
            Encoders.tuple(Encoders.LONG(), Encoders.BINARY(), Encoders.LONG()))
        .repartition(partitions, functions.col("_1"))
        .sortWithinPartitions("_1", "_2")
        .toJavaRDD()
        .map(row -> new KeyedRow(row._1(), row._2(), row._3()));
  }
}
