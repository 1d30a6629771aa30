package org.rdfgit.internal.storage;

import org.rdfgit.internal.archive.ArchiveProvider;
import java.util.function.Function;
import org.rdfgit.internal.storage.generation.Generations;
import java.io.IOException;
import java.util.Optional;
import java.nio.file.Path;
import org.rdfgit.internal.archive.StoredArchive;

/** Opens the archive in a folder. */
public final class LmdbArchiveProvider implements ArchiveProvider {
  @Override
  public StoredArchive open(Path folder, String fingerprint, Function<String, Optional<String>> config) throws IOException {
    ArchiveSettings settings = ArchiveSettings.read(config);
    return new LmdbArchive(new Generations(folder, fingerprint), settings);
  }
}
