package org.rdfgit.internal.ops.adopt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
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
import org.rdfgit.internal.settings.FileSelection;
import org.rdfgit.internal.settings.LocalSettings;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.settings.Source;
import org.rdfgit.internal.syntax.FileNames;

/** Makes files the sources of the dataset. It stages the settings, and makes no commit. */
public final class AdoptOperation {
  private record Result(
      List<String> sources,
      Map<String, Source> sections,
      Map<String, List<String>> reasons,
      List<String> notes)
      implements Adoption {
    @Override
    public List<String> formerSources() {
      return sections.values().stream().filter(Source::former).map(Source::path).toList();
    }

    @Override
    public List<String> earlierPaths(String source) {
      return Optional.ofNullable(sections.get(source)).map(Source::was).orElse(List.of());
    }

    @Override
    public List<String> leftOut() {
      return reasons.values().stream().flatMap(List::stream).sorted().toList();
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
    new RepositoryState(git).requireNone();
    SettingsFile current = currentSettings();
    if (current.settings().layout() != DatasetLayout.FILES) {
      throw Errors.badInput(
          "a repository of the patches layout has no sources",
          "Its data comes in through an import.");
    }
    SettingsFile excluding = current.excluding(options.excludes());
    FileSelection selection = excluding.settings().files();
    SettingsFile start =
        excluding.withSources(
            selection.sources().stream()
                .filter(source -> !selection.excludes(source.path()))
                .toList());
    boolean isFirst = !selection.formatTwo() || !start.settings().files().reachesIntoPast();
    WorkTreeState state = new WorkTreeState(archives);
    SortedSet<String> named = new TreeSet<>(options.paths());
    Tree tree =
        new NamedFiles(git.getWorkTree().toPath(), state, start.settings()).withTracked(named);
    options.excludes().forEach(path -> requirePresent(path, tree));
    Proposal proposal = new Proposal(graph, tree, start.settings(), named);
    if (named.isEmpty()) {
      proposal.guess(isFirst);
    } else {
      proposal.take(named);
    }
    SettingsFile adopted = start.withSources(List.copyOf(proposal.sources.values()));
    if (named.isEmpty() && isFirst && includesMore(adopted.settings(), proposal, tree)) {
      adopted = adopted.withoutInclude();
      proposal.notes.add("These sources take the place of dataset.include, which took more.");
    }
    Adoption adoption = result(tree, adopted.settings(), proposal);
    if (!adopted.settings().files().reachesIntoPast() || adoption.sources().isEmpty()) {
      throw Errors.badInput(
          "no tracked RDF or OWL file is left to adopt",
          "Name the files that people edit, if they are new or have another extension.");
    }
    if (!named.isEmpty()) {
      requireReadable(named, tree, adopted);
    }
    if (!options.dryRun()) {
      WorkingSettings.stage(graph, adopted);
      archives.remember(adopted);
    }
    SortedSet<String> taken = new TreeSet<>(named.isEmpty() ? proposal.added : named);
    warnOfNewSources(
        taken, proposal.replaced.values().stream().flatMap(List::stream).toList(), state);
    List<String> untracked =
        state.untracked(
            path -> FileNames.isDump(path) && !taken.contains(path) && !selection.excludes(path));
    if (named.isEmpty() && !untracked.isEmpty()) {
      archives
          .listener()
          .warning(
              "untracked files are not looked at, until you add or name them: "
                  + Proposal.inShort(untracked));
    }
    return adoption;
  }

  /** Without a config, sources that were adopted and never committed are given up. */
  private SettingsFile currentSettings() throws IOException {
    return InitialSettings.inWorkTree(graph)
        .or(() -> graph.tree(graph.head()).get(Settings.PATH))
        .map(file -> SettingsFile.parse(file.bytes()))
        .orElseGet(() -> LocalSettings.read(git.getConfig()).withSources(List.of()));
  }

  private static void requirePresent(String path, Tree tree) {
    if (!Source.isValidPath(path) || (tree.get(path).isEmpty() && tree.files(path).isEmpty())) {
      throw Errors.badFile(
          path.isEmpty() ? "." : path, "this is no tracked file or folder to leave out");
    }
  }

  private static boolean includesMore(Settings settings, Proposal proposal, Tree tree) {
    return !settings.files().include().isEmpty()
        && tree.files("").keySet().stream()
            .anyMatch(path -> settings.includes(path) && !proposal.sources.containsKey(path));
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

  private void warnOfNewSources(
      Set<String> paths, Collection<String> successors, WorkTreeState state) {
    Tree head = graph.tree(graph.head());
    Optional<Settings> adoptedBefore =
        head.get(Settings.PATH)
            .flatMap(file -> SettingsFile.parseIfValid(file.bytes()))
            .filter(SettingsFile::isFormatTwo)
            .map(SettingsFile::settings);
    paths.stream()
        .filter(state::isUntracked)
        .forEach(
            path ->
                archives
                    .listener()
                    .warning(path + " is not tracked yet: add it before you commit"));
    List<String> late =
        paths.stream()
            .filter(
                path ->
                    adoptedBefore.filter(old -> !old.includes(path)).isPresent()
                        && head.hasRegularFile(path)
                        && !successors.contains(path))
            .toList();
    if (!late.isEmpty()) {
      archives
          .listener()
          .warning(
              "the commits since the first adoption keep their own sources, so the next one adds the statements of "
                  + Proposal.inShort(late));
    }
  }

  private static Adoption result(Tree tree, Settings settings, Proposal proposal) {
    List<String> taken = new ArrayList<>();
    Map<Reason, List<String>> left = new EnumMap<>(Reason.class);
    tree.files("")
        .forEach(
            (path, file) -> {
              if (file.isRegular() && settings.includes(path)) {
                taken.add(path);
              } else if (file.isRegular() && FileNames.isDump(path)) {
                Reason reason =
                    settings.files().excludes(path)
                        ? Reason.EXCLUDED
                        : proposal.reasons.getOrDefault(path, Reason.UNREADABLE);
                left.computeIfAbsent(reason, unused -> new ArrayList<>()).add(path);
              }
            });
    Map<String, List<String>> reasons = new LinkedHashMap<>();
    left.forEach((reason, paths) -> reasons.put(reason.text, List.copyOf(paths)));
    return new Result(
        List.copyOf(taken),
        proposal.sources,
        Collections.unmodifiableMap(reasons),
        List.copyOf(proposal.notes));
  }
}
