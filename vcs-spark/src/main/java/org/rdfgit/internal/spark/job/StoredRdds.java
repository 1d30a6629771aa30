package org.rdfgit.internal.spark.job;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** Results that several stages read. Spark works out again what a lost executor had stored. */
final class StoredRdds implements AutoCloseable {
  private final List<JavaRDD<?>> all = new ArrayList<>();

  <T> JavaRDD<T> add(JavaRDD<T> rdd) {
    all.add(rdd.persist(StorageLevel.DISK_ONLY()));
    return rdd;
  }

  @Override
  public void close() {
    all.forEach(rdd -> rdd.unpersist(false));
  }
}
