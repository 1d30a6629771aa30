package org.rdfgit.internal.ops.worktree;

import java.io.IOException;
import java.util.List;
import org.rdfgit.internal.git.AddMode;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.ObjectBatch;

/** Puts working files into the index. */
public final class Staging {
  private Staging() {}

  public static void add(CommitGraph graph, List<String> pathspecs, AddMode mode)
      throws IOException {
    try (Index index = Index.lock(graph);
        ObjectBatch objects = new ObjectBatch(graph.repository(), false)) {
      objects.saveAll(index.add(pathspecs, mode).values());
      objects.flush();
      index.save();
    }
  }
}
