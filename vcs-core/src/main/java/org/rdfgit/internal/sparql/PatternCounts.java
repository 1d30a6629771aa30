package org.rdfgit.internal.sparql;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;

/**
 * Counts the matches of one triple pattern. The index has them sorted by one of its variables, so
 * the matches with one value of that are neighbours. It also lists the predicates.
 */
final class PatternCounts {
  /** A value of a variable, and how many matches have it. */
  record Run(int id, long length) {}

  /** Reading this many matches costs about as much as counting them in the index. */
  private static final int LONG_RUN = 64;

  private final IdPattern pattern;
  private final List<Node> nodes;
  private final IdCompiler compiler;

  /** The position of the leading variable: 0, 1 or 2 for subject, predicate or object. */
  private final int leading;

  private PatternCounts(List<Node> nodes, IdCompiler compiler) {
    this.nodes = nodes;
    this.compiler = compiler;
    int[] ids = nodes.stream().mapToInt(compiler.codec::id).toArray();
    pattern = new IdPattern(ids[0], ids[1], ids[2], IdPattern.ANY);
    IdQuad positions = pattern.rotation().apply(new IdQuad(0, 1, 2, 0));
    leading = (positions.s() + pattern.prefix().length) % 3;
  }

  /** Returns nothing unless an operator is one triple in which no variable stands twice. */
  static Optional<PatternCounts> of(Op op, IdCompiler compiler) {
    if (!(op instanceof OpBGP basic)
        || basic.getPattern().size() != 1
        || !JoinPlan.canJoin(basic)) {
      return Optional.empty();
    }
    List<Node> nodes = JoinPlan.nodes(basic.getPattern().get(0)).toList();
    List<Node> variables = nodes.stream().filter(Var::isVar).toList();
    return Set.copyOf(variables).size() == variables.size()
        ? Optional.of(new PatternCounts(nodes, compiler))
        : Optional.empty();
  }

  boolean binds(Var variable) {
    return nodes.contains(variable);
  }

  boolean hasRuns(Var variable) {
    return nodes.get(leading).equals(variable)
        || (nodes.get(1).equals(variable)
            && pattern.prefix().length == 0
            && compiler.graph.isArchived());
  }

  long count() {
    return compiler.graph.count(pattern, compiler.cancellation);
  }

  /** Returns the values of a variable that {@linkplain #hasRuns has runs}, ascending. */
  Cursor<Run> runs(Var variable) {
    return nodes.get(leading).equals(variable) ? leadingRuns() : predicateRuns();
  }

  private Cursor<Run> predicateRuns() {
    return compiler
        .cancellation
        .checking(compiler.graph.predicates())
        .map(id -> new Run(id, compiler.graph.count(with(1, id), compiler.cancellation)))
        .filter(run -> run.length() > 0);
  }

  private Cursor<Run> leadingRuns() {
    IdGraph graph = compiler.graph;
    long offsetCost = graph.offsetCost(pattern);
    return new Cursor<>() {
      private Cursor<IdQuad> matches = graph.triples(pattern);
      private @Nullable IdQuad ahead = matches.next();
      private long offset;

      @Override
      public @Nullable Run next() {
        if (ahead == null) {
          return null;
        }
        int id = leadingId(ahead);
        long length = 0;
        while (ahead != null && leadingId(ahead) == id) {
          compiler.cancellation.check();
          if (++length == LONG_RUN && offsetCost < Long.MAX_VALUE) {
            long whole = graph.count(with(leading, id), compiler.cancellation);
            if (whole > offsetCost) {
              length = whole;
              matches = graph.triples(pattern, offset + length);
            }
          }
          ahead = matches.next();
        }
        offset += length;
        return new Run(id, length);
      }
    };
  }

  private int leadingId(IdQuad match) {
    return leading == 0 ? match.s() : leading == 1 ? match.p() : match.o();
  }

  private IdPattern with(int position, int id) {
    int[] ids = {pattern.s(), pattern.p(), pattern.o()};
    ids[position] = id;
    return new IdPattern(ids[0], ids[1], ids[2], IdPattern.ANY);
  }
}
