package org.rdfgit.internal.syntax.functional;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rdfgit.internal.settings.Source;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Limits;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.owl.ChangeRecorder;
import org.rdfgit.internal.syntax.owl.EntityKinds;
import org.rdfgit.internal.syntax.owl.Entry;
import org.rdfgit.internal.syntax.owl.Neighbours;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.rdfgit.internal.syntax.owl.Subjects;
import org.semanticweb.owlapi.model.OWLObject;

/** A document in functional syntax, cut at its brackets. */
public final class FunctionalText extends OntologyText {
  private static final Pattern COMMENT = Pattern.compile("#[^\r\n]*");
  private static final Pattern PREFIX =
      Pattern.compile("Prefix\\s*\\(\\s*([^\\s=]*):\\s*=\\s*<([^>]*)>");

  private final List<Span> directives = new ArrayList<>();

  /** The imports, annotations and axioms. */
  private final List<Span> elements = new ArrayList<>();

  /** From {@code Ontology(} to the last IRI of its name. */
  private Span head = Span.NONE;

  private Span close = Span.NONE;
  private boolean isEmpty = true;

  /** Cuts any text. Whether it is well formed is for the parser to say. */
  public FunctionalText(String chars, Source source, Supplier<ChangeRecorder> recorder) {
    super(chars, source, COMMENT, recorder);
    int depth = 0;
    int keyword = start();
    int opened = keyword;
    for (int at = start(), end; at < chars.length(); at = end) {
      char c = chars.charAt(at);
      end = tokenEnd(at);
      requireShort(at, end);
      int top = head.equals(Span.NONE) ? 0 : 1;
      if (c == '#') {
        comments.add(new Span(at, end));
      } else if (c == '(' && depth++ == top) {
        opened = keyword;
        head = top == 0 && chars.startsWith("Ontology", keyword) ? new Span(keyword, end) : head;
      } else if (c == ')' && --depth == top) {
        (top == 0 ? directives : elements).add(new Span(opened, end));
      } else if (c == ')' && depth == 0) {
        close = new Span(at, end);
      } else if (c > ' ' && c != '(' && c != ')') {
        isEmpty = false;
        keyword = at;
        boolean namesOntology =
            depth == 1
                && top == 1
                && elements.isEmpty()
                && text.slice(at, end).matches("(?s)<.*|.*:.*");
        head = namesOntology ? new Span(head.start(), end) : head;
      }
      isEmpty &= depth == 0 && c != ')';
      if (depth > Limits.DEPTH + 2) {
        throw error(at, Limits.TOO_DEEP);
      }
    }
    directives.stream()
        .map(span -> PREFIX.matcher(text.slice(span)))
        .filter(Matcher::lookingAt)
        .forEach(prefix -> prefixes.put(prefix.group(1), prefix.group(2)));
  }

  /** Returns a document that has only some prefixes. */
  public static String empty(Map<String, String> prefixes) {
    return prefixes.entrySet().stream()
            .sorted(Comparator.comparing(prefix -> prefix.getKey().length()))
            .map(prefix -> "Prefix(" + prefix.getKey() + ":=<" + prefix.getValue() + ">)\n")
            .collect(Collectors.joining())
        + "\n\nOntology(\n)\n";
  }

  /**
   * A missing quote turns the later ones round, so the culprit is the first literal that is
   * followed by a word.
   */
  private int unclosedQuote(int last) {
    String chars = text.chars;
    for (int at = start(), end; at < last; at = end) {
      end = tokenEnd(at);
      if (chars.charAt(at) == '"' && Character.isLetterOrDigit(chars.charAt(end))) {
        return at;
      }
    }
    return last;
  }

  static boolean isDelimiter(int c) {
    return switch (c) {
      case '=', '"', '(', ')', '<', '>', '@', '^', ' ', '\t', '\r', '\n' -> true;
      default -> false;
    };
  }

  private int tokenEnd(int start) {
    String chars = text.chars;
    char first = chars.charAt(start);
    int at = start + 1;
    if (first == '#') {
      while (at < chars.length() && chars.charAt(at) != '\n' && chars.charAt(at) != '\r') {
        at++;
      }
      return at;
    }
    if (first == '"' || first == '<') {
      char last = first == '"' ? '"' : '>';
      while (at < chars.length() && chars.charAt(at) != last) {
        at += first == '"' && chars.charAt(at) == '\\' ? 2 : 1;
      }
      if (first == '<' && text.slice(start, at).indexOf('\n') >= 0) {
        throw error(start, "this IRI has no closing >");
      }
      if (first == '"' && at >= chars.length()) {
        throw error(unclosedQuote(start), "this literal has no closing quote");
      }
      return Math.min(at + 1, chars.length());
    }
    boolean isNumber = first >= '0' && first <= '9';
    while (!isDelimiter(first)
        && at < chars.length()
        && (isNumber ? Character.isDigit(chars.charAt(at)) : !isDelimiter(chars.charAt(at)))) {
      at++;
    }
    return first == '>' ? start + 1 : at;
  }

  @Override
  protected void read(Consumer<Entry> sink) {
    if (isEmpty) {
      return;
    }
    Iterator<Span> spans = elements.iterator();
    AtomicBoolean isNamed = new AtomicBoolean();
    Runnable name =
        () -> {
          if (!isNamed.getAndSet(true)) {
            sink.accept(identity(head, recorder().id()));
          }
        };
    Consumer<OWLObject> parts =
        part -> {
          name.run();
          sink.accept(new Entry(spans.hasNext() ? spans.next() : head, part));
        };
    FunctionalParser.parse(withLineFeedsAfterComments(), start(), recorder(), parts, this::error);
    name.run();
  }

  /** To the parser, a carriage return does not end a comment. */
  private String withLineFeedsAfterComments() {
    List<Span> open =
        comments.stream().filter(comment -> text.chars.startsWith("\r", comment.end())).toList();
    if (open.isEmpty()) {
      return text.chars;
    }
    StringBuilder chars = new StringBuilder(text.chars);
    open.forEach(comment -> chars.setCharAt(comment.end(), '\n'));
    return chars.toString();
  }

  @Override
  protected List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    for (Span directive : directives) {
      blocks.add(
          new Block(
              SourceMap.Kind.DIRECTIVE,
              text.slice(directive).replaceAll("(?s)\\s|=.*", ""),
              "",
              directive));
    }
    if (isEmpty) {
      return blocks;
    }
    blocks.add(new Block(SourceMap.Kind.OTHER, "Ontology", "", head));
    EntityKinds kinds = new EntityKinds(Contexts.NONE);
    elementEntries().forEach(entry -> kinds.addSignature(Neighbours.part(entry)));
    List<OWLObject> parts = elementEntries().stream().map(Neighbours::part).toList();
    List<String> ranks = Subjects.ranks(parts, part -> Section.of(part, kinds, true).rank(part));
    for (int i = 0; i < parts.size(); i++) {
      Span span = elementEntries().get(i).span();
      blocks.add(
          new Block(SourceMap.Kind.STATEMENTS, Subjects.key(parts.get(i)), ranks.get(i), span));
    }
    blocks.add(new Block(SourceMap.Kind.OTHER, ")", "", close));
    return blocks;
  }

  @Override
  protected String subjectOfHeading(String comment) {
    Matcher heading = FunctionalEditor.HEADING.matcher(comment);
    return heading.lookingAt() ? heading.group() : "";
  }

  /** Returns the entries without the one that names the ontology. */
  public List<Entry> elementEntries() {
    return entries().subList(Math.min(1, entries().size()), entries().size());
  }

  @Override
  public String edit(OntologyChange change) {
    return new FunctionalEditor(this, head, change).edit();
  }
}
