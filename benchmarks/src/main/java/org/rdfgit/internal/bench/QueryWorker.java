package org.rdfgit.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.rdfgit.RdfGit;
import org.rdfgit.Version;

/** rdfgit as a {@link QueryProcess}, on one repository. */
final class QueryWorker {
  private QueryWorker() {}

  /** Starts a JVM with the options that the command {@code rdfgit} has. */
  static QueryProcess start(Path repository) throws IOException {
    return new QueryProcess(
        "rdfgit",
        Shell.prepare(
            repository,
            Launcher.java(),
            Launcher.HEAP,
            "-Xss8m",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseSerialGC",
            "-XX:-DontCompileHugeMethods",
            "-XX:+UseTransparentHugePages",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            QueryWorker.class.getName(),
            repository.toString()));
  }

  public static void main(String[] args) throws IOException {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try (RdfGit repository = Store.open(Path.of(args[0]))) {
      Map<String, Version> versions = new HashMap<>();
      System.out.println("ready");
      for (String line = requests.readLine(); line != null; line = requests.readLine()) {
        String[] fields = line.split("\t", -1);
        Version version = versions.computeIfAbsent(fields[1], repository::at);
        if (fields[0].equals("answer")) {
          System.out.println(Files.size(Files.write(Path.of(fields[3]), tsv(version, fields[2]))));
        } else {
          System.out.println(
              Timer.sample(
                  () -> Integer.signum(tsv(version, fields[2]).length),
                  Double.parseDouble(fields[3])));
        }
      }
    }
  }

  private static byte[] tsv(Version version, String query) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (QueryExec execution = version.query(query)) {
      ResultsWriter.create().lang(ResultSetLang.RS_TSV).write(out, execution.select());
    }
    return out.toByteArray();
  }
}
