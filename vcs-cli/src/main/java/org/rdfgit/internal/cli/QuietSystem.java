package org.rdfgit.internal.cli;

import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;

/**
 * Keeps JGit from measuring each file system's clock, which takes seconds, leaves probe files in
 * working trees and writes to the home folder. It is told the coarsest resolution there is.
 */
final class QuietSystem extends SystemReader.Delegate {
  QuietSystem(SystemReader system) {
    super(system);
  }

  @Override
  public FileBasedConfig openJGitConfig(Config parent, FS files) {
    return new FileBasedConfig(parent, null, files) {
      @Override
      public void load() {}

      @Override
      public void save() {}

      @Override
      public boolean isOutdated() {
        return false;
      }

      @Override
      public long getTimeUnit(
          String section, String subsection, String name, long fallback, TimeUnit unit) {
        return name.equals("timestampResolution") ? unit.convert(2, TimeUnit.SECONDS) : fallback;
      }
    };
  }
}
