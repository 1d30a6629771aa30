package org.rdfgit.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.EditFinder;
import org.rdfgit.internal.diff.Value;

/** Lays edits out as marked, indented lines. */
public final class EditLines {
  /** A longer list, or two values that are longer together, go on lines of their own. */
  private static final int ONE_LINE = 80;

  /** Two terms with their labels, or two expressions, may take more. */
  private static final int TWO_NAMES = 110;

  /** A longer expression has a line for each operand. */
  private static final int LONGEST_EXPRESSION = 200;

  private static final int LIST_CONTEXT = 2;

  /** A line, without its mark and its indent. */
  public record Line(Edit.Kind kind, int depth, List<TextSpan> spans) {
    public Line(Edit.Kind kind, int depth, String text) {
      this(kind, depth, Phrase.of(text).spans());
    }

    public char mark() {
      return EditLines.mark(kind);
    }

    public Line indented(int levels) {
      return new Line(kind, depth + levels, spans);
    }

    public String text() {
      return spans.stream().map(TextSpan::text).collect(Collectors.joining());
    }
  }

  /**
   * Where a value stands.
   *
   * @param lead what comes before it on its line
   * @param reader reads it as an expression or an axiom, if it is one
   */
  private record Position(
      int depth, Phrase lead, Function<Value, Optional<Phrase>> reader, Annotations annotations) {}

  /** The annotations of a statement: as they were, as they are, and both in one. */
  private record Annotations(Phrase before, Phrase after, Phrase both) {
    static Annotations none() {
      return new Annotations(new Phrase(), new Phrase(), new Phrase());
    }

    boolean isEmpty() {
      return both.isEmpty();
    }

    Phrase on(Edit.Kind line) {
      return switch (line) {
        case ADDED -> after;
        case REMOVED -> before;
        case EDITED, KEPT -> both;
      };
    }
  }

  private final Manchester expressions;
  private final AxiomText axioms;
  private final ValueText values;
  private final List<Line> lines = new ArrayList<>();

  private EditLines(TermText terms) {
    expressions = new Manchester(terms);
    axioms = new AxiomText(expressions);
    values = new ValueText(expressions);
  }

  /** Lays out the edits of one resource. */
  public static List<Line> of(List<Edit> edits, TermText terms) {
    EditLines layout = new EditLines(terms);
    AnnotatedEdit.of(edits, layout.axioms).forEach(layout::addStatement);
    return layout.lines;
  }

  /** Lays out additions to nothing, among which no change is marked. */
  public static List<Line> ofAdditions(List<Edit> edits, TermText terms) {
    EditLines layout = new EditLines(terms);
    for (AnnotatedEdit statement : AnnotatedEdit.of(edits, layout.axioms)) {
      layout.addWhole(Value.either(statement.edit()), statement.after());
    }
    return layout.lines;
  }

  /** Gives one line to each axiom that changed only in direction or order, as it is now. */
  static List<Line> ofSameMeaning(List<Edit> additions, TermText terms) {
    EditLines layout = new EditLines(terms);
    AnnotatedEdit.of(additions, layout.axioms).forEach(layout::addSameMeaning);
    return layout.lines;
  }

  /** Lays out one value as added, with its annotations. */
  static List<Line> of(Value value, List<List<Value>> annotations, TermText terms) {
    EditLines layout = new EditLines(terms);
    layout.addWhole(value, annotations);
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

  private void addWhole(Value value, List<List<Value>> annotations) {
    addStatement(
        new AnnotatedEdit(EditFinder.whole(Edit.Kind.ADDED, value), List.of(), annotations));
  }

  private void addSameMeaning(AnnotatedEdit statement) {
    Value value = Value.either(statement.edit());
    Optional<Phrase> axiom = value.predicate().isEmpty() ? axioms.read(value) : Optional.empty();
    Phrase line =
        values
            .lead(value)
            .add(axiom.map(ValueText::context).orElseGet(() -> values.context(value)));
    if (!statement.after().isEmpty()) {
      line.add(" ").add(values.annotations(statement.after(), statement.after()));
    }
    line.add(" (same meaning, in another direction or order)");
    lines.add(new Line(Edit.Kind.EDITED, 0, line.spans()));
  }

  private void addStatement(AnnotatedEdit statement) {
    Edit edit = statement.edit();
    Annotations annotations =
        statement.before().isEmpty() && statement.after().isEmpty()
            ? Annotations.none()
            : new Annotations(
                values.annotations(statement.before()),
                values.annotations(statement.after()),
                values.annotations(statement.before(), statement.after()));
    Function<Value, Optional<Phrase>> reader =
        edit.predicate() == null
            ? value -> axioms.read(value).or(() -> values.expression(value))
            : values::expression;
    Value value = Value.either(edit);
    add(edit, value, new Position(0, values.lead(value), reader, annotations));
  }

  private void addPart(Edit edit, int depth) {
    Value value = Value.either(edit);
    add(
        edit,
        value,
        new Position(depth, values.lead(value), values::expression, Annotations.none()));
  }

  private void add(Edit edit, Value value, Position at) {
    Optional<Phrase> expression = at.reader().apply(value);
    if (edit.kind() == Edit.Kind.KEPT) {
      Phrase context = expression.map(ValueText::context).orElseGet(() -> values.context(value));
      addLine(at.annotations().isEmpty() ? Edit.Kind.KEPT : Edit.Kind.EDITED, at, context);
    } else if (edit.kind() == Edit.Kind.EDITED) {
      addEdited(edit, value, expression, at);
    } else if (expression.isPresent()) {
      boolean split = expression.get().length() > LONGEST_EXPRESSION && at.annotations().isEmpty();
      Optional<Manchester.Series> series = split ? series(value) : Optional.empty();
      if (series.isPresent()) {
        Stream<Value> operands = series.get().operands().stream();
        List<Edit> edits = operands.map(part -> EditFinder.whole(edit.kind(), part)).toList();
        addSeries(edit.kind(), series.get(), edits, at);
      } else {
        addLine(edit.kind(), at, expression.get());
      }
    } else if (value.inside().isEmpty() || fitsOnOneLine(value)) {
      addLine(edit.kind(), at, values.whole(value));
    } else {
      addBrackets(edit, at);
    }
  }

  private boolean fitsOnOneLine(Value value) {
    boolean flat = value.inside().stream().allMatch(part -> part.form() == Edit.Form.TERM);
    return (flat || value.form() == Edit.Form.LIST)
        && values.upTo(value, ONE_LINE).length() <= ONE_LINE;
  }

  private static Optional<Manchester.Series> series(Value value) {
    return Manchester.series(value).or(() -> AxiomText.series(value));
  }

  private void addEdited(Edit edit, Value after, Optional<Phrase> expression, Position at) {
    Value before = Value.before(edit);
    if (edit.form() == Edit.Form.TERM) {
      addReplacedTerm(before, after, ValueText.isText(edit), expression, at);
      return;
    }
    Optional<Phrase> earlier = at.reader().apply(before);
    if (earlier.isEmpty() || expression.isEmpty()) {
      addBrackets(edit, at);
      return;
    }
    Phrase old = earlier.get();
    Phrase now = expression.get();
    if (old.text().equals(now.text()) || Manchester.hides(edit)) {
      addBrackets(edit, at);
    } else if (old.length() + now.length() <= TWO_NAMES && edit.predicate() != null) {
      addLine(Edit.Kind.EDITED, at, old.add(" -> ").add(now));
    } else if (now.length() <= ONE_LINE || !addEditedSeries(before, after, at)) {
      addReplacement(old, now, MarkedChange.ofExpressions(old, now), at);
    }
  }

  /** Adds nothing, and returns false, unless both have one operator and some operand stays. */
  private boolean addEditedSeries(Value before, Value after, Position at) {
    Optional<Manchester.Series> old = series(before);
    Optional<Manchester.Series> now = series(after);
    if (old.isEmpty()
        || now.isEmpty()
        || !old.get().isLike(now.get())
        || !at.annotations().isEmpty()) {
      return false;
    }
    List<Edit> edits = EditFinder.betweenLists(old.get().operands(), now.get().operands());
    if (edits.stream().noneMatch(operand -> operand.kind() == Edit.Kind.KEPT)) {
      return false;
    }
    addSeries(Edit.Kind.EDITED, now.get(), edits, at);
    return true;
  }

  private void addReplacedTerm(
      Value before, Value after, boolean isText, Optional<Phrase> operand, Position at) {
    Phrase old = at.reader().apply(before).orElseGet(() -> values.whole(before));
    Phrase now = operand.orElseGet(() -> values.whole(after));
    if (old.length() + now.length() <= (isText ? ONE_LINE : TWO_NAMES)) {
      addLine(Edit.Kind.EDITED, at, old.add(" -> ").add(now));
    } else {
      addReplacement(
          old, now, isText ? MarkedChange.ofTexts(old.text(), now.text()) : Optional.empty(), at);
    }
  }

  private void addReplacement(Phrase old, Phrase now, Optional<Phrase> marked, Position at) {
    if (marked.isPresent()) {
      addLine(Edit.Kind.EDITED, at, marked.get());
    } else if (!at.lead().namesProperty()) {
      addLine(Edit.Kind.REMOVED, at, old);
      addLine(Edit.Kind.ADDED, at, now);
    } else {
      lines.add(new Line(Edit.Kind.EDITED, at.depth(), at.lead().trimmed().spans()));
      Position below = new Position(at.depth() + 1, new Phrase(), at.reader(), at.annotations());
      addLine(Edit.Kind.REMOVED, below, old);
      addLine(Edit.Kind.ADDED, below, now);
    }
  }

  private void addLine(Edit.Kind kind, Position at, Phrase value) {
    Phrase line = new Phrase().add(at.lead()).add(value);
    Phrase annotations = at.annotations().on(kind);
    line.add(annotations.isEmpty() ? "" : " ").add(annotations);
    lines.add(new Line(kind, at.depth(), line.spans()));
  }

  /** Gives each operand a line. The whole is in brackets unless a property or keyword heads it. */
  private void addSeries(Edit.Kind kind, Manchester.Series series, List<Edit> edits, Position at) {
    boolean bare = series.open().isEmpty() && !at.lead().namesProperty();
    Phrase head = new Phrase().add(at.lead()).add(bare ? "(" : series.open().strip());
    lines.add(new Line(kind, at.depth(), head.trimmed().spans()));
    String operator = series.operator().isEmpty() ? "" : series.operator() + ' ';
    // The first operand of either version has no operator before it.
    int firstOld = indexOfFirstBut(Edit.Kind.ADDED, edits);
    int firstNew = indexOfFirstBut(Edit.Kind.REMOVED, edits);
    addMembers(
        edits,
        at.depth() + 1,
        i -> {
          Edit operand = edits.get(i);
          boolean first = i == (operand.kind() == Edit.Kind.REMOVED ? firstOld : firstNew);
          Phrase lead = Phrase.of(first ? "" : operator);
          Position inside =
              new Position(at.depth() + 1, lead, expressions::operand, Annotations.none());
          add(operand, Value.either(operand), inside);
        });
    if (bare || !series.close().isEmpty()) {
      lines.add(new Line(Edit.Kind.KEPT, at.depth(), bare ? ")" : series.close()));
    }
  }

  private static int indexOfFirstBut(Edit.Kind kind, List<Edit> edits) {
    return (int) edits.stream().takeWhile(edit -> edit.kind() == kind).count();
  }

  /** Shows a list by its members, and a structure by its statements. */
  private void addBrackets(Edit edit, Position at) {
    boolean list = edit.form() == Edit.Form.LIST;
    int inside = at.depth() + 1;
    Phrase head = new Phrase().add(at.lead()).add(list ? "(" : "[");
    lines.add(new Line(edit.kind(), at.depth(), head.spans()));
    if (list) {
      addMembers(edit.inside(), inside, i -> addPart(edit.inside().get(i), inside));
    } else {
      edit.inside().forEach(part -> addPart(part, inside));
    }
    addLine(
        at.annotations().isEmpty() ? Edit.Kind.KEPT : edit.kind(),
        new Position(at.depth(), new Phrase(), at.reader(), at.annotations()),
        Phrase.of(list ? ")" : "]"));
  }

  /** Shows the members that changed and their neighbours, and counts the others. */
  private void addMembers(List<Edit> members, int depth, IntConsumer show) {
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
        show.accept(i);
      }
    }
  }
}
