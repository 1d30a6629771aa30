package org.rdfgit.internal.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.rdfgit.internal.archive.ArchiveProvider;
import org.rdfgit.internal.archive.StoredArchive;
import org.rdfgit.internal.spill.Scratch;

/**
 * Gives the core's own tests an archive, since they cannot depend on {@code storage-lmdb}. Its
 * service file is in {@code src/test/memory-archive}, which no other module has on its class path.
 */
public final class MemoryArchiveProvider implements ArchiveProvider {
  private static final Map<String, MemoryArchive> ARCHIVES = new ConcurrentHashMap<>();

  @Override
  public StoredArchive open(
      Path folder, String fingerprint, Function<String, Optional<String>> config)
      throws IOException {
    Path place = Files.createDirectories(folder).toRealPath();
    return ARCHIVES.compute(
        place + "\n" + fingerprint,
        (key, old) -> old != null && old.isCurrent() ? old : new MemoryArchive(new Scratch(place)));
  }
}
