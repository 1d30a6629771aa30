package org.rdfgit.internal.spark.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.lang3.SystemUtils;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.SparkOptions;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.Variables;
import org.rdfgit.internal.spark.Failure;
import org.rdfgit.internal.spark.job.Driver;
import org.rdfgit.internal.spark.job.Request;
import org.rdfgit.internal.spark.job.Response;

/** Runs the {@link Driver} through the installed {@code spark-submit}, with no shell. */
final class SparkSubmit {
  private static final String TASK = "Running Spark's tasks";
  private static final String LOG = "rdfgit-spark.log";
  private static final String DRIVER = "org.rdfgit.internal.spark.job.Driver";
  private static final String JARS = "spark.jars";
  private static final String DEPLOY_MODE = "spark.submit.deployMode";
  private static final String HOW_TO_GET =
      "Install Spark 4.1 or newer, as with 'pip install pyspark' or 'conda install pyspark'.";

  private final Variables variables;
  private final Path log;
  private final SparkOptions options;
  private final Listener listener;

  SparkSubmit(Repository git, SparkOptions options, Listener listener) {
    variables = GitSetup.of(git).environment();
    log = git.getDirectory().toPath().resolve(LOG);
    this.options = options;
    this.listener = listener;
  }

  Response run(Request request, Path folder) throws IOException {
    Path question = folder.resolve("request");
    Path answer = folder.resolve("response");
    List<String> command = command();
    command.addAll(List.of(question.toString(), answer.toString()));
    Files.write(question, SerializationUtils.serialize(request));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(variables.given());
    Process process = builder.start();
    try {
      Optional<String> complaint = follow(process);
      int code = process.onExit().join().exitValue();
      if (!Files.exists(answer)) {
        throw failed(
            "spark-submit ended with the exit code "
                + code
                + complaint.map(": "::concat).orElse(""));
      }
    } finally {
      // This closes its standard input too.
      process.destroy();
    }
    Response response = SerializationUtils.deserialize(Files.readAllBytes(answer));
    Failure failure = response.failure();
    RdfGitException error = failure == null ? null : failure.toError();
    if (error != null && error.code() == ErrorCode.SPARK_FAILED && error.hints().isEmpty()) {
      throw failed(Errors.describe(error));
    }
    return response;
  }

  private RdfGitException failed(String reason) {
    return Errors.of(
        ErrorCode.SPARK_FAILED, reason, "Nothing was committed. Spark's log is in " + log);
  }

  /** Copies what Spark prints to the log, and returns the first line that says why it gave up. */
  private Optional<String> follow(Process process) throws IOException {
    Optional<String> complaint = Optional.empty();
    long tasks = 0;
    boolean toldOfWaiting = false;
    try (BufferedReader lines = process.inputReader(UTF_8);
        Writer out = Files.newBufferedWriter(log)) {
      for (String line; (line = lines.readLine()) != null; ) {
        if (line.matches(Driver.PROGRESS + "[0-9]+ [0-9]+")) {
          String[] words = line.split(" ", -1);
          // More stages may follow.
          tasks = Long.parseLong(words[2]) + 1;
          listener.progress(TASK, Long.parseLong(words[1]), tasks);
          continue;
        }
        out.append(line).append('\n').flush();
        // Jena reports at its start, and to no effect, that Spark's XML parser lacks a setting.
        if (complaint.isEmpty()
            && line.matches("(?:Error|Exception in thread).*|.* ERROR (?!JenaXMLInput).*")) {
          complaint = Optional.of(line);
        }
        if (!toldOfWaiting && line.contains("Initial job has not accepted any resources")) {
          listener.warning("Spark is waiting for an executor; its log is in " + log);
          toldOfWaiting = true;
        }
      }
    }
    if (tasks > 0) {
      listener.progress(TASK, tasks, tasks);
    }
    return complaint;
  }

  private List<String> command() throws IOException {
    Map<String, String> conf = new LinkedHashMap<>(options.conf());
    if (!conf.getOrDefault(DEPLOY_MODE, "client").equals("client")) {
      throw Errors.badInput(
          DEPLOY_MODE + " must be client: the driver runs where the repository is written");
    }
    Path program = program();
    Path own = ownJar();
    List<String> jars = new ArrayList<>(libraries(own));
    Optional.ofNullable(conf.remove(JARS)).ifPresent(jars::add);
    List<String> command =
        new ArrayList<>(List.of(program.toString(), "--master", options.master()));
    command.addAll(List.of("--deploy-mode", "client", "--class", DRIVER));
    command.addAll(List.of("--jars", String.join(",", jars)));
    conf.putIfAbsent("spark.app.name", "rdfgit import");
    conf.forEach((key, value) -> command.addAll(List.of("--conf", key + '=' + value)));
    command.add(own.toUri().toString());
    return command;
  }

  private Path program() {
    String name = SystemUtils.IS_OS_WINDOWS ? "spark-submit.cmd" : "spark-submit";
    Optional<String> home = variables.inherited("SPARK_HOME");
    Stream<Path> folders =
        home.isPresent()
            ? Stream.of(Path.of(home.get(), "bin"))
            : Stream.of(variables.inherited("PATH").orElse("").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of);
    return folders
        .map(folder -> folder.resolve(name).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .orElseThrow(
            () ->
                Errors.of(
                    ErrorCode.SPARK_FAILED,
                    home.map(path -> "SPARK_HOME is " + path + ", which has no bin/" + name)
                        .orElse(
                            "Spark is not installed: SPARK_HOME is not set, and PATH has no "
                                + name),
                    HOW_TO_GET,
                    "Or unpack it from https://spark.apache.org, and set SPARK_HOME to its folder."));
  }

  private static Path ownJar() {
    return Path.of(
        URI.create(
            SparkSubmit.class.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  /** Returns the jars that its manifest names, which lie beside it. */
  private static List<String> libraries(Path own) throws IOException {
    try (java.util.jar.JarFile jar = new java.util.jar.JarFile(own.toFile())) {
      List<String> jars = new ArrayList<>();
      for (String name :
          jar.getManifest().getMainAttributes().getValue("Class-Path").split(" ", -1)) {
        Path library = own.resolveSibling(name);
        if (!Files.isRegularFile(library)) {
          throw Errors.repository(
              name + " must lie beside " + own + ", to be sent to the executors",
              "Use the folder lib of the distribution as the class path.");
        }
        jars.add(library.toUri().toString());
      }
      return jars;
    }
  }
}
