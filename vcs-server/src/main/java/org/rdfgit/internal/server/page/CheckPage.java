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
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.server.http.Urls;

/** The releases, which are the tags, and the check report of each. */
public final class CheckPage {
  private static final int PAGE_SIZE = 200;

  private CheckPage() {}

  private record Release(String name, Commit commit) {}

  public static void releases(RequestContext context) {
    List<Release> found =
        PageLayout.pageOf(
            context,
            context.git().refs().tags().stream()
                .map(tag -> new Release(tag.name(), context.resolve(tag.commit())))
                .sorted(
                    Comparator.comparing(
                            (Release release) -> release.commit().committer().time().toInstant())
                        .thenComparing(Release::name)
                        .reversed()),
            PAGE_SIZE);
    Stream<DomContent> rows =
        IntStream.range(0, Math.min(PAGE_SIZE, found.size()))
            .mapToObj(
                i -> {
                  Release release = found.get(i);
                  Optional<String> name = Optional.of(release.name());
                  return tr(
                      td(a(release.name()).withClasses("badge", "tag").withHref(Urls.at(name, ""))),
                      td(PageLayout.byline(release.commit())),
                      td(a("Check report").withHref(Urls.at(name, "check"))),
                      td(
                          i + 1 < found.size()
                              ? a("Since " + found.get(i + 1).name())
                                  .withHref(
                                      "/compare?from="
                                          + Urls.encode(found.get(i + 1).name())
                                          + "&to="
                                          + Urls.encode(release.name()))
                              : text("")));
                });
    PageLayout.send(
        context,
        "releases",
        "Releases",
        found.isEmpty()
            ? p("A release is a tag, and there is none yet.")
            : PageLayout.grid(List.of("Tag", "Commit", "Checks", "Changes"), rows),
        PageLayout.pager(context, found.size() > PAGE_SIZE));
  }

  public static void report(RequestContext context) {
    CheckReport report = context.git().check(new CheckOptions().at(context.commit().id()));
    TermLinks links = TermLinks.of(context);
    List<CheckReport.Finding> found =
        PageLayout.pageOf(context, report.findings().stream(), PAGE_SIZE);
    long failing = report.findings().stream().filter(CheckReport.Finding::fails).count();
    PageLayout.send(
        context,
        "releases",
        "Checks of " + context.revision().orElse("HEAD"),
        PageLayout.picker(context, "check"),
        p(
            strong(report.passed() ? "Passed" : "Failed")
                .withClass(report.passed() ? "added" : "removed"),
            text(
                (report.since() == null ? "" : " against " + report.since())
                    + (report.findings().isEmpty()
                        ? ", with no finding."
                        : ". Findings: "
                            + PageLayout.number(report.findings().size())
                            + "; failing: "
                            + PageLayout.number(failing)
                            + '.'))),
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
            text(finding.message()),
            div(finding.rule() + (finding.place() == null ? "" : " · " + finding.place()))
                .withClass("faint")),
        td(Optional.ofNullable(finding.commit()).map(PageLayout::byline).orElse(text(""))));
  }
}
