package org.rdfgit.internal.server.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Blame;
import org.rdfgit.Change;
import org.rdfgit.Commit;
import org.rdfgit.Edit;
import org.rdfgit.LogOptions;
import org.rdfgit.internal.frontend.BlameLine;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.server.http.Urls;

/** A resource: its statements at a commit, who brought each in, and its timeline. */
public final class ResourcePage {
  private static final int STATEMENTS = 300;
  private static final int COMMITS = 20;
  private static final int CHANGES_PER_COMMIT = 8;
  private static final int REFERENCES = 30;

  private final RequestContext context;
  private final Node resource;
  private final TermLinks links;

  private ResourcePage(RequestContext context) {
    this.context = context;
    resource = context.resource();
    links = TermLinks.of(context);
  }

  public static void show(RequestContext context) {
    new ResourcePage(context).send();
  }

  private void send() {
    String id = context.commit().id();
    LogOptions about = new LogOptions().range(id).about(TermText.full(resource));
    List<Commit> commits = PageLayout.pageOf(context, context.git().log(about), COMMITS);
    List<Blame> all = context.git().blame(id, resource);
    List<DomContent> rows = PageLayout.pageOf(context, rows(all), STATEMENTS);
    List<Quad> references =
        context.version().find(Quad.create(Node.ANY, Node.ANY, Node.ANY, resource)).stream()
            .filter(quad -> !quad.getSubject().isBlank())
            .limit(REFERENCES + 1)
            .toList();
    Quad asProperty = Quad.create(Node.ANY, Node.ANY, resource, Node.ANY);
    boolean unknown =
        all.isEmpty()
            && references.isEmpty()
            && context.version().find(asProperty).estimate().count() == 0;
    context.exchange().status(unknown ? 404 : 200);
    String iri = resource.isURI() ? resource.getURI() : TermText.full(resource);
    PageLayout.send(
        context,
        "?",
        links.terms().label(resource).orElseGet(() -> links.terms().plain(resource)),
        p(iri.matches("https?://.*")
                ? a(iri).withHref(iri).withRel("noreferrer nofollow")
                : text(iri))
            .withClass("iri"),
        PageLayout.picker(context, "resource", "iri"),
        iff(all.isEmpty(), p("This version says nothing about it.")),
        iff(
            !rows.isEmpty(),
            each(
                h2("Statements"),
                div(PageLayout.grid(
                        List.of("Property", "Value", "Brought in by"),
                        rows.stream().limit(STATEMENTS)))
                    .withClass("statements"))),
        iff(
            !references.isEmpty(),
            each(
                h2(references.size() > REFERENCES ? "Some that refer to it" : "Referred to by"),
                ul(each(references.stream().limit(REFERENCES).map(this::reference))))),
        iff(
            !commits.isEmpty(),
            each(h2("Timeline"), each(commits.stream().limit(COMMITS).map(this::event)))),
        PageLayout.pager(context, commits.size() > COMMITS || rows.size() > STATEMENTS));
  }

  private DomContent reference(Quad quad) {
    return li(
        links.show(quad.getSubject()), text(" through "), links.predicate(quad.getPredicate()));
  }

  private Stream<DomContent> rows(List<Blame> statements) {
    Set<Node> described =
        statements.stream().map(row -> row.quad().getSubject()).collect(Collectors.toSet());
    List<DomContent> rows = new ArrayList<>();
    for (BlameLine line : BlameLine.of(statements, resource)) {
      Node object = line.blame().quad().getObject();
      boolean nests = object.isBlank() && described.contains(object);
      if (line.startsAnnotation()) {
        rows.add(tr(td("Annotation").withClass("faint"), td(), td()));
      }
      if (!nests || !line.continuesList()) {
        rows.add(row(line, nests ? span("[…]").withClass("faint") : links.show(object)));
      }
    }
    return rows.stream();
  }

  private DomContent row(BlameLine line, DomContent value) {
    Quad quad = line.blame().quad();
    Commit commit = line.blame().commit();
    DomContent graph = span(text(" in "), links.show(quad.getGraph())).withClass("faint");
    return tr(
        td(links.predicate(quad.getPredicate())).withClass("depth" + Math.min(line.depth(), 4)),
        td(value, iff(!quad.isDefaultGraph(), graph)),
        td(PageLayout.byline(commit)).withTitle(commit.subject()));
  }

  private DomContent event(Commit commit) {
    Quad about = Quad.create(Node.ANY, resource, Node.ANY, Node.ANY);
    List<Change> changes =
        context.git().changesOf(commit.id()).find(about).stream()
            .filter(change -> !change.quad().getObject().isBlank())
            .limit(CHANGES_PER_COMMIT + 1)
            .toList();
    List<Edit> edits =
        DiffPage.grouped(changes.stream().limit(CHANGES_PER_COMMIT)).stream()
            .flatMap(change -> change.edits().stream())
            .toList();
    return section(
            h3(
                a(commit.subject())
                    .withHref(Urls.at(Optional.of(commit.id()), "resource") + Urls.about(resource)),
                text(" "),
                PageLayout.byline(commit)),
            edits.isEmpty()
                ? div("A structure or an annotation changed.").withClasses("lines", "faint")
                : DiffPage.lines(edits, links.terms()),
            iff(
                changes.size() > CHANGES_PER_COMMIT,
                div(a("More in the commit").withHref(Urls.commit(commit.id()))).withClass("lines")))
        .withClass("change");
  }
}
