package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs each of the {@link Fuzzers} from a fixed seed. {@code -Dfuzz=N} runs N times as many inputs.
 */
class FuzzTest {
  private static final Map<String, List<String>> SEEDS =
      Map.of(
          "terms",
              List.of(
                  "rdf:type",
                  "<urn:a>",
                  "\"a\\n\"@en--ltr",
                  "'1'^^xsd:int",
                  "<<( _:a <urn:p> 1.5e3 )>>",
                  "https://example.org/a"),
          "revisions",
              List.of(
                  "main~1",
                  "v1^{commit}",
                  "0..HEAD",
                  "@^1",
                  "main@{0}",
                  "v1...main^",
                  "HEAD:patches",
                  ":/Import"),
          "scanners",
              List.of(
                  "@prefix : <urn:> . # c\n:a a :B ; :p 1, \"\"\"x\"\"\"@en, [ :q ( 1 ) ] ; .\nGRAPH :g { :a :p :b ~ :r {| :q 2 |} }",
                  "<urn:a> <urn:p> \"x\" <urn:g> .\n_:a <urn:p> <urn:b> . # c\n",
                  "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='urn:'><A rdf:about='urn:a'><!-- c --><p xml:lang='en'>x</p><q rdf:parseType='Collection'><B/></q></A></rdf:RDF>"),
          "archive", List.of("abcdefgh"));

  @ParameterizedTest
  @CsvSource({"terms, 20000", "revisions, 3000", "scanners, 200", "archive, 30"})
  void noInputGivesACrashOrAWrongResult(String target, long runs, @TempDir Path folder) {
    Workspace shell = new Workspace(folder);
    SEEDS.get(target).forEach(seed -> shell.write("seeds/" + seed.hashCode(), seed));
    long inputs = runs * Long.getLong("fuzz", 1);
    Workspace.Result result =
        shell.execute(
            Workspace.java(
                com.code_intelligence.jazzer.Jazzer.class,
                List.of(),
                "--target_class=" + Fuzzers.class.getName(),
                "--target_args=" + target + ' ' + folder.resolve("repository"),
                "--instrumentation_includes=org.rdfgit.internal.syntax.**:org.rdfgit.internal.term.**:org.rdfgit.internal.syntax.**:org.rdfgit.internal.git.**:org.rdfgit.internal.storage.**",
                "--hooks=true",
                "--disabled_hooks="
                    + Stream.of(
                            "RegexInjection",
                            "RegexRoadblocks",
                            "OsCommandInjection",
                            "FilePathTraversal",
                            "ReflectiveCall",
                            "Deserialization")
                        .map(name -> "com.code_intelligence.jazzer.sanitizers." + name)
                        .collect(Collectors.joining(":")),
                "-seed=1",
                "-max_len=400",
                "-timeout=60",
                "-runs=" + inputs,
                "seeds"));
    assertThat(result.code())
        .as(
            result
                .err()
                .lines()
                .dropWhile(line -> !line.contains("== Java Exception"))
                .collect(Collectors.joining("\n")))
        .isZero();
    assertThat(result.err()).contains("Done " + inputs + " runs");
  }
}
