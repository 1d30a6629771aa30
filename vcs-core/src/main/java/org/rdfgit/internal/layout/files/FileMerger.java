package org.rdfgit.internal.layout.files;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.BlockMerge;
import org.rdfgit.internal.syntax.Editor;
import org.rdfgit.internal.term.Prefixes;

/** Merges three versions of one RDF file: its statements as sets, and its text as far as it can. */
final class FileMerger {
  private final Rewriter file;
  private final Scratch scratch;

  FileMerger(Rewriter file, Scratch scratch) {
    this.file = file;
    this.scratch = scratch;
  }

  /** Returns the merged file, unless a version cannot be read. */
  Optional<Blob> merge(Blob base, Blob ours, Blob theirs) {
    if (!Stream.of(base, ours, theirs).allMatch(blob -> blob.isRegular() && parses(blob))) {
      return Optional.empty();
    }
    Changeset changes =
        Changeset.between(
            file.parse(base).quads().cursor(), file.parse(theirs).quads().cursor(), scratch);
    QuadSet merged = QuadSet.of(changes.applyTo(file.parse(ours).quads().cursor()), scratch);
    boolean theyConverted =
        file.source(theirs).syntax() != file.source(base).syntax()
            && file.source(ours).syntax() == file.source(base).syntax();
    Blob start =
        drafts(base, ours, theirs)
            .filter(this::parses)
            .findFirst()
            .orElse(theyConverted ? theirs : ours);
    return Optional.of(
        file.rewrite(start, merged, new Prefixes(file.parse(theirs).extras().prefixes())));
  }

  private boolean parses(Blob blob) {
    return file.parse(blob).error().isEmpty();
  }

  private Stream<Blob> drafts(Blob base, Blob ours, Blob theirs) {
    List<String> texts =
        Stream.of(base, ours, theirs)
            .flatMap(blob -> file.text(blob).read(Editor.LARGEST_TEXT).stream())
            .toList();
    if (texts.size() < 3 || file.source(ours).syntax() != file.source(theirs).syntax()) {
      return Stream.empty();
    }
    return BlockMerge.drafts(texts.get(0), texts.get(1), texts.get(2), file.source(ours))
        .map(text -> file.withText(ours, text));
  }
}
