package org.rdfgit.internal.testing;

import java.io.File;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;

/** Hides the user's and the system's Git config from JGit. */
final class IsolatedGitConfig extends SystemReader.Delegate {
  IsolatedGitConfig(SystemReader system) {
    super(system);
  }

  @Override
  public FileBasedConfig openUserConfig(Config parent, FS files) {
    return new FileBasedConfig(parent, new File("/nonexistent"), files) {
      // Without a value, JGit measures the clock for seconds and leaves probe files in working
      // trees.
      @Override
      public long getTimeUnit(
          String section, String subsection, String name, long fallback, TimeUnit unit) {
        return name.equals("timestampResolution")
            ? unit.convert(2, TimeUnit.SECONDS)
            : super.getTimeUnit(section, subsection, name, fallback, unit);
      }
    };
  }

  @Override
  public FileBasedConfig openSystemConfig(Config parent, FS files) {
    return openUserConfig(parent, files);
  }
}
