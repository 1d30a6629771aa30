package org.rdfgit.internal.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraphZero;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sys.JenaSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Estimate;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.testing.MemoryArchive;

/** How much work a join does. The generated queries of the storage module check its answers. */
class JoinTest {
  @Test
  void subjectThatLacksOneProperty_costsOneLookupForEachPattern(@TempDir Path folder) {
    JenaSystem.init();
    List<Statement> statements = new ArrayList<>();
    for (String property : List.of("a", "b", "c", "d")) {
      statements.add(statement("whole", property, 0));
      int values = property.equals("a") ? 1 : property.equals("d") ? 0 : 30;
      for (int value = 0; value < values; value++) {
        statements.add(statement("lacking", property, value));
      }
    }
    Archive archive = new MemoryArchive(new Scratch(folder));
    QuadSource quads =
        Overlay.of(StatementEncoder.collect(archive, statements::forEach), archive.scratch());
    List<IdPattern> lookups = new ArrayList<>();
    Join.Source<IdQuad> source =
        new Join.Source<>() {
          @Override
          public Cursor<IdQuad> find(int depth, IdPattern pattern) {
            lookups.add(pattern);
            return quads.find(pattern);
          }

          @Override
          public IdQuad accept(int depth, IdQuad match) {
            return match;
          }

          @Override
          public boolean isStateless() {
            return true;
          }
        };
    List<Triple> star =
        Stream.of("a", "b", "c", "d")
            .map(
                p -> Triple.create(Var.alloc("s"), NodeFactory.createURI("urn:" + p), Var.alloc(p)))
            .toList();
    // With equal estimates the patterns keep their order, which here is the worst one.
    Binding none = BindingFactory.empty();
    JoinPlan plan =
        new JoinPlan(
            star, null, none, any -> new Estimate(9, false), new NodeCodec(archive.dictionary()));
    Cancellation never = new Cancellation(ExecutionContext.create(DatasetGraphZero.create()));

    List<Binding> rows = new Join<>(plan, none, source, never).toList();

    assertThat(rows).extracting(row -> row.get("s").getURI()).containsExactly("urn:whole");
    assertThat(lookups).hasSize(1 + 2 * 3);
  }

  private static Statement statement(String subject, String property, int value) {
    return new Statement(
        "<urn:" + subject + '>',
        "<urn:" + property + '>',
        "<urn:" + value + '>',
        Statement.DEFAULT_GRAPH);
  }
}
