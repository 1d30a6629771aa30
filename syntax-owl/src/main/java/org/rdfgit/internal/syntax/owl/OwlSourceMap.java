package org.rdfgit.internal.syntax.owl;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.term.Statement;
import org.semanticweb.owlapi.model.OWLObject;

/** The blocks of an ontology's text, for merging them and for the lines of statements. */
final class OwlSourceMap extends SourceMap {
  private final OntologyText ontology;
  private final Supplier<NearbyStatements> nearby;

  OwlSourceMap(OntologyText ontology, RdfFile file) {
    super(ontology.text, file);
    this.ontology = ontology;
    nearby = Lazy.of(() -> new NearbyStatements(ontology));
    ontology
        .blocks()
        .forEach(block -> addBlock(block.kind(), block.key(), block.rank(), block.span()));
    finish();
  }

  @Override
  protected Map<String, String> bindings() {
    return ontology.prefixes;
  }

  @Override
  protected String respelledFor(Map<String, String> bindings) {
    Set<String> clashes = clashes(bindings);
    return clashes.isEmpty() ? text.chars : ontology.withoutPrefixes(clashes);
  }

  @Override
  protected String subjectOfHeading(String comment) {
    return ontology.subjectOfHeading(comment);
  }

  @Override
  protected OptionalInt findQuickly(Statement statement) {
    return nearby.get().positionOf(statement);
  }

  @Override
  protected void forEachStatement(ObjIntConsumer<Statement> action) {
    RdfMapping mapping = new RdfMapping(ontology, Statement.DEFAULT_GRAPH);
    for (Function<Entry, List<OWLObject>> parts :
        List.<Function<Entry, List<OWLObject>>>of(Entry::stated, Entry::implied)) {
      for (Entry entry : ontology.entries()) {
        mapping.map(
            entry, parts.apply(entry), statement -> action.accept(statement, entry.span().start()));
      }
    }
  }
}
