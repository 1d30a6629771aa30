package org.rdfgit.internal.git.setup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.RefDatabase;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Errors;

/** A JGit repository that has the places, the config and the refs that Git itself would see. */
public final class ConfiguredRepository extends FileRepository {
  /** Null while JGit's constructor runs. */
  private final @Nullable GitSetup setup;

  private final @Nullable RefDatabase reftable;

  private ConfiguredRepository(GitSetup setup) throws IOException {
    super(setup.location().builder());
    this.setup = setup;
    // JGit's objects keep the config that it has read itself. They are flushed only if that says
    // so.
    super.getConfig().setBoolean("core", null, "fsyncObjectFiles", true);
    reftable =
        setup.hasReftable()
            ? new InstalledGitRefs(setup.require("extensions.refStorage=reftable"))
            : null;
  }

  /** Opens the repository of a command that runs in a folder. */
  public static Repository open(Path folder, Map<String, String> environment) throws IOException {
    Variables variables = new Variables(Map.copyOf(environment));
    try {
      GitSetup setup = new GitSetup(GitLocation.find(folder, variables), variables);
      SafeDirectory.require(setup);
      setup.requireReadable();
      return new ConfiguredRepository(setup);
    } catch (IllegalArgumentException e) {
      throw Errors.causedBy(e, Errors.repository(Errors.describe(e)));
    }
  }

  GitSetup setup() {
    return requireNonNull(setup);
  }

  @Override
  public FileBasedConfig getConfig() {
    return setup == null ? super.getConfig() : setup.config();
  }

  @Override
  public RefDatabase getRefDatabase() {
    return reftable == null ? super.getRefDatabase() : reftable;
  }
}
