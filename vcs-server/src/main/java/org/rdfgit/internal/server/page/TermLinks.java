package org.rdfgit.internal.server.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.span;

import j2html.tags.DomContent;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.rdfgit.Version;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.server.http.Urls;

/** Terms on a page. An IRI links to its own page here, and so is never itself an address. */
record TermLinks(TermText terms, Optional<String> revision) {
  private static final int LONGEST = 2000;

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
}
