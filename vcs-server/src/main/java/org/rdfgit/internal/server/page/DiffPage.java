package org.rdfgit.internal.server.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.button;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.form;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.text;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Change;
import org.rdfgit.Commit;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.DiffDetails;
import org.rdfgit.Edit;
import org.rdfgit.internal.frontend.DetailLines;
import org.rdfgit.internal.frontend.EditLines;
import org.rdfgit.internal.frontend.EntryLine;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.server.http.RequestContext;

/** A commit, or two compared: the summary, and then the changes by resource. */
public final class DiffPage {
  private static final int RESOURCES = 100;
  private static final int LINES = 300;

  /** Sorting more changes than this by name would keep a reader waiting. */
  private static final int MOST_SORTED = 100_000;

  private static final int UNSORTED_CHANGES = 500;

  /** So few resources are shown unfolded. */
  private static final int MOST_UNFOLDED = 10;

  private static final int MOST_SUMMARISED = 1_000_000;

  private DiffPage() {}

  public static void commit(RequestContext context) {
    Commit commit = context.commit();
    Optional<String> parent = commit.parents().stream().findFirst();
    String rest =
        commit.message().strip().lines().skip(1).collect(Collectors.joining("\n")).strip();
    DomContent parents = each(commit.parents(), id -> each(text(" "), PageLayout.commitLink(id)));
    PageLayout.send(
        context,
        "?",
        commit.subject(),
        iff(!rest.isEmpty(), pre(rest).withClass("message")),
        p(
            PageLayout.byline(commit),
            iff(parent.isPresent(), span(text(" · after"), parents).withClass("faint"))),
        p(
                a("Query it").withHref(context.path("query")),
                a("Check it").withHref(context.path("check")),
                a("Download it").withHref(context.path("data")))
            .withClass("actions"),
        changes(context, context.git().changesOf(commit.id()), parent, commit.id()));
  }

  public static void compare(RequestContext context) {
    Optional<String> from = context.exchange().text("from");
    String to = context.exchange().text("to").or(context::revision).orElse("HEAD");
    DomContent controls =
        form(
                PageLayout.revisionField("From", "from", from.orElse("")),
                PageLayout.revisionField("To", "to", to),
                button("Compare"))
            .withAction("/compare")
            .withClass("controls");
    if (from.isEmpty()) {
      PageLayout.send(
          context, "compare", "Compare", controls, p("Give two branches, tags or commits."));
      return;
    }
    String old = context.resolve(from.get()).id();
    String now = context.resolve(to).id();
    DomContent changes = changes(context, context.git().diff(old, now), Optional.of(old), now);
    PageLayout.send(context, "compare", "From " + from.get() + " to " + to, controls, changes);
  }

  private static DomContent changes(
      RequestContext context, Diff diff, Optional<String> from, String to) {
    Counts counts = diff.counts();
    long total = size(counts);
    boolean large =
        total > MOST_SUMMARISED
            || (total > MOST_SORTED && size(diff.details().counts()) > MOST_SORTED);
    long offset = (context.exchange().page() - 1) * UNSORTED_CHANGES;
    List<DiffDetails.Entry> found =
        large
            ? grouped(diff.find(Quad.ANY).stream(offset).limit(UNSORTED_CHANGES))
            : PageLayout.pageOf(context, diff.details().entries(), RESOURCES);
    TermText terms = new TermText(diff.prefixes(), diff::label);
    TermLinks before = new TermLinks(terms, from);
    TermLinks after = new TermLinks(terms, Optional.of(to));
    Function<DiffDetails.Entry, DomContent> section = change -> resource(change, before, after);
    boolean firstPage = context.exchange().page() == 1;
    boolean summarised = firstPage && total > 0 && total <= MOST_SUMMARISED;
    return each(
        each(diff.unreadable(), PageLayout::problem),
        summarised ? SummaryBlock.of(diff, before, after) : null,
        p(
            PageLayout.counts(counts),
            text(" statements · "),
            a("RDF Patch")
                .withHref("/changes?to=" + to + from.map(id -> "&from=" + id).orElse(""))),
        iff(total == 0, p("The graph is unchanged.")),
        iff(
            total > MOST_SUMMARISED,
            p("This change is too large to summarise here.").withClass("faint")),
        iff(
            total > 0,
            details(
                    summary("Details"),
                    iff(
                        large,
                        p("This change is large, so it is listed statement by statement, in the order of the archive.")
                            .withClass("faint")),
                    firstPage && !large ? renames(diff.details(), terms) : null,
                    each(found.stream().limit(large ? UNSORTED_CHANGES : RESOURCES).map(section)),
                    PageLayout.pager(
                        context,
                        large ? offset + UNSORTED_CHANGES < total : found.size() > RESOURCES))
                .withClass("details")
                .withCondOpen(!summarised || found.size() <= MOST_UNFOLDED)));
  }

  private static long size(Counts counts) {
    return counts.added() + counts.removed();
  }

  /** Says what the entries leave out: the namespace moves, and the references that follow. */
  private static DomContent renames(DiffDetails details, TermText terms) {
    return each(
        each(
            DetailLines.moves(details, terms)
                .limit(RESOURCES)
                .map(
                    move ->
                        p(
                            "Renamed "
                                + move.stream()
                                    .map(EntryLine.Part::text)
                                    .collect(Collectors.joining())
                                + '.'))),
        each(
            DetailLines.followingReferences(details).stream()
                .map(remark -> p(remark).withClass("faint"))));
  }

  /** Groups plain changes by their subjects. */
  static List<DiffDetails.Entry> grouped(Stream<Change> changes) {
    Map<List<Node>, List<Edit>> edits = new LinkedHashMap<>();
    for (Change change : changes.toList()) {
      Quad quad = change.quad();
      Edit.Kind kind = change.added() ? Edit.Kind.ADDED : Edit.Kind.REMOVED;
      Node before = change.added() ? null : quad.getObject();
      Node after = change.added() ? quad.getObject() : null;
      edits
          .computeIfAbsent(List.of(quad.getGraph(), quad.getSubject()), key -> new ArrayList<>())
          .add(new Edit(kind, quad.getPredicate(), Edit.Form.TERM, before, after, List.of()));
    }
    List<DiffDetails.Entry> resources = new ArrayList<>();
    for (Map.Entry<List<Node>, List<Edit>> entry : edits.entrySet()) {
      Node graph = Quad.isDefaultGraph(entry.getKey().get(0)) ? null : entry.getKey().get(0);
      resources.add(
          new DiffDetails.Entry(
              Edit.Kind.EDITED, graph, entry.getKey().get(1), null, entry.getValue(), List.of()));
    }
    return resources;
  }

  private static DomContent resource(DiffDetails.Entry change, TermLinks before, TermLinks after) {
    TermLinks links = change.kind() == Edit.Kind.REMOVED ? before : after;
    Node old = change.renamedFrom();
    Node resource = change.resource();
    Node graph = change.graph();
    TermText terms = links.terms();
    DomContent name = text("Structures that belong to no resource");
    if (resource != null) {
      String label = terms.label(resource).map(text -> " (" + text + ')').orElse("");
      name = links.shown(resource, terms.plain(resource) + label);
    }
    return section(
            h2(
                span(EditLines.mark(change.kind()) + " ").withClass(style(change.kind())),
                name,
                graph == null ? null : span(text(" in "), links.show(graph)).withClass("faint"),
                old == null
                    ? null
                    : span(text(", renamed from "), before.shown(old, terms.plain(old)))),
            lines(change, links))
        .withClass("change");
  }

  private static DomContent lines(DiffDetails.Entry change, TermLinks links) {
    List<EditLines.Line> lines = DetailLines.of(change, LINES + 1, links.terms());
    return div(
            each(lines.stream().limit(LINES).map(links::line)),
            iff(lines.size() > LINES, div("The patch has the rest.").withClass("faint")))
        .withClass("lines");
  }

  private static String style(Edit.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
