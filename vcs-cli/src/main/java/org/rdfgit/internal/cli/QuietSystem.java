package org.rdfgit.internal.cli;

import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.util.SystemReader;

/**
 * Gives JGit no config of the user's or the system's, which the library reads for itself. It also
 * keeps JGit from measuring each file system's clock, which takes seconds, leaves probe files in
 * working trees and writes to the home folder.
 */
final class QuietSystem extends SystemReader.Delegate {
  private final StoredConfig none = new CoarsestResolution();

  QuietSystem(SystemReader system) {
    super(system);
  }

  @Override
  public StoredConfig getUserConfig() {
    return none;
  }

  @Override
  public StoredConfig getSystemConfig() {
    return none;
  }

  private static final class CoarsestResolution extends StoredConfig {
    @Override
    public void load() {}

    @Override
    public void save() {}

    @Override
    public long getTimeUnit(
        String section, String subsection, String name, long fallback, TimeUnit unit) {
      return name.equals("timestampResolution") ? unit.convert(2, TimeUnit.SECONDS) : fallback;
    }
  }
}
