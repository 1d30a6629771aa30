package org.rdfgit.internal.storage.generation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A temporary stand-in for an archive that cannot be written. It shares that one's pack. */
final class TemporaryArchiveFolder {
  private TemporaryArchiveFolder() {}

  static boolean isNeeded(Path location) {
    Path parent = requireNonNull(location.toAbsolutePath().getParent());
    return !(Files.exists(location) ? location : parent).toFile().canWrite();
  }

  /** Links the immutable files of a generation into a new one, if it has them. */
  static void link(Path from, Path to) throws IOException {
    List<String> names = List.of(Generation.SECTION, Generation.PACK);
    if (to.getFileSystem().supportedFileAttributeViews().contains("posix")
        && names.stream().map(from::resolve).allMatch(Files::isReadable)) {
      for (String name : names) {
        Files.createSymbolicLink(to.resolve(name), from.resolve(name).toAbsolutePath());
      }
    }
  }
}
