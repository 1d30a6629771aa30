package org.rdfgit.internal.ops.worktree;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.Pathspec;
import org.rdfgit.internal.git.WorkTreeFiles;

/** Puts working files into the index. */
public final class Staging {
  private final CommitGraph graph;
  private final WorkTreeFiles work;

  public Staging(CommitGraph graph) {
    this.graph = graph;
    work = new WorkTreeFiles(graph.repository());
  }

  public void add(List<String> paths, boolean force) throws IOException {
    stage(index -> select(paths, force, index));
  }

  public void addTracked(List<String> paths) throws IOException {
    stage(index -> selectTracked(paths, index));
  }

  private void stage(IOFunction<Index, Set<String>> selection) throws IOException {
    try (Index index = Index.lock(graph);
        ObjectBatch objects = new ObjectBatch(graph.repository(), false)) {
      SortedMap<String, Optional<Blob>> edits = work.read(selection.apply(index), index);
      objects.saveAll(edits.values());
      objects.flush();
      index.put(edits);
      index.save();
    }
  }

  /** Returns the files under some paths that are new, changed or gone. */
  SortedSet<String> select(List<String> paths, boolean force, Index index) throws IOException {
    if (paths.isEmpty()) {
      return new TreeSet<>();
    }
    WorkTreeFiles.Scan scan = work.scan();
    Set<String> candidates = new HashSet<>(scan.changed());
    candidates.addAll(scan.untracked());
    candidates.addAll(index.unmerged());
    for (String path : force ? paths : List.<String>of()) {
      candidates.addAll(work.under(path));
    }
    return Pathspec.select(
        paths,
        candidates,
        path -> {
          if (index.files().keySet().stream().anyMatch(path)) {
            return true;
          }
          if (!Uncheck.get(() -> work.under(path.text())).isEmpty()) {
            throw Errors.of(
                ErrorCode.IGNORED_PATH,
                new Place(path.text(), 0, 0),
                "Git is set to ignore this path",
                "To add it all the same, force it.");
          }
          return false;
        });
  }

  /** Returns the tracked files under some paths that are changed or gone. */
  SortedSet<String> selectTracked(List<String> paths, Index index) throws IOException {
    Set<String> candidates = new HashSet<>(work.scan().changed());
    candidates.addAll(index.unmerged());
    return Pathspec.select(
        paths, candidates, path -> index.files().keySet().stream().anyMatch(path));
  }
}
