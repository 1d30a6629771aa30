package org.rdfgit.internal.sparql;

import java.util.Iterator;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBase;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.quads.IdPattern;

/** Variables with ids, which become terms only when they are asked for. */
final class IdBinding extends BindingBase {
  private final List<Var> variables;
  private final int[] ids;
  private final NodeCodec codec;

  IdBinding(Binding parent, List<Var> variables, int[] ids, NodeCodec codec) {
    super(parent);
    this.variables = variables;
    this.ids = ids;
    this.codec = codec;
  }

  /** Returns the id of a variable's value, or {@link IdPattern#ANY} if it has none. */
  static int idOf(Binding row, Var variable, NodeCodec codec) {
    Binding at = row;
    for (; at instanceof IdBinding own; at = own.parent) {
      int index = own.variables.indexOf(variable);
      if (index >= 0) {
        return own.ids[index];
      }
    }
    return codec.id(at.get(variable));
  }

  @Override
  protected Iterator<Var> vars1() {
    return variables.iterator();
  }

  @Override
  protected int size1() {
    return ids.length;
  }

  @Override
  protected boolean isEmpty1() {
    return ids.length == 0;
  }

  @Override
  protected boolean contains1(Var variable) {
    return variables.contains(variable);
  }

  @Override
  protected @Nullable Node get1(Var variable) {
    int index = variables.indexOf(variable);
    return index < 0 ? null : codec.node(ids[index]);
  }

  @Override
  protected Binding detachWithOriginalParent() {
    return detachWithNewParent(parent);
  }

  @Override
  protected Binding detachWithNewParent(Binding newParent) {
    BindingBuilder copy = Binding.builder(newParent);
    variables.forEach(variable -> copy.add(variable, get1(variable)));
    return copy.build();
  }
}
