package org.rdfgit.internal.syntax.turtle;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.riot.Lang;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.PropertyList;
import org.rdfgit.internal.syntax.PropertyValue;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.RelativeIris;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Turtle or TriG: each directive, statement and brace of a graph is a block. */
final class TurtleSourceMap extends SourceMap {
  private static final Pattern DIRECTIVE = Pattern.compile("(?i)@?(prefix|base|version)");

  private final TurtleLexer lexer;

  private final TurtleStyle style;
  private String graph;

  TurtleSourceMap(String chars, RdfFile file) {
    super(new EditBuffer(chars, TurtleLexer.COMMENT), file);
    lexer = new TurtleLexer(chars, comments);

    style = new TurtleStyle(text, file.base());
    graph = file.graph();
    while (lexer.peek() != 0) {
      scanBlock();
    }
    finish();
  }

  private void scanBlock() {
    int start = lexer.position();
    String first = text.slice(lexer.next());
    if (DIRECTIVE.matcher(first).matches()) {
      scanDirective(start, first);
    } else if (first.equals("{") || first.equals("}") || first.equals(".")) {
      addBlock(Kind.OTHER, graph + first, new Span(start, start + 1));
      graph = file.graph();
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
    fragments.parse(text.slice(span), Lang.TURTLE);
    if (key.equals("base")) {
      style.base = blocks().isEmpty() ? Terms.iriOf(fragments.term("<>")) : "";
    }
    addBlock(Kind.DIRECTIVE, key, span);
  }

  private void openGraph(int start, String name) {
    graph = fragments.term(name);
    addBlock(Kind.OTHER, graph + '{', new Span(start, lexer.next().end()));
  }

  private void scanStatements(int start) {
    lexer.rewind(start);
    int known = structures.size();
    TurtlePropertyList list = plainStatements().orElse(null);
    if (list == null) {
      structures.subList(known, structures.size()).clear();
      scanOpaque(start);
      return;
    }
    list.terminated = lexer.isAtDot();
    addBlock(list, new Span(start, list.terminated ? lexer.next().end() : list.end));
    style.learn(list);
  }

  /** Scans a subject and its properties, unless they have reifiers or a list as the subject. */
  private Optional<TurtlePropertyList> plainStatements() {
    try {
      TurtlePropertyList list = lexer.peek() == '[' ? bracket() : newList(term(), false);
      if (!list.items.isEmpty() && !lexer.isAtDot() && lexer.peek() != '}') {
        return Optional.empty();
      }
      properties(list);
      return Optional.of(list);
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
    List<Statement> statements = fragments.parse(text.slice(start, end) + " .", Lang.TURTLE);
    Span span = new Span(start, lexer.isAtDot() ? lexer.next().end() : end);

    String kept =
        comments.stream()
            .filter(comment -> comment.start() > start && comment.start() < span.end())
            .map(comment -> text.slice(comment) + text.newline)
            .collect(Collectors.joining());
    for (Statement statement : statements) {
      record(statement.inGraph(graph));
      subjects.add(
          new PropertyList(statement.inGraph(graph), Span.NONE) {
            @Override
            protected void edit(Set<PropertyValue> removed, List<Value> added) {
              if (kept.isEmpty()) {
                text.delete(start, span.end());
              } else {
                text.replace(start, span.end(), kept);
              }
            }
          });
    }
    addBlock(Kind.STATEMENTS, text.slice(span), span);
  }

  private void properties(TurtlePropertyList list) {
    while (!lexer.isAtDot() && lexer.peek() != ']' && lexer.peek() != '}') {
      int group = lexer.position();
      String predicate = term();
      String verb = text.slice(group, lexer.position());
      TurtlePropertyList.Entry item;
      do {
        item = object(predicate);
        item.group = group;
        item.verb = verb;
        item.mark = mark(item.span.end());
        list.append(item);
        record(list.statement(item));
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

  private TurtlePropertyList.Entry object(String predicate) {
    TurtlePropertyList.Entry item = new TurtlePropertyList.Entry(predicate);
    char first = lexer.peek();
    int start = lexer.position();
    Prefixes prefixes = fragments.prefixes();
    item.textFor = other -> style.object(other, text.newline + text.indent(start), prefixes);
    if (first == '[') {
      item.nested = bracket();
      item.object = item.nested.subject;
    } else if (first == '(') {
      lexer.next();
      while (lexer.peek() != ')') {
        item.members.add(object(""));
      }
      lexer.next();
      item.object = recordList(item.members, graph);
    } else {
      item.object = term();
    }
    item.span = new Span(start, lexer.position());
    return item;
  }

  private TurtlePropertyList bracket() {
    TurtlePropertyList list = newList(fragments.newBlank(), true);
    lexer.next();
    properties(list);
    list.end = lexer.next().end();
    return list;
  }

  private TurtlePropertyList newList(String subject, boolean anonymous) {
    return new TurtlePropertyList(subject, graph, anonymous, style, fragments.prefixes());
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
  protected Map<String, String> bindings() {
    Map<String, String> bindings = new HashMap<>(fragments.prefixes().asMap());
    bindings.put(BASE, Terms.iriOf(fragments.term("<>")));
    return bindings;
  }

  @Override
  protected String withRelativeIris() {
    return style.withRelativeIris(text.chars);
  }

  @Override
  protected String respelledFor(Map<String, String> bindings) {
    Set<String> clashes = clashes(bindings);
    if (clashes.isEmpty()) {
      return text.chars;
    }
    String base = bindings.getOrDefault(BASE, "");
    return TurtleLexer.mapNames(
        text.chars,
        name -> {
          boolean isIri = name.startsWith("<");
          boolean changes =
              isIri
                  ? clashes.contains(BASE) && !Iris.hasScheme(Terms.iriOf(name))
                  : clashes.contains(name.substring(0, name.indexOf(':')));
          return changes
              ? Terms.iri(RelativeIris.shorten(Terms.iriOf(fragments.term(name)), base))
              : name;
        });
  }

  @Override
  protected void writeBlock(
      String graph, String subject, List<Value> values, @Nullable PropertyList after) {
    String gap = text.newline.repeat(2);
    if (after instanceof TurtlePropertyList previous && previous.block != null) {
      String indent =
          text.startsLine(previous.block.start()) ? text.indent(previous.block.start()) : "";
      if (!previous.terminated) {
        text.insert(previous.block.end(), " .");
        previous.terminated = true;
      }
      int at = text.afterTrailingComment(previous.block.end());
      text.insert(at, gap + indent + block(subject, values, indent, previous.prefixes));
      return;
    }
    Prefixes prefixes = fragments.prefixes();
    String indent = graph.equals(file.graph()) ? "" : style.unit();
    String block = indent + block(subject, values, indent, prefixes);
    if (!indent.isEmpty()) {
      block = String.join(text.newline, prefixes.shorten(graph) + " {", block, "}");
    }
    int end = text.chars.length();
    text.insert(end, (text.startsLine(end) ? text.newline : gap) + block + text.newline);
  }

  private String block(String subject, List<Value> values, String indent, Prefixes prefixes) {
    return style.print(prefixes, out -> out.subject(subject, Cursor.over(values), indent)) + " .";
  }
}
