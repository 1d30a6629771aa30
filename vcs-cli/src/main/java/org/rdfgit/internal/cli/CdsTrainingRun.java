package org.rdfgit.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.cli.command.ExitCode;
import org.rdfgit.internal.cli.terminal.Environment;

/**
 * Runs the common commands, so that the JVM can note which classes they load; see {@link
 * StartCache}.
 */
final class CdsTrainingRun {
  /** Makes {@link Main} do this, for the commands that its value names. */
  static final String PROPERTY = "rdfgit.training";

  static final String ALL = "all";

  /** The commands that read no statement. They run in what {@link #ALL} has left. */
  static final String GIT_ONLY = "git";

  /** Enough for the blocks of a file to be read ahead. */
  private static final int COMMITS = 9;

  private static final int BLOCKS = 120;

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

  private static final List<Sample> SAMPLES =
      List.of(
          new Sample(
              "c.ttl",
              "@prefix : <https://example.org/> .\n",
              ":s%d a :B ; :p [ :q 1 ] ; :r \"some text\" ; :s %d .\n",
              ""),
          new Sample(
              "c.rdf",
              "<?xml version='1.0'?>\n<!DOCTYPE rdf:RDF [<!ENTITY e 'urn:e'>]>\n<rdf:RDF xmlns='urn:a:' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\n",
              "<B rdf:about='&e;%d'><p rdf:parseType='Collection'><C/></p><s rdf:datatype='urn:t'>%d</s></B>\n",
              "</rdf:RDF>\n"),
          new Sample(
              "c.ofn",
              "Prefix(:=<urn:a:>)\nOntology(<urn:o>\nDLSafeRule(Body(ClassAtom(:A Variable(:v))) Head(ClassAtom(:B Variable(:v))))\n",
              "SubClassOf(Annotation(:p \"a\") :C%d ObjectSomeValuesFrom(:r :D%d))\n",
              ")\n"));

  /** A file, whose block takes its own number and a value. */
  private record Sample(String name, String header, String block, String footer) {
    String text(int version) {
      return IntStream.range(0, BLOCKS)
          .mapToObj(i -> block.formatted(i, i == version ? 1 : 0))
          .collect(Collectors.joining("", header, footer));
    }
  }

  private CdsTrainingRun() {}

  /** Works in a folder under the current one, and returns an exit code. */
  static int run(String commands) {
    Path folder = Path.of("repository").toAbsolutePath();
    Map<String, String> variables = new HashMap<>(System.getenv());
    variables.keySet().removeIf(name -> name.startsWith("GIT_"));
    variables.putAll(
        Map.of(
            "GIT_AUTHOR_NAME",
            "a",
            "GIT_AUTHOR_EMAIL",
            "a@example.org",
            "GIT_COMMITTER_NAME",
            "a",
            "GIT_COMMITTER_EMAIL",
            "a@example.org"));
    Environment environment =
        new Environment(
            folder,
            variables,
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            false,
            false,
            Environment.ofProcess().clock());
    if (commands.equals(ALL)) {
      Uncheck.run(() -> runAll(Files.createDirectory(folder), environment));
    }
    run(environment, "log", "log --oneline --graph -n 3", "branch", "tag", "remote", "status");
    return ExitCode.DONE;
  }

  private static void runAll(Path folder, Environment environment) throws IOException {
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
    readHistory(folder, environment);
    run(environment, "--help", "log --no-such-option");
  }

  private static void readHistory(Path folder, Environment environment) throws IOException {
    for (int version = 0; version < COMMITS; version++) {
      for (Sample sample : SAMPLES) {
        Files.writeString(folder.resolve(sample.name()), sample.text(version));
      }
      if (version == 0) {
        run(environment, "adopt c.ttl c.rdf c.ofn", "add c.ttl c.rdf c.ofn");
      }
      run(environment, "status", "diff", "commit -a -m e");
    }
    FileUtils.deleteDirectory(folder.resolve(".git/rdfgit").toFile());
    run(environment, "blame :a", "log --stat");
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
    Path settings = folder.resolve(".rdfgit/config");
    String unchecked = Files.readString(settings);
    Files.writeString(settings, unchecked + "[check]\nreport = obo\n");
    run(environment, "check");
    Files.writeString(settings, unchecked);
  }

  private static void run(Environment environment, String... commands) {
    List.of(commands).forEach(command -> Main.run(environment, command.split(" ")));
  }
}
