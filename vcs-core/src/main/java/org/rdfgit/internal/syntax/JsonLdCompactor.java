package org.rdfgit.internal.syntax;

import com.apicatalog.jsonld.JsonLd;
import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.JsonDocument;
import jakarta.json.Json;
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

/** Writes JSON-LD under the context that an older version of its file has. */
public final class JsonLdCompactor {
  private JsonLdCompactor() {}

  /**
   * Returns the texts that could hold a document, the best first; none if there is no context.
   *
   * @param flat what {@link RdfWriter} writes without prefixes
   */
  public static Stream<String> under(String old, String flat, String base, Contexts contexts) {
    JsonValue context = contextOf(parse(old));
    if (context == null) {
      return Stream.empty();
    }
    JsonObject plain = parse(flat).asJsonObject();
    JsonLdOptions options = JsonLdParser.localOptions(contexts);
    options.setBase(URI.create(base));
    options.setCompactToRelative(false);
    List<JsonObject> bodies = new ArrayList<>();
    try {
      bodies.add(
          JsonLd.compact(
                  JsonDocument.of(plain),
                  JsonDocument.of(Json.createObjectBuilder().add("@context", context).build()))
              .options(options)
              .get());
    } catch (JsonLdError e) {
      // Full IRIs mean the same under almost every context.
    }
    bodies.add(plain);
    return bodies.stream()
        .map(
            body ->
                print(
                    Json.createObjectBuilder()
                        .add("@context", context)
                        .addAll(Json.createObjectBuilder(body).remove("@context"))
                        .build()));
  }

  private static @Nullable JsonValue contextOf(JsonValue document) {
    if (document.getValueType() == JsonValue.ValueType.ARRAY) {
      return document.asJsonArray().stream()
          .map(JsonLdCompactor::contextOf)
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    }
    return document.getValueType() == JsonValue.ValueType.OBJECT
        ? document.asJsonObject().get("@context")
        : null;
  }

  private static JsonStructure parse(String text) {
    String json = text.replaceFirst("^\uFEFF", "");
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
