package org.rdfgit.internal.cli.render;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.jena.graph.Node;
import org.rdfgit.Commit;
import org.rdfgit.InferredDiff;
import org.rdfgit.internal.frontend.TermText;

/** The JSON of a diff of inferences. Terms are N-Triples strings. */
public final class InferredJson {
  private InferredJson() {}

  public static void write(JsonWriter json, InferredDiff diff, Optional<Commit> commit)
      throws IOException {
    json.beginObject();
    if (commit.isPresent()) {
      Json.commit(json.name("commit"), commit.get(), Optional.empty());
    }
    Json.array(json.name("added"), diff.after().relations().stream(), InferredJson::relation);
    Json.array(json.name("removed"), diff.before().relations().stream(), InferredJson::relation);
    terms(json.name("unsatisfiable"), diff.after().unsatisfiable());
    terms(json.name("noLongerUnsatisfiable"), diff.before().unsatisfiable());
    side(json.name("before"), diff.before());
    side(json.name("after"), diff.after());
    Map<String, String> labels = new TreeMap<>();
    diff.labels().forEach((node, label) -> labels.put(TermText.full(node), label));
    json.name("labels").beginObject();
    for (Map.Entry<String, String> label : labels.entrySet()) {
      json.name(label.getKey()).value(label.getValue());
    }
    json.endObject().endObject();
  }

  private static void relation(JsonWriter json, InferredDiff.Relation relation) throws IOException {
    json.beginObject().name("subClass").value(TermText.full(relation.subClass()));
    json.name("superClass").value(TermText.full(relation.superClass()));
    json.name("asserted").value(relation.asserted());
    terms(json.name("inheritedBy"), relation.inheritedBy());
    json.endObject();
  }

  private static void side(JsonWriter json, InferredDiff.Side side) throws IOException {
    json.beginObject().name("consistent").value(side.consistent());
    json.name("ignoredAxioms").value(side.ignoredAxioms()).endObject();
  }

  private static void terms(JsonWriter json, List<Node> nodes) throws IOException {
    Json.array(json, nodes.stream().map(TermText::full), JsonWriter::value);
  }
}
