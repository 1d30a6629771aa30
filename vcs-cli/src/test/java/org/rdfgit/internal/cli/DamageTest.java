package org.rdfgit.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage to any file of the archive never gives a wrong answer. */
class DamageTest {
  @TempDir Path folder;

  private static String answers(Workspace repository) {
    return Stream.of("export", "export --at 0", "find --history ? ? ?", "diff 1 3 --format patch")
        .flatMap(
            command -> {
              Workspace.Result first = repository.run(command.split(" "));
              if (first.code() != 0) {
                assertThat(first.err()).contains("the archive is damaged", "Run the command again");
              }
              return (first.code() == 0 ? first.out() : repository.ok(command.split(" ")))
                  .lines()
                  .sorted();
            })
        .collect(Collectors.joining("\n"));
  }

  private Workspace filled() {
    Workspace repository =
        Workspace.init(folder, "patches").load("ex:a ex:p 'first', [ ex:q 1 ] .");
    repository.ok("gc");
    repository.git("config", "rdfgit.snapshot.policy", "periodic:2");
    repository
        .load("ex:a ex:p 'second' .")
        .load("ex:a ex:p 'third' .")
        .load("ex:a ex:p 'first', 'fourth' .");
    Workspace.succeeded(repository.execute("cp", "-a", ".git/rdfgit", ".git/whole"));
    return repository;
  }

  private static Path restored(Workspace repository, String kind) throws IOException {
    Workspace.succeeded(
        repository.execute("sh", "-c", "rm -r .git/rdfgit && cp -a .git/whole .git/rdfgit"));
    try (Stream<Path> files = Files.walk(repository.path(".git/rdfgit"))) {
      return files.filter(file -> file.toString().endsWith(kind)).findFirst().orElseThrow();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "manifest",
        "data.length",
        "history.pack",
        "terms.section",
        ".snapshot",
        "data.mdb",
        "lock.mdb"
      })
  void cutOffOrFlipped(String kind) throws IOException {
    Workspace repository = filled();
    String expected = answers(repository);
    Random random = new Random(kind.hashCode());
    for (int round = 0; round < 10; round++) {
      Path file = restored(repository, kind);
      byte[] bytes = Files.readAllBytes(file);
      if (round % 2 == 0) {
        bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length));
      } else if (kind.equals("data.mdb")) {
        // In a row, wherever it has copies. Damage between rows is for the next test.
        String word = List.of("second", "third", "fourth").get(round % 3);
        bytes =
            new String(bytes, ISO_8859_1)
                .replace(word, word.toUpperCase(Locale.ROOT))
                .getBytes(ISO_8859_1);
      } else {
        int at = random.nextInt(bytes.length);
        bytes[at] = (byte) (bytes[at] ^ 1 << random.nextInt(8));
      }
      Files.write(file, bytes);
      assertThat(answers(repository)).isEqualTo(expected);
    }
  }

  @Test
  void pagesThatKillLmdbAreGivenUpAfterTheUncleanExit() throws IOException {
    Workspace repository = filled();
    String expected = repository.ok("export");
    Path file = restored(repository, "data.mdb");
    byte[] bytes = Files.readAllBytes(file);
    for (int page = 2 * 4096; page < bytes.length; page += 4096) {
      Arrays.fill(bytes, page + 16, page + 4096, (byte) 0xf7);
    }
    Files.write(file, bytes);
    String[] export =
        Workspace.java(
            Main.class,
            List.of("-XX:-CreateCoredumpOnCrash", "-XX:+SuppressFatalErrorMessage"),
            "export");
    assertThat(
            Stream.generate(() -> repository.execute(export))
                .limit(3)
                .filter(result -> result.code() == 0)
                .findFirst()
                .map(Workspace.Result::out))
        .contains(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"in-use.1", "checking.1"})
  void anUncleanExitHasTheDatabaseChecked(String inProgress) throws IOException {
    Workspace repository = filled();
    Path file = restored(repository, "data.mdb");
    Files.writeString(
        file, Files.readString(file, ISO_8859_1).replace("second", "SECOND"), ISO_8859_1);
    Files.createFile(file.resolveSibling(inProgress));
    repository.ok("export", "--at", "0");
    assertThat(file).doesNotExist();
  }
}
