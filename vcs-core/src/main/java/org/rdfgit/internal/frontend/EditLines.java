package org.rdfgit.internal.frontend;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rdfgit.Edit;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Vocabulary;

/** Lays edits out as marked, indented lines. */
public final class EditLines {
  /** Two values longer than this together go on lines of their own. */
  private static final int ONE_LINE = 80;

  private static final int LONGEST_CONTEXT = 72;
  private static final int LIST_CONTEXT = 2;

  /** Characters of context kept on each side of the change in a long text. */
  private static final int TEXT_CONTEXT = 40;

  public record Line(Edit.Kind kind, int depth, String text) {
    public char mark() {
      return EditLines.mark(kind);
    }
  }

  private final TermText terms;
  private final List<Line> lines = new ArrayList<>();

  private EditLines(TermText terms) {
    this.terms = terms;
  }

  public static List<Line> of(List<Edit> edits, TermText terms) {
    EditLines layout = new EditLines(terms);
    edits.forEach(edit -> layout.add(edit, 0));
    return layout.lines;
  }

  public static char mark(Edit.Kind kind) {
    return switch (kind) {
      case ADDED -> '+';
      case REMOVED -> '-';
      case EDITED -> '~';
      case KEPT -> ' ';
    };
  }

  private void add(Edit edit, int depth) {
    Node predicate = edit.predicate();
    String lead = predicate == null ? "" : terms.predicate(predicate) + ' ';
    if (edit.form() == Edit.Form.TERM && edit.kind() == Edit.Kind.EDITED) {
      addReplacement(lead, requireNonNull(edit.before()), requireNonNull(edit.after()), depth);
    } else if (edit.kind() == Edit.Kind.KEPT) {
      lines.add(
          new Line(edit.kind(), depth, lead + TermText.shorten(inline(edit), LONGEST_CONTEXT)));
    } else if (edit.form() == Edit.Form.TERM
        || (edit.kind() != Edit.Kind.EDITED && fitsOnOneLine(edit))) {
      lines.add(new Line(edit.kind(), depth, lead + inline(edit)));
    } else if (edit.form() == Edit.Form.LIST) {
      lines.add(new Line(edit.kind(), depth, lead + '('));
      addMembers(edit.inside(), depth + 1);
      lines.add(new Line(Edit.Kind.KEPT, depth, ")"));
    } else {
      addStructure(edit, lead, depth);
    }
  }

  private boolean fitsOnOneLine(Edit edit) {
    return edit.inside().isEmpty()
        || (edit.form() == Edit.Form.LIST
            && edit.inside().size() < ONE_LINE
            && inline(edit).length() <= ONE_LINE);
  }

  /** An OWL annotation is headed by the statement that it is about, not by its owl: properties. */
  private void addStructure(Edit edit, String lead, int depth) {
    List<Edit> inside = new ArrayList<>(edit.inside());
    Optional<Edit> source =
        part(edit, Vocabulary.ANNOTATED_SOURCE).filter(part -> term(part).isURI());
    Optional<Edit> property = part(edit, Vocabulary.ANNOTATED_PROPERTY);
    String head = lead;
    if (depth == 0 && lead.isEmpty() && source.isPresent() && property.isPresent()) {
      Optional<Edit> target = part(edit, Vocabulary.ANNOTATED_TARGET);
      String value =
          target.map(part -> TermText.shorten(inline(part), LONGEST_CONTEXT) + ' ').orElse("");
      head = "annotation on " + terms.predicate(term(property.get())) + ' ' + value;
      Optional<Edit> type =
          part(edit, Vocabulary.TYPE)
              .filter(part -> term(part).hasURI(Vocabulary.OWL_NS + "Axiom"));
      Stream.of(source, property, target, type).flatMap(Optional::stream).forEach(inside::remove);
    }
    lines.add(new Line(edit.kind(), depth, head + '['));
    inside.forEach(part -> add(part, depth + 1));
    lines.add(new Line(Edit.Kind.KEPT, depth, "]"));
  }

  /** Finds a term of a structure that changed no more than the structure as a whole. */
  private static Optional<Edit> part(Edit structure, String predicate) {
    Edit.Kind unchanged = structure.kind() == Edit.Kind.EDITED ? Edit.Kind.KEPT : structure.kind();
    return structure.inside().stream()
        .filter(part -> part.kind() == unchanged && part.form() == Edit.Form.TERM)
        .filter(part -> Nodes.encode(requireNonNull(part.predicate())).equals(predicate))
        .findFirst();
  }

  private static Node term(Edit edit) {
    return requireNonNull(edit.after() == null ? edit.before() : edit.after());
  }

  private void addMembers(List<Edit> members, int depth) {
    int hidden = 0;
    for (int i = 0; i <= members.size(); i++) {
      List<Edit> near =
          members.subList(
              Math.max(0, i - LIST_CONTEXT), Math.min(members.size(), i + LIST_CONTEXT + 1));
      if (i < members.size() && near.stream().allMatch(member -> member.kind() == Edit.Kind.KEPT)) {
        hidden++;
        continue;
      }
      if (hidden > 0) {
        lines.add(new Line(Edit.Kind.KEPT, depth, "... " + hidden + " more"));
        hidden = 0;
      }
      if (i < members.size()) {
        add(members.get(i), depth);
      }
    }
  }

  private void addReplacement(String lead, Node before, Node after, int depth) {
    String old = terms.labelled(before);
    String now = terms.labelled(after);
    if (old.length() + now.length() <= ONE_LINE) {
      lines.add(new Line(Edit.Kind.EDITED, depth, lead + old + " -> " + now));
      return;
    }
    int start = Math.max(0, Arrays.mismatch(old.toCharArray(), now.toCharArray()));
    int end = 0;
    while (start + end < Math.min(old.length(), now.length())
        && old.charAt(old.length() - 1 - end) == now.charAt(now.length() - 1 - end)) {
      end++;
    }
    lines.add(new Line(Edit.Kind.EDITED, depth, lead.strip()));
    lines.add(
        new Line(Edit.Kind.REMOVED, depth + 1, before.isLiteral() ? around(old, start, end) : old));
    lines.add(
        new Line(Edit.Kind.ADDED, depth + 1, before.isLiteral() ? around(now, start, end) : now));
  }

  /** Cuts the start and the end that two long texts share, at spaces. */
  private static String around(String text, int sharedStart, int sharedEnd) {
    int from =
        sharedStart > 2 * TEXT_CONTEXT ? text.lastIndexOf(' ', sharedStart - TEXT_CONTEXT) : -1;
    int to =
        sharedEnd > 2 * TEXT_CONTEXT
            ? text.indexOf(' ', text.length() - sharedEnd + TEXT_CONTEXT)
            : -1;
    return (from < 0 ? "" : "...")
        + text.substring(Math.max(from, 0), to < 0 ? text.length() : to)
        + (to < 0 ? "" : " ...");
  }

  private String inline(Edit edit) {
    if (edit.form() == Edit.Form.TERM) {
      return terms.labelled(term(edit));
    }
    Stream<Edit> parts = edit.inside().stream().limit(ONE_LINE);
    if (edit.form() == Edit.Form.LIST) {
      return parts.map(this::inline).collect(Collectors.joining(" ", "( ", " )"));
    }
    return edit.inside().isEmpty()
        ? "[]"
        : parts
            .map(part -> terms.predicate(requireNonNull(part.predicate())) + ' ' + inline(part))
            .collect(Collectors.joining(" ; ", "[ ", " ]"));
  }
}
