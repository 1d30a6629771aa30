package org.rdfgit.internal.server.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;

import j2html.tags.DomContent;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.rdfgit.Version;
import org.rdfgit.internal.frontend.EditLines;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.frontend.TextSpan;
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.server.http.Urls;

/** Terms on a page. An IRI links to its own page here, and so is never itself an address. */
record TermLinks(TermText terms, Optional<String> revision) {
  private static final int LONGEST = 2000;
  private static final int MOST_SPANS = 500;

  /** Shows the terms of a request's version, with their labels. */
  static TermLinks of(RequestContext context) {
    Version version = context.version();
    return new TermLinks(new TermText(version.prefixes(), version::label), context.revision());
  }

  DomContent show(Node node) {
    return shown(node, terms.labelled(node));
  }

  DomContent predicate(Node node) {
    return shown(node, terms.predicate(node));
  }

  DomContent shown(Node node, String text) {
    String cut = TermText.shorten(text, LONGEST);
    if (node.isURI() && node.getURI().matches("version:[0-9a-f]{40}")) {
      return PageLayout.commitLink(node.getURI().substring("version:".length()));
    }
    return node.isURI() || node.isBlank()
        ? a(cut).withHref(Urls.at(revision, "resource") + Urls.about(node))
        : span(cut).withClass("literal");
  }

  /** Shows a line of a diff. */
  DomContent line(EditLines.Line line) {
    return div(text("    ".repeat(line.depth()) + line.mark() + ' '), spans(line.spans()))
        .withClass(line.kind().name().toLowerCase(Locale.ROOT));
  }

  /** Shows the parts of a line, with a link for each term and a colour for each marked change. */
  DomContent spans(List<TextSpan> spans) {
    return each(
        each(spans.stream().limit(MOST_SPANS).map(this::part)),
        iff(spans.size() > MOST_SPANS, text(" ...")));
  }

  private DomContent part(TextSpan part) {
    Node term = part.term();
    if (term != null) {
      return shown(term, part.text());
    }
    String cut = TermText.shorten(part.text(), LONGEST);
    return switch (part.role()) {
      case REMOVED -> span(cut).withClass("removed");
      case ADDED -> span(cut).withClass("added");
      case PLAIN, PROPERTY -> text(cut);
    };
  }
}
