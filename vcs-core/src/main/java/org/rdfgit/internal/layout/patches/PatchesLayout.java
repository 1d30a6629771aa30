package org.rdfgit.internal.layout.patches;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import javax.management.relation.Role;
import org.apache.jena.graph.compose.Delta;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Listener;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetMetadata;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.layout.PatchLoader;
import org.rdfgit.internal.layout.RenamedStatements;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.settings.FileSelection;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.FileNames;
import org.rdfgit.internal.syntax.patch.PatchEncoder;
import org.rdfgit.internal.syntax.patch.PatchRows;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Prefixes;

/** The dataset is what the patches give in path order. One that does not parse counts as empty. */
public record PatchesLayout(Archive archive, Listener listener) implements Layout {
  private static final int ROWS_PER_REPORT = 1 << 16;

  @Override
  public Contents read(DatasetTree source) {
    PatchReplay replay = new PatchReplay(archive);
    List<UnreadableFile> unreadable =
        readEach(source, PatchSequence.of(source.tree()), replay::read);
    return new Contents(replay.finish(), source.metadata(replay.prefixes(), unreadable, List.of()));
  }

  @Override
  public Optional<Contents> read(DatasetTree source, Predicate<String> paths) {
    return Optional.empty();
  }

  @Override
  public Delta changes(Dataset before, DatasetTree after) {
    Optional<SortedMap<String, Blob>> appended = appended(before.source(), after);
    if (appended.isEmpty()) {
      return before.deltaTo(read(after), archive.scratch());
    }
    Delta rows = replay(after, appended.get(), before.metadata());
    return new Delta(before.net(rows.changes(), archive.scratch()), rows.metadata());
  }

  /** Returns the new patches, if all that happened to the sequence is that they were appended. */
  static Optional<SortedMap<String, Blob>> appended(DatasetTree before, DatasetTree after) {
    if (before.settings().layout() != DatasetLayout.PATCHES) {
      return Optional.empty();
    }
    String last = PatchPaths.last(before.tree()).orElse("");
    SortedMap<String, Blob> added = new TreeMap<>();
    for (Map.Entry<String, Optional<Blob>> change : changedPatches(before, after).entrySet()) {
      if (change.getKey().compareTo(last) <= 0) {
        return Optional.empty();
      }
      added.put(change.getKey(), change.getValue().orElseThrow());
    }
    return Optional.of(added);
  }

  private static SortedMap<String, Optional<Blob>> changedPatches(
      DatasetTree before, DatasetTree after) {
    SortedMap<String, Optional<Blob>> changes = after.tree().changesSince(before.tree());
    changes.keySet().removeIf(path -> !PatchPaths.isPatch(path));
    return changes;
  }

  private Delta replay(DatasetTree source, SortedMap<String, Blob> files, DatasetMetadata start) {
    PatchLoader loader = new PatchLoader(archive, start.prefixes(), UnaryOperator.identity());
    List<UnreadableFile> unreadable = new ArrayList<>(start.unreadable());
    unreadable.removeIf(file -> !PatchPaths.isPatch(file.path()));
    unreadable.addAll(readEach(source, files, loader::read));
    return new Delta(loader.changes(), source.metadata(loader.prefixes(), unreadable, List.of()));
  }

  /** Gives a reader the patches among some files, and returns those that it refuses. */
  private static List<UnreadableFile> readEach(
      DatasetTree source, SortedMap<String, Blob> files, Consumer<Document> reader) {
    List<UnreadableFile> unreadable = new ArrayList<>();
    files.forEach(
        (path, blob) -> {
          try {
            if (PatchSequence.isPatch(path, blob)) {
              reader.accept(source.document(path, blob));
            }
          } catch (RdfGitException e) {
            unreadable.add(
                new UnreadableFile(path, blob.id(), Optional.empty(), Errors.requireBadFile(e)));
          }
        });
    return unreadable;
  }

  @Override
  public Step apply(Dataset base, Changeset changes, Prefixes prefixes, List<DatasetTree> origins) {
    Changeset net = base.net(changes, archive.scratch());
    Tree tree = base.source().tree();
    PatchFiles files = new PatchFiles(archive.scratch());
    PatchRows.prefixes(base.metadata().prefixes(), prefixes).forEach(files::write);
    PatchEncoder rows = new PatchEncoder(archive.dictionary(), files::write);
    for (long row = 0; row < net.size(); row++) {
      boolean added = row >= net.removed().size();
      rows.write(
          added ? net.added().get(row - net.removed().size()) : net.removed().get(row), added);
      if (net.size() > ROWS_PER_REPORT && (row % ROWS_PER_REPORT == 0 || row + 1 == net.size())) {
        listener.progress("Writing statements", row + 1, net.size());
      }
    }
    return new Step(
        PatchSequence.append(tree, files.finish(), archive.scratch()),
        new Delta(
            net,
            new DatasetMetadata(
                prefixes, base.metadata().unreadable(), base.metadata().awaited())));
  }

  @Override
  public Step rename(Dataset base, IriRenames renames, Predicate<String> paths) {
    Changeset changes =
        new RenamedStatements(archive, renames).changes(base.quads().find(IdPattern.ALL));
    return apply(base, changes, renames.prefixes(base.metadata().prefixes()), List.of());
  }

  @Override
  public Function<IdQuad, Optional<Place>> places(DatasetTree source) {
    return statement -> Optional.empty();
  }

  @Override
  public Role roleOf(DatasetTree source, String path) {
    return PatchPaths.isPatch(path)
        ? Role.CHANGESET
        : path.equals(PatchPaths.TIP) ? Role.BOOKKEEPING : Role.OTHER;
  }

  @Override
  public Optional<Blob> mergeFile(
      DatasetTree frame, String path, Optional<Blob> base, Blob ours, Blob theirs) {
    return Optional.empty();
  }

  @Override
  public Tree squash(Dataset base, Dataset edited) {
    Tree tree = base.source().tree();
    SortedMap<String, Optional<Blob>> others = edited.source().tree().changesSince(tree);
    others.keySet().removeIf(path -> roleOf(base.source(), path).isGenerated());
    Changeset changes = base.changesTo(edited, archive);
    boolean same =
        changes.isEmpty()
            && base.metadata().prefixes().asMap().equals(edited.metadata().prefixes().asMap());
    return (same ? tree : apply(base, changes, edited.metadata().prefixes(), List.of()).tree())
        .with(others);
  }

  @Override
  public Tree completeEdit(DatasetTree parent, DatasetTree edited) {
    SortedMap<String, Optional<Blob>> changes = edited.tree().changesSince(parent.tree());
    changes.values().removeIf(Optional::isEmpty);
    for (String path : changes.keySet()) {
      Settings settings = edited.settings();
      if (FileSelection.hasOwlExtension(path)
          ? !settings.files().excludes(path) && !settings.isShapes(path)
          : FileNames.isDump(path) && settings.includes(path)) {
        listener.warning(
            path
                + " is no part of the dataset: in the patches layout, data comes in through an import");
      }
    }
    SortedMap<String, Optional<Blob>> patches = changedPatches(parent, edited);
    return patches.isEmpty()
        ? edited.tree()
        : PatchSequence.withTip(edited.tree(), parent.tree(), patches, archive.scratch());
  }

  @Override
  public Optional<Changeset> fileChanges(DatasetTree before, DatasetTree after, String path) {
    return Optional.empty();
  }
}
