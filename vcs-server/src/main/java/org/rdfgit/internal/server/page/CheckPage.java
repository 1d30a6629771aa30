package org.rdfgit.internal.server.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.Commit;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.server.http.Urls;

/** The releases, which are the tags, and the check report of each. */
public final class CheckPage {
  private static final int PAGE_SIZE = 200;

  private CheckPage() {}

  private record Release(String name, Commit commit) {}

  public static void releases(RequestContext context) {
    Comparator<Release> byTime =
        Comparator.comparing(release -> release.commit().committer().time().toInstant());
    Stream<Release> all =
        context.git().refs().tags().stream()
            .map(tag -> new Release(tag.name(), context.resolve(tag.commit())))
            .sorted(byTime.thenComparing(Release::name).reversed());
    List<Release> found = PageLayout.pageOf(context, all, PAGE_SIZE);
    Stream<DomContent> rows =
        IntStream.range(0, Math.min(PAGE_SIZE, found.size())).mapToObj(i -> releaseRow(found, i));
    PageLayout.send(
        context,
        "releases",
        "Releases",
        found.isEmpty()
            ? p("A release is a tag, and there is none yet.")
            : PageLayout.grid(List.of("Tag", "Commit", "Checks", "Changes"), rows),
        PageLayout.pager(context, found.size() > PAGE_SIZE));
  }

  private static DomContent releaseRow(List<Release> newestFirst, int index) {
    String name = newestFirst.get(index).name();
    DomContent changes = text("");
    if (index + 1 < newestFirst.size()) {
      String previous = newestFirst.get(index + 1).name();
      String link = "/compare?from=" + Urls.encode(previous) + "&to=" + Urls.encode(name);
      changes = a("Since " + previous).withHref(link);
    }
    return tr(
        td(a(name).withClasses("badge", "tag").withHref(Urls.at(Optional.of(name), ""))),
        td(PageLayout.byline(newestFirst.get(index).commit())),
        td(a("Check report").withHref(Urls.at(Optional.of(name), "check"))),
        td(changes));
  }

  public static void report(RequestContext context) {
    CheckReport report = context.git().check(new CheckOptions().at(context.commit().id()));
    TermLinks links =
        new TermLinks(new TermText(report.prefixes(), report::label), context.revision());
    List<CheckReport.Finding> found =
        PageLayout.pageOf(context, report.findings().stream(), PAGE_SIZE);
    long failing = report.findings().stream().filter(CheckReport.Finding::fails).count();
    String against = report.since() == null ? "" : " against " + report.since();
    String total = PageLayout.number(report.findings().size());
    String summary =
        report.findings().isEmpty()
            ? ", with no finding."
            : ". Findings: " + total + "; failing: " + PageLayout.number(failing) + '.';
    PageLayout.send(
        context,
        "releases",
        "Checks of " + context.revision().orElse("HEAD"),
        PageLayout.picker(context, "check"),
        p(
            strong(report.passed() ? "Passed" : "Failed")
                .withClass(report.passed() ? "added" : "removed"),
            text(against + summary)),
        iff(
            !found.isEmpty(),
            PageLayout.grid(
                List.of("Level", "Resource", "Finding", "Brought in by"),
                found.stream().limit(PAGE_SIZE).map(finding -> row(finding, links)))),
        PageLayout.pager(context, found.size() > PAGE_SIZE));
  }

  private static DomContent row(CheckReport.Finding finding, TermLinks links) {
    return tr(
        td(finding.severity().name().toLowerCase(Locale.ROOT))
            .withClasses("word", finding.fails() ? "removed" : "faint"),
        td(Optional.ofNullable(finding.resource()).map(links::show).orElse(text(""))),
        td(
            text(links.terms().message(finding.message())),
            div(finding.rule() + (finding.place() == null ? "" : " · " + finding.place()))
                .withClass("faint")),
        td(Optional.ofNullable(finding.commit()).map(PageLayout::byline).orElse(text(""))));
  }
}
