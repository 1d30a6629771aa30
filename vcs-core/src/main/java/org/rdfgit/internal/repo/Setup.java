package org.rdfgit.internal.repo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.DatasetLayout;
import org.rdfgit.InitOptions;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.WorkTreeFiles;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.settings.LocalSettings;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;

/** Writes the settings that {@code init} was given. It makes no commit. */
final class Setup {
  private final Session session;
  private final Repository git;

  Setup(Session session) {
    this.session = session;
    git = session.git();
  }

  void apply(InitOptions options) throws IOException {
    boolean hasCommits = session.graph().head().isPresent();
    boolean anyOption =
        options.layout().isPresent()
            || options.base().isPresent()
            || !options.includes().isEmpty()
            || !options.excludes().isEmpty();
    if (hasCommits && !anyOption) {
      return;
    }
    DatasetLayout current = session.localSettings().settings().layout();
    if (hasCommits && options.layout().orElse(current) != current) {
      throw Errors.badInput(
          "this repository has commits in the "
              + current.name().toLowerCase(Locale.ROOT)
              + " layout",
          "To change the layout, make a new repository and import the versions that you want.");
    }
    if (git.isBare()
        && session.graph().tree(session.graph().head()).get(Settings.PATH).isPresent()) {
      throw Errors.badInput(
          "the settings of this bare repository are in its commits",
          "Change .rdfgit/config in a clone, and push.");
    }
    SettingsFile settings = workingCopy(session).orElseGet(session::localSettings).with(options);
    settings.settings();
    if (!git.isBare()) {
      new WorkTreeFiles(git)
          .obstacleAbove(Settings.PATH)
          .ifPresent(
              folder -> {
                throw Errors.badFile(
                    folder, "this must be a folder, and is a file or a symbolic link");
              });
      Path file = git.getWorkTree().toPath().resolve(Settings.PATH);
      Files.createDirectories(requireNonNull(file.getParent()));
      DurableFiles.replace(file, settings.toText().getBytes(UTF_8));
      new Staging(session).add(List.of(Settings.PATH), true);
    }
    LocalConfig.edit(git, config -> LocalSettings.write(settings, config));
  }

  private static Optional<SettingsFile> workingCopy(Session session) throws IOException {
    return workingBlob(session).map(blob -> SettingsFile.parse(blob.bytes()));
  }

  private static Optional<Blob> workingBlob(Session session) throws IOException {
    if (session.git().isBare()) {
      return Optional.empty();
    }
    try (Index index = Index.read(session.git(), session.graph().reader())) {
      return new WorkTreeFiles(session.git())
          .read(List.of(Settings.PATH), index)
          .getOrDefault(Settings.PATH, Optional.empty());
    }
  }

  /**
   * Returns HEAD's dataset, with the settings file that the next commit should bring if it has
   * none.
   */
  static Dataset withSettings(Session session, Indexer indexer, Dataset head) throws IOException {
    Tree tree = head.source().tree();
    if (tree.get(Settings.PATH).isPresent()) {
      return head;
    }
    Dataset dataset =
        indexer.pending(head, tree.with(Map.of(Settings.PATH, settingsToCommit(session))));
    dataset.metadata().requireNothingNewlyUnreadable(List.of(head.metadata()));
    return dataset;
  }

  /**
   * Returns the settings file that a commit should bring if its parent has none, so that clones
   * read it as this repository does. An adopted repository without settings stays without.
   */
  private static Optional<Blob> settingsToCommit(Session session) throws IOException {
    Optional<Blob> working = workingBlob(session);
    SettingsFile local = session.localSettings();
    if (working.isPresent() || (local.toText().isEmpty() && session.graph().head().isPresent())) {
      return working;
    }
    return Optional.of(Blob.ofText(local.with(new InitOptions()).toText(), session.scratch()));
  }
}
