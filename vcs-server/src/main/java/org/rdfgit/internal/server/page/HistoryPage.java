package org.rdfgit.internal.server.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.li;
import static j2html.TagCreator.ol;
import static j2html.TagCreator.p;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rdfgit.Commit;
import org.rdfgit.Counts;
import org.rdfgit.LogOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.base.LruCache;
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.server.http.Urls;

/** The commit graph: of all branches, or of one revision. */
public final class HistoryPage {
  private static final int PAGE_SIZE = 50;

  private final LruCache<String, Counts> sizes = new LruCache<>(10_000);

  private record Entry(Commit commit, Lanes.Row row) {}

  public void show(RequestContext context) {
    RdfGit git = context.git();
    LogOptions which = new LogOptions().topological(true);
    Lanes lanes = new Lanes();
    Stream<Commit> commits =
        git.log(
            context.revision().isPresent() ? which.range(context.commit().id()) : which.all(true));
    List<Entry> found =
        PageLayout.pageOf(
            context, commits.map(commit -> new Entry(commit, lanes.next(commit))), PAGE_SIZE);
    List<Entry> shown = found.stream().limit(PAGE_SIZE).toList();
    git.index(shown.stream().map(Entry::commit).toList());
    shown.forEach(entry -> lanes.measure(entry.row()));
    Map<String, List<DomContent>> badges = new HashMap<>();
    Map.of(
            "branch",
            git.refs().branches(),
            "tag",
            git.refs().tags(),
            "remote",
            git.refs().remoteBranches())
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            kind ->
                kind.getValue()
                    .forEach(
                        ref ->
                            badges
                                .computeIfAbsent(ref.commit(), unused -> new ArrayList<>())
                                .add(
                                    a(ref.name())
                                        .withClasses("badge", kind.getKey())
                                        .withTitle(kind.getKey())
                                        .withHref(Urls.at(Optional.of(ref.name()), "")))));
    DomContent rows =
        each(
            shown,
            entry -> {
              Commit commit = entry.commit();
              return li(
                  lanes.draw(entry.row()),
                  div(
                          div(a(commit.subject().isEmpty() ? "(no message)" : commit.subject())
                                  .withClass("subject")
                                  .withHref(Urls.commit(commit.id())))
                              .with(badges.getOrDefault(commit.id(), List.of())),
                          PageLayout.byline(commit))
                      .withClass("about"),
                  PageLayout.counts(size(git, commit)));
            });
    PageLayout.send(
        context,
        "",
        context.revision().map(name -> "History of " + name).orElse("History"),
        PageLayout.picker(context, ""),
        shown.isEmpty() ? p("There are no commits here.") : ol(rows).withClass("commits"),
        PageLayout.pager(context, found.size() > PAGE_SIZE));
  }

  private Counts size(RdfGit git, Commit commit) {
    // Not counted inside the cache, which all requests share.
    Counts counts = sizes.peek(commit.id()).orElseGet(() -> git.changesOf(commit.id()).counts());
    return sizes.get(commit.id(), unused -> counts);
  }
}
