package org.rdfgit.internal.ops.merge;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.LogOptions;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;

/** The usual message of a merge, as {@code merge.suppressDest} and {@code merge.log} shape it. */
final class MergeMessage {
  private static final int USUAL_SUBJECTS = 20;

  private MergeMessage() {}

  static String of(
      CommitGraph graph, RevCommit head, RevCommit theirs, String name, String description)
      throws IOException {
    GitConfig config = GitSetup.of(graph.repository()).config();
    String into = graph.repository().getBranch();
    List<String> unnamed = config.values("merge.suppressDest");
    boolean suppressed =
        into.equals(head.name())
            || (unnamed.isEmpty()
                    ? List.of("main", "master")
                    : unnamed.subList(unnamed.lastIndexOf("") + 1, unnamed.size()))
                .stream().anyMatch(glob -> FilenameUtils.wildcardMatch(into, glob));
    String subject = "Merge " + description + (suppressed ? "" : " into " + into);
    String log = config.value("merge.log", "merge.summary").orElse("false");
    int most = NumberUtils.toInt(log, GitConfig.isTrue(log) ? USUAL_SUBJECTS : 0);
    if (most <= 0) {
      return subject;
    }
    List<RevCommit> commits =
        LogWalk.walk(graph, new LogOptions().range(head.name() + ".." + theirs.name()))
            .filter(commit -> commit.getParentCount() < 2)
            .toList();
    return subject
        + "\n\n* "
        + name
        + ':'
        + (commits.size() > most ? " (" + commits.size() + " commits)" : "")
        + '\n'
        + commits.stream()
            .limit(most)
            .map(commit -> "  " + graph.describe(commit).subject() + '\n')
            .collect(Collectors.joining())
        + (commits.size() > most ? "  ...\n" : "");
  }
}
