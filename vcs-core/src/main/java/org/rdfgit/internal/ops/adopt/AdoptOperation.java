package org.rdfgit.internal.ops.adopt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.AdoptOptions;
import org.rdfgit.Adoption;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.ops.ingest.InitialSettings;
import org.rdfgit.internal.ops.worktree.WorkTreeState;
import org.rdfgit.internal.ops.worktree.WorkingSettings;
import org.rdfgit.internal.settings.LocalSettings;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.settings.Source;
import org.rdfgit.internal.syntax.FileNames;

/** Makes files the sources of the dataset. It stages the settings, and makes no commit. */
public final class AdoptOperation {
  private record Result(List<String> sources, Map<String, Source> sections, List<String> leftOut)
      implements Adoption {
    @Override
    public List<String> earlierPaths(String source) {
      return Optional.ofNullable(sections.get(source)).map(Source::was).orElse(List.of());
    }
  }

  private final ArchiveManager archives;
  private final CommitGraph graph;
  private final Repository git;

  public AdoptOperation(ArchiveManager archives) {
    this.archives = archives;
    graph = archives.graph();
    git = graph.repository();
  }

  public Adoption run(AdoptOptions options) throws IOException {
    if (options.paths().isEmpty()) {
      throw Errors.badInput(
          "the paths of the sources are needed", "Name the files that people edit.");
    }
    new RepositoryState(git).requireNone();
    SettingsFile current = currentSettings();
    Settings settings = current.settings();
    if (settings.layout() != DatasetLayout.FILES) {
      throw Errors.badInput(
          "a repository of the patches layout has no sources",
          "Its data comes in through an import.");
    }
    WorkTreeState state = new WorkTreeState(archives);
    SortedSet<String> named = new TreeSet<>(options.paths());
    Tree tree = new NamedFiles(git.getWorkTree().toPath(), state, settings).withTracked(named);
    Map<String, Source> sources = sources(settings.files().sources(), named, tree);
    SettingsFile adopted = current.withSources(List.copyOf(sources.values()));
    requireReadable(named, tree, adopted);
    if (!options.dryRun()) {
      WorkingSettings.stage(graph, adopted);
      archives.remember(adopted);
    }
    warnOfNewSources(named, state);
    return result(tree, adopted.settings(), sources);
  }

  /** Without a config, sources that were adopted and never committed are given up. */
  private SettingsFile currentSettings() throws IOException {
    return InitialSettings.inWorkTree(graph)
        .or(() -> graph.tree(graph.head()).get(Settings.PATH))
        .map(file -> SettingsFile.parse(file.bytes()))
        .orElseGet(() -> LocalSettings.read(git.getConfig()).withSources(List.of()));
  }

  /**
   * Adds the named files to the sources. One that was renamed takes the place of its old section.
   */
  private Map<String, Source> sources(List<Source> known, Set<String> named, Tree tree)
      throws IOException {
    Map<String, Source> sources = new TreeMap<>();
    known.forEach(source -> sources.put(source.path(), source));
    List<String> added = named.stream().filter(path -> !sources.containsKey(path)).toList();
    Map<String, Set<String>> renames = RenameHistory.of(graph, tree, added);
    for (String path : named) {
      Set<String> was = new LinkedHashSet<>();
      Optional.ofNullable(sources.get(path)).ifPresent(old -> was.addAll(old.was()));
      for (String earlier : renames.getOrDefault(path, Set.of())) {
        was.add(earlier);
        if (!tree.hasRegularFile(earlier)) {
          Optional.ofNullable(sources.remove(earlier)).ifPresent(old -> was.addAll(old.was()));
        }
      }
      was.removeIf(earlier -> earlier.equals(path) || !Source.isValidPath(earlier));
      sources.put(path, new Source(path, List.copyOf(was), false));
    }
    return sources;
  }

  /** Reads the new dataset alone: HEAD's old one may be all the copies that are being left out. */
  private void requireReadable(Set<String> named, Tree tree, SettingsFile adopted) {
    Indexer indexer = archives.indexer();
    Blob config = Blob.ofText(adopted.toText(), indexer.archive().scratch());
    Dataset dataset =
        indexer.pending(
            indexer.dataset(Optional.empty()),
            tree.with(Map.of(Settings.PATH, Optional.of(config))));
    for (UnreadableFile file : dataset.metadata().unreadable()) {
      if (named.contains(file.path())) {
        throw file.error();
      }
    }
    dataset.metadata().warnOfUnreadable(archives.listener());
    indexer.unreadFiles(dataset).reportMissingSources();
  }

  private void warnOfNewSources(Set<String> named, WorkTreeState state) {
    Tree head = graph.tree(graph.head());
    Optional<Settings> adoptedBefore =
        head.get(Settings.PATH)
            .flatMap(file -> SettingsFile.parseIfValid(file.bytes()))
            .filter(SettingsFile::isFormatTwo)
            .map(SettingsFile::settings);
    for (String path : named) {
      if (state.isUntracked(path)) {
        archives.listener().warning(path + " is not tracked yet: add it before you commit");
      } else if (head.hasRegularFile(path)
          && adoptedBefore.filter(old -> !old.includes(path)).isPresent()) {
        archives
            .listener()
            .warning(
                "the commits since the first adoption keep their own sources, so the next one adds"
                    + " the statements of "
                    + path);
      }
    }
  }

  private static Adoption result(Tree tree, Settings settings, Map<String, Source> sections) {
    List<String> taken = new ArrayList<>();
    List<String> left = new ArrayList<>();
    tree.files("")
        .forEach(
            (path, file) -> {
              if (file.isRegular() && settings.includes(path)) {
                taken.add(path);
              } else if (file.isRegular() && FileNames.isDump(path)) {
                left.add(path);
              }
            });
    return new Result(List.copyOf(taken), sections, List.copyOf(left));
  }
}
