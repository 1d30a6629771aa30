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
import org.apache.commons.io.function.IORunnable;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Blame;
import org.rdfgit.Commit;
import org.rdfgit.LogOptions;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.server.http.Exchange;
import org.rdfgit.internal.server.http.HttpError;
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.server.http.Urls;

/** RFC 7089. A resource has a memento for each commit on the first-parent line that changed it. */
public final class Memento {
  private static final DateTimeFormatter HTTP_DATE =
      DateTimeFormatter.ofPattern("EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);
  private static final String LINK_FORMAT = "application/link-format";

  private Memento() {}

  /** Answers for the original, which is its own TimeGate, and under {@code /rev/} for a memento. */
  public static void resource(RequestContext context, IORunnable page) throws IOException {
    Exchange exchange = context.exchange();
    if (context.revision().isEmpty()) {
      if (exchange.header("Accept-Datetime").isPresent()) {
        timeGate(context);
        return;
      }
      exchange.vary("accept-datetime");
    }
    context.tag();
    if (context.revision().isPresent()) {
      exchange.set("Memento-Datetime", date(context.commit()));
    }
    exchange.set("Link", String.join(", ", links(context, "timemap")));
    if (exchange.prefersPageTo(RdfResponse.FOR_GRAPHS)) {
      exchange.forbidStoring();
      // The page lists the branches and tags too.
      exchange.dependsOnMoreThanItsTag();
      page.run();
      return;
    }
    RdfResponse response = new RdfResponse(context, RdfResponse.FOR_GRAPHS);
    List<Quad> statements =
        context.git().blame(context.commit().id(), context.resource()).stream()
            .map(Blame::quad)
            .toList();
    exchange.status(statements.isEmpty() ? 404 : 200);
    if (response.syntax.holdsGraphs()) {
      response.send(statements.iterator(), context.version().prefixes());
    } else {
      response.sendTriples(
          statements.stream().map(Quad::asTriple).distinct().iterator(),
          context.version().prefixes());
    }
  }

  /** Sends the client to the state at a date; for one before the first, to the first. */
  public static void timeGate(RequestContext context) {
    Exchange exchange = context.exchange();
    exchange.vary("accept-datetime");
    Instant wanted = exchange.header("Accept-Datetime").map(Memento::parse).orElse(Instant.MAX);
    List<Commit> changes = changes(context);
    Commit chosen =
        changes.stream()
            .filter(commit -> !commit.committer().time().toInstant().isAfter(wanted))
            .findFirst()
            .orElse(changes.get(changes.size() - 1));
    exchange.set("Link", String.join(", ", links(context, "timemap")));
    exchange.redirect(302, address(context, Optional.of(chosen.id()), "resource"));
  }

  public static void timeMap(RequestContext context) throws IOException {
    List<Commit> changes = changes(context);
    List<String> links = new ArrayList<>(links(context, "self"));
    for (int i = changes.size() - 1; i >= 0; i--) {
      String relation =
          (i == changes.size() - 1 ? "first " : "") + (i == 0 ? "last " : "") + "memento";
      String address = address(context, Optional.of(changes.get(i).id()), "resource");
      links.add(link(address, relation) + "; datetime=\"" + date(changes.get(i)) + '"');
    }
    context.tag();
    context.exchange().body(LINK_FORMAT).write((String.join(",\n", links) + '\n').getBytes(UTF_8));
  }

  /** Returns the commits that changed the resource, newest first. */
  private static List<Commit> changes(RequestContext context) {
    String term = TermText.full(context.resource());
    LogOptions options =
        new LogOptions().range(context.commit().id()).firstParent(true).about(term);
    List<Commit> changes = context.git().log(options).toList();
    if (changes.isEmpty()) {
      throw new HttpError(404, "no commit says anything about " + term);
    }
    return changes;
  }

  private static List<String> links(RequestContext context, String mapRelation) {
    String original = link(address(context, Optional.empty(), "resource"), "original timegate");
    String map = link(address(context, Optional.empty(), "timemap"), mapRelation);
    return List.of(original, map + "; type=\"" + LINK_FORMAT + '"');
  }

  private static String link(String address, String relation) {
    return '<' + address + ">; rel=\"" + relation + '"';
  }

  private static String address(RequestContext context, Optional<String> commit, String endpoint) {
    return context.exchange().origin() + Urls.at(commit, endpoint) + Urls.about(context.resource());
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
