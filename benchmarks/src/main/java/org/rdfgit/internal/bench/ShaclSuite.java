package org.rdfgit.internal.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.apache.commons.io.FileUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shacl.ShaclValidator;
import org.rdfgit.CheckOptions;
import org.rdfgit.DatasetLayout;
import org.rdfgit.InitOptions;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.settings.Settings;

/** A full SHACL check beside Jena's on the same file in memory. */
final class ShaclSuite {
  private static final String SHAPES =
      """
      @prefix sh: <http://www.w3.org/ns/shacl#> .
      @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
      <urn:shape> sh:targetSubjectsOf <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> ;
        sh:property [ sh:path rdfs:label ; sh:nodeKind sh:Literal ; sh:maxCount 50 ] ,
          [ sh:path rdfs:isDefinedBy ; sh:nodeKind sh:IRI ] ,
          [ sh:path <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> ; sh:minCount 1 ; sh:nodeKind sh:BlankNodeOrIRI ] .
      """;

  private ShaclSuite() {}

  static void run(Workload workload, Path folder, Report report) throws IOException {
    Path data = workload.versions().get(0).file().orElseThrow();
    RdfGit.init(folder, new InitOptions().layout(DatasetLayout.PATCHES), Listener.SILENT).close();
    try (RdfGit repository = Store.open(folder)) {
      repository.importAll(workload.versions().subList(0, 1));
      Files.writeString(folder.resolve("shapes.ttl"), SHAPES);
      Files.writeString(
          folder.resolve(Settings.PATH),
          "[check]\nshapes = shapes.ttl\n",
          StandardOpenOption.APPEND);
      Graph shapes = RDFParser.fromString(SHAPES, Lang.TURTLE).toGraph();
      Supplier<Graph> parser = () -> RDFParser.source(data).checking(false).toGraph();
      ToLongFunction<Graph> jena =
          graph -> ShaclValidator.get().validate(shapes, graph).getEntries().size() + 1L;
      Graph loaded = parser.get();
      LongSupplier own =
          () -> {
            Collection<File> files =
                FileUtils.listFiles(repository.gitDirectory().toFile(), null, true);
            // Without its validation cache, each check is a full one.
            files.stream().filter(file -> file.getName().equals("suspects")).forEach(File::delete);
            return repository.check(new CheckOptions()).findings().size() + 1L;
          };
      Oracle.require("SHACL", own.getAsLong(), jena.applyAsLong(loaded));
      LongSupplier full = () -> Math.min(1, own.getAsLong());
      report.ratio(
          "Full SHACL check",
          Report.Unit.MILLISECONDS,
          "Jena, parsing and validating",
          Timer.perResult(full, () -> Math.min(1, jena.applyAsLong(parser.get()))));
      report.ratio(
          "Full SHACL check",
          Report.Unit.MILLISECONDS,
          "Jena, the graph already in memory",
          Timer.perResult(full, () -> Math.min(1, jena.applyAsLong(loaded))));
    }
  }
}
