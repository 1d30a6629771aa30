package org.rdfgit.internal.layout;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Listener;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.settings.FileSelection;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.settings.Source;
import org.rdfgit.internal.syntax.FileNames;

/**
 * Tells of what a user may take for a part of a tree's dataset, and is not: RDF files that the
 * settings leave unread without excluding them, and sources that are missing. It needs no archive.
 */
public final class UnreadFiles {
  private final Tree tree;
  private final Settings local;
  private final Listener listener;

  /** The tree's own settings, or else the local ones. Empty if there is nothing to tell. */
  private final Optional<Settings> declared;

  public UnreadFiles(Tree tree, Settings local, Listener listener) {
    this.tree = tree;
    this.local = local;
    this.listener = listener;
    Optional<Blob> config = tree.get(Settings.PATH);
    declared =
        (config.isEmpty()
                ? Optional.of(local)
                : SettingsFile.parseIfValid(config.get().bytes()).map(SettingsFile::settings))
            .filter(found -> found.layout() == DatasetLayout.FILES);
  }

  /** Warns of each source that the tree's own config names, and that the tree lacks. */
  public void reportMissingSources() {
    if (declared.isEmpty() || tree.get(Settings.PATH).isEmpty()) {
      return;
    }
    Predicate<String> exists = tree.regularFiles();
    for (Source source : declared.get().files().sources()) {
      if (!source.former() && !exists.test(source.path())) {
        listener.warning(
            "the source "
                + source.path()
                + " is missing. If it has moved, adopt its new path;"
                + " if it is gone for good, set former = true for it in .rdfgit/config");
      }
    }
  }

  /** Reports the missing sources, and the unread files that are new or changed since a tree. */
  public void reportChangedSince(Tree before) {
    reportMissingSources();
    settings().ifPresent(settings -> report(settings, changedSince(before)));
  }

  /**
   * Like {@link #reportChangedSince}, for two commits. Copies and imports change between any two
   * releases, so where a source changed too, it reports only a file that came beside one after the
   * adoption.
   */
  public void reportCommittedSince(Tree before) {
    Optional<Settings> adopted = settings().filter(settings -> settings.files().reachesIntoPast());
    List<String> changed = adopted.isEmpty() ? List.of() : changedSince(before).toList();
    if (changed.stream().noneMatch(path -> adopted.orElseThrow().includes(path))) {
      reportChangedSince(before);
      return;
    }
    reportMissingSources();
    boolean isAfterAdoption =
        before
            .get(Settings.PATH)
            .flatMap(file -> SettingsFile.parseIfValid(file.bytes()))
            .filter(SettingsFile::isFormatTwo)
            .isPresent();
    Set<String> folders =
        adopted.orElseThrow().files().sourcePaths().stream()
            .map(FilenameUtils::getPath)
            .collect(Collectors.toSet());
    report(
        adopted.orElseThrow(),
        changed.stream()
            .filter(
                path ->
                    isAfterAdoption
                        && folders.contains(FilenameUtils.getPath(path))
                        && before.get(path).isEmpty()));
  }

  /**
   * Like {@link #reportChangedSince}, but under format 1 it reports unchanged files too, since
   * nobody has chosen to leave those out.
   */
  public void reportAll(Tree before, Collection<String> untracked) {
    reportMissingSources();
    settings()
        .ifPresent(
            settings -> {
              Stream<String> tracked =
                  settings.files().formatTwo()
                      ? changedSince(before)
                      : tree.files("").entrySet().stream()
                          .filter(file -> file.getValue().isRegular())
                          .map(Map.Entry::getKey);
              report(settings, Stream.concat(tracked, untracked.stream()));
            });
  }

  private Optional<Settings> settings() {
    return declared.map(
        own ->
            tree.get(Settings.PATH).isPresent() && own.files().formatTwo()
                ? own
                : own.beforeAdoption(local, tree.regularFiles()));
  }

  private Stream<String> changedSince(Tree before) {
    return tree.changesSince(before).entrySet().stream()
        .filter(file -> file.getValue().filter(Blob::isRegular).isPresent())
        .map(Map.Entry::getKey);
  }

  private void report(Settings settings, Stream<String> paths) {
    List<String> unread = paths.filter(path -> isUnread(settings, path)).sorted().toList();
    if (!unread.isEmpty()) {
      listener.unread(unread);
    }
  }

  private static boolean isUnread(Settings settings, String path) {
    FileSelection files = settings.files();
    return (files.formatTwo()
            ? FileNames.isDump(path) && !FileNames.isBinary(path) && !settings.includes(path)
            : FileSelection.hasOwlExtension(path))
        && !files.excludes(path)
        && !settings.isShapes(path);
  }
}
