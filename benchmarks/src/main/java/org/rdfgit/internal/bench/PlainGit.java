package org.rdfgit.internal.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rdfgit.Syntax;

/** Plain Git, with each version as one file of sorted N-Triples. */
record PlainGit(double importSeconds, long bytes) {
  /** Commits every version. The time is Git's alone: the files are made and sorted for it. */
  static PlainGit of(Store store, int versions, Path folder) throws IOException {
    Shell.run(Files.createDirectories(folder), "git", "init", "--quiet");
    Shell.run(folder, "git", "config", "user.name", "Benchmark");
    Shell.run(folder, "git", "config", "user.email", "benchmark@example.org");
    double seconds = 0;
    for (int version = 0; version < versions; version++) {
      try (OutputStream out = Files.newOutputStream(folder.resolve("data.nt"))) {
        store.at(version).export(Syntax.NQUADS, out);
      }
      seconds +=
          Timer.once(
              () -> {
                Shell.run(folder, "git", "add", "data.nt");
                Shell.run(folder, "git", "commit", "--allow-empty", "--message", "Version");
              });
    }
    Shell.run(folder, "git", "gc", "--quiet");
    return new PlainGit(seconds, Shell.bytes(folder.resolve(".git/objects")));
  }
}
