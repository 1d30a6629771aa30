package org.rdfgit.internal.layout.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.FileMode;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.term.Prefixes;

/**
 * Writes changes into the files of one tree.
 *
 * @param origins the files that the additions come from, which show where and how they are written
 * @param optional see {@link org.rdfgit.internal.syntax.FileEdit#optional}
 */
record WriteBack(
    Archive archive,
    FileSet files,
    Prefixes prefixes,
    List<Supplier<FileSet>> origins,
    Predicate<IdQuad> optional,
    BiFunction<DatasetTree, String, FileUpdater> updaters) {

  /** Makes a net change to the dataset. A removal edits every file that has the statement. */
  Tree toDataset(Changeset net) {
    SortedMap<String, QuadSet> additions = FileSelector.of(archive, files, origins, net.added());
    files.files.keySet().forEach(path -> additions.putIfAbsent(path, QuadSet.EMPTY));
    Map<String, Optional<Blob>> edits = new TreeMap<>();
    additions.forEach(
        (path, added) -> {
          DatasetFile old = files.files.get(path);
          QuadSet before = old == null ? QuadSet.EMPTY : old.quads();
          QuadSet removed = net.removed().filter(before.membership(), archive.scratch());
          write(path, before, new Changeset(added, removed), edits);
        });
    return files.source.tree().with(edits);
  }

  /** Changes each of some files alone, under the labels that it has alone. */
  Tree toFiles(Map<String, Changeset> changes) {
    Scratch scratch = archive.scratch();
    Map<String, Optional<Blob>> edits = new TreeMap<>();
    changes.forEach(
        (path, own) -> {
          DatasetFile old = files.files.get(path);
          QuadSet before = old == null ? QuadSet.EMPTY : old.parsed.quads();
          Changeset net =
              new Changeset(
                  own.added().minus(before, scratch),
                  own.removed().filter(before.membership(), scratch));
          write(path, before, net, edits);
        });
    return files.source.tree().with(edits);
  }

  private void write(
      String path, QuadSet before, Changeset net, Map<String, Optional<Blob>> edits) {
    if (net.isEmpty()) {
      return;
    }
    Optional<UnreadableFile> bad = files.metadata.unreadable(path);
    if (bad.isPresent()) {
      throw Errors.badInput(
          "the change belongs in a file that cannot be read: " + bad.get().error().getMessage(),
          "Mend that file and commit it, or name it under dataset.exclude in .rdfgit/config.");
    }
    QuadSet after = QuadSet.of(net.applyTo(before.cursor()), archive.scratch());
    FileUpdater file = updaters.apply(files.source, path);
    Blob edited =
        files.files.containsKey(path)
            ? file.update(
                files.source.tree().get(path).orElseThrow(),
                after,
                prefixes,
                statement -> optional.test(archive.dictionary().find(statement)),
                Lazy.of(() -> holding(net.added(), path)))
            : Blob.of(file.serialize(after, files.syntaxOf(path), prefixes), FileMode.REGULAR_FILE);
    edits.put(path, Optional.of(edited));
  }

  /** Returns the files of the origins that have some of a file's additions, its namesakes first. */
  private List<RdfFile> holding(QuadSet added, String path) {
    List<RdfFile> namesakes = new ArrayList<>();
    List<RdfFile> others = new ArrayList<>();
    for (Supplier<FileSet> lazy : origins) {
      FileSet origin = lazy.get();
      origin.files.forEach(
          (name, file) -> {
            if (origin.metadata.unreadable(name).isEmpty()
                && added.cursor().filter(file.parsed.quads().membership()).next() != null) {
              Blob blob = origin.source.tree().get(name).orElseThrow();
              (name.equals(path) ? namesakes : others)
                  .add(updaters.apply(origin.source, name).file(blob));
            }
          });
    }
    namesakes.addAll(others);
    return namesakes;
  }
}
