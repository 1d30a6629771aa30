package org.rdfgit.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.archive.ArchiveProvider;
import org.rdfgit.internal.base.Digests;
import org.rdfgit.internal.base.Durable;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.ProcessLock;
import org.rdfgit.internal.storage.chain.SnapshotPolicy;

/**
 * Opens the archive in a folder. Its {@code manifest} has three lines: the format, the fingerprint
 * and the name of the current {@link Generation}.
 */
public final class LmdbArchiveProvider implements ArchiveProvider {
  private static final String FORMAT = "rdfgit archive 1";
  private static final String MANIFEST = "manifest";
  private static final String LOCK = "lock";
  private static final Pattern GENERATION = Pattern.compile("[0-9a-f]{16}");

  private final SnapshotPolicy policy;

  public LmdbArchiveProvider() {
    this(SnapshotPolicy.AUTO);
  }

  LmdbArchiveProvider(SnapshotPolicy policy) {
    this.policy = policy;
  }

  @Override
  @SuppressWarnings("try") // The lock is only held.
  public Archive open(Path location, String fingerprint) throws IOException {
    Path folder = Files.createDirectories(location).toRealPath();
    String header = FORMAT + '\n' + Digests.hex(fingerprint) + '\n';
    try (ProcessLock lock =
        ProcessLock.acquire(folder, LOCK, Duration.ofMinutes(1))
            .orElseThrow(() -> Errors.repository("another process has locked " + folder))) {
      Optional<Generation> current = current(folder, header);
      return new LmdbArchive(current.isPresent() ? current.get() : replace(folder, header), policy);
    }
  }

  private static Optional<Generation> current(Path folder, String header) throws IOException {
    try {
      String manifest = new String(Files.readAllBytes(folder.resolve(MANIFEST)), UTF_8);
      String name = manifest.startsWith(header) ? manifest.substring(header.length()).strip() : "";
      return GENERATION.matcher(name).matches()
          ? Optional.of(Generation.open(folder.resolve(name)))
          : Optional.empty();
    } catch (NoSuchFileException | ArchiveDamagedException e) {
      return Optional.empty();
    }
  }

  private static Generation replace(Path folder, String header) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path old : entries.filter(entry -> !entry.endsWith(LOCK)).toList()) {
        // Windows keeps files that another process has open; the next rebuild tries again.
        org.apache.commons.io.FileUtils.deleteQuietly(old.toFile());
      }
    }
    String name = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    Generation generation = Generation.create(folder.resolve(name));
    try {
      Durable.replace(folder.resolve(MANIFEST), (header + name + '\n').getBytes(UTF_8));
    } catch (IOException e) {
      generation.release();
      throw e;
    }
    return generation;
  }
}
