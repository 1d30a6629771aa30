package org.rdfgit.internal.git;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;

/**
 * Opens what we have made in the Git directory to others, as {@code core.sharedRepository} says.
 * Java cannot set a umask, and JGit and LMDB make files of their own, so it is done afterwards.
 */
public final class SharedPermissions {
  private static final int GROUP = 0660;
  private static final int EVERYBODY = 0664;
  private static final int SET_GROUP_ID = 02000;

  private SharedPermissions() {}

  public static void apply(Repository git) throws IOException {
    String setting = GitSetup.of(git).config().value("core.sharedRepository").orElse("umask");
    Path root = git.getCommonDirectory().toPath();
    if (setting.equals("umask")
        || GitConfig.isFalse(setting)
        || !root.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return;
    }
    boolean exact = setting.matches("0[0-7]{3}");
    int bits =
        exact
            ? Integer.parseInt(setting, 8) & 0666
            : setting.matches("all|world|everybody|2") ? EVERYBODY : GROUP;
    adjust(root, bits, exact);
  }

  private static void adjust(Path path, int bits, boolean exact) throws IOException {
    try {
      Map<String, Object> status =
          Files.readAttributes(
              path, "unix:mode,isDirectory,isSymbolicLink", LinkOption.NOFOLLOW_LINKS);
      int old = (Integer) requireNonNull(status.get("mode")) & 07777;
      boolean folder = Boolean.TRUE.equals(status.get("isDirectory"));
      // What its owner cannot write nobody may, and whoever can read it may also run or enter it.
      int added = (old & 0200) == 0 ? bits & 0444 : bits;
      added |= (old & 0100) == 0 ? 0 : (added & 0444) >> 2;
      int mode =
          (exact ? old & ~0777 : old) | added | (folder && (added & 0070) != 0 ? SET_GROUP_ID : 0);
      if (mode != old && !Boolean.TRUE.equals(status.get("isSymbolicLink"))) {
        Files.setAttribute(path, "unix:mode", mode);
      }
    } catch (FileSystemException e) {
      // It is gone, or it is another user's, who has seen to it.
    }
    // The first two are the user's own files, and the third are other repositories.
    for (String name :
        Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
            ? Objects.requireNonNullElse(path.toFile().list(), new String[0])
            : new String[0]) {
      if (!(name.matches("hooks|info|modules") && Files.exists(path.resolve("objects")))) {
        adjust(path.resolve(name), bits, exact);
      }
    }
  }
}
