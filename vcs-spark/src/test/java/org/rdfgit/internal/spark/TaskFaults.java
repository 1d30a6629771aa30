package org.rdfgit.internal.spark;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;

/** Lets a test act at the start of each of its tasks in {@link LocalSpark}. */
public final class TaskFaults implements SparkPlugin {
  private static final String PROPERTY = "rdfgit.test.fault";
  private static final Map<String, Consumer<TaskContext>> FAULTS = new ConcurrentHashMap<>();

  /** Runs some work, with a fault in the tasks that it starts from this thread. */
  public static void during(Runnable work, Consumer<TaskContext> fault) {
    SparkContext spark = LocalSpark.session(Map.of()).sparkContext();
    String key = UUID.randomUUID().toString();
    FAULTS.put(key, fault);
    spark.setLocalProperty(PROPERTY, key);
    try {
      work.run();
    } finally {
      FAULTS.remove(key);
    }
  }

  @Override
  public DriverPlugin driverPlugin() {
    return new DriverPlugin() {};
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorPlugin() {
      @Override
      public void onTaskStart() {
        TaskContext task = TaskContext.get();
        FAULTS
            .getOrDefault(String.valueOf(task.getLocalProperty(PROPERTY)), none -> {})
            .accept(task);
      }
    };
  }
}
