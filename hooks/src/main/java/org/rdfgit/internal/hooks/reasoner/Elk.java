package org.rdfgit.internal.hooks.reasoner;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.term.Terms;
import org.semanticweb.elk.exceptions.ElkException;
import org.semanticweb.elk.loading.AbstractAxiomLoader;
import org.semanticweb.elk.owl.interfaces.ElkAxiom;
import org.semanticweb.elk.owl.interfaces.ElkClass;
import org.semanticweb.elk.owl.visitors.ElkAxiomProcessor;
import org.semanticweb.elk.reasoner.Reasoner;
import org.semanticweb.elk.reasoner.ReasonerInterrupter;
import org.semanticweb.elk.reasoner.completeness.Incompleteness;
import org.semanticweb.elk.reasoner.config.ReasonerConfiguration;
import org.semanticweb.elk.reasoner.stages.SimpleStageExecutor;
import org.semanticweb.elk.reasoner.taxonomy.model.Taxonomy;
import org.semanticweb.elk.reasoner.taxonomy.model.TaxonomyNode;
import org.semanticweb.elk.util.concurrent.computation.InterruptMonitor;

/** Asks ELK about sets of axioms, until a deadline. */
final class Elk {
  /** Starts the names that are made up here. No IRI holds a space. */
  private static final String MADE_UP = "<made up ";

  /** With fewer axioms, handing work from thread to thread costs more than it gains. */
  private static final int AXIOMS_FOR_ONE_THREAD = 5000;

  @FunctionalInterface
  private interface Question<T> {
    T ask(Reasoner reasoner) throws ElkException;
  }

  private final Deadline deadline;
  private final ReasonerConfiguration configuration = ReasonerConfiguration.getConfiguration();

  Elk(Deadline deadline) {
    this.deadline = deadline;
    configuration.setParameter(ReasonerConfiguration.INCREMENTAL_MODE_ALLOWED, "false");
  }

  /** Tells whether some axioms contradict each other, if a class is taken to have an instance. */
  boolean isUnsatisfiable(Expression type, Collection<Axiom> axioms) {
    Expression instance = Expression.named(Expression.Kind.INDIVIDUAL, MADE_UP + '>');
    return ask(
        Stream.concat(axioms.stream(), Stream.of(Axiom.of(Axiom.Kind.TYPE, instance, type)))
            .map(ElkModel::of)
            .toList(),
        reasoner -> Incompleteness.getValue(reasoner.isInconsistent()));
  }

  /** Classifies the classes of some axioms, and some more. */
  Hierarchy classify(Collection<Axiom> axioms, Set<String> classes) {
    List<ElkAxiom> all = new ArrayList<>();
    classes.forEach(name -> all.add(ElkModel.declaration(name)));
    axioms.forEach(axiom -> all.add(ElkModel.of(axiom)));
    // A property can have no value exactly if a class that needs one is unsatisfiable.
    Map<String, Expression> probes = new HashMap<>();
    axioms.stream()
        .flatMap(Axiom::names)
        .filter(name -> name.kind() == Expression.Kind.PROPERTY)
        .filter(property -> !property.term().equals(Owl.BOTTOM_PROPERTY))
        .distinct()
        .forEach(property -> probes.put(MADE_UP + probes.size() + '>', property));
    probes.forEach(
        (name, property) -> {
          Expression probe = Expression.named(Expression.Kind.CLASS, name);
          all.add(ElkModel.of(Axiom.of(Axiom.Kind.SUB_CLASS, probe, property.asClass())));
        });
    return ask(
        all,
        reasoner ->
            Incompleteness.getValue(reasoner.isInconsistent())
                ? Hierarchy.INCONSISTENT
                : hierarchy(Incompleteness.getValue(reasoner.getTaxonomy()), probes));
  }

  private static Hierarchy hierarchy(Taxonomy<ElkClass> taxonomy, Map<String, Expression> probes) {
    Map<String, List<String>> parents = new HashMap<>();
    List<List<String>> equivalents = new ArrayList<>();
    for (TaxonomyNode<ElkClass> node : taxonomy.getNodes()) {
      List<String> members = members(node);
      if (members.contains(Owl.NOTHING) || probes.containsKey(members.get(0))) {
        continue;
      }
      List<String> above = new ArrayList<>(members);
      node.getDirectSuperNodes().forEach(parent -> above.addAll(members(parent)));
      for (String member : members) {
        parents.put(member, above.stream().filter(other -> !other.equals(member)).toList());
      }
      if (members.size() > 1) {
        equivalents.add(members);
      }
    }
    equivalents.sort(Comparator.comparing(members -> members.get(0)));
    List<Expression> unsatisfiable =
        members(taxonomy.getBottomNode()).stream()
            .filter(name -> !name.equals(Owl.NOTHING))
            .map(name -> probes.getOrDefault(name, Expression.named(Expression.Kind.CLASS, name)))
            .sorted(Comparator.comparing(Expression::kind).thenComparing(Expression::term))
            .toList();
    return new Hierarchy(true, parents, equivalents, unsatisfiable);
  }

  private static List<String> members(TaxonomyNode<ElkClass> node) {
    List<String> members = new ArrayList<>();
    node.forEach(member -> members.add(Terms.iri(member.getIri().getFullIriAsString())));
    members.sort(null);
    return members;
  }

  private <T> T ask(List<ElkAxiom> axioms, Question<T> question) {
    deadline.check();
    // The reasoners of ELK's factory share one interrupter, so stopping one would stop them all.
    ReasonerInterrupter interrupter =
        new ReasonerInterrupter() {
          @Override
          public boolean isInterrupted() {
            return deadline.hasPassed();
          }
        };
    Reasoner reasoner =
        new Reasoner(ElkModel.FACTORY, interrupter, new SimpleStageExecutor(), configuration) {};
    if (axioms.size() < AXIOMS_FOR_ONE_THREAD) {
      reasoner.setNumberOfWorkers(1);
    }
    reasoner.registerAxiomLoader(monitor -> new Loader(monitor, axioms));
    try {
      T answer = question.ask(reasoner);
      // Work that was interrupted is never taken for an answer.
      deadline.check();
      return answer;
    } catch (ElkException e) {
      if (deadline.hasPassed()) {
        throw Errors.causedBy(e, deadline.error());
      }
      throw new IllegalStateException("ELK failed", e);
    }
  }

  private static final class Loader extends AbstractAxiomLoader {
    private final List<ElkAxiom> axioms;
    private int loaded;

    Loader(InterruptMonitor monitor, List<ElkAxiom> axioms) {
      super(monitor);
      this.axioms = axioms;
    }

    @Override
    public void load(ElkAxiomProcessor inserter, ElkAxiomProcessor deleter) {
      while (!isLoadingFinished() && !isInterrupted()) {
        inserter.visit(axioms.get(loaded++));
      }
    }

    @Override
    public boolean isLoadingFinished() {
      return loaded == axioms.size();
    }
  }
}
