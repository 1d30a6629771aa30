package org.rdfgit.internal.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A standalone master of the installed Spark on loopback, and workers that have one core each. */
final class SparkCluster implements AutoCloseable {
  static final Optional<String> HOME = Optional.ofNullable(System.getenv("SPARK_HOME"));

  private static final String HOST = "127.0.0.1";
  private static final int MOST_SECONDS_TO_START = 120;

  private final Path folder;
  private final String url;
  private final List<Process> processes = new ArrayList<>();

  SparkCluster(int workers, Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    String port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = Integer.toString(free.getLocalPort());
    }
    url = "spark://" + HOST + ':' + port;
    try {
      start(List.of(), "master.Master", List.of("--port", port), "ALIVE");
      for (int core = 0; core < workers; core++) {
        // A worker's executors inherit its core.
        start(
            List.of("taskset", "-c", Integer.toString(core)),
            "worker.Worker",
            List.of("--cores", "1", "--memory", "2g", "--work-dir", "worker" + core, url),
            "Successfully registered");
      }
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private void start(List<String> before, String program, List<String> arguments, String ready)
      throws IOException {
    List<String> command = new ArrayList<>(before);
    command.add(HOME.orElseThrow(() -> new IOException("set SPARK_HOME")) + "/bin/spark-class");
    command.addAll(
        List.of("org.apache.spark.deploy." + program, "--host", HOST, "--webui-port", "0"));
    command.addAll(arguments);
    Path log = folder.resolve(processes.size() + ".log");
    ProcessBuilder process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    process.environment().put("SPARK_LOCAL_IP", HOST);
    process.environment().put("SPARK_LOCAL_DIRS", folder.toString());
    process.environment().put("SPARK_MASTER_OPTS", "-Dspark.master.rest.enabled=false");
    processes.add(process.start());
    for (int waited = 0; !Files.readString(log).contains(ready); waited++) {
      if (waited == MOST_SECONDS_TO_START) {
        throw new IOException("Spark has not started: " + Files.readString(log));
      }
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
    }
  }

  /** Times an import whose driver has 1 GB of heap, and returns what it prints too. */
  SparkSuite.Run importInto(Launcher rdfgit, Path dump) {
    List<String> command = new ArrayList<>(List.of("import", "--spark", url, dump.toString()));
    for (String property :
        List.of(
            "spark.driver.memory=1g",
            "spark.executor.memory=2g",
            "spark.driver.host=" + HOST,
            "spark.ui.enabled=false")) {
      command.addAll(List.of("--spark-conf", property));
    }
    return SparkSuite.Run.of(rdfgit, command);
  }

  @Override
  public void close() {
    processes.forEach(Process::destroy);
    processes.forEach(process -> process.onExit().join());
  }
}
