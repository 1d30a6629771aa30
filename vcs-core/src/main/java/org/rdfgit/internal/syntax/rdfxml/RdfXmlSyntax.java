package org.rdfgit.internal.syntax.rdfxml;

import java.util.List;
import org.apache.jena.riot.RDFFormat;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Syntax;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.BlockCutter;
import org.rdfgit.internal.syntax.FileHead;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.LineMerge;
import org.rdfgit.internal.syntax.ParseContext;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.SyntaxHandler.Match;
import org.rdfgit.internal.syntax.WriteContext;
import org.rdfgit.internal.term.Statement;

/** RDF/XML. */
public final class RdfXmlSyntax implements SyntaxHandler {
  private static final String START =
      "<\\?xml|<!(?:DOCTYPE|--)|<[\\w:.-]+\\s[^<>]*?\\bxmlns|<rdf:RDF[\\s>]";

  @Override
  public Info info() {
    return new Info(
        Syntax.RDFXML, "RDF/XML", "application/rdf+xml", List.of("rdf", "owl"), Trait.BLOCKS);
  }

  /** Takes any XML under any name. The parser says why other XML is not RDF. */
  @Override
  public Match recognize(FileHead head) {
    return head.startsWith(START) ? Match.LIKELY : Match.NONE;
  }

  @Override
  public void parse(ParseContext in) {
    if (in.input.head().startsWith(START)) {
      RdfXmlParser.refuseOtherXml(in.input.head());
    }
    new RdfXmlParser(in).parse();
  }

  @Override
  public @Nullable String unsupportedPart(Statement statement) {
    return RdfXmlWriter.unsupportedPart(statement);
  }

  @Override
  public void write(Cursor<Statement> statements, WriteContext out) {
    new RdfXmlWriter(out).write(out.bySubject(statements, this::requireWritable));
  }

  @Override
  public RDFFormat jenaFormat() {
    return RDFFormat.RDFXML_PLAIN;
  }

  @Override
  public BlockCutter cutter(byte[] text) {
    return new RdfXmlCutter(text);
  }

  @Override
  public SourceMap scan(String text, RdfFile file) {
    return new XmlSourceMap(text, file);
  }

  @Override
  public @Nullable String mergeBlock(SourceMap.Kind kind, String base, String ours, String theirs) {
    boolean clashes =
        kind == SourceMap.Kind.DIRECTIVE && !LineMerge.of(base, ours, theirs).isClean();
    return clashes ? XmlHeader.merge(base, ours, theirs) : null;
  }

  @Override
  public Spool rename(FileRename rename) {
    return RdfXmlRenamer.rename(rename);
  }
}
