package org.rdfgit.internal.git;

import java.io.File;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;

/** Edits the repository's own config file, apart from the settings that are kept in memory. */
public final class LocalConfig {
  private LocalConfig() {}

  public static void edit(Repository git, Consumer<Config> change) throws IOException {
    FileBasedConfig file =
        new FileBasedConfig(new File(git.getCommonDirectory(), Constants.CONFIG), git.getFS());
    IOSupplier<Optional<String>> edited =
        () -> {
          load(file);
          change.accept(file);
          return Optional.of(file.toText());
        };
    if (!StaleLocks.writing(git, () -> LockedFile.replace(file.getFile().toPath(), edited))) {
      throw Errors.repository(
          "Git's config is locked",
          "Try again. If no Git process is running, remove " + file.getFile() + ".lock");
    }
    GitSetup.of(git).config().load();
  }

  private static void load(StoredConfig file) throws IOException {
    try {
      file.load();
    } catch (ConfigInvalidException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Drops what was set in memory. */
  public static void reload(Repository git) throws IOException {
    GitSetup.of(git).config().load();
  }
}
