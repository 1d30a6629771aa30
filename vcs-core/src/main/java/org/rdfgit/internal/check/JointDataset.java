package org.rdfgit.internal.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.settings.JointSettings;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;

/**
 * Reads a tree as the settings of another would, so that it cannot escape that one's checks by
 * leaving a file out. What its own settings select stays in, since a source may have been renamed.
 */
public final class JointDataset {
  private JointDataset() {}

  /** Returns that dataset, unless it is surely the tree's own. */
  public static Optional<Dataset> of(Indexer indexer, Dataset dataset, DatasetTree rules) {
    Tree tree = dataset.source().tree();
    Settings own = dataset.source().settings();
    Settings other = rules.settings();
    Optional<Blob> config = rules.tree().get(Settings.PATH);
    if (config.isEmpty() || Blob.same(config, tree.get(Settings.PATH))) {
      return Optional.empty();
    }
    List<String> paths =
        tree.files("").keySet().stream()
            .filter(
                path ->
                    other.includes(path)
                        || (own.layout() == DatasetLayout.FILES && own.includes(path)))
            .toList();
    if (JointSettings.readAlike(own, other) && paths.stream().allMatch(own::includes)) {
      return Optional.empty();
    }
    String text = JointSettings.text(SettingsFile.parse(config.get().bytes()), own, paths);
    Blob joint = Blob.ofText(text, indexer.archive().scratch());
    return Optional.of(
        indexer.pending(dataset, tree.with(Map.of(Settings.PATH, Optional.of(joint)))));
  }
}
