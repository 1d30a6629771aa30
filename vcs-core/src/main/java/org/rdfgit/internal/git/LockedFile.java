package org.rdfgit.internal.git;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.WindowsFiles;

/**
 * Replaces a file under Git's lock. JGit answers a rename that fails by deleting the target and
 * trying again, so on a full disk it can lose a ref, the index or the config.
 */
final class LockedFile {
  private LockedFile() {}

  /**
   * Returns false, and changes nothing, if the file is locked or there is no content.
   *
   * @param content is asked while the lock is held
   */
  static boolean replace(Path file, IOSupplier<Optional<String>> content) throws IOException {
    Path lock = file.resolveSibling(file.getFileName() + ".lock");
    try {
      Files.createFile(lock);
    } catch (FileAlreadyExistsException | NoSuchFileException e) {
      return false;
    }
    boolean moved = false;
    try {
      Optional<String> text = content.get();
      if (text.isEmpty()) {
        return false;
      }
      if (Files.exists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(lock, Files.getPosixFilePermissions(file));
      }
      Files.writeString(lock, text.get());
      DurableFiles.flush(lock);
      WindowsFiles.rename(lock, file);
      moved = true;
    } finally {
      if (!moved) {
        Files.deleteIfExists(lock);
      }
    }
    DurableFiles.flushFolderOf(file);
    return true;
  }
}
