package org.rdfgit.internal.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;

/** The places of the statements in Turtle or TriG. */
final class TurtleMarkup extends SourceMap {
  private static final Pattern DIRECTIVE = Pattern.compile("(?i)@?(prefix|base|version)");

  private final TurtleLexer lexer;
  private final Fragments fragments;
  private final TurtleStyle style;
  private String graph;

  TurtleMarkup(String chars, Source source) {
    super(chars, source);
    lexer = new TurtleLexer(chars, comments);
    fragments = new Fragments(source.path(), source.base());
    style = new TurtleStyle(text);
    graph = ownGraph;
    while (lexer.peek() != 0) {
      scanBlock();
    }
  }

  private void scanBlock() {
    int start = lexer.position();
    String first = text.slice(lexer.next());
    Matcher directive = DIRECTIVE.matcher(first);
    if (directive.matches()) {
      scanDirective(start, first);
    } else if (first.equals("{") || first.equals("}") || first.equals(".")) {
      graph = ownGraph;
      blocks.add(new Block(Kind.OTHER, first, new Span(start, start + 1)));
    } else if (first.equalsIgnoreCase("graph")) {
      openGraph(start, text.slice(lexer.next()));
    } else if (lexer.isAt("{") && !lexer.isAt("{|")) {
      openGraph(start, first);
    } else {
      scanStatements(start);
    }
  }

  private void scanDirective(int start, String keyword) {
    Span last = lexer.next();
    String key = keyword.toLowerCase(Locale.ROOT).replace("@", "");
    if (key.equals("prefix")) {
      key += text.slice(last);
      last = lexer.next();
    }
    Span span = new Span(start, (keyword.startsWith("@") ? lexer.next() : last).end());
    fragments.turtle(text.slice(span));
    blocks.add(new Block(Kind.DIRECTIVE, key, span));
  }

  private void openGraph(int start, String name) {
    graph = fragments.term(name);
    blocks.add(new Block(Kind.OTHER, graph + '{', new Span(start, lexer.next().end())));
  }

  private void scanStatements(int start) {
    lexer.rewind(start);
    int known = structures.size();
    Optional<TurtleDescription> description = plainStatements();
    if (description.isEmpty()) {
      structures.subList(known, structures.size()).clear();
      scanOpaque(start);
      return;
    }
    description.get().terminated = lexer.isAtDot();
    addTopLevel(
        description.get(),
        new Span(start, description.get().terminated ? lexer.next().end() : description.get().end));
    style.learn(description.get());
  }

  /** Scans a subject and its properties, unless they have reifiers or a list as the subject. */
  private Optional<TurtleDescription> plainStatements() {
    try {
      TurtleDescription description;
      if (lexer.peek() == '[') {
        description = bracket();
        if (!description.items.isEmpty() && !lexer.isAtDot() && lexer.peek() != '}') {
          return Optional.empty();
        }
      } else {
        description = new TurtleDescription(term(), graph, false, style, fragments.prefixes());
      }
      properties(description);
      return Optional.of(description);
    } catch (UneditableException e) {
      return Optional.empty();
    }
  }

  /** A block that is not taken apart. To lose a statement it goes, and the rest is added again. */
  private void scanOpaque(int start) {
    lexer.rewind(start);
    int end = start;
    while (!lexer.isAtDot() && lexer.peek() != '}') {
      end = lexer.next().end();
    }
    List<Statement> statements = fragments.turtle(text.slice(start, end) + " .");
    Span span = new Span(start, lexer.isAtDot() ? lexer.next().end() : end);
    blocks.add(new Block(Kind.STATEMENTS, text.slice(span), span));
    String kept =
        comments.stream()
            .filter(comment -> comment.start() > start && comment.start() < span.end())
            .map(comment -> text.slice(comment) + text.newline)
            .collect(Collectors.joining());
    for (Statement statement : statements) {
      note(statement.inGraph(graph));
      descriptions.add(
          new Opaque(
              statement.inGraph(graph),
              kept.isEmpty()
                  ? () -> text.delete(start, span.end())
                  : () -> text.replace(start, span.end(), kept)));
    }
  }

  private void properties(TurtleDescription description) {
    while (!lexer.isAtDot() && lexer.peek() != ']' && lexer.peek() != '}') {
      int group = lexer.position();
      String predicate = term();
      TurtleDescription.Entry item;
      do {
        item = object(predicate);
        item.group = group;
        item.mark = mark(item.span.end());
        description.append(item);
        note(description.statement(item));
      } while (text.slice(item.mark).equals(","));
    }
  }

  /** Finds the punctuation after an object. A dot on a line of its own belongs to the block. */
  private Span mark(int objectEnd) {
    if (lexer.isAtDot() && lexer.position() == text.afterSpaces(objectEnd)) {
      return new Span(lexer.position(), lexer.position() + 1);
    }
    if (lexer.peek() != ',' && lexer.peek() != ';') {
      return new Span(objectEnd, objectEnd);
    }
    Span mark = lexer.next();
    while (lexer.peek() == ';') {
      mark = new Span(mark.start(), lexer.next().end());
    }
    return mark;
  }

  private TurtleDescription.Entry object(String predicate) {
    TurtleDescription.Entry item =
        new TurtleDescription.Entry(predicate, style, fragments.prefixes());
    char first = lexer.peek();
    int start = lexer.position();
    if (first == '[') {
      item.nested = bracket();
      item.object = item.nested.subject;
    } else if (first == '(') {
      lexer.next();
      while (lexer.peek() != ')') {
        item.members.add(object(""));
      }
      lexer.next();
      item.object = noteList(item.members, graph, fragments);
    } else {
      item.object = term();
    }
    item.span = new Span(start, lexer.position());
    return item;
  }

  private TurtleDescription bracket() {
    TurtleDescription description =
        new TurtleDescription(fragments.newBlank(), graph, true, style, fragments.prefixes());
    lexer.next();
    properties(description);
    description.end = lexer.next().end();
    return description;
  }

  private String term() {
    String token = text.slice(lexer.next());
    if (Set.of("<<", "{|", "~", "(").contains(token)
        || (token.startsWith("<<") && token.contains("["))) {
      throw new UneditableException(token);
    }
    return token.equals("a") ? Vocabulary.TYPE : fragments.term(token);
  }

  @Override
  int afterTrailingComment(int position) {
    return style.afterTrailingComment(position);
  }

  @Override
  void add(String graph, String subject, List<Value> values, @Nullable Description after) {
    String gap = text.newline.repeat(2);
    if (after instanceof TurtleDescription previous && previous.block != null) {
      String indent =
          text.startsLine(previous.block.start()) ? text.indent(previous.block.start()) : "";
      if (!previous.terminated) {
        text.insert(previous.block.end(), " .");
        previous.terminated = true;
      }
      text.insert(
          afterTrailingComment(previous.block.end()),
          gap + indent + style.block(subject, values, indent, previous.prefixes));
      return;
    }
    Prefixes prefixes = fragments.prefixes();
    String block =
        graph.equals(ownGraph)
            ? style.block(subject, values, "", prefixes)
            : prefixes.shorten(graph)
                + " {"
                + text.newline
                + style.unit()
                + style.block(subject, values, style.unit(), prefixes)
                + text.newline
                + '}';
    text.insert(
        text.chars.length(),
        (text.startsLine(text.chars.length()) ? text.newline : gap) + block + text.newline);
  }

  private static final class Opaque extends Description {
    private final Runnable deletion;

    Opaque(Statement statement, Runnable deletion) {
      super(statement.subject(), statement.graph(), false);
      this.deletion = deletion;
      Item item =
          new Item(statement.predicate()) {
            @Override
            Optional<String> textFor(Value other) {
              return Optional.empty();
            }
          };
      item.object = statement.object();
      items.add(item);
    }

    @Override
    boolean isOpen() {
      return false;
    }

    @Override
    void edit(Set<Item> removed, List<Value> added) {
      deletion.run();
    }
  }
}
