package org.rdfgit.internal.ops.ingest;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rdfgit.InitOptions;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.settings.LocalSettings;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.spill.Scratch;

/**
 * Gives a commit the settings file if its parent has none, so that clones read it as this
 * repository does. An adopted repository without settings stays without.
 */
public final class InitialSettings {
  private InitialSettings() {}

  /** Returns the dataset to build on, and warns of its unreadable files. */
  static Dataset addTo(Dataset head, Indexer indexer) throws IOException {
    Dataset dataset = indexer.pending(head, addTo(head.source().tree(), indexer.graph()));
    dataset.metadata().requireNothingNewlyUnreadable(List.of(head.metadata()));
    dataset.metadata().warnOfUnreadable(indexer.listener());
    return dataset;
  }

  static Tree addTo(Tree tree, CommitGraph graph) throws IOException {
    return tree.get(Settings.PATH).isPresent()
        ? tree
        : tree.with(Map.of(Settings.PATH, toCommit(graph)));
  }

  private static Optional<Blob> toCommit(CommitGraph graph) throws IOException {
    Optional<Blob> working = inWorkTree(graph);
    SettingsFile local = LocalSettings.read(graph.repository().getConfig());
    // Under a config of its own, a commit from before the adoption would lose the earlier paths.
    if (working.isPresent()
        || local.isFormatTwo()
        || (local.toText().isEmpty() && graph.head().isPresent())) {
      return working;
    }
    return Optional.of(
        Blob.ofText(
            local.with(new InitOptions()).toText(),
            new Scratch(graph.repository().getDirectory().toPath())));
  }

  public static Optional<Blob> inWorkTree(CommitGraph graph) throws IOException {
    if (graph.repository().isBare()) {
      return Optional.empty();
    }
    try (Index index = Index.read(graph)) {
      return index.readFiles(List.of(Settings.PATH)).getOrDefault(Settings.PATH, Optional.empty());
    }
  }
}
