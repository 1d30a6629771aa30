package org.rdfgit.internal.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.StreamRDFBase;
import org.rdfgit.Import;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.FileNames;

/** A history, as the files that an import takes. */
record Workload(String name, List<Import> versions) {
  static Workload named(String name, Path work) throws IOException {
    Path folder = work.resolve(name);
    switch (name) {
      case "daily" -> new LiveGenerator(89, 900).write(folder);
      case "hourly" -> new LiveGenerator(1299, 198).write(folder);
      case "instant" -> new LiveGenerator(21_046, 23).write(folder);
      case "wide" -> new WideGenerator(3_000_000).write(folder, 5);
      default -> {
        return new Workload(
            String.valueOf(Path.of(name).toAbsolutePath().normalize().getFileName()),
            Import.each(Path.of(name)));
      }
    }
    return new Workload("generated " + name, Import.each(folder));
  }

  int last() {
    return versions.size() - 1;
  }

  /** Takes the rows of a version, as Jena reads them. */
  interface Rows {
    /** Says that a dump follows, which replaces all. */
    void clear();

    void change(Triple triple, boolean added);
  }

  /** Reads one version's files with Jena alone. */
  void read(int position, Rows rows) {
    Import version = versions.get(position);
    Path file = version.file().orElseThrow();
    if (FileNames.isPatch(file.toString())) {
      Uncheck.run(
          () -> {
            try (InputStream in = Files.newInputStream(file)) {
              new org.apache.jena.rdfpatch.text.RDFPatchReaderText(in)
                  .apply(
                      new org.apache.jena.rdfpatch.changes.RDFChangesBase() {
                        @Override
                        public void add(Node graph, Node s, Node p, Node o) {
                          rows.change(Triple.create(s, p, o), true);
                        }

                        @Override
                        public void delete(Node graph, Node s, Node p, Node o) {
                          rows.change(Triple.create(s, p, o), false);
                        }
                      });
            }
          });
      return;
    }
    version
        .deleting()
        .ifPresentOrElse(dump -> parse(dump, triple -> rows.change(triple, false)), rows::clear);
    parse(file, triple -> rows.change(triple, true));
  }

  private static void parse(Path path, Consumer<Triple> sink) {
    try (Stream<Path> files = Files.walk(path)) {
      files
          .filter(file -> FileNames.isDump(file.toString()))
          .forEach(
              file -> {
                // One release of the Relation Ontology has an IRI that Jena refuses as it stands.
                RDFParserBuilder parser =
                    file.toString().endsWith(".owl")
                        ? RDFParser.fromString(
                            Uncheck.get(() -> Files.readString(file))
                                .replace(
                                    "resource=\"^ http",
                                    "resource=\"http://purl.obolibrary.org/obo/%5E%20http"),
                            Lang.RDFXML)
                        : RDFParser.source(file);
                parser
                    .base(Settings.DEFAULT_BASE)
                    .checking(false)
                    .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
                    .parse(
                        new StreamRDFBase() {
                          @Override
                          public void triple(Triple triple) {
                            sink.accept(triple);
                          }
                        });
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
