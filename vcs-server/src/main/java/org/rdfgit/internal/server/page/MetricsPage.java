package org.rdfgit.internal.server.page;

import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Commit;
import org.rdfgit.LogOptions;
import org.rdfgit.Metrics;
import org.rdfgit.internal.base.LruCache;
import org.rdfgit.internal.frontend.Metric;
import org.rdfgit.internal.server.http.RequestContext;

/** Charts of the evolution metrics, for a stretch of a first-parent line. */
public final class MetricsPage {
  private static final int COMMITS = 200;

  private static final List<List<String>> CHARTS =
      List.of(
          List.of("Statements", "size"),
          List.of("Statements added and removed", "added", "removed"),
          List.of("Change ratio", "changeRatio"),
          List.of("Vocabulary dynamicity", "vocabularyDynamicity"),
          List.of("Resources added and removed", "entitiesAdded", "entitiesRemoved"),
          List.of("Values replaced", "objectUpdates"));

  private final LruCache<String, List<Metrics>> measured = new LruCache<>(16);

  public void show(RequestContext context) {
    List<Commit> found =
        context
            .commitIfAny()
            .map(
                tip ->
                    PageLayout.pageOf(
                        context,
                        context.git().log(new LogOptions().range(tip.id()).firstParent(true)),
                        COMMITS))
            .orElse(List.of());
    if (found.size() < 2) {
      PageLayout.send(
          context,
          "metrics",
          "Metrics",
          PageLayout.picker(context, "metrics"),
          p("Metrics compare commits, so they need two."),
          PageLayout.pager(context, false));
      return;
    }
    // The oldest only gives the start. A first commit's changes would dwarf all others.
    String range = found.get(found.size() - 1).id() + ".." + found.get(0).id();
    List<Metrics> rows = measured.peek(range).orElseGet(() -> context.git().stats(range).toList());
    measured.get(range, unused -> rows);
    Map<String, Metric> metrics =
        Metric.ALL.stream().collect(Collectors.toMap(Metric::name, metric -> metric));
    List<Metric> brief = Metric.ALL.stream().filter(metric -> !metric.heading().isEmpty()).toList();
    PageLayout.send(
        context,
        "metrics",
        "Metrics",
        PageLayout.picker(context, "metrics"),
        p(
            text("Each commit after "),
            PageLayout.commitLink(found.get(found.size() - 1).id()),
            text(" up to "),
            PageLayout.commitLink(found.get(0).id()),
            text(", against its first parent.")),
        div(each(
                CHARTS,
                chart ->
                    Chart.draw(
                        chart.get(0),
                        chart.stream()
                            .skip(1)
                            .map(name -> requireNonNull(metrics.get(name)))
                            .toList(),
                        rows)))
            .withClass("charts"),
        details(
            summary("As a table"),
            PageLayout.grid(
                Stream.concat(Stream.of("commit"), brief.stream().map(Metric::heading)).toList(),
                rows.stream()
                    .map(
                        row ->
                            tr(
                                td(PageLayout.commitLink(row.commit().id())),
                                each(
                                    brief,
                                    metric ->
                                        td(
                                            Chart.format(
                                                metric.value().apply(row).doubleValue()))))))),
        PageLayout.pager(context, found.size() > COMMITS));
  }
}
