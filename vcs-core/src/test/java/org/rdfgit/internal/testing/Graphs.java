package org.rdfgit.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.IsoMatcher;
import org.rdfgit.Syntax;
import org.rdfgit.internal.term.Statement;

/** Jena's own reading and comparing of datasets, as a second opinion. */
public final class Graphs {
  public static final String BASE = "http://example.org/base/";

  private Graphs() {}

  public static DatasetGraph parse(String text, Lang syntax) {
    return RDFParser.fromString(text, syntax)
        .base(BASE)
        .checking(false)
        .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
        .toDatasetGraph();
  }

  public static RDFParserBuilder parser(Path file, String base) {
    // One release of the Relation Ontology has an IRI that Jena refuses as it stands.
    String text =
        Uncheck.get(() -> Files.readString(file))
            .replace("resource=\"^ http", "resource=\"http://purl.obolibrary.org/obo/%5E%20http");
    return RDFParser.fromString(text, RDFLanguages.filenameToLang(file.toString()))
        .base(base)
        .checking(false)
        .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging);
  }

  /** Returns the N-Quads lines of the RDF files at or below a path. */
  public static Set<String> lines(Path path) throws IOException {
    Set<String> lines = new HashSet<>();
    StreamRDF sink =
        new StreamRDFBase() {
          @Override
          public void triple(Triple triple) {
            lines.add(Statement.of(Quad.create(Quad.defaultGraphIRI, triple)).toNQuads());
          }
        };
    try (Stream<Path> files = Files.walk(path)) {
      files
          .filter(file -> Syntax.ofFileName(file.toString()).isPresent())
          .forEach(file -> parser(file, BASE).parse(sink));
    }
    return lines;
  }

  /** Tells whether two datasets are isomorphic. It suits small ones. */
  public static boolean same(DatasetGraph a, DatasetGraph b) {
    return IsoMatcher.isomorphic(a, b);
  }

  /**
   * Returns N-Quads lines with each blank node replaced by a hash of its surroundings. Equal lines
   * prove isomorphism where the blank nodes form trees, and it is quick on large datasets.
   */
  public static Set<String> fingerprint(Collection<String> lines) {
    Map<Boolean, List<String>> parts =
        lines.stream().collect(Collectors.partitioningBy(line -> line.contains("_:")));
    List<Statement> blank =
        parse(String.join("\n", parts.get(true)), Lang.NQUADS).stream().map(Statement::of).toList();
    Map<String, Long> colours = new HashMap<>();
    for (long kinds = -1; kinds < colours.values().stream().distinct().count(); ) {
      kinds = colours.values().stream().distinct().count();
      Map<String, Long> old = Map.copyOf(colours);
      colours.clear();
      for (Statement statement : blank) {
        for (String node : statement.blanks()) {
          String seen =
              statement
                  .mapBlanks(other -> (other.equals(node) ? "*" : "_") + old.get(other))
                  .toNQuads();
          colours.merge(node, MurmurHash3.hash128x64(seen.getBytes(UTF_8))[0], Long::sum);
        }
      }
    }
    Set<String> result = new HashSet<>(parts.get(false));
    blank.stream()
        .collect(
            Collectors.groupingBy(
                statement -> statement.mapBlanks(node -> "_:" + colours.get(node)).toNQuads(),
                Collectors.counting()))
        .forEach((line, copies) -> result.add(line + copies));
    return result;
  }
}
