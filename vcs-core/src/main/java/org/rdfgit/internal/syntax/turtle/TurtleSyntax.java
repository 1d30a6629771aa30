package org.rdfgit.internal.syntax.turtle;

import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.lang.LangTriG;
import org.apache.jena.riot.lang.LangTurtle;
import org.rdfgit.Syntax;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.BlockCutter;
import org.rdfgit.internal.syntax.FileHead;
import org.rdfgit.internal.syntax.FileNames;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.ParseContext;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.StrictReader;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.SyntaxHandler.Match;
import org.rdfgit.internal.syntax.SyntaxHandler.Trait;
import org.rdfgit.internal.syntax.WriteContext;
import org.rdfgit.internal.term.Statement;

/** Turtle. */
public class TurtleSyntax implements SyntaxHandler {
  @Override
  public Info info() {
    return new Info(Syntax.TURTLE, "Turtle", "text/turtle", List.of("ttl"), Trait.BLOCKS);
  }

  /** An .owl or .rdf file often holds Turtle, or N-Triples, which is Turtle too. */
  @Override
  public Match recognize(FileHead head) {
    boolean fits =
        FileNames.extension(head.name()).matches("owl|rdf")
            && (startsAsTurtle(head) || head.startsWith(TurtleLexer.RESOURCE));
    return fits ? Match.POSSIBLE : Match.NONE;
  }

  private static boolean startsAsTurtle(FileHead head) {
    return head.text().isEmpty() || head.startsWith("(?i)@?(?:prefix|base|version)\\b");
  }

  @Override
  public void parse(ParseContext in) {
    StrictReader text = in.input.text();
    boolean[] crlfInLiteral = {false};
    in.parse(
        text,
        has(Trait.NAMED_GRAPHS) ? LangTriG::new : LangTurtle::new,
        quad -> {
          Node object = quad.getObject();
          crlfInLiteral[0] |= object.isLiteral() && object.getLiteralLexicalForm().contains("\r\n");
          in.add(quad);
        });
    if (crlfInLiteral[0] && text.sawCrlf()) {
      in.warnOfCrlf();
    }
  }

  @Override
  public void write(Cursor<Statement> statements, WriteContext out) {
    TurtlePrinter.stream(statements, out);
  }

  @Override
  public void write(QuadSet quads, Dictionary dictionary, WriteContext out) {
    new TurtleWriter(quads, dictionary, out).write();
  }

  @Override
  public BlockCutter cutter(byte[] text) {
    return new TurtleCutter(text);
  }

  @Override
  public SourceMap scan(String text, RdfFile file) {
    return new TurtleSourceMap(text, file);
  }

  @Override
  public Spool rename(FileRename rename) {
    return TurtleRenamer.rename(rename);
  }

  /** TriG. It takes Turtle too, so it reads the Turtle whose name says nothing. */
  public static final class TriG extends TurtleSyntax {
    @Override
    public Info info() {
      return new Info(
          Syntax.TRIG,
          "TriG",
          "application/trig",
          List.of("trig"),
          Trait.NAMED_GRAPHS,
          Trait.BLOCKS);
    }

    @Override
    public Match recognize(FileHead head) {
      return !head.hasKnownExtension() && startsAsTurtle(head) ? Match.POSSIBLE : Match.NONE;
    }
  }
}
