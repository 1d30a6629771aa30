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
import org.rdfgit.internal.server.http.Urls;
import org.rdfgit.internal.server.http.Visit;

/** The releases, which are the tags, and the check report of each. */
public final class CheckPage {
  private static final int PAGE_SIZE = 200;

  private CheckPage() {}

  private record Release(String name, Commit commit) {}

  public static void releases(Visit visit) {
    List<Release> found =
        Frame.pageOf(
            visit,
            visit.git().refs().tags().stream()
                .map(tag -> new Release(tag.name(), visit.resolve(tag.commit())))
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
                      td(Frame.byline(release.commit())),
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
    Frame.send(
        visit,
        "releases",
        "Releases",
        found.isEmpty()
            ? p("A release is a tag, and there is none yet.")
            : Frame.grid(List.of("Tag", "Commit", "Checks", "Changes"), rows),
        Frame.pager(visit, found.size() > PAGE_SIZE));
  }

  public static void report(Visit visit) {
    CheckReport report = visit.git().check(new CheckOptions().at(visit.commit().id()));
    TermLinks links = TermLinks.of(visit);
    List<CheckReport.Finding> found = Frame.pageOf(visit, report.findings().stream(), PAGE_SIZE);
    long failing = report.findings().stream().filter(CheckReport.Finding::fails).count();
    Frame.send(
        visit,
        "releases",
        "Checks of " + visit.revision().orElse("HEAD"),
        Frame.picker(visit, "check"),
        p(
            strong(report.passed() ? "Passed" : "Failed")
                .withClass(report.passed() ? "added" : "removed"),
            text(
                (report.since() == null ? "" : " against " + report.since())
                    + (report.findings().isEmpty()
                        ? ", with no finding."
                        : ". Findings: "
                            + Frame.number(report.findings().size())
                            + "; failing: "
                            + Frame.number(failing)
                            + '.'))),
        iff(
            !found.isEmpty(),
            Frame.grid(
                List.of("Level", "Resource", "Finding", "Brought in by"),
                found.stream().limit(PAGE_SIZE).map(finding -> row(finding, links)))),
        Frame.pager(visit, found.size() > PAGE_SIZE));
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
        td(Optional.ofNullable(finding.commit()).map(Frame::byline).orElse(text(""))));
  }
}
