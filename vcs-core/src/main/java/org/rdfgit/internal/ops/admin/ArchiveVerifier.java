package org.rdfgit.internal.ops.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.indexing.MissingContent;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;

/**
 * Checks the archive's own files, and then its content against a fresh reading of Git, in which
 * every file is parsed whole.
 */
public final class ArchiveVerifier {
  private static final String TASK = "Comparing with Git";

  private final ArchiveManager archives;
  private final CommitGraph graph;

  public ArchiveVerifier(ArchiveManager archives) {
    this.archives = archives;
    graph = archives.graph();
  }

  /** Returns how many commits were compared. */
  public int run() throws IOException {
    try {
      archives.archive().verify();
      return compareAll();
    } catch (ArchiveDamagedException e) {
      String reason = "the archive is damaged: " + e.getMessage();
      String hint = "Nothing is lost. Reindexing builds it again from Git.";
      throw Errors.causedBy(e, Errors.of(ErrorCode.ARCHIVE_DAMAGED, reason, hint));
    }
  }

  private int compareAll() throws IOException {
    Indexer stored = archives.indexer();
    List<RevCommit> reachable = graph.reachable();
    Set<RevCommit> indexed = new HashSet<>(reachable);
    stored.missing(reachable).forEach(indexed::remove);
    List<RevCommit> commits = graph.inLines(reachable, indexed::contains);
    Set<RevCommit> parents = new HashSet<>();
    commits.forEach(commit -> graph.firstParent(commit).ifPresent(parents::add));
    return ArchiveManager.inTemporaryArchive(
        temporary -> {
          Indexer fresh = Indexer.parsingWholeFiles(temporary, graph);
          int compared = 0;
          for (int i = 0; i < commits.size(); i++) {
            archives.listener().progress(TASK, i, commits.size());
            RevCommit commit = commits.get(i);
            Optional<RevCommit> parent = graph.firstParent(commit).filter(indexed::contains);
            compared += compare(commit, stored, fresh, !parents.contains(commit), parent) ? 1 : 0;
          }
          archives.listener().progress(TASK, commits.size(), commits.size());
          return compared;
        });
  }

  /**
   * Compares each commit's changes, and all statements where a line starts or ends. Returns false
   * for a commit that lacks content of Git LFS, and so cannot be compared.
   */
  private static boolean compare(
      RevCommit commit, Indexer stored, Indexer fresh, boolean isTip, Optional<RevCommit> parent) {
    Dataset actual = stored.inHistory(Optional.of(commit));
    Dataset expected =
        parent.isPresent()
            ? fresh.fromParent(fresh.inHistory(parent), commit)
            : fresh.inHistory(Optional.of(commit));
    Stream<Dataset> parents =
        parent.isEmpty()
            ? Stream.of()
            : Stream.of(stored.inHistory(parent), fresh.inHistory(parent));
    boolean comparable = isComplete(actual) && isComplete(expected);
    boolean parentComparable = parents.allMatch(ArchiveVerifier::isComplete);
    if (parent.isPresent()) {
      fresh.record(commit, expected);
    }
    if (!comparable) {
      MissingContent.warn(stored.graph(), stored.listener(), expected);
      return false;
    }
    boolean same =
        actual.size() == expected.size()
            && actual.metadata().encode().equals(expected.metadata().encode());
    if (parent.isPresent() && parentComparable) {
      same &=
          digest(stored.inHistory(parent).changesTo(actual, stored.archive()).cursor(), stored)
              == digest(expected.pending().cursor(), fresh);
    }
    if (isTip || parent.isEmpty() || !parentComparable) {
      same &= digest(all(actual), stored) == digest(all(expected), fresh);
    }
    if (!same) {
      throw new ArchiveDamagedException(
          "it differs from Git at commit " + commit.abbreviate(7).name());
    }
    return true;
  }

  private static boolean isComplete(Dataset dataset) {
    return dataset.metadata().awaited().isEmpty();
  }

  private static Cursor<IdChange> all(Dataset dataset) {
    return dataset.quads().find(IdPattern.ALL).map(quad -> new IdChange(quad, true));
  }

  /** The two archives have other ids, and so another order: this sum does not depend on it. */
  private static long digest(Cursor<IdChange> changes, Indexer indexer) {
    Dictionary dictionary = indexer.archive().dictionary();
    return changes.stream()
        .map(change -> change.added() + dictionary.decode(change.quad()).toRecord())
        .mapToLong(text -> MurmurHash3.hash128x64(text.getBytes(UTF_8))[0])
        .sum();
  }
}
