package org.rdfgit.internal.blank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.graph.GraphFactory;
import org.junit.jupiter.api.Test;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;

/** Labels depend on a structure's content, on all of it, and on nothing else. */
class CanonicalFormTest {
  @Property(seed = "1", tries = 400)
  void labelsIgnoreOrderAndOldLabels(@ForAll long seed) {
    Random random = new Random(seed);
    List<Statement> structure = structure(random, 1 + random.nextInt(9), 3);
    List<Integer> names = new ArrayList<>(IntStream.range(0, 10).boxed().toList());
    Collections.shuffle(names, random);
    List<Statement> other = new ArrayList<>();
    structure.forEach(
        s ->
            other.add(
                s.mapBlanks(blank -> "_:x" + names.get(Integer.parseInt(blank.substring(3))))));
    Collections.shuffle(other, random);

    assertThat(new CanonicalForm(other).labelled(0))
        .containsExactlyInAnyOrderElementsOf(new CanonicalForm(structure).labelled(0));
  }

  @Property(seed = "2", tries = 1500)
  void shapesAreEqualExactlyForIsomorphicStructures(@ForAll long seed) {
    Random random = new Random(seed);
    List<Statement> a = structure(random, 3, 1);
    List<Statement> b = structure(random, 3, 1);
    assertThat(new CanonicalForm(a).hash().equals(new CanonicalForm(b).hash()))
        .isEqualTo(graph(a).isIsomorphicWith(graph(b)));
    assertThat(graph(new CanonicalForm(a).labelled(0)).isIsomorphicWith(graph(a))).isTrue();
  }

  /** Repositories in the patches layout hold these labels, and exports are compared by them. */
  @Test
  void labelsNeverChange() {
    assertThat(
            new CanonicalForm(List.of(new Statement("<urn:s>", "<urn:p>", "_:a", "")))
                .labelled(1)
                .get(0)
                .object())
        .isEqualTo(
            "_:b"
                + DigestUtils.sha256Hex("_\n" + DigestUtils.sha256Hex("<urn:s> <urn:p> _:0 .\n^"))
                    .substring(0, 24)
                + "_0_1");
  }

  /** A random tree of blank nodes with a few more statements, which may close cycles. */
  private static List<Statement> structure(Random random, int nodes, int predicates) {
    Set<Statement> statements = new LinkedHashSet<>();
    for (int i = 0; i < nodes + random.nextInt(3); i++) {
      String a = "_:n" + (i < nodes ? i : random.nextInt(nodes));
      String b = i == 0 ? "<urn:root>" : "_:n" + random.nextInt(Math.min(i, nodes));
      boolean down = random.nextBoolean();
      statements.add(
          new Statement(
              down ? a : b, "<urn:p" + random.nextInt(predicates) + ">", down ? b : a, ""));
    }
    return List.copyOf(statements);
  }

  private static Graph graph(List<Statement> statements) {
    Graph graph = GraphFactory.createDefaultGraph();
    statements.forEach(statement -> graph.add(Nodes.decode(statement).asTriple()));
    return graph;
  }
}
