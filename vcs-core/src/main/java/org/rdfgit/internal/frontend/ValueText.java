package org.rdfgit.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.EditFinder;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Vocabulary;

/** A value, or the annotations of a statement, on one line. */
record ValueText(Manchester expressions) {
  /** What did not change is cut to this length. */
  private static final int LONGEST_CONTEXT = 72;

  private static final int LONGEST_EXPRESSION_CONTEXT = 160;

  /** Returns a value's property and a space, or nothing if it has none. */
  Phrase lead(Value value) {
    if (value.predicate().isEmpty()) {
      return new Phrase();
    }
    Node property = Nodes.decode(value.predicate());
    String name = expressions.terms().predicate(property);
    return new Phrase().add(new TextSpan(name, TextSpan.Role.PROPERTY, property)).add(" ");
  }

  Phrase whole(Value value) {
    return upTo(value, Integer.MAX_VALUE);
  }

  /** Returns the start of a value that did not change. */
  Phrase context(Value value) {
    return expression(value)
        .map(ValueText::context)
        .orElseGet(() -> upTo(value, LONGEST_CONTEXT).shortened(LONGEST_CONTEXT));
  }

  static Phrase context(Phrase expression) {
    return expression.shortened(LONGEST_EXPRESSION_CONTEXT);
  }

  Optional<Phrase> expression(Value value) {
    return value.form() == Edit.Form.TERM ? Optional.empty() : expressions.read(value);
  }

  /** Stops early once the text is longer than some length. */
  Phrase upTo(Value value, int length) {
    if (value.form() == Edit.Form.TERM) {
      Node node = Nodes.decode(value.key());
      boolean emptyList =
          value.key().equals(Vocabulary.NIL) && !value.predicate().equals(Vocabulary.REST);
      return Phrase.term(node, emptyList ? "( )" : expressions.terms().labelled(node));
    }
    Optional<Phrase> expression = expression(value);
    if (expression.isPresent() || value.inside().isEmpty()) {
      return expression.orElseGet(() -> Phrase.of("[]"));
    }
    boolean list = value.form() == Edit.Form.LIST;
    Phrase text = Phrase.of(list ? "( " : "[ ");
    for (int i = 0; i < value.inside().size() && text.length() <= length; i++) {
      Value part = value.inside().get(i);
      Optional<Phrase> operand =
          list && part.form() != Edit.Form.TERM ? expressions.operand(part) : Optional.empty();
      text.add(i == 0 ? "" : list ? " " : " ; ")
          .add(lead(part))
          .add(operand.orElseGet(() -> upTo(part, length)));
    }
    return text.add(list ? " )" : " ]");
  }

  /** Returns the annotations of a statement that came or went, as Turtle 1.2 writes them. */
  Phrase annotations(List<List<Value>> axioms) {
    return Phrase.join(axioms.stream().map(axiom -> block(axiom, this::whole)).toList(), " ");
  }

  /** Returns the annotations of a statement that stays, with their changes marked. */
  Phrase annotations(List<List<Value>> before, List<List<Value>> after) {
    List<Phrase> blocks = new ArrayList<>();
    List<List<Value>> added = new ArrayList<>(after);
    List<List<Value>> removed = new ArrayList<>();
    for (List<Value> axiom : before) {
      if (added.remove(axiom)) {
        blocks.add(block(axiom, this::context));
      } else {
        removed.add(axiom);
      }
    }
    for (int i = 0; i < Math.max(removed.size(), added.size()); i++) {
      List<Value> old = i < removed.size() ? removed.get(i) : List.of();
      List<Value> now = i < added.size() ? added.get(i) : List.of();
      if (i >= removed.size() && now.isEmpty()) {
        blocks.add(new Phrase().added("{| |}"));
      } else if (i >= added.size() && old.isEmpty()) {
        blocks.add(new Phrase().removed("{| |}"));
      } else {
        List<Edit> edits = EditFinder.between(old, now);
        blocks.add(
            block(
                edits.stream().map(Value::either).toList(),
                edits.stream().map(this::marked).toList()));
      }
    }
    return Phrase.join(blocks, " ");
  }

  private Phrase marked(Edit edit) {
    Value value = Value.either(edit);
    return switch (edit.kind()) {
      case KEPT -> context(value);
      case ADDED -> new Phrase().added(whole(value).text());
      case REMOVED -> new Phrase().removed(whole(value).text());
      case EDITED -> {
        String old = whole(Value.before(edit)).text();
        String now = whole(value).text();
        boolean longText = isText(edit) && old.length() + now.length() > 2 * LONGEST_CONTEXT;
        yield (longText ? MarkedChange.ofTexts(old, now) : Optional.<Phrase>empty())
            .orElseGet(() -> new Phrase().removed(old).added(now));
      }
    };
  }

  /** Tells whether one literal took the place of another. */
  static boolean isText(Edit edit) {
    return Stream.of(edit.before(), edit.after())
        .allMatch(node -> node != null && node.isLiteral());
  }

  private Phrase block(List<Value> annotations, Function<Value, Phrase> text) {
    return block(annotations, annotations.stream().map(text).toList());
  }

  private Phrase block(List<Value> annotations, List<Phrase> texts) {
    Phrase block = Phrase.of("{| ");
    for (int i = 0; i < annotations.size(); i++) {
      Value annotation = annotations.get(i);
      if (i > 0 && annotation.predicate().equals(annotations.get(i - 1).predicate())) {
        block.add(", ");
      } else {
        block.add(i > 0 ? " ; " : "").add(lead(annotation));
      }
      block.add(texts.get(i));
    }
    return block.add(annotations.isEmpty() ? "|}" : " |}");
  }
}
