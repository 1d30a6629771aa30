package org.rdfgit.internal.server.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Change;
import org.rdfgit.Commit;
import org.rdfgit.internal.server.http.Exchange;
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.syntax.patch.PatchRows;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/** The changes between two commits, as one transaction of an RDF Patch. */
public final class ChangeFeed {
  private ChangeFeed() {}

  /** Without {@code from} it starts at the empty dataset. */
  public static void answer(RequestContext context) throws IOException {
    Exchange exchange = context.exchange();
    Optional<Commit> from = exchange.text("from").map(context::resolve);
    Commit to = exchange.text("to").map(context::resolve).orElseGet(context::commit);
    context.tag(to);
    Writer out =
        new BufferedWriter(new OutputStreamWriter(exchange.body(RdfResponse.PATCH), UTF_8));
    out.write(
        "H id <version:"
            + to.id()
            + "> .\n"
            + from.map(old -> "H prev <version:" + old.id() + "> .\n").orElse("")
            + PatchRows.BEGIN);
    Function<Commit, Prefixes> prefixes =
        commit -> new Prefixes(context.git().at(commit.id()).prefixes());
    out.write(
        String.join(
            "", PatchRows.prefixes(from.map(prefixes).orElse(Prefixes.NONE), prefixes.apply(to))));
    // A changeset has each statement once, so the order of its rows does not matter.
    Stream<Change> changes =
        from.isPresent()
            ? context.git().diff(from.get().id(), to.id()).find(Quad.ANY).stream()
            : context.git().at(to.id()).find(Quad.ANY).stream().map(quad -> new Change(quad, true));
    for (Iterator<Change> rest = changes.iterator(); rest.hasNext(); ) {
      Change change = rest.next();
      out.write(PatchRows.change(Statement.of(change.quad()), change.added()));
    }
    out.append(PatchRows.COMMIT).flush();
  }
}
