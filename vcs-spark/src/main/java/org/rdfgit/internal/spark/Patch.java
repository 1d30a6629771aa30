package org.rdfgit.internal.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.layout.patches.PatchSequence;
import org.rdfgit.internal.syntax.Compression;

/** A patch that every executor can read. */
public sealed interface Patch extends Serializable {
  /** Returns what is the same for patches of the same content, as far as that is known. */
  String identity();

  String name();

  long size();

  default boolean gzipped() {
    return Compression.ofName(name()) != Compression.NONE;
  }

  /** A file of a commit. Its identity is the id of its blob. */
  record Committed(String commit, String name, String identity, long size) implements Patch {}

  /** A file that a task has written. Its identity is its URI. */
  record Staged(String name, String identity, long size) implements Patch {}

  /** Returns the patches of a commit, in the order in which they apply. */
  static List<Patch> at(RevCommit commit, CommitGraph graph) {
    List<Patch> patches = new ArrayList<>();
    String id = commit.name();
    PatchSequence.of(graph.tree(Optional.of(commit)))
        .forEach(
            (path, blob) ->
                patches.add(
                    new Committed(id, path, blob.id().name(), blob.contentSize().orElse(0))));
    return patches;
  }
}
