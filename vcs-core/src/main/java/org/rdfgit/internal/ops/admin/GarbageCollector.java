package org.rdfgit.internal.ops.admin;

import java.io.IOException;
import java.time.Instant;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;
import org.rdfgit.internal.git.setup.InstalledGit;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;

/** Packs the archive and Git's objects. */
public final class GarbageCollector {
  private final ArchiveManager archives;
  private final Repository git;

  public GarbageCollector(ArchiveManager archives) {
    this.archives = archives;
    git = archives.graph().repository();
  }

  public int run() throws IOException {
    Optional<InstalledGit> installed = GitSetup.of(git).gitFor(GitStep.GC);
    Set<String> keys = new HashSet<>();
    Indexer indexer = archives.indexer();
    archives.graph().reachable().forEach(commit -> keys.addAll(indexer.keysOf(commit)));
    int kept = archives.archive().pack(keys::contains, archives.listener());
    archives.refresh();
    packObjects(installed);
    return kept;
  }

  /**
   * Git's own collector knows of linked working trees. JGit's does not, so it may delete nothing.
   */
  private void packObjects(Optional<InstalledGit> installed) throws IOException {
    if (installed.isPresent()) {
      // Windows lets nobody delete the packs that JGit has open. It opens them again on demand.
      git.getObjectDatabase().close();
      InstalledGit.Result result =
          installed
              .get()
              .withConfig("core.bigFileThreshold", largestDelta())
              .attempt("gc", "--quiet");
      if (result.code() != 0) {
        archives.listener().warning("Git's objects were not packed: " + result.errors().strip());
      }
      return;
    }
    try {
      Git.wrap(git).gc().setExpire(Instant.EPOCH).call();
    } catch (GitAPIException e) {
      throw Errors.causedBy(e, Errors.repository(Errors.describe(e)));
    }
  }

  /** Large patches are gzipped, so the search for deltas among them is slow and finds none. */
  private String largestDelta() {
    return archives.indexer().localSettings().layout() == DatasetLayout.PATCHES
        ? "1m"
        : Objects.requireNonNullElse(
            git.getConfig().getString("core", null, "bigFileThreshold"), "512m");
  }
}
