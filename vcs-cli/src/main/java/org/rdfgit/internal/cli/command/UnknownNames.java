package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.rdfgit.RdfGitException;
import org.rdfgit.Version;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.frontend.UserErrors;
import org.rdfgit.internal.frontend.UserInput;

/** Explains an empty answer by the names that the dataset lacks, and offers others. */
record UnknownNames(Version version, Console console) {
  private static final int MOST_EXPLAINED = 3;

  /** In more statements than this, a search for candidates would take longer than the answer. */
  private static final int MOST_SEARCHED = 500_000;

  /** Warns of the first few of some terms that no statement has. */
  void warnOf(Stream<Node> terms) {
    terms
        .distinct()
        .filter(term -> !UserInput.isUsed(term, version))
        .limit(MOST_EXPLAINED)
        .forEach(
            term -> {
              console.warning("no statement has " + text().plain(term));
              if (version.size() <= MOST_SEARCHED) {
                suggestions(TermText.full(term)).forEach(hint -> console.note("hint: " + hint));
              }
            });
  }

  /**
   * Warns of the IRIs in a query's patterns, unless it also reads other data than the version's.
   */
  void warnOf(Query query) {
    if (query.hasDatasetDescription() || query.getQueryPattern() == null) {
      return;
    }
    Patterns patterns = new Patterns();
    Walker.walk(Algebra.compile(query), patterns);
    if (!patterns.readsElsewhere) {
      warnOf(patterns.terms.stream().filter(Node::isURI));
    }
  }

  /** Adds to the error of a term that cannot be read what it may be meant for. */
  RdfGitException withSuggestions(String text, RdfGitException error) {
    List<String> hints =
        error.kind() == RdfGitException.Kind.BAD_INPUT ? suggestions(text) : List.of();
    return hints.isEmpty()
        ? error
        : UserErrors.badInput(
            UserErrors.describe(error),
            Stream.concat(error.hints().stream(), hints.stream()).toArray(String[]::new));
  }

  private List<String> suggestions(String name) {
    TermText text = text();
    return version.similar(name).stream()
        .map(node -> "Did you mean " + text.labelled(node) + "?")
        .toList();
  }

  private TermText text() {
    return new TermText(version.prefixes(), version::label);
  }

  private static final class Patterns extends OpVisitorBase {
    final List<Node> terms = new ArrayList<>();
    boolean readsElsewhere;

    @Override
    public void visit(OpBGP op) {
      for (Triple triple : op.getPattern()) {
        terms.addAll(List.of(triple.getSubject(), triple.getPredicate(), triple.getObject()));
      }
    }

    @Override
    public void visit(OpPath op) {
      terms.addAll(List.of(op.getTriplePath().getSubject(), op.getTriplePath().getObject()));
    }

    @Override
    public void visit(OpGraph op) {
      readsElsewhere |= !op.getNode().isURI() || UserInput.isSpecialGraph(op.getNode());
    }

    @Override
    public void visit(OpService op) {
      readsElsewhere = true;
    }
  }
}
