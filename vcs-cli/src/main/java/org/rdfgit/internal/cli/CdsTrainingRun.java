package org.rdfgit.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.rdfgit.internal.cli.terminal.Environment;

/**
 * Runs the common commands in an empty folder. The launcher notes which classes that loads, and has
 * the JVM keep them ready for later starts.
 */
public final class CdsTrainingRun {
  private static final String DATA =
      "@prefix : <https://example.org/> .\n:a a :B ; :p [ :q 1, 2.5, \"c\"@en ] ; :r %d .\n";

  private static final String ONTOLOGY =
      """
      format-version: 1.2
      subsetdef: s "S"
      ontology: a
      property_value: r "a" xsd:string

      [Typedef]
      id: r
      is_transitive: true

      [Term]
      id: A:1
      def: "a" [B:1]
      is_a: A:2
      intersection_of: A:2
      intersection_of: r A:3
      disjoint_from: A:4
      """;

  private CdsTrainingRun() {}

  public static void main(String[] args) throws IOException {
    Main.prepareRuntime();
    Path folder = Files.createTempDirectory(Path.of(args[0]), null);
    Environment environment =
        new Environment(
            folder,
            Map.of(
                "GIT_AUTHOR_NAME",
                "a",
                "GIT_AUTHOR_EMAIL",
                "a@example.org",
                "GIT_COMMITTER_NAME",
                "a",
                "GIT_COMMITTER_EMAIL",
                "a@example.org"),
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            false,
            false,
            Environment.ofProcess().clock());
    Main.run(environment, "init");
    // The user's global hooks are not for this.
    Files.writeString(
        folder.resolve(".git/config"), "[core]\nhooksPath = no-hooks\n", StandardOpenOption.APPEND);
    for (int round = 0; round < 2; round++) {
      Files.writeString(folder.resolve("a.ttl"), DATA.formatted(round));
      run(
          environment,
          "status",
          "diff",
          "add a.ttl",
          "commit -a -m a",
          "status",
          "tag v" + round,
          "branch",
          "log",
          "log --oneline --stat",
          "show",
          "export",
          "find ? ? ?",
          "blame :a",
          "gc",
          "query SELECT*{?s?p?o.FILTER(?o>1)}",
          "query SELECT(COUNT(*)AS?n){?s?p?o} --format csv");
    }
    mergeOntology(folder, environment);
  }

  private static void mergeOntology(Path folder, Environment environment) throws IOException {
    Path file = Files.writeString(folder.resolve("a.obo"), ONTOLOGY);
    run(environment, "adopt a.obo", "commit -m a a.obo", "switch -c b");
    Files.writeString(file, ONTOLOGY + "comment: b\n");
    run(environment, "diff", "commit -a -m b", "switch main");
    Files.writeString(file, ONTOLOGY + "name: c\n");
    run(environment, "commit -a -m c", "merge b -m d");
    for (String syntax : List.of("ofn", "omn", "owx")) {
      run(
          environment,
          "export --format " + syntax + " -o b." + syntax,
          "diff --no-index a.obo b." + syntax);
    }
  }

  private static void run(Environment environment, String... commands) {
    List.of(commands).forEach(command -> Main.run(environment, command.split(" ")));
  }
}
