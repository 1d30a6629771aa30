package org.rdfgit.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;

/** Lets Git record how conflicts are settled, and settle again what it has recorded. */
public final class Rerere {
  private Rerere() {}

  /** Does nothing unless the user has switched that on. */
  public static void run(Repository git) throws IOException {
    GitSetup setup = GitSetup.of(git);
    if (setup.hasGit()
        && setup
            .config()
            .value("rerere.enabled")
            .map(GitConfig::isTrue)
            .orElseGet(() -> Files.isDirectory(setup.location().commonDir().resolve("rr-cache")))) {
      // It only saves work, so its failure stops nothing.
      setup.require("rerere").attempt("rerere");
    }
  }
}
