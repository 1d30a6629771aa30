package org.rdfgit.internal.layout.files;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.FileMode;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Prefixes;

/** Writes a changeset into the tracked files. A removal edits every file that has the statement. */
final class WriteBack {
  private final Archive archive;
  private final FileSet files;
  private final Function<String, Rewriter> rewriters;

  WriteBack(Archive archive, FileSet files, Function<String, Rewriter> rewriters) {
    this.archive = archive;
    this.files = files;
    this.rewriters = rewriters;
  }

  SortedMap<String, Optional<Blob>> edits(
      Changeset net, Prefixes prefixes, List<Supplier<FileSet>> origins) {
    Scratch scratch = archive.scratch();
    SortedMap<String, QuadSet> additions = Placement.of(archive, files, origins, net.added());
    SortedSet<String> paths = new TreeSet<>(files.files().keySet());
    paths.addAll(additions.keySet());
    SortedMap<String, Optional<Blob>> edits = new TreeMap<>();
    for (String path : paths) {
      DatasetFile old = files.files().get(path);
      QuadSet before = old == null ? QuadSet.EMPTY : old.quads();
      Changeset own =
          new Changeset(
              additions.getOrDefault(path, QuadSet.EMPTY),
              net.removed().filter(before.membership(), scratch));
      if (!own.isEmpty()) {
        requireReadable(path);
        QuadSet after = QuadSet.of(own.applyTo(before.cursor()), scratch);
        Rewriter rewriter = rewriters.apply(path);
        edits.put(
            path,
            Optional.of(
                old == null
                    ? rewriter.afresh(after, files.syntaxOf(path), prefixes, FileMode.REGULAR_FILE)
                    : rewriter.rewrite(
                        files.source().tree().get(path).orElseThrow(), after, prefixes)));
      }
    }
    return edits;
  }

  private void requireReadable(String path) {
    Optional<UnreadableFile> unreadable = files.metadata().unreadable(path);
    if (unreadable.isPresent()) {
      throw Errors.badInput(
          "the change belongs in a file that cannot be read: "
              + unreadable.get().error().getMessage(),
          "Mend that file and commit it, or name it under dataset.exclude in .rdfgit/config.");
    }
  }
}
