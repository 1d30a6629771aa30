package org.rdfgit.internal.syntax;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Supplier;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfhdt.hdt.exceptions.ParserException;
import org.rdfhdt.hdt.hdt.HDT;
import org.rdfhdt.hdt.hdt.HDTManager;
import org.rdfhdt.hdt.options.HDTOptions;
import org.rdfhdt.hdt.options.HDTOptionsKeys;
import org.rdfhdt.hdt.triples.TripleString;

/** Writes an {@code .hdt} file through hdt-java, which sorts on disk. */
final class HdtWriter {
  private static final String NAME = "HDT";
  private static final long CHUNK_BYTES = 32 << 20;

  private HdtWriter() {}

  static void write(Supplier<Cursor<Statement>> statements, OutputStream out, Scratch scratch)
      throws IOException {
    statements.get().forEach(HdtWriter::check);
    Path work = Files.createTempDirectory(scratch.folder(), "hdt");
    HDTOptions options =
        HDTOptions.of(
            Map.of(
                HDTOptionsKeys.LOADER_DISK_LOCATION_KEY, work.resolve("sort").toString(),
                HDTOptionsKeys.LOADER_DISK_FUTURE_HDT_LOCATION_KEY,
                    work.resolve("result").toString(),
                HDTOptionsKeys.LOADER_DISK_CHUNK_SIZE_KEY, Long.toString(CHUNK_BYTES)));
    Iterator<TripleString> triples =
        statements
            .get()
            .map(
                statement ->
                    new TripleString(
                        term(statement.subject()),
                        term(statement.predicate()),
                        term(statement.object())))
            .iterator();
    // The sort on disk needs something to sort.
    try (HDT hdt =
        triples.hasNext()
            ? HDTManager.generateHDTDisk(triples, Settings.DEFAULT_BASE, options, null)
            : HDTManager.generateHDT(triples, Settings.DEFAULT_BASE, options, null)) {
      hdt.saveToHDT(out, null);
      out.flush();
    } catch (ParserException e) {
      throw new IOException(e);
    } finally {
      org.apache.commons.io.FileUtils.deleteQuietly(work.toFile());
    }
  }

  private static void check(Statement statement) {
    if (Terms.isTriple(statement.object())) {
      throw Descriptions.cannotWrite(NAME, "a triple term", statement);
    }
    Literal literal =
        Terms.isLiteral(statement.object()) ? Literal.parse(statement.object()) : Literal.plain("");
    if (!literal.direction().isEmpty() || literal.lexical().indexOf('\0') >= 0) {
      throw Descriptions.cannotWrite(
          NAME,
          literal.direction().isEmpty() ? "the character U+0000" : "a text direction",
          statement);
    }
  }

  private static String term(String term) {
    if (Terms.isLiteral(term)) {
      return '"' + Literal.parse(term).lexical() + term.substring(term.lastIndexOf('"'));
    }
    return Terms.isIri(term) ? Terms.iriOf(term) : term;
  }
}
