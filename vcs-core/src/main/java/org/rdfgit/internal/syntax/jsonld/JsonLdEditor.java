package org.rdfgit.internal.syntax.jsonld;

import com.apicatalog.jsonld.JsonLd;
import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.JsonDocument;
import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import jakarta.json.stream.JsonGenerator;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.FileEdit;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SourceText;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.term.Prefixes;

/** Writes JSON-LD under the context that an older version of its file has. */
final class JsonLdEditor {
  private JsonLdEditor() {}

  static Spool edit(FileEdit edit) {
    String old = edit.file().text().readAll();
    String flat = edit.file().withBytes(edit.serializer().apply(Prefixes.NONE)).text().readAll();
    if (!old.contains("\"@context\"")) {
      return edit.serializer().apply(edit.prefixes());
    }
    return drafts(old, flat, edit.file())
        .map(edit::store)
        .filter(bytes -> edit.remaining().apply(bytes).filter(Changeset::isEmpty).isPresent())
        .findFirst()
        .orElseThrow(() -> new UneditableException("its context cannot express the statements"));
  }

  /** Returns the texts that could hold a flat document, the best first; none without a context. */
  private static Stream<String> drafts(String old, String flat, RdfFile file) {
    JsonValue context = contextOf(parse(old));
    if (context == null) {
      return Stream.empty();
    }
    JsonObject plain = parse(flat).asJsonObject();
    JsonLdOptions options = JsonLdParser.localOptions(file.contexts());
    options.setBase(URI.create(file.base()));
    options.setCompactToRelative(false);
    List<JsonObject> bodies = new ArrayList<>();
    JsonObject header = Json.createObjectBuilder().add("@context", context).build();
    try {
      bodies.add(
          JsonLd.compact(JsonDocument.of(plain), JsonDocument.of(header)).options(options).get());
    } catch (JsonLdError e) {
      // Full IRIs mean the same under almost every context.
    }
    bodies.add(plain);
    return bodies.stream()
        .map(body -> Json.createObjectBuilder(body).remove("@context"))
        .map(body -> print(Json.createObjectBuilder(header).addAll(body).build()));
  }

  private static @Nullable JsonValue contextOf(JsonValue document) {
    if (document instanceof JsonArray array) {
      Stream<JsonValue> nodes = array.stream();
      return nodes.map(JsonLdEditor::contextOf).filter(Objects::nonNull).findFirst().orElse(null);
    }
    return document instanceof JsonObject node ? node.get("@context") : null;
  }

  private static JsonStructure parse(String text) {
    String json = SourceText.withoutBom(text);
    return Json.createReader(new StringReader(json.isBlank() ? "{}" : json)).read();
  }

  private static String print(JsonObject document) {
    StringWriter text = new StringWriter();
    Json.createWriterFactory(Map.of(JsonGenerator.PRETTY_PRINTING, true))
        .createWriter(text)
        .write(document);
    return text.toString().strip() + '\n';
  }
}
