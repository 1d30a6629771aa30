package org.rdfgit.internal.frontend;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Change;
import org.rdfgit.Syntax;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.Compression;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.syntax.WriteContext;
import org.rdfgit.internal.syntax.patch.PatchRows;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/** Writes RDF that is no whole version, and tells how the syntaxes are named. */
public final class RdfOutput {
  private RdfOutput() {}

  /** Returns the syntaxes that are text, and so can be streamed. */
  public static Stream<Syntax> textSyntaxes() {
    return Syntaxes.all()
        .filter(handler -> !handler.has(SyntaxHandler.Trait.BINARY))
        .map(handler -> handler.info().syntax());
  }

  /** Tells whether a syntax holds the axioms of an ontology, and not any graph. */
  public static boolean isOwl(Syntax syntax) {
    return Syntaxes.of(syntax).has(SyntaxHandler.Trait.OWL);
  }

  public static String mediaType(Syntax syntax) {
    return Syntaxes.of(syntax).info().mediaType();
  }

  public static String extension(Syntax syntax) {
    return Syntaxes.of(syntax).info().extensions().get(0);
  }

  /** Writes statements in their order, or for some syntaxes sorted on a folder's disk. */
  public static void write(
      Iterator<Quad> quads,
      Syntax syntax,
      Map<String, String> prefixes,
      Path folder,
      OutputStream bytes) {
    Cursor<Statement> statements = () -> quads.hasNext() ? Statement.of(quads.next()) : null;
    WriteContext.run(
        bytes,
        new Prefixes(prefixes),
        new Scratch(folder, 1 << 20),
        out -> Syntaxes.of(syntax).write(statements, out));
  }

  /**
   * Writes a graph as Jena does, unless the syntax cannot hold it. The graph loses the prefixes
   * that the syntax cannot declare.
   */
  public static void write(Graph graph, Syntax syntax, OutputStream out) {
    SyntaxHandler handler = Syntaxes.of(syntax);
    graph.stream()
        .map(triple -> Statement.of(Quad.create(Quad.defaultGraphIRI, triple)))
        .forEach(handler::requireWritable);
    graph
        .getPrefixMapping()
        .getNsPrefixMap()
        .forEach(
            (prefix, namespace) -> {
              if (!handler.canDeclare(prefix, namespace)) {
                graph.getPrefixMapping().removeNsPrefix(prefix);
              }
            });
    RDFDataMgr.write(out, graph, handler.jenaFormat());
  }

  /** Writes one transaction of an RDF Patch, which also turns some prefixes into others. */
  public static void writePatch(
      Map<String, String> before, Map<String, String> after, Stream<Change> changes, Writer out)
      throws IOException {
    out.write(
        PatchRows.BEGIN
            + String.join("", PatchRows.prefixes(new Prefixes(before), new Prefixes(after))));
    for (Iterator<Change> rest = changes.iterator(); rest.hasNext(); ) {
      Change change = rest.next();
      out.write(PatchRows.change(Statement.of(change.quad()), change.added()));
    }
    out.append(PatchRows.COMMIT).flush();
  }

  /** Returns a stream that compresses as a file's name asks. */
  public static OutputStream compressed(String name, OutputStream out) throws IOException {
    return Compression.ofName(name).compress(out);
  }
}
