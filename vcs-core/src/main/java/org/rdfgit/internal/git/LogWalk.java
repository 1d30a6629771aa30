package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevSort;
import org.eclipse.jgit.revwalk.RevWalk;
import org.rdfgit.LogOptions;
import org.rdfgit.RevisionRange;
import org.rdfgit.internal.base.Cursor;

/** Walks the commits of ranges. */
public final class LogWalk {
  private LogWalk() {}

  /** Returns the commits on the first-parent line of {@code REV} or {@code A..B}, oldest first. */
  public static List<RevCommit> line(CommitGraph graph, String range) throws IOException {
    List<RevCommit> line =
        walk(graph, new LogOptions().range(range).firstParent(true)).map(graph::parse).toList();
    Collections.reverse(line);
    return line;
  }

  public static Cursor<RevCommit> walk(CommitGraph graph, LogOptions options) throws IOException {
    // It borrows the graph's reader, and so has nothing to close.
    RevWalk walk = new RevWalk(graph.reader());
    walk.setRetainBody(false);
    walk.setFirstParent(options.firstParent());
    if (options.topological()) {
      walk.sort(RevSort.TOPO_KEEP_BRANCH_TOGETHER);
    }
    List<RevCommit> wanted = new ArrayList<>(options.all() ? graph.tips() : List.of());
    List<RevCommit> hidden = new ArrayList<>();
    for (String range : options.ranges()) {
      Optional<RevisionRange> ends = RevisionRange.parse(range);
      if (ends.isEmpty()) {
        boolean negated = range.startsWith("^");
        (negated ? hidden : wanted).add(graph.resolveOrPosition(range.substring(negated ? 1 : 0)));
        continue;
      }
      RevCommit from = graph.resolveOrPosition(ends.get().from());
      RevCommit to = graph.resolveOrPosition(ends.get().to());
      wanted.addAll(ends.get().symmetric() ? List.of(from, to) : List.of(to));
      hidden.addAll(ends.get().symmetric() ? graph.mergeBases(from, to) : List.of(from));
    }
    if (options.ranges().isEmpty() && !options.all()) {
      wanted.add(graph.resolve(Constants.HEAD));
    }
    for (RevCommit commit : wanted) {
      walk.markStart(walk.parseCommit(commit));
    }
    for (RevCommit commit : hidden) {
      walk.markUninteresting(walk.parseCommit(commit));
    }
    return () -> Uncheck.get(() -> Optional.ofNullable(walk.next())).orElse(null);
  }
}
