package org.rdfgit.internal.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.DurableFiles;

/**
 * The commits that passed their checks without an archive, so that tagging one needs none either.
 * It is the file {@code RDFGIT_CHECKED} in the Git directory, with a line for each.
 */
public final class PassedChecks {
  /** A commit, and the release that it was compared with. */
  public record Entry(ObjectId commit, Optional<ObjectId> release) {
    private String line() {
      return commit.name() + ' ' + release.orElse(ObjectId.zeroId()).name() + '\n';
    }
  }

  private final Path file;

  public PassedChecks(Repository git) {
    file = git.getCommonDirectory().toPath().resolve("RDFGIT_CHECKED");
  }

  public void add(List<Entry> entries) throws IOException {
    if (!entries.isEmpty()) {
      String lines = entries.stream().map(Entry::line).collect(Collectors.joining());
      DurableFiles.replace(file, (text() + lines).getBytes(ISO_8859_1));
    }
  }

  /** Tells whether a commit has passed against any release. */
  boolean names(ObjectId commit) throws IOException {
    return text().contains(commit.name() + ' ');
  }

  boolean has(Entry entry) throws IOException {
    return text().contains(entry.line());
  }

  private String text() throws IOException {
    return Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
  }
}
