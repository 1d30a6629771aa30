package org.rdfgit.internal.server.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Change;
import org.rdfgit.Commit;
import org.rdfgit.internal.frontend.RdfOutput;
import org.rdfgit.internal.server.http.Exchange;
import org.rdfgit.internal.server.http.RequestContext;

/** The changes between two commits, as one transaction of an RDF Patch. */
public final class ChangeFeed {
  private ChangeFeed() {}

  /** Without {@code from} it starts at the empty dataset. */
  public static void answer(RequestContext context) throws IOException {
    Exchange exchange = context.exchange();
    Optional<Commit> from = exchange.text("from").map(context::resolveOther);
    Commit to = exchange.text("to").map(context::resolve).orElseGet(context::commit);
    context.tag(to);
    Writer out =
        new BufferedWriter(new OutputStreamWriter(exchange.body(RdfResponse.PATCH), UTF_8));
    out.write(
        "H id <version:"
            + to.id()
            + "> .\n"
            + from.map(old -> "H prev <version:" + old.id() + "> .\n").orElse(""));
    Map<String, String> old =
        from.map(commit -> context.git().at(commit.id()).prefixes()).orElse(Map.of());
    Map<String, String> prefixes = context.git().at(to.id()).prefixes();
    // A changeset has each statement once, so the order of its rows does not matter.
    Stream<Change> changes =
        from.isPresent()
            ? context.git().diff(from.get().id(), to.id()).find(Quad.ANY).stream()
            : context.git().at(to.id()).find(Quad.ANY).stream().map(quad -> new Change(quad, true));
    RdfOutput.writePatch(old, prefixes, changes, out);
  }
}
