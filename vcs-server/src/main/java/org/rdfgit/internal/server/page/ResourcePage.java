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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Blame;
import org.rdfgit.Commit;
import org.rdfgit.Diff;
import org.rdfgit.DiffDetails;
import org.rdfgit.Edit;
import org.rdfgit.LogEntry;
import org.rdfgit.LogOptions;
import org.rdfgit.internal.frontend.BlameLine;
import org.rdfgit.internal.frontend.DetailLines;
import org.rdfgit.internal.frontend.EditLines;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.frontend.TextSpan;
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.server.http.Urls;

/** A resource: its statements at a commit, who brought each in, and its timeline. */
public final class ResourcePage {
  private static final int STATEMENTS = 300;
  private static final int COMMITS = 20;
  private static final int CHANGES_PER_COMMIT = 8;

  private static final int SMALL_COMMIT = 2000;
  private static final int REFERENCES = 30;

  private final RequestContext context;
  private final Node resource;
  private final TermLinks links;

  /** The resource's IRI, and those that it had before or got later. */
  private final Set<Node> names = new LinkedHashSet<>();

  private ResourcePage(RequestContext context) {
    this.context = context;
    resource = context.resource();
    names.add(resource);
    links = TermLinks.of(context);
  }

  public static void show(RequestContext context) {
    new ResourcePage(context).send();
  }

  private void send() {
    String id = context.commit().id();
    LogOptions about = new LogOptions().range(id).about(TermText.full(resource));
    List<LogEntry> history = context.git().logThroughRenames(about).toList();
    history.stream()
        .flatMap(entry -> entry.renames().stream())
        .forEach(rename -> names.addAll(List.of(rename.from(), rename.to())));
    List<LogEntry> commits = PageLayout.pageOf(context, history.stream(), COMMITS);
    List<Blame> all = context.git().blameThroughRenames(id, resource);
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
    return BlameLine.of(statements, resource, links.terms()).stream().map(this::row);
  }

  private DomContent row(BlameLine row) {
    List<TextSpan> spans = row.line().spans();
    int value = spans.get(0).role() == TextSpan.Role.PROPERTY ? 1 : 0;
    Node graph = row.graph();
    return tr(
        td(links.spans(spans.subList(0, value)))
            .withClass("depth" + Math.min(row.line().depth(), 4)),
        td(
            links.spans(spans.subList(value, spans.size())),
            graph == null ? null : span(text(" in "), links.show(graph)).withClass("faint")),
        row.line().kind() == Edit.Kind.KEPT
            ? td()
            : td(
                    PageLayout.byline(row.commit()),
                    iff(
                        !row.name().equals(resource),
                        span(" as " + links.terms().plain(row.name())).withClass("faint")))
                .withTitle(row.commit().subject()));
  }

  /** Returns what a commit did to the resource. Of a large one, only plain statements are read. */
  private List<EditLines.Line> changes(LogEntry entry) {
    Diff diff = context.git().changesOf(entry.commit().id());
    boolean small = diff.find(Quad.ANY).stream(SMALL_COMMIT).findAny().isEmpty();
    Stream<DiffDetails.Entry> changes =
        small && !resource.isBlank()
            ? diff.details().entries().filter(change -> names.contains(change.resource()))
            : DiffPage.grouped(
                names.stream()
                    .filter(name -> entry.renames().isEmpty())
                    .flatMap(
                        name -> diff.find(Quad.create(Node.ANY, name, Node.ANY, Node.ANY)).stream())
                    .filter(change -> !change.quad().getObject().isBlank())
                    .limit(CHANGES_PER_COMMIT + 1))
                .stream();
    return Stream.concat(
            entry.renames().stream()
                .map(
                    rename ->
                        new EditLines.Line(
                            Edit.Kind.EDITED, 0, DetailLines.rename(rename, links.terms()))),
            changes.flatMap(change -> DetailLines.of(change, links.terms()).stream()))
        .limit(CHANGES_PER_COMMIT + 1)
        .toList();
  }

  private DomContent event(LogEntry entry) {
    Commit commit = entry.commit();
    List<EditLines.Line> changes = changes(entry);
    return section(
            h3(
                a(commit.subject())
                    .withHref(Urls.at(Optional.of(commit.id()), "resource") + Urls.about(resource)),
                text(" "),
                PageLayout.byline(commit)),
            changes.isEmpty()
                ? div("A structure, an annotation or the IRI of a value changed.")
                    .withClasses("lines", "faint")
                : div(each(changes.stream().limit(CHANGES_PER_COMMIT).map(links::line)))
                    .withClass("lines"),
            iff(
                changes.size() > CHANGES_PER_COMMIT,
                div(a("More in the commit").withHref(Urls.commit(commit.id()))).withClass("lines")))
        .withClass("change");
  }
}
