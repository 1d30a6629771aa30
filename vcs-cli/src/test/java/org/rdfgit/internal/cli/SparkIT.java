package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** The distribution with an installed Spark, which {@code -Dspark.home} names. */
@Tag(Tags.SLOW)
class SparkIT {
  private static final String HOME = System.getProperty("spark.home", "");
  private static final String HOST = "127.0.0.1";

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();
  private Workspace repository;
  private Path program;

  @BeforeEach
  void unpack() {
    assumeTrue(!HOME.isEmpty(), "-Dspark.home is not set");
    Workspace programs = new Workspace(folder.resolve("My Programs"));
    Programs.succeeded(
        programs.execute(
            "tar", "--strip-components=1", "-xzf", System.getProperty("distribution")));
    program = programs.path("bin/rdfgit");
    repository = Workspace.init(folder.resolve("my data"), PATCHES);
    repository.variables.putAll(
        Map.of(
            "RDFGIT_CACHE",
            "",
            "SPARK_HOME",
            HOME,
            "SPARK_LOCAL_IP",
            HOST,
            "SPARK_LOCAL_DIRS",
            folder.resolve("local").toString(),
            // These processes are too short for the optimising compiler.
            "JDK_JAVA_OPTIONS",
            "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"));
  }

  @AfterEach
  void stop() {
    started.forEach(SparkIT::kill);
  }

  private static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private Process start(String log, String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(repository.path("").toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(log).toFile());
    builder.environment().putAll(repository.variables);
    started.add(builder.start());
    return started.get(started.size() - 1);
  }

  private String log(String name) {
    return Files.exists(folder.resolve(name))
        ? Uncheck.get(() -> Files.readString(folder.resolve(name)))
        : "";
  }

  private String sparkLog() {
    return log("my data/.git/rdfgit-spark.log");
  }

  private void await(BooleanSupplier condition) {
    Instant limit = Instant.now().plus(Duration.ofMinutes(4));
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as(() -> log("import") + sparkLog()).isBefore(limit);
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  /** Writes twins, and lists whose items lie far apart. */
  private String dump(String name, int statements) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < statements / 4; i++) {
      text.append("<urn:s%d> <urn:p> \"%d\" .\n".formatted(i, i % 7 == 0 ? statements : i));
      text.append("_:item%d <urn:rest> _:item%d .\n".formatted(i, i + 500));
      text.append("_:item%d <urn:first> <urn:s%d> .\n".formatted(i, i % 100));
      text.append("_:twin%d <urn:p> <urn:o> .\n".formatted(i));
    }
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private String startCluster() throws IOException {
    String port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = Integer.toString(free.getLocalPort());
    }
    String launcher = HOME + "/bin/spark-class";
    String url = "spark://" + HOST + ':' + port;
    repository.variables.put("SPARK_MASTER_OPTS", "-Dspark.master.rest.enabled=false");
    start(
        "master",
        launcher,
        "org.apache.spark.deploy.master.Master",
        "--host",
        HOST,
        "--port",
        port,
        "--webui-port",
        "0");
    await(() -> log("master").contains("ALIVE"));
    for (String worker : List.of("first", "second")) {
      start(
          worker,
          launcher,
          "org.apache.spark.deploy.worker.Worker",
          "--host",
          HOST,
          "--cores",
          "1",
          "--memory",
          "1g",
          "--webui-port",
          "0",
          "--work-dir",
          folder.resolve(worker + "-work").toString(),
          url);
    }
    return url;
  }

  @Test
  void workerThatIsKilledInMidJob_changesNothingInTheResult() throws IOException {
    String url = startCluster();
    Process worker = started.get(started.size() - 1);
    String before = dump("1.nt", 8000);
    String after = dump("2.nt", 12_000);
    Workspace local = Workspace.init(folder.resolve("local import"), PATCHES);
    local.ok("import", before, after);
    repository.ok("import", before);

    Process importing =
        start(
            "import",
            program.toString(),
            "import",
            "--spark",
            url,
            after,
            "--spark-conf",
            "spark.rdfgit.partitionBytes=256k",
            "--spark-conf",
            "spark.rdfgit.staging=" + folder.resolve("staging"),
            "--spark-conf",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "--spark-conf",
            "spark.cores.max=2",
            "--spark-conf",
            "spark.shuffle.io.maxRetries=0",
            "--spark-conf",
            "spark.ui.enabled=false");
    // By then both have written patches and hold rows that later stages need.
    await(() -> sparkLog().contains("Job 1 finished"));
    kill(worker);
    await(() -> !importing.isAlive());

    assertThat(importing.exitValue()).as(log("import")).isZero();
    assertThat(sparkLog()).contains("Lost executor");
    assertThat(repository.export()).isEqualTo(local.export());
    assertThat(log("import"))
        .contains(local.ok("log", "-1", "--stat").lines().reduce((a, b) -> b).orElseThrow());
    assertThat(folder.resolve("staging")).isEmptyDirectory();
  }

  @Test
  void killedDriverOrCommand_leavesTheRepositoryAsItWas() throws IOException {
    String dump = dump("1.nt", 8000);
    repository.load("0.nt", "<urn:s> <urn:p> <urn:o> .");
    String before = repository.state();
    String[] command = {
      program.toString(),
      "import",
      "--spark",
      "local[1]",
      "--spark-conf",
      "spark.ui.enabled=false",
      dump
    };

    Process first = start("import", command);
    await(() -> sparkLog().contains("Job 1 finished"));
    first.descendants().forEach(ProcessHandle::destroyForcibly);
    await(() -> !first.isAlive());
    assertThat(first.exitValue()).isEqualTo(3);
    assertThat(log("import")).contains("spark-submit ended with the exit code 137");
    assertThat(repository.path(".git/rdfgit-spark")).doesNotExist();

    Files.delete(repository.path(".git/rdfgit-spark.log"));
    Process second = start("import", command);
    await(() -> sparkLog().contains("Running Spark version"));
    ProcessHandle driver = second.children().findFirst().orElseThrow();
    second.destroyForcibly();
    await(() -> driver.info().command().isEmpty());
    assertThat(repository.state()).isEqualTo(before);
  }

  @Test
  void pyspark_readsWithTheJarsOfTheDistribution() {
    repository.load("1.nt", "<urn:s> <urn:p> \"茶\"@zh .");
    Path script = folder.resolve("read.py");
    Uncheck.run(
        () ->
            Files.writeString(
                script,
                """
                from pyspark.sql import SparkSession
                rows = SparkSession.builder.getOrCreate().read.format("rdfgit").load(".").collect()
                print(ascii([tuple(row) for row in rows]))
                """));

    Programs.Result result =
        repository.execute(
            HOME + "/bin/spark-submit",
            "--master",
            "local[1]",
            "--conf",
            "spark.ui.enabled=false",
            "--jars",
            program.getParent().resolveSibling("lib") + "/*.jar",
            script.toString());

    assertThat(Programs.succeeded(result))
        .contains("[(None, '<urn:s>', '<urn:p>', '\"\\u8336\"@zh')]");
  }
}
