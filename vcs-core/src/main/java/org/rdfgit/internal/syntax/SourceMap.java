package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * A file as a header and a run of blocks. Writing back, merging by blocks and the lines of
 * statements all rest on this view. Positions count the characters of the decoded text. Blocks are
 * in order and do not overlap, and only white space and comments stand between them.
 *
 * <p>A subclass scans in its constructor: it lists the comments, adds each block, and calls {@link
 * #finish}.
 */
public abstract class SourceMap {
  /**
   * A piece of the top level.
   *
   * @param key what it is about; the same in another version of the file
   * @param rank what the syntax's editors sort it by; empty if that is not known
   * @param comments those above it, inside it, and after it on its last line
   * @param subjects the property lists in it that are no value's {@code nested}
   */
  public record Block(
      Kind kind,
      String key,
      String rank,
      Span span,
      List<Span> comments,
      List<PropertyList> subjects) {}

  /** What a block is. A directive changes how later blocks are read. */
  public enum Kind {
    DIRECTIVE,
    STATEMENTS,
    /** Such as the brace of a graph, or an end tag. */
    OTHER
  }

  protected final RdfFile file;

  /** The name under which {@link #bindings} has the base IRI. */
  protected static final String BASE = "@base";

  protected final EditBuffer text;
  protected final FragmentParser fragments;
  protected final List<Span> comments;

  /** The property lists of the block that is added next. */
  protected final List<PropertyList> subjects = new ArrayList<>();

  /** The statements with blank nodes. */
  protected final List<Statement> structures = new ArrayList<>();

  private final List<Block> header = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();

  protected SourceMap(EditBuffer text, RdfFile file) {
    this.text = text;
    this.file = file;
    comments = text.comments;
    fragments = new FragmentParser(file.document().name(), file.base());
  }

  /** Returns the directives that the file starts with. */
  public List<Block> header() {
    return header;
  }

  /** Returns what follows the header. The last block is empty, and has the final comments. */
  public List<Block> blocks() {
    return blocks;
  }

  protected final void addBlock(Kind kind, String key, Span span) {
    addBlock(kind, key, "", span);
  }

  protected final void addBlock(Kind kind, String key, String rank, Span span) {
    Block block = new Block(kind, key, rank, span, new ArrayList<>(), List.copyOf(subjects));
    (kind == Kind.DIRECTIVE && blocks.isEmpty() ? header : blocks).add(block);
    subjects.clear();
  }

  protected final void addBlock(PropertyList list, Span span) {
    list.block = span;
    subjects.add(list);
    String key = Terms.isBlank(list.subject) ? list.value("").key() : list.subject;
    String rank = Terms.isIri(list.subject) ? Terms.iriOf(list.subject) : "";
    addBlock(Kind.STATEMENTS, list.graph + key, rank, span);
  }

  /** Gives each comment to its block. */
  protected final void finish() {
    addBlock(Kind.OTHER, "", new Span(text.chars.length(), text.chars.length()));
    int next = 0;
    for (Block block : Stream.concat(header.stream(), blocks.stream()).toList()) {
      int end = text.afterTrailingComment(block.span().end());
      while (next < comments.size() && comments.get(next).start() < end) {
        block.comments().add(comments.get(next++));
      }
    }
  }

  protected final void record(Statement statement) {
    if (statement.hasBlank()) {
      structures.add(statement);
    }
  }

  /** Records the cells of a list, and returns the first. */
  protected final String recordList(List<PropertyValue> members, String graph) {
    String rest = Vocabulary.NIL;
    for (int i = members.size() - 1; i >= 0; i--) {
      String cell = fragments.newBlank();
      record(new Statement(cell, Vocabulary.FIRST, members.get(i).object, graph));
      record(new Statement(cell, Vocabulary.REST, rest, graph));
      rest = cell;
    }
    return rest;
  }

  /** Returns what the header makes each name mean: the prefixes, the base and the like. */
  protected Map<String, String> bindings() {
    return Map.of();
  }

  /**
   * Returns the text without any use of a name that other {@link #bindings} give another meaning.
   */
  protected String respelledFor(Map<String, String> bindings) {
    return text.chars;
  }

  /** Returns the text with its IRIs as {@link RelativeIris#shorten} gives them. */
  protected String withRelativeIris() {
    return text.chars;
  }

  /** Returns the names that other bindings give another meaning. */
  protected final Set<String> clashes(Map<String, String> others) {
    Map<String, String> own = new HashMap<>(bindings());
    own.entrySet()
        .removeIf(
            name -> others.getOrDefault(name.getKey(), name.getValue()).equals(name.getValue()));
    return own.keySet();
  }

  /** Adds to a directive that declares many names those of this file that some blocks need. */
  protected String withDeclarations(String directive, CharSequence blocks) {
    return directive;
  }

  /** Returns what a comment names if an editor wrote it over several blocks, or else nothing. */
  protected String subjectOfHeading(String comment) {
    return "";
  }

  /** Tells whether some things are in order, but for the few that were put in by hand. */
  public static <T> boolean isSorted(List<T> things, Comparator<? super T> order) {
    return descents(things, order) <= things.size() / 20;
  }

  /** Counts the things that come after a greater one. */
  public static <T> long descents(List<T> things, Comparator<? super T> order) {
    return IntStream.range(1, things.size())
        .filter(i -> order.compare(things.get(i - 1), things.get(i)) > 0)
        .count();
  }

  /** Hands on each statement that has a place in the text, with its position. */
  protected void forEachStatement(ObjIntConsumer<Statement> action) {
    for (Block block : blocks) {
      for (PropertyList list : block.subjects()) {
        for (PropertyValue item : list.items) {
          Span span = item.span.equals(Span.NONE) ? block.span() : item.span;
          action.accept(list.statement(item), span.start());
        }
      }
    }
  }

  /**
   * Returns the position of a statement without a graph or blank nodes, if that can be had for much
   * less than {@link #forEachStatement} costs.
   */
  protected OptionalInt findQuickly(Statement statement) {
    return OptionalInt.empty();
  }

  /** Tells whether the character at a position ends a line, as this syntax numbers them. */
  protected boolean isLineBreak(int position) {
    return text.chars.charAt(position) == '\n';
  }

  /**
   * Writes a new block. A syntax that is edited through its blocks overrides this.
   *
   * @param subject empty for a blank node that needs no label
   * @param after a top-level list in the same graph for it to follow, if there is one
   */
  protected void writeBlock(
      String graph, String subject, List<Value> values, @Nullable PropertyList after) {
    throw UneditableException.unusualSyntax();
  }
}
