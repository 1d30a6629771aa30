package org.rdfgit.internal.cli;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/**
 * Keeps JGit from measuring each file system's clock, which takes seconds, leaves probe files in
 * working trees and writes to the home folder. It is told the coarsest resolution there is.
 */
final class QuietSystem extends SystemReader.Delegate {
  private @Nullable StoredConfig user;

  QuietSystem(SystemReader system) {
    super(system);
  }

  @Override
  public synchronized StoredConfig getUserConfig() throws ConfigInvalidException, IOException {
    // Always the same object, which this call brings up to date.
    StoredConfig real = super.getUserConfig();
    if (user == null) {
      user = new WithResolution(real);
    }
    return user;
  }

  private static final class WithResolution extends StoredConfig {
    WithResolution(Config base) {
      super(base);
    }

    @Override
    public void load() {}

    @Override
    public void save() {}

    @Override
    public long getTimeUnit(
        String section, String subsection, String name, long fallback, TimeUnit unit) {
      return name.equals("timestampResolution")
          ? unit.convert(2, TimeUnit.SECONDS)
          : super.getTimeUnit(section, subsection, name, fallback, unit);
    }
  }
}
