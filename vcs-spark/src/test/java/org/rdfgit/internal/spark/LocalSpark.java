package org.rdfgit.internal.spark;

import java.util.Map;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.SparkSession;

/** One Spark in this process, for all tests. */
public final class LocalSpark {
  private static final SparkSession SPARK =
      SparkSession.builder()
          // Two cores, and two attempts at each task.
          .master("local[2,2]")
          .config("spark.plugins", TaskFaults.class.getName())
          // Many clusters choose Kryo, which takes fewer classes than the default does.
          .config("spark.serializer", KryoSerializer.class.getName())
          .config("spark.ui.enabled", false)
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.sql.shuffle.partitions", 2)
          .getOrCreate();

  private LocalSpark() {}

  public static SparkSession session(Map<String, String> conf) {
    SparkSession session = SPARK.newSession();
    conf.forEach((key, value) -> session.conf().set(key, value));
    return session;
  }
}
