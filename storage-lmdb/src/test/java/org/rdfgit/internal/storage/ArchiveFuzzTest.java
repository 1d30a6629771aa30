package org.rdfgit.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.testing.Fuzzing;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** No bytes in a file of a packed archive give a wrong answer. */
@Tag(Tags.SLOW)
public final class ArchiveFuzzTest {
  private static TestRepository repository;
  private static Map<Path, byte[]> archive;
  private static String answers;

  @Test
  void noInputGivesACrashOrAWrongResult(@TempDir Path folder) {
    Fuzzing.survives(getClass(), 30, folder, "abcdefgh");
  }

  public static void fuzzerInitialize(String[] args) throws IOException {
    repository =
        TestRepository.init(Path.of(args[0]), PATCHES)
            .load("ex:a ex:p 1, [ ex:q 'b' ] .")
            .load("ex:a ex:p 2 .");
    repository.tag("v1");
    repository.gc();
    answers = repository.history();
    try (Stream<Path> files = Files.walk(repository.path(".git/rdfgit"))) {
      archive =
          new TreeMap<>(
              files
                  .filter(file -> file.toFile().length() > 0 && Files.isRegularFile(file))
                  .collect(
                      Collectors.toMap(
                          file -> file, file -> Uncheck.get(() -> Files.readAllBytes(file)))));
    }
  }

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    Path target = data.pickValue(List.copyOf(archive.keySet()));
    byte[] whole = archive.get(target);
    byte[] damaged =
        Arrays.copyOf(
            whole, data.consumeBoolean() ? data.consumeInt(1, whole.length + 16) : whole.length);
    while (data.remainingBytes() > 0) {
      damaged[data.consumeInt(0, damaged.length - 1)] = data.consumeByte();
    }
    Uncheck.run(
        () -> {
          FileUtils.deleteDirectory(repository.path(".git/rdfgit").toFile());
          for (Map.Entry<Path, byte[]> file : archive.entrySet()) {
            FileUtils.writeByteArrayToFile(
                file.getKey().toFile(), file.getKey().equals(target) ? damaged : file.getValue());
          }
        });
    assertThat(repository.history()).isEqualTo(answers);
  }
}
