package org.rdfgit.internal.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.rdfgit.internal.archive.ArchiveProvider;
import org.rdfgit.internal.archive.StoredArchive;
import org.rdfgit.internal.storage.generation.Generations;

/** Opens the archive in a folder. */
public final class LmdbArchiveProvider implements ArchiveProvider {
  @Override
  public StoredArchive open(
      Path folder, String fingerprint, Function<String, Optional<String>> config)
      throws IOException {
    ArchiveSettings settings = ArchiveSettings.read(config);
    return new LmdbArchive(new Generations(folder, fingerprint), settings);
  }
}
