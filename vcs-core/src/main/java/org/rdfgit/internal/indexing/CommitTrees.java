package org.rdfgit.internal.indexing;

import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.layout.DatasetMetadata;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.settings.LocalSettings;
import org.rdfgit.internal.settings.Settings;

/** The trees of a repository's commits, each with the settings under which it is read. */
public final class CommitTrees implements DatasetTree.History {
  private final CommitGraph graph;
  private final Settings localSettings;
  private final Function<ObjectId, Optional<DatasetMetadata>> metadata;

  /** Makes the trees for a caller that has no archive. */
  public CommitTrees(CommitGraph graph) {
    this(graph, commit -> Optional.empty());
  }

  CommitTrees(CommitGraph graph, Function<ObjectId, Optional<DatasetMetadata>> metadata) {
    this.graph = graph;
    this.metadata = metadata;
    localSettings = LocalSettings.read(graph.repository().getConfig()).settings();
  }

  @Override
  public Settings localSettings() {
    return localSettings;
  }

  @Override
  public DatasetTree at(ObjectId commit) {
    return at(Optional.of(graph.parse(commit)));
  }

  /** Returns a commit's tree, or the empty one for none. */
  public DatasetTree at(Optional<RevCommit> commit) {
    return new DatasetTree(this, graph.tree(commit), commit.orElse(null));
  }

  @Override
  public Optional<DatasetTree> parentOf(ObjectId commit, String neededFor) {
    if (hidesParents(commit)) {
      throw Errors.repository(
          neededFor
              + " cannot be read at "
              + commit.abbreviate(7).name()
              + ", and this shallow clone hides its last readable content",
          "Fetch more history: git fetch --unshallow");
    }
    return graph.firstParent(graph.parse(commit)).map(this::at);
  }

  @Override
  public Optional<DatasetMetadata> metadataOf(ObjectId commit) {
    return metadata.apply(commit);
  }

  @Override
  public boolean hidesParents(ObjectId commit) {
    RevCommit parsed = graph.parse(commit);
    return parsed.getParentCount() == 0 && graph.isShallowBoundary(parsed);
  }
}
