package org.rdfgit.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rdfgit.DiffSummary;
import org.rdfgit.internal.diff.Namespaces;
import org.rdfgit.internal.diff.PropertyRole;
import org.rdfgit.internal.term.Vocabulary;

/** One line of a summary: a term, and in a few words what happened to it. */
public final class EntryLine {
  private static final int MOST_VALUES = 3;
  private static final int LONGEST_TEXT = 60;

  /** Two namespaces that are longer together are given by their prefixes, if they have any. */
  private static final int LONGEST_NAMESPACES = 90;

  /**
   * A piece of a line, which a front end must escape.
   *
   * @param isName whether it is an IRI or a prefixed name, and not words
   * @param term the term that the line is about, if this is its name
   */
  public record Part(String text, boolean isName, @Nullable Node term) {}

  private final TermText terms;
  private final List<Part> parts = new ArrayList<>();

  private EntryLine(TermText terms) {
    this.terms = terms;
  }

  static List<Part> of(DiffSummary.NamespaceMove move, TermText terms) {
    List<String> names = List.of(move.from(), move.to());
    List<String> prefixes = names.stream().map(NodeFactory::createURI).map(terms::plain).toList();
    if (move.from().length() + move.to().length() > LONGEST_NAMESPACES
        && prefixes.stream().allMatch(prefix -> prefix.endsWith(":"))) {
      names = prefixes;
    }
    return List.of(
        new Part(SummaryLines.counted(move.terms(), "term") + " from ", false, null),
        new Part(names.get(0), true, null),
        new Part(" to ", false, null),
        new Part(names.get(1), true, null));
  }

  static List<Part> of(DiffSummary.Kind kind, DiffSummary.Entry entry, TermText terms) {
    EntryLine line = new EntryLine(terms);
    line.labelled(entry.term(), entry.term());
    line.describe(kind, entry);
    return line.parts;
  }

  /** Names a property by its label where its own name is only a number. */
  static String property(Node property, TermText terms) {
    if (property.hasURI(Vocabulary.OWL_NS + "Axiom")) {
      return "annotations on statements";
    }
    return terms
        .label(property)
        .filter(label -> Namespaces.localName(property.getURI()).matches("\\D?\\d.*"))
        .orElseGet(() -> terms.plain(property));
  }

  private void describe(DiffSummary.Kind kind, DiffSummary.Entry entry) {
    List<Node> before = entry.before();
    List<Node> after = entry.after();
    switch (kind) {
      case RENAMED -> list(", was ", before, this::name);
      case OBSOLETED -> {
        boolean suggested =
            entry.properties().stream()
                .anyMatch(property -> property.hasURI(PropertyRole.OBO_IN_OWL_NS + "consider"));
        list(suggested ? ", consider " : ", replaced by ", after, node -> labelled(node, null));
      }
      case RELABELLED -> {
        if (after.size() == 1 && !before.isEmpty() && isShownLabel(entry.term(), after.get(0))) {
          list(", was ", before, this::value);
        } else {
          change(before, after, ": lost ", ": gained ", this::value);
        }
      }
      case MOVED -> {
        List<Optional<String>> labels =
            before.stream().limit(MOST_VALUES).map(terms::label).toList();
        boolean sameLabel =
            after.stream()
                .limit(MOST_VALUES)
                .map(terms::label)
                .anyMatch(label -> label.isPresent() && labels.contains(label));
        change(
            before,
            after,
            ": no longer under ",
            ": now under ",
            sameLabel ? this::name : this::shortest);
      }
      case RETYPED -> change(before, after, ": no longer ", ": now also ", this::shortest);
      case HEADER -> {
        if (before.isEmpty() && after.isEmpty()) {
          properties(entry);
        }
        change(
            versions(before, after),
            versions(after, before),
            ": no longer version ",
            ": now version ",
            this::value);
      }
      case SYNONYMS, MAPPINGS, LABELLED -> {
        if (before.equals(after)) {
          list(": other scope for ", before, this::value);
        } else {
          list(": gained ", after, this::value);
          list(after.isEmpty() ? ": lost " : "; lost ", before, this::value);
        }
      }
      case REDEFINED -> languages(before, after.isEmpty());
      case DEFINED -> languages(after, false);
      case LOGIC, OTHER, REFORMATTED, SAME_MEANING -> properties(entry);
      case REMOVED, REMOVED_OBSOLETE, RESTORED, NEW, FOLLOWS_RENAME, GRAPHS, DECLARED -> {}
    }
  }

  /** A version's number says the same as its IRI, and is shorter. */
  private static List<Node> versions(List<Node> all, List<Node> others) {
    List<Node> numbers = all.stream().filter(Node::isLiteral).toList();
    List<Node> iris = all.stream().filter(Node::isURI).toList();
    boolean byNumber = !numbers.isEmpty() && others.stream().anyMatch(Node::isLiteral);
    return byNumber || iris.isEmpty() ? numbers : iris;
  }

  private boolean isShownLabel(Node term, Node label) {
    return label.isLiteral()
        && terms.label(term).equals(Optional.of(label.getLiteralLexicalForm()));
  }

  private void properties(DiffSummary.Entry entry) {
    list(": ", entry.properties(), property -> words(property(property, terms)));
  }

  private void languages(List<Node> texts, boolean removed) {
    List<String> tags =
        texts.stream()
            .map(text -> text.isLiteral() ? text.getLiteralLanguage() : "")
            .filter(tag -> !tag.isEmpty())
            .distinct()
            .sorted()
            .toList();
    String names = tags.size() > MOST_VALUES ? tags.size() + " languages" : String.join(", ", tags);
    String which = tags.isEmpty() || names.equals("en") ? "" : " in " + names;
    if (removed && !texts.isEmpty()) {
      words(": lost its definition" + which);
    } else if (!which.isEmpty()) {
      words(':' + which);
    }
  }

  private void change(
      List<Node> before,
      List<Node> after,
      String onlyLost,
      String onlyGained,
      Consumer<Node> show) {
    list(after.isEmpty() ? onlyLost : ": from ", before, show);
    list(before.isEmpty() ? onlyGained : " to ", after, show);
  }

  private void list(String lead, List<Node> values, Consumer<Node> show) {
    for (int i = 0; i < Math.min(values.size(), MOST_VALUES); i++) {
      words(i == 0 ? lead : ", ");
      show.accept(values.get(i));
    }
    if (values.size() > MOST_VALUES) {
      words(" and " + SummaryLines.number(values.size() - MOST_VALUES) + " more");
    }
  }

  private void labelled(Node node, @Nullable Node subject) {
    Optional<String> label = terms.label(node).filter(text -> !text.isEmpty());
    label.ifPresent(text -> words(text + " ("));
    parts.add(new Part(terms.plain(node), node.isURI(), subject));
    label.ifPresent(text -> words(")"));
  }

  private void shortest(Node node) {
    terms
        .label(node)
        .filter(text -> !text.isEmpty())
        .map(text -> text.contains(" ") ? "'" + text + "'" : text)
        .ifPresentOrElse(this::words, () -> name(node));
  }

  private void value(Node node) {
    if (node.isLiteral()) {
      String text = node.getLiteralLexicalForm().strip().replaceAll("\\s+", " ");
      String tag = node.getLiteralLanguage();
      words(
          '"'
              + TermText.shorten(text, LONGEST_TEXT)
              + '"'
              + (tag.isEmpty() || tag.equals("en") ? "" : " (" + tag + ')'));
    } else {
      name(node);
    }
  }

  private void name(Node node) {
    parts.add(new Part(terms.plain(node), node.isURI(), null));
  }

  private void words(String text) {
    parts.add(new Part(text, false, null));
  }
}
