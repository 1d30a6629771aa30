package org.rdfgit.internal.storage.generation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.function.IOSupplier;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.ProcessLock;
import org.rdfgit.internal.spill.Scratch;

/**
 * The folder of an archive. Its {@code manifest} has three lines: the format, the fingerprint and
 * the name of the current {@link Generation}.
 */
public final class Generations {
  private static final String FORMAT = "rdfgit archive 4";
  private static final String MANIFEST = "manifest";
  private static final String LOCK = "lock";
  private static final Pattern NAME = Pattern.compile("[0-9a-f]{16}");

  /** Writes a section and a pack. */
  @FunctionalInterface
  public interface Filler {
    void fill(Scratch folder) throws IOException;
  }

  private final Path folder;
  private final String header;
  private final Optional<Path> lender;
  private Optional<ArchiveDamagedException> damage = Optional.empty();

  public Generations(Path location, String fingerprint) throws IOException {
    lender = TemporaryArchiveFolder.isNeeded(location) ? Optional.of(location) : Optional.empty();
    folder =
        (lender.isPresent()
                ? Files.createTempDirectory("rdfgit")
                : Files.createDirectories(location))
            .toRealPath();
    header = FORMAT + '\n' + DigestUtils.sha256Hex(fingerprint) + '\n';
  }

  /** Opens the current generation, or an empty one in place of one that cannot be used. */
  public Generation open() throws IOException {
    return locked(
        () -> {
          Optional<Path> current = current(folder).filter(Files::isDirectory);
          if (current.isPresent() && manifest(folder).startsWith(header)) {
            try {
              return ready(Generation.acquire(current.get()), generation -> sweep());
            } catch (ArchiveDamagedException e) {
              damage = Optional.of(e);
            }
          }
          try {
            return ready(create(), this::publishBorrowing);
          } catch (ArchiveDamagedException e) {
            return ready(create(), this::publish);
          }
        });
  }

  /** Returns why {@link #open} had to start afresh, if that was damage. */
  public Optional<ArchiveDamagedException> damage() {
    return damage;
  }

  /** Makes a generation the current one, unless the one that it was made from proved damaged. */
  public void replace(Generation source, Filler filler) throws IOException {
    Generation next = locked(this::create);
    try {
      filler.fill(next.scratch());
      locked(
          () -> {
            if (!source.isDiscarded()) {
              publish(next);
              source.markReplaced();
            }
            return true;
          });
    } finally {
      release(next);
    }
  }

  /** Tells whether this is the stand-in of a read-only archive, which lasts for one opening. */
  public boolean isBorrowed() {
    return lender.isPresent();
  }

  /** Deletes the stand-in of a read-only archive. */
  public void close() {
    lender.ifPresent(unused -> org.apache.commons.io.FileUtils.deleteQuietly(folder.toFile()));
  }

  /** Lets go of a generation, and deletes those that are neither current nor in use. */
  public void release(Generation generation) throws IOException {
    boolean stale = !current(folder).equals(Optional.of(generation.scratch().folder()));
    generation.release();
    if (stale && Files.isDirectory(folder)) {
      locked(
          () -> {
            sweep();
            return true;
          });
    }
  }

  private interface Step {
    void run(Generation generation) throws IOException;
  }

  private static Generation ready(Generation generation, Step first) throws IOException {
    try {
      first.run(generation);
      generation.open();
      return generation;
    } catch (IOException | RuntimeException e) {
      generation.release();
      throw e;
    }
  }

  private Generation create() throws IOException {
    return Generation.acquire(
        Files.createDirectory(
            folder.resolve(HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()))));
  }

  private void publishBorrowing(Generation generation) throws IOException {
    if (lender.isPresent() && manifest(lender.get()).startsWith(header)) {
      TemporaryArchiveFolder.link(
          current(lender.get()).orElse(lender.get()), generation.scratch().folder());
    }
    publish(generation);
  }

  private void publish(Generation generation) throws IOException {
    generation.completeEdit();
    DurableFiles.replace(
        folder.resolve(MANIFEST),
        (header + generation.scratch().folder().getFileName() + '\n').getBytes(UTF_8));
    sweep();
  }

  private static String manifest(Path folder) throws IOException {
    try {
      return new String(Files.readAllBytes(folder.resolve(MANIFEST)), UTF_8);
    } catch (NoSuchFileException | AccessDeniedException e) {
      return "";
    }
  }

  private static Optional<Path> current(Path folder) throws IOException {
    return manifest(folder)
        .lines()
        .skip(2)
        .findFirst()
        .filter(NAME.asMatchPredicate())
        .map(folder::resolve);
  }

  private void sweep() throws IOException {
    Set<Path> kept =
        Set.of(folder.resolve(LOCK), folder.resolve(MANIFEST), current(folder).orElse(folder));
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.filter(entry -> !kept.contains(entry)).toList()) {
        Generation.sweep(entry);
      }
    }
  }

  @SuppressWarnings("try") // The lock is only held.
  private <T> T locked(IOSupplier<T> work) throws IOException {
    try (ProcessLock lock =
        ProcessLock.acquire(folder, LOCK, Duration.ofMinutes(1))
            .orElseThrow(() -> Errors.repository("another process has locked " + folder))) {
      return work.get();
    }
  }
}
