package org.rdfgit.internal.git;

import java.io.File;
import java.io.IOException;
import java.util.function.Consumer;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileBasedConfig;

/** Edits the repository's own config file, apart from the settings that are kept in memory. */
public final class LocalConfig {
  private LocalConfig() {}

  public static void edit(Repository git, Consumer<Config> change) throws IOException {
    FileBasedConfig file =
        new FileBasedConfig(new File(git.getCommonDirectory(), Constants.CONFIG), git.getFS());
    try {
      file.load();
      change.accept(file);
      Leftovers.writing(
          git,
          () -> {
            file.save();
            return true;
          });
      git.getConfig().load();
    } catch (ConfigInvalidException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Drops what was set in memory. */
  public static void reload(Repository git) throws IOException {
    try {
      git.getConfig().clear();
      git.getConfig().load();
    } catch (ConfigInvalidException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
