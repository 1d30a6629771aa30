package org.rdfgit.internal.syntax.hdt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.ParseContext;
import org.rdfgit.internal.syntax.WriteContext;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfhdt.hdt.exceptions.ParserException;
import org.rdfhdt.hdt.hdt.HDT;
import org.rdfhdt.hdt.hdt.HDTManager;
import org.rdfhdt.hdt.options.HDTOptions;
import org.rdfhdt.hdt.options.HDTOptionsKeys;
import org.rdfhdt.hdt.triples.TripleString;

/** Reads and writes {@code .hdt} files through hdt-java. */
record HdtFiles(ParseContext in) {
  /** What the header of a written file calls its dataset. */
  private static final String DATASET = "https://rdfgit.invalid/";

  private static final long CHUNK_BYTES = 32 << 20;

  /** Writes a file, sorting on disk. */
  static void write(Cursor<Statement> statements, WriteContext out) throws IOException {
    Path work = Files.createTempDirectory(out.scratch().folder(), "hdt");
    HDTOptions options = HDTOptions.of();
    options.set(HDTOptionsKeys.LOADER_DISK_LOCATION_KEY, work.resolve("sort").toString());
    options.set(
        HDTOptionsKeys.LOADER_DISK_FUTURE_HDT_LOCATION_KEY, work.resolve("result").toString());
    options.set(HDTOptionsKeys.LOADER_DISK_CHUNK_SIZE_KEY, Long.toString(CHUNK_BYTES));
    Iterator<TripleString> triples = statements.map(HdtFiles::triple).iterator();
    // The sort on disk needs something to sort.
    try (HDT hdt =
        triples.hasNext()
            ? HDTManager.generateHDTDisk(triples, DATASET, options, null)
            : HDTManager.generateHDT(triples, DATASET, options, null)) {
      hdt.saveToHDT(out.bytes(), null);
    } catch (ParserException e) {
      throw new IOException(e);
    } finally {
      org.apache.commons.io.FileUtils.deleteQuietly(work.toFile());
    }
  }

  private static TripleString triple(Statement s) {
    return new TripleString(term(s.subject()), term(s.predicate()), term(s.object()));
  }

  private static String term(String term) {
    if (Terms.isLiteral(term)) {
      return '"' + Literal.parse(term).lexical() + term.substring(term.lastIndexOf('"'));
    }
    return Terms.isIri(term) ? Terms.iriOf(term) : term;
  }

  void read() throws IOException {
    in.profile.encodeForbiddenCharacters();
    // Only a file can be mapped, and what is loaded instead must fit in the heap.
    Path copy = Files.createTempFile("rdfgit", ".hdt");
    try {
      Files.copy(in.input.bytes(), copy, StandardCopyOption.REPLACE_EXISTING);
      try (HDT hdt = trying(() -> HDTManager.mapHDT(copy))) {
        if (trying(() -> hdt.getTriples().getNumberOfElements() == 0)) {
          return;
        }
        Iterator<TripleString> triples = trying(() -> hdt.search("", "", ""));
        while (trying(triples::hasNext)) {
          List<String> terms = trying(() -> terms(triples.next()));
          Triple triple =
              in.profile.createTriple(
                  node(terms.get(0)), node(terms.get(1)), node(terms.get(2)), 0, 0);
          in.add(Quad.create(Quad.defaultGraphIRI, triple));
        }
      }
    } finally {
      org.apache.commons.io.FileUtils.deleteQuietly(copy.toFile());
    }
  }

  private static List<String> terms(TripleString t) {
    return List.of(
        t.getSubject().toString(), t.getPredicate().toString(), t.getObject().toString());
  }

  /** hdt-java reports a damaged file by whatever its reading runs into. */
  private <T> T trying(java.util.concurrent.Callable<T> step) {
    try {
      return step.call();
    } catch (Exception e) {
      throw Errors.causedBy(
          e, in.errors.at(0, 0, "this HDT file is damaged or cut off: " + Errors.describe(e)));
    }
  }

  /** HDT keeps IRIs without brackets, and the text of literals without escapes. */
  private Node node(String term) {
    int end = term.lastIndexOf('"');
    if (!term.startsWith("\"") || end == 0) {
      return in.profile.createURI(term, 0, 0);
    }
    String text = term.substring(1, end);
    String suffix = term.substring(end + 1);
    if (suffix.startsWith("^^")) {
      return in.profile.createTypedLiteral(
          text, NodeFactory.getType(suffix.replaceAll("^\\^\\^<?|>$", "")), 0, 0);
    }
    return suffix.isEmpty()
        ? in.profile.createStringLiteral(text, 0, 0)
        : in.profile.createLangLiteral(text, suffix.substring(1), 0, 0);
  }
}
