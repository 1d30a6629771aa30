package org.rdfgit.internal.layout.files;

import java.io.OutputStream;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.FileMode;
import org.rdfgit.Listener;
import org.rdfgit.Syntax;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.Compression;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.Editor;
import org.rdfgit.internal.syntax.JsonLdCompactor;
import org.rdfgit.internal.syntax.RdfWriter;
import org.rdfgit.internal.syntax.Source;
import org.rdfgit.internal.syntax.SourceText;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.term.Prefixes;

/** Makes one file hold given statements, and keeps as much of its text as it can. */
final class Rewriter {
  private static final int MOST_ROUNDS = 4;

  private final Archive archive;
  private final FileParser parser;
  private final Listener listener;
  private final DatasetTree revision;
  private final String path;

  Rewriter(
      Archive archive, FileParser parser, Listener listener, DatasetTree revision, String path) {
    this.archive = archive;
    this.parser = parser;
    this.listener = listener;
    this.revision = revision;
    this.path = path;
  }

  ParsedFile parse(Blob blob) {
    return parser.parse(revision, path, blob);
  }

  SourceText text(Blob blob) {
    return new SourceText(new Document(path, blob::open));
  }

  Source source(Blob blob) {
    ParsedFile file = parse(blob);
    Syntax syntax =
        file.quads().isEmpty()
            ? Syntax.ofFileName(path).orElse(file.extras().syntax())
            : file.extras().syntax();
    return new Source(
        path, syntax, revision.settings().baseOf(path), revision.settings().graphOf(path));
  }

  Blob withText(Blob like, String text) {
    return Blob.of(text(like).store(out -> out.accept(text), archive.scratch()), like.mode());
  }

  /**
   * Returns a file that parses to some statements, under any labels.
   *
   * @param start a file that parses
   * @param prefixes what to declare, besides the file's own, if it is written afresh
   */
  Blob rewrite(Blob start, QuadSet statements, Prefixes prefixes) {
    QuadSet target = Isomorphism.relabelled(archive, statements.cursor());
    if (missing(start, target).isEmpty()) {
      return start;
    }
    Source source = source(start);
    Prefixes declared = new Prefixes(parse(start).extras().prefixes()).orElse(prefixes);
    if (text(start).read(Byte.MAX_VALUE).filter(String::isBlank).isEmpty()) {
      try {
        return source.syntax() == Syntax.JSONLD
            ? underItsContext(start, source, target, declared)
            : edit(start, source, target);
      } catch (UneditableException e) {
        listener.warning(
            path
                + " is written afresh, without its comments and its order, because "
                + e.getMessage());
      }
    }
    return afresh(target, source.syntax(), declared, start.mode());
  }

  private Changeset missing(Blob blob, QuadSet target) {
    return Changeset.between(parse(blob).quads().cursor(), target.cursor(), archive.scratch());
  }

  private Blob edit(Blob start, Source source, QuadSet target) {
    Blob blob = start;
    for (int round = 0; round < MOST_ROUNDS && parse(blob).error().isEmpty(); round++) {
      Changeset changes = missing(blob, target);
      if (changes.isEmpty()) {
        return blob;
      }
      blob = Blob.of(Editor.edit(text(blob), source, changes, archive), start.mode());
    }
    throw new UneditableException("editing it gave other statements");
  }

  private Blob underItsContext(Blob start, Source source, QuadSet target, Prefixes prefixes) {
    Supplier<UneditableException> tooLarge =
        () -> new UneditableException("it is too large to edit in memory");
    String old = text(start).read(Editor.LARGEST_TEXT).orElseThrow(tooLarge);
    String flat =
        text(afresh(target, Syntax.JSONLD, Prefixes.NONE, start.mode()))
            .read(Editor.LARGEST_TEXT)
            .orElseThrow(tooLarge);
    if (!old.contains("\"@context\"")) {
      return afresh(target, Syntax.JSONLD, prefixes, start.mode());
    }
    return JsonLdCompactor.under(old, flat, source.base(), revision.contexts())
        .map(text -> withText(start, text))
        .filter(blob -> parse(blob).error().isEmpty() && missing(blob, target).isEmpty())
        .findFirst()
        .orElseThrow(() -> new UneditableException("its context cannot express the statements"));
  }

  Blob afresh(QuadSet quads, Syntax syntax, Prefixes prefixes, FileMode mode) {
    int own = archive.dictionary().findGraph(revision.settings().graphOf(path));
    QuadSet content =
        own == IdQuad.DEFAULT_GRAPH
            ? quads
            : QuadSorter.sort(
                quads.cursor().map(quad -> quad.g() == own ? quad.inDefaultGraph() : quad),
                archive.scratch());
    Spool bytes = new Spool(archive.scratch());
    Uncheck.run(
        () -> {
          try (OutputStream out = Compression.ofName(path).compress(bytes)) {
            new RdfWriter(archive.dictionary(), archive.scratch())
                .write(content, syntax, prefixes, out);
          }
        });
    return Blob.of(bytes, mode);
  }
}
