package org.rdfgit.internal.ops.admin;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.DatasetLayout;
import org.rdfgit.InitOptions;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.ops.ingest.InitialSettings;
import org.rdfgit.internal.ops.worktree.WorkingSettings;
import org.rdfgit.internal.settings.LocalSettings;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;

/**
 * Writes the settings that {@code init} was given. It makes no commit, and warns of what they
 * misread.
 */
public final class InitOperation {
  private final ArchiveManager archives;
  private final CommitGraph graph;
  private final Repository git;

  public InitOperation(ArchiveManager archives) {
    this.archives = archives;
    graph = archives.graph();
    git = graph.repository();
  }

  public void run(InitOptions options) throws IOException {
    apply(options);
    graph.head().ifPresent(this::warnOfWhatMisleads);
  }

  private void warnOfWhatMisleads(RevCommit head) {
    Tree tree = graph.tree(Optional.of(head));
    Settings local = archives.localSettings();
    if (local.layout() == DatasetLayout.FILES && !local.files().reachesIntoPast()) {
      archives.unreadFiles(tree).reportAll(tree, List.of());
      if (tree.files("").keySet().stream().filter(local::includes).count() > 1) {
        Indexer indexer = archives.indexer();
        indexer.reportCopy(
            indexer.at(head).child(tree.with(Map.of(Settings.PATH, Optional.empty()))));
      }
    }
  }

  private void apply(InitOptions options) throws IOException {
    boolean hasCommits = graph.head().isPresent();
    boolean anyOption =
        options.layout().isPresent()
            || options.base().isPresent()
            || !options.includes().isEmpty()
            || !options.excludes().isEmpty();
    if (hasCommits && !anyOption) {
      return;
    }
    SettingsFile local = LocalSettings.read(git.getConfig());
    DatasetLayout current = local.settings().layout();
    if (hasCommits && options.layout().orElse(current) != current) {
      throw Errors.badInput(
          "this repository has commits in the "
              + current.name().toLowerCase(Locale.ROOT)
              + " layout",
          "To change the layout, make a new repository and import the versions that you want.");
    }
    if (git.isBare() && graph.tree(graph.head()).get(Settings.PATH).isPresent()) {
      throw Errors.badInput(
          "the settings of this bare repository are in its commits",
          "Change .rdfgit/config in a clone, and push.");
    }
    SettingsFile settings =
        InitialSettings.inWorkTree(graph)
            .map(file -> SettingsFile.parse(file.bytes()))
            .orElse(local)
            .with(options);
    settings.settings();
    if (!settings.isFormatTwo()
        && local.settings().files().reachesIntoPast()
        && !(options.includes().isEmpty() && options.excludes().isEmpty())) {
      throw Errors.badInput(
          "the adopted sources select the files here, since this config has format 1",
          "Change the patterns on a branch that has the adopting commit.");
    }
    if (!git.isBare()) {
      WorkingSettings.stage(graph, settings);
    }
    LocalConfig.edit(git, config -> LocalSettings.write(settings, config));
  }
}
