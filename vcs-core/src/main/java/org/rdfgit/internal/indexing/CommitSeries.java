package org.rdfgit.internal.indexing;

import java.util.List;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.archive.Timeline;
import org.rdfgit.internal.archive.VersionSet;

/** Commits with their versions, which have the same indexes in the timeline. */
public record CommitSeries(
    List<RevCommit> commits, List<ArchivedVersion> versions, Timeline timeline) {
  public VersionSet all() {
    return VersionSet.range(0, commits.size());
  }
}
