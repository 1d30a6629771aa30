package org.rdfgit.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.term.Nodes;
import org.rdfhdt.hdt.enums.RDFNotation;
import org.rdfhdt.hdt.exceptions.NotFoundException;
import org.rdfhdt.hdt.exceptions.ParserException;
import org.rdfhdt.hdt.hdt.HDT;
import org.rdfhdt.hdt.hdt.HDTManager;
import org.rdfhdt.hdt.options.HDTOptions;

/** hdt-java, mapped and indexed, holding one version. */
final class HdtPeer {
  private HdtPeer() {}

  /** Times one result beside rdfgit's; its three terms are read as strings. */
  static Timer.Times vm(LongSupplier own, Path file, Oracle oracle, int version)
      throws IOException {
    try (HDT hdt = quietly(() -> HDTManager.mapIndexedHDT(file))) {
      for (Triple pattern : oracle.patterns) {
        Oracle.require(
            "hdt-java " + pattern,
            search(hdt, pattern)
                .filter(row -> row.stream().noneMatch(term -> term.startsWith("_:")))
                .collect(Collectors.toSet()),
            oracle.at(version, pattern).stream().map(HdtPeer::terms).collect(Collectors.toSet()));
      }
      return Timer.perResult(
          own, () -> oracle.sum(pattern -> QueryAtoms.drain(search(hdt, pattern))));
    }
  }

  /** Builds a file and its index from N-Triples, and returns the number of triples. */
  static long build(Path dump, Path file) throws IOException {
    return quietly(
        () -> {
          try (HDT hdt =
              HDTManager.generateHDT(
                  dump.toString(),
                  Settings.DEFAULT_BASE,
                  RDFNotation.NTRIPLES,
                  HDTOptions.of(Map.of("parser.ntSimpleParser", "true")),
                  null)) {
            hdt.saveToHDT(file.toString(), null);
          } catch (ParserException e) {
            throw new IOException(e);
          }
          try (HDT hdt = HDTManager.mapIndexedHDT(file)) {
            return hdt.getTriples().getNumberOfElements();
          }
        });
  }

  /** It reports its progress on standard output, where the table is. */
  static <T> T quietly(IOSupplier<T> work) throws IOException {
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    try {
      return work.get();
    } finally {
      System.setOut(out);
    }
  }

  private static Stream<List<String>> search(HDT hdt, Triple pattern) {
    List<String> terms = terms(pattern);
    try {
      return Iter.asStream(hdt.search(terms.get(0), terms.get(1), terms.get(2)))
          .map(
              row ->
                  List.of(
                      row.getSubject().toString(),
                      row.getPredicate().toString(),
                      row.getObject().toString()));
    } catch (NotFoundException e) {
      return Stream.empty();
    }
  }

  private static List<String> terms(Triple triple) {
    return List.of(
        term(triple.getSubject()), term(triple.getPredicate()), term(triple.getObject()));
  }

  private static String term(Node node) {
    if (!node.isLiteral()) {
      return node.isURI() ? node.getURI() : "";
    }
    String term = Nodes.encode(node);
    return '"' + node.getLiteralLexicalForm() + term.substring(term.lastIndexOf('"'));
  }
}
