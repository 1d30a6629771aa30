package org.rdfgit.internal.syntax.jsonld;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.syntax.WriteContext;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/**
 * Writes flat JSON-LD, one node object a subject. Every value is a string with its datatype, since
 * JSON numbers would change lexical forms.
 */
final class JsonLdWriter {
  private final Map<String, String> context = new TreeMap<>();
  private final WriteContext out;
  private final JsonWriter json;
  private Prefixes prefixes = Prefixes.NONE;
  private String openGraph = Statement.DEFAULT_GRAPH;

  JsonLdWriter(WriteContext out) {
    this.out = out;
    json = new JsonWriter(out.text().writer());
    json.setIndent("  ");
    // JSON-LD takes a term as a prefix only if its IRI ends in a delimiter.
    context.putAll(out.prefixes().asMap());
    context.values().removeIf(namespace -> !namespace.endsWith("/") && !namespace.endsWith("#"));
    context.remove("");
    List.copyOf(context.values()).forEach(this::freeScheme);
  }

  void write(Cursor<Statement> statements, Consumer<Statement> check) throws IOException {
    Cursor<List<Statement>> subjects = out.bySubject(statements, check.andThen(this::freeSchemes));
    prefixes = new Prefixes(context);
    json.beginObject().name("@context").beginObject();
    for (Map.Entry<String, String> entry : context.entrySet()) {
      json.name(entry.getKey()).value(entry.getValue());
    }
    json.endObject().name("@graph").beginArray();
    for (List<Statement> group; (group = subjects.next()) != null; ) {
      writeNode(group);
    }
    enter(Statement.DEFAULT_GRAPH);
    json.endArray().endObject();
    out.text().write("\n");
  }

  private void freeSchemes(Statement s) {
    for (String term : List.of(s.subject(), s.predicate(), s.object(), s.graph())) {
      if (Terms.isIri(term)) {
        freeScheme(Terms.iriOf(term));
      } else if (Terms.isLiteral(term)) {
        freeScheme(Literal.parse(term).datatype());
      }
    }
  }

  /** A prefix named like an IRI's scheme would turn that IRI into another. */
  private void freeScheme(String iri) {
    context.remove(iri.substring(0, Math.max(iri.indexOf(':'), 0)));
  }

  private void enter(String graph) throws IOException {
    if (graph.equals(openGraph)) {
      return;
    }
    if (!openGraph.isEmpty()) {
      json.endArray().endObject();
    }
    if (!graph.isEmpty()) {
      json.beginObject().name("@id").value(id(graph)).name("@graph").beginArray();
    }
    openGraph = graph;
  }

  private void writeNode(List<Statement> description) throws IOException {
    enter(description.get(0).graph());
    json.beginObject().name("@id").value(id(description.get(0).subject()));
    for (List<Statement> values :
        Cursor.over(description).groups((a, b) -> a.predicate().equals(b.predicate())).toList()) {
      json.name(id(values.get(0).predicate())).beginArray();
      for (Statement value : values) {
        writeValue(value.object());
      }
      json.endArray();
    }
    json.endObject();
  }

  private void writeValue(String term) throws IOException {
    json.beginObject();
    if (Terms.isLiteral(term)) {
      Literal literal = Literal.parse(term);
      json.name("@value").value(literal.lexical());
      member("@language", literal.language());
      member("@direction", literal.direction());
      member("@type", literal.datatype().isEmpty() ? "" : id(Terms.iri(literal.datatype())));
    } else {
      json.name("@id").value(id(term));
    }
    json.endObject();
  }

  private void member(String name, String value) throws IOException {
    if (!value.isEmpty()) {
      json.name(name).value(value);
    }
  }

  private String id(String term) {
    String shortened = prefixes.shorten(term);
    return Terms.isIri(shortened) ? Terms.iriOf(shortened) : shortened;
  }
}
