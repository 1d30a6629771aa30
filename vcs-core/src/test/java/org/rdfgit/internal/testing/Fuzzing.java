package org.rdfgit.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.RdfGitException;

/** Runs Jazzer from a fixed seed. {@code -Dfuzz=N} runs N times as many inputs. */
public final class Fuzzing {
  private Fuzzing() {}

  /** Checks that no input fails a target. Its {@code fuzzerInitialize} gets a folder. */
  public static void survives(Class<?> target, long runs, Path folder, String... seeds) {
    TestRepository shell = new TestRepository(folder);
    List.of(seeds).forEach(seed -> shell.write("seeds/" + seed.hashCode(), seed));
    long inputs = runs * Long.getLong("fuzz", 1);
    Programs.Result result =
        shell.execute(
            Programs.java(
                com.code_intelligence.jazzer.Jazzer.class,
                List.of(),
                "--target_class=" + target.getName(),
                "--target_args=" + folder.resolve("repository"),
                "--instrumentation_includes=org.rdfgit.internal.syntax.**:org.rdfgit.internal.term.**:org.rdfgit.internal.git.**:org.rdfgit.internal.storage.**",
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

  /** Runs work that may refuse its input as bad, and tells whether it took it. */
  public static boolean accepts(Runnable work) {
    try {
      work.run();
      return true;
    } catch (RdfGitException e) {
      if (e.kind() != RdfGitException.Kind.BAD_INPUT) {
        throw e;
      }
      return false;
    }
  }
}
