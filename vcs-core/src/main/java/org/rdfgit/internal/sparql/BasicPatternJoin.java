package org.rdfgit.internal.sparql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.engine.binding.Binding;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;

/** A basic pattern in one graph. It keeps its plans and their lookups from row to row. */
final class BasicPatternJoin implements IdOperator {
  private record Prepared(JoinPlan plan, List<Function<IdPattern, Cursor<IdQuad>>> lookups)
      implements Join.Source<IdQuad> {
    @Override
    public Cursor<IdQuad> find(int depth, IdPattern pattern) {
      return lookups.get(depth).apply(pattern);
    }

    @Override
    public IdQuad accept(int depth, IdQuad match) {
      return match;
    }

    @Override
    public boolean isStateless() {
      return true;
    }
  }

  private final List<Triple> triples;
  private final IdCompiler compiler;
  private final List<Prepared> known = new ArrayList<>();

  BasicPatternJoin(OpBGP op, IdCompiler compiler) {
    triples = op.getPattern().getList();
    this.compiler = compiler;
  }

  @Override
  public Cursor<Binding> solutions(Binding row) {
    Prepared prepared = preparedFor(row);
    return new Join<>(prepared.plan(), row, prepared, compiler.cancellation);
  }

  private Prepared preparedFor(Binding row) {
    for (Prepared prepared : known) {
      if (prepared.plan().suits(row)) {
        return prepared;
      }
    }
    JoinPlan plan = new JoinPlan(triples, null, row, compiler.graph::estimate, compiler.codec);
    Prepared prepared =
        new Prepared(
            plan,
            plan.steps.stream().map(JoinPlan.Step::constants).map(compiler.lookups::of).toList());
    known.add(prepared);
    return prepared;
  }
}
