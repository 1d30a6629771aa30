package org.rdfgit.internal.server.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Blame;
import org.rdfgit.Commit;
import org.rdfgit.LogOptions;
import org.rdfgit.internal.base.Io;
import org.rdfgit.internal.server.http.Exchange;
import org.rdfgit.internal.server.http.HttpError;
import org.rdfgit.internal.server.http.Urls;
import org.rdfgit.internal.server.http.Visit;
import org.rdfgit.internal.term.Nodes;

/** RFC 7089. A resource has a memento for each commit on the first-parent line that changed it. */
public final class Memento {
  private static final DateTimeFormatter HTTP_DATE =
      DateTimeFormatter.ofPattern("EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);
  private static final String LINK_FORMAT = "application/link-format";

  private Memento() {}

  /** Answers for the original, which is its own TimeGate, and under {@code /rev/} for a memento. */
  public static void resource(Visit visit, Io.Action page) throws IOException {
    Exchange exchange = visit.exchange();
    if (visit.revision().isEmpty() && exchange.header("Accept-Datetime").isPresent()) {
      timeGate(visit);
      return;
    }
    visit.tag();
    if (visit.revision().isPresent()) {
      exchange.set("Memento-Datetime", date(visit.commit()));
    } else {
      exchange.set("Vary", "Accept, accept-datetime");
    }
    exchange.set("Link", String.join(", ", links(visit, "timemap")));
    if (exchange.wantsPage()) {
      page.run();
      return;
    }
    RdfResponse response = new RdfResponse(visit, RdfResponse.FOR_GRAPHS);
    List<Quad> statements =
        visit.git().blame(visit.commit().id(), visit.resource()).stream().map(Blame::quad).toList();
    exchange.status(statements.isEmpty() ? 404 : 200);
    if (response.syntax.holdsGraphs()) {
      response.send(statements.iterator(), visit.version().prefixes());
    } else {
      response.sendTriples(
          statements.stream().map(Quad::asTriple).distinct().iterator(),
          visit.version().prefixes());
    }
  }

  /** Sends the client to the state at a date; for one before the first, to the first. */
  public static void timeGate(Visit visit) {
    Exchange exchange = visit.exchange();
    Instant wanted = exchange.header("Accept-Datetime").map(Memento::parse).orElse(Instant.MAX);
    List<Commit> changes = changes(visit);
    Commit chosen =
        changes.stream()
            .filter(commit -> !commit.committer().time().toInstant().isAfter(wanted))
            .findFirst()
            .orElse(changes.get(changes.size() - 1));
    exchange.set("Vary", "accept-datetime");
    exchange.set("Link", String.join(", ", links(visit, "timemap")));
    exchange.redirect(302, address(visit, Optional.of(chosen.id()), "resource"));
  }

  public static void timeMap(Visit visit) throws IOException {
    List<Commit> changes = changes(visit);
    List<String> links = new ArrayList<>(links(visit, "self"));
    for (int i = changes.size() - 1; i >= 0; i--) {
      String relation =
          (i == changes.size() - 1 ? "first " : "") + (i == 0 ? "last " : "") + "memento";
      links.add(
          link(address(visit, Optional.of(changes.get(i).id()), "resource"), relation)
              + "; datetime=\""
              + date(changes.get(i))
              + '"');
    }
    visit.tag();
    visit.exchange().body(LINK_FORMAT).write((String.join(",\n", links) + '\n').getBytes(UTF_8));
  }

  /** Returns the commits that changed the resource, newest first. */
  private static List<Commit> changes(Visit visit) {
    String term = Nodes.encode(visit.resource());
    List<Commit> changes =
        visit
            .git()
            .log(new LogOptions().range(visit.commit().id()).firstParent(true).about(term))
            .toList();
    if (changes.isEmpty()) {
      throw new HttpError(404, "no commit says anything about " + term);
    }
    return changes;
  }

  private static List<String> links(Visit visit, String mapRelation) {
    return List.of(
        link(address(visit, Optional.empty(), "resource"), "original timegate"),
        link(address(visit, Optional.empty(), "timemap"), mapRelation)
            + "; type=\""
            + LINK_FORMAT
            + '"');
  }

  private static String link(String address, String relation) {
    return '<' + address + ">; rel=\"" + relation + '"';
  }

  private static String address(Visit visit, Optional<String> commit, String endpoint) {
    return visit.exchange().origin() + Urls.at(commit, endpoint) + Urls.about(visit.resource());
  }

  private static String date(Commit commit) {
    return HTTP_DATE.format(commit.committer().time());
  }

  private static Instant parse(String date) {
    try {
      return DateTimeFormatter.RFC_1123_DATE_TIME.parse(date, Instant::from);
    } catch (DateTimeException e) {
      throw new HttpError(400, "write Accept-Datetime as: Fri, 31 May 2024 12:00:00 GMT");
    }
  }
}
