package org.rdfgit.internal.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.rdfgit.internal.base.Errors;

/** Opens archives. Implementations are found with {@link java.util.ServiceLoader}. */
@FunctionalInterface
public interface ArchiveProvider {
  static ArchiveProvider find() {
    return ServiceLoader.load(ArchiveProvider.class, ArchiveProvider.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                Errors.repository(
                    "no archive is on the class path", "Add the storage-lmdb module."));
  }

  /**
   * Opens the archive in a folder. One that is missing, damaged, of another format or made under
   * another fingerprint is replaced by an empty one.
   *
   * @param fingerprint everything besides its key on which the content of a version depends
   * @param config gives the value of a key of Git's config, without its {@code rdfgit.}
   */
  StoredArchive open(Path folder, String fingerprint, Function<String, Optional<String>> config)
      throws IOException;
}
