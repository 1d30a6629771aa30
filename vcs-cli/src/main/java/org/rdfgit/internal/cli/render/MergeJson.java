package org.rdfgit.internal.cli.render;

import static java.util.Objects.requireNonNull;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Change;
import org.rdfgit.Commit;
import org.rdfgit.Conflict;
import org.rdfgit.ConflictDetails;
import org.rdfgit.MergeResult;
import org.rdfgit.Place;
import org.rdfgit.internal.frontend.TermText;

/** The JSON of merges and their conflicts. */
public final class MergeJson {
  private MergeJson() {}

  public static void merge(JsonWriter json, MergeResult result) throws IOException {
    merge(json, result, result.conflicts(), MergeJson::conflict);
  }

  /** Writes what has stopped, and some of its conflicts with all that helps to settle them. */
  public static void inDetail(
      JsonWriter json,
      MergeResult result,
      List<Conflict> conflicts,
      Map<Integer, ConflictDetails> details,
      Map<Integer, Place> places)
      throws IOException {
    merge(
        json,
        result,
        conflicts,
        (out, conflict) -> {
          openConflict(out, conflict);
          labels(out, conflict);
          Optional<Place> place = Optional.ofNullable(places.get(conflict.number()));
          out.name("file").value(place.map(Place::file).orElse(null));
          out.name("line").value(place.map(Place::line).filter(line -> line > 0).orElse(null));
          ConflictDetails known = requireNonNull(details.get(conflict.number()));
          origin(out.name("authors").beginObject().name("ours"), known.ours());
          origin(out.name("theirs"), known.theirs());
          Json.array(
              out.endObject().name("choices"),
              Stream.concat(
                  known.choices().stream().map(Phrases::word),
                  Stream.of("renumber").filter(word -> known.canRenumber())),
              JsonWriter::value);
          out.endObject();
        });
  }

  private static void labels(JsonWriter json, Conflict conflict) throws IOException {
    json.name("label")
        .value(
            Optional.ofNullable(conflict.resource())
                .flatMap(term -> MergeText.label(conflict, term))
                .orElse(null));
    SortedMap<String, String> labels = new TreeMap<>();
    Stream.of(conflict.base(), conflict.ours(), conflict.theirs())
        .flatMap(side -> side.find(Quad.ANY).stream().map(Change::quad))
        .flatMap(
            quad ->
                Stream.of(
                    quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getGraph()))
        .filter(Node::isURI)
        .distinct()
        .forEach(
            term ->
                MergeText.label(conflict, term)
                    .ifPresent(label -> labels.put(TermText.full(term), label)));
    json.name("labels").beginObject();
    for (Map.Entry<String, String> label : labels.entrySet()) {
      json.name(label.getKey()).value(label.getValue());
    }
    json.endObject();
  }

  private static void origin(JsonWriter json, ConflictDetails.Origin origin) throws IOException {
    Json.array(
        json.beginObject().name("exact").value(origin.exact()).name("commits"),
        origin.commits().stream(),
        (out, commit) -> Json.commit(out, commit, Optional.empty()));
    json.endObject();
  }

  private static void merge(
      JsonWriter json, MergeResult result, List<Conflict> conflicts, Json.Row<Conflict> row)
      throws IOException {
    json.beginObject().name("operation").value(MergeText.command(result.operation()));
    json.name("outcome").value(Phrases.word(result.outcome()));
    Json.array(json.name("commits"), result.commits().stream().map(Commit::id), JsonWriter::value);
    Json.counts(json.name("counts"), result.counts());
    Json.array(json.name("conflicts"), conflicts.stream(), row);
    json.endObject();
  }

  private static void conflict(JsonWriter json, Conflict conflict) throws IOException {
    openConflict(json, conflict);
    json.endObject();
  }

  private static void openConflict(JsonWriter json, Conflict conflict) throws IOException {
    Node resource = conflict.resource();
    json.beginObject().name("number").value(conflict.number());
    json.name("kind").value(Phrases.word(conflict.kind()));
    json.name("reason").value(conflict.reason()).name("path").value(conflict.path());
    json.name("resource").value(resource == null ? null : TermText.full(resource));
    Json.array(
        json.name("base"), conflict.base().find(Quad.ANY).stream().map(Change::quad), Json::quad);
    Json.array(json.name("ours"), conflict.ours().find(Quad.ANY).stream(), Json::change);
    Json.array(json.name("theirs"), conflict.theirs().find(Quad.ANY).stream(), Json::change);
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
