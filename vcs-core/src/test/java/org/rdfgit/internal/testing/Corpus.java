package org.rdfgit.internal.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.function.Uncheck;

/** Real data from the folder that {@code -Dcorpus} names. Without it, the test is skipped. */
public final class Corpus {
  private static final Map<String, Path> UNPACKED = new HashMap<>();

  private Corpus() {}

  /** Returns the folder of an archive, which is unpacked once, under the build folder. */
  public static synchronized Path folder(String name) {
    String corpus = System.getProperty("corpus", "");
    assumeTrue(!corpus.isEmpty(), "this test needs real data: set -Dcorpus=DIR");
    return UNPACKED.computeIfAbsent(
        name, unused -> Uncheck.get(() -> unpack(Path.of(corpus, name + ".tar.xz"))).resolve(name));
  }

  private static Path unpack(Path archive) throws IOException {
    // Tests run in several processes at once.
    Path target = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "corpus");
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(
            new XZCompressorInputStream(new BufferedInputStream(Files.newInputStream(archive))))) {
      for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
        if (entry.isFile()) {
          Path file = target.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(tar, file, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
    return target;
  }

  /** Reads a TSV table with a header. Short rows lack the last columns. */
  public static List<Map<String, String>> table(Path file) {
    List<List<String>> rows =
        Uncheck.get(() -> Files.readAllLines(file)).stream()
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    return rows.stream()
        .skip(1)
        .map(
            row ->
                IntStream.range(0, row.size())
                    .boxed()
                    .collect(Collectors.toMap(rows.get(0)::get, row::get)))
        .toList();
  }
}
