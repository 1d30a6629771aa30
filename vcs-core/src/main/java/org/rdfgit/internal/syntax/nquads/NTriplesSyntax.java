package org.rdfgit.internal.syntax.nquads;

import java.io.Reader;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.riot.lang.LangNQuads;
import org.apache.jena.riot.lang.LangNTriples;
import org.rdfgit.Syntax;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.BlockCutter;
import org.rdfgit.internal.syntax.Draft;
import org.rdfgit.internal.syntax.FileEdit;
import org.rdfgit.internal.syntax.FileHead;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.LineMerge;
import org.rdfgit.internal.syntax.ParseContext;
import org.rdfgit.internal.syntax.PlainLines;
import org.rdfgit.internal.syntax.PlainStatements;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.SyntaxHandler.Match;
import org.rdfgit.internal.syntax.SyntaxHandler.Trait;
import org.rdfgit.internal.syntax.WriteContext;
import org.rdfgit.internal.syntax.turtle.TurtleCutter;
import org.rdfgit.internal.syntax.turtle.TurtleLexer;
import org.rdfgit.internal.term.Statement;

/** N-Triples. Its files can be larger than memory, so they are edited as streams. */
public class NTriplesSyntax implements SyntaxHandler {
  @Override
  public Info info() {
    return new Info(
        Syntax.NTRIPLES,
        "N-Triples",
        "application/n-triples",
        List.of("nt"),
        Trait.LINE_BASED,
        Trait.BLOCKS);
  }

  /** N-Quads takes N-Triples too, so it reads the lines whose name says nothing. */
  @Override
  public Match recognize(FileHead head) {
    boolean fits = !head.hasKnownExtension() && head.startsWith(TurtleLexer.RESOURCE);
    return fits && has(Trait.NAMED_GRAPHS) ? Match.POSSIBLE : Match.NONE;
  }

  @Override
  public void parse(ParseContext in) {
    boolean graphs = has(Trait.NAMED_GRAPHS);
    Reader rest = PlainLines.of(in.input, () -> taker(in, graphs));
    in.parse(rest, graphs ? LangNQuads::new : LangNTriples::new, in::add);
  }

  private static PlainLines.Taker taker(ParseContext in, boolean graphs) {
    PlainStatements plain = new PlainStatements(graphs, in.profile::blankTerm);
    return (text, from, to) -> {
      if (!plain.scan(text, from, to)) {
        return null;
      }
      Statement statement = plain.statement();
      return () -> in.add(statement);
    };
  }

  @Override
  public void write(Cursor<Statement> statements, WriteContext out) {
    statements.forEach(statement -> out.text().write(statement.toNQuads()).write("\n"));
  }

  @Override
  public void write(QuadSet quads, Dictionary dictionary, WriteContext out) {
    out.writeSorted(quads.cursor().map(quad -> dictionary.decode(quad).toNQuads()));
  }

  @Override
  public BlockCutter cutter(byte[] text) {
    return new TurtleCutter(text);
  }

  @Override
  public SourceMap scan(String text, RdfFile file) {
    return new LineSourceMap(text, file);
  }

  @Override
  public Spool edit(FileEdit edit) {
    return edit.repeat(LineEditor::edit);
  }

  @Override
  public Spool rename(FileRename rename) {
    return LineRenamer.rename(rename);
  }

  /** Every line stands alone, so the lines of both sides parse even where they conflict. */
  @Override
  public Stream<Draft> mergeDrafts(String base, String ours, String theirs, RdfFile file) {
    Stream<Draft> union =
        Stream.of(ours).map(own -> new Draft(LineMerge.of(base, own, theirs).union(), List.of()));
    return Stream.concat(SyntaxHandler.super.mergeDrafts(base, ours, theirs, file), union);
  }

  /** N-Quads. */
  public static final class NQuads extends NTriplesSyntax {
    @Override
    public Info info() {
      Trait[] traits = {Trait.LINE_BASED, Trait.NAMED_GRAPHS, Trait.BLOCKS};
      return new Info(Syntax.NQUADS, "N-Quads", "application/n-quads", List.of("nq"), traits);
    }
  }
}
