package org.rdfgit.internal.server.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.SKOS;
import org.rdfgit.RdfGitException;
import org.rdfgit.Version;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.server.http.Urls;

/** Finds resources by a part of a label, or by their IRI. */
public final class SearchPage {
  private static final int MOST_FOUND = 2000;
  private static final int PAGE_SIZE = 50;

  private SearchPage() {}

  public static void show(RequestContext context) {
    String words = context.exchange().parameter("q").orElse("").strip();
    Optional<Node> named = named(context, words);
    if (named.isPresent()) {
      // The resource's page reads the words again if it has to repeat a warning about them.
      String query =
          context.warnings().isEmpty() ? Urls.about(named.get()) : "?iri=" + Urls.encode(words);
      context.exchange().redirect(303, context.path("resource") + query);
      return;
    }
    List<Quad> all = words.isEmpty() ? List.of() : matches(context, words.toLowerCase(Locale.ROOT));
    List<Quad> found = PageLayout.pageOf(context, all.stream(), PAGE_SIZE);
    TermLinks links = TermLinks.of(context);
    Stream<DomContent> rows = found.stream().limit(PAGE_SIZE).map(quad -> row(quad, links));
    PageLayout.send(
        context,
        "?",
        words.isEmpty() ? "Search" : "Search for " + words,
        PageLayout.picker(context, "search", "q"),
        words.isEmpty()
            ? p("Type a part of a label, or an IRI, above.")
            : all.isEmpty()
                ? similar(context, words, links)
                : PageLayout.grid(List.of("Label", "Resource"), rows),
        iff(
            all.size() == MOST_FOUND,
            p("The search stopped at " + PageLayout.number(MOST_FOUND) + " resources.")
                .withClass("faint")),
        PageLayout.pager(context, found.size() > PAGE_SIZE));
  }

  private static DomContent row(Quad label, TermLinks links) {
    return tr(
        td(links.shown(label.getSubject(), label.getObject().getLiteralLexicalForm())),
        td(links.terms().plain(label.getSubject())).withClass("faint"));
  }

  /** Returns the resource that the words name as a term. */
  private static Optional<Node> named(RequestContext context, String words) {
    Version version = context.version();
    try {
      return words.contains(":")
          ? Optional.of(context.withWarnings(() -> version.term(words))).filter(Node::isURI)
          : Optional.empty();
    } catch (RdfGitException e) {
      // Then it is a label.
      return Optional.empty();
    }
  }

  private static DomContent similar(RequestContext context, String words, TermLinks links) {
    List<Node> similar = context.version().similar(words);
    return each(
        p("No label has that in it."),
        iff(
            !similar.isEmpty(),
            each(h2("Did you mean"), ul(each(similar, node -> li(links.show(node)))))),
        p(
            a("Look for it in earlier versions")
                .withHref(context.path("resource") + "?iri=" + Urls.encode(words))));
  }

  /** Returns a label of each resource that matches, the shortest and so the closest first. */
  private static List<Quad> matches(RequestContext context, String wanted) {
    Map<Node, Quad> found = new HashMap<>();
    for (Node predicate :
        Stream.concat(TermText.labelProperties(), Stream.of(SKOS.altLabel.asNode())).toList()) {
      Iterator<Quad> labels =
          context.version().find(Quad.create(Node.ANY, Node.ANY, predicate, Node.ANY)).stream()
              .iterator();
      while (labels.hasNext() && found.size() < MOST_FOUND) {
        context.checkTimeLimit();
        Quad quad = labels.next();
        if (quad.getObject().isLiteral()
            && quad.getObject().getLiteralLexicalForm().toLowerCase(Locale.ROOT).contains(wanted)) {
          found.putIfAbsent(quad.getSubject(), quad);
        }
      }
    }
    return found.values().stream()
        .sorted(
            Comparator.comparing((Quad quad) -> quad.getObject().getLiteralLexicalForm().length())
                .thenComparing(quad -> TermText.full(quad.getSubject())))
        .toList();
  }
}
