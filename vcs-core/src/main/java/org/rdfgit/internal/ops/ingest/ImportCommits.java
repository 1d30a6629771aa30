package org.rdfgit.internal.ops.ingest;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jgit.lib.Constants;
import org.rdfgit.CommitDetails;
import org.rdfgit.Import;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.transaction.NewCommit;
import org.rdfgit.internal.transaction.Transactions;

/** What can be settled about the commits of imports before any file is read. */
final class ImportCommits {
  private ImportCommits() {}

  static NewCommit describe(Import version, Transactions transactions) {
    version.into().ifPresent(graph -> Iris.requireAbsolute(graph, "the graph"));
    CommitDetails details = version.details();
    String path = version.name().replaceFirst("(?<=.)/+$", "");
    String name =
        path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
    NewCommit commit =
        transactions.describe(
            details, details.message().orElse("Import " + name), Optional.empty());
    return details.date().isPresent() ? commit.withAuthorDate() : commit;
  }

  static void requireFreeTags(List<Import> versions, RefWriter refs) throws IOException {
    Set<String> tags = new TreeSet<>();
    for (String tag : versions.stream().flatMap(version -> version.tag().stream()).toList()) {
      refs.freeName(Constants.R_TAGS, tag);
      if (!tags.add(tag)) {
        throw Errors.badInput("two versions have the tag '" + tag + "'");
      }
    }
    for (String tag : tags) {
      if (Index.foldersAbove(tag).stream().anyMatch(tags::contains)) {
        throw Errors.badInput(
            "the tag '" + tag + "' cannot stand beside a tag named like its folder");
      }
    }
  }
}
