package org.rdfgit.internal.cli.render;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Change;
import org.rdfgit.Commit;
import org.rdfgit.Conflict;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.frontend.TermText;

/** The JSON of merges and their conflicts. */
public final class MergeJson {
  private MergeJson() {}

  public static void merge(JsonWriter json, MergeResult result) throws IOException {
    json.beginObject().name("operation").value(MergeText.command(result.operation()));
    json.name("outcome").value(Phrases.word(result.outcome()));
    Json.array(json.name("commits"), result.commits().stream().map(Commit::id), JsonWriter::value);
    Json.counts(json.name("counts"), result.counts());
    Json.array(json.name("conflicts"), result.conflicts().stream(), MergeJson::conflict);
    json.endObject();
  }

  private static void conflict(JsonWriter json, Conflict conflict) throws IOException {
    Node resource = conflict.resource();
    json.beginObject().name("number").value(conflict.number());
    json.name("kind").value(Phrases.word(conflict.kind()));
    json.name("reason").value(conflict.reason()).name("path").value(conflict.path());
    json.name("resource").value(resource == null ? null : TermText.full(resource));
    Json.array(
        json.name("base"), conflict.base().find(Quad.ANY).stream().map(Change::quad), Json::quad);
    Json.array(json.name("ours"), conflict.ours().find(Quad.ANY).stream(), Json::change);
    Json.array(json.name("theirs"), conflict.theirs().find(Quad.ANY).stream(), Json::change);
    json.endObject();
  }

  /** Adds the keys that say what has stopped to an open object. */
  static void stopped(JsonWriter json, Optional<MergeResult> stopped) throws IOException {
    json.name("operation")
        .value(stopped.map(result -> MergeText.command(result.operation())).orElse(null));
    Json.array(
        json.name("conflicts"),
        stopped.stream().flatMap(result -> result.conflicts().stream()),
        MergeJson::conflict);
  }
}
