package org.rdfgit.internal.syntax.jsonld;

import com.apicatalog.jsonld.JsonLd;
import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.rdf.api.RdfQuadConsumer;
import java.util.Objects;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Vocabulary;

/** The literals that JSON values stand for. */
final class JsonLiterals {
  private JsonLiterals() {}

  /** Returns the literal of a scalar under a key that does not make it an IRI. */
  static String of(JsonText scalar, String key, TermContext context) {
    String type = context.typeOf(key);
    return type.isEmpty() || (type.startsWith("@") && !type.equals("@json"))
        ? of(scalar, "", context.languageOf(key), context.directionOf(key))
        : of(scalar, type, "", "");
  }

  /** Returns the literal of a value. What it does not have is the empty string. */
  static String of(JsonText value, String type, String language, String direction) {
    String string = value.string();
    if (string == null || type.equals("@json")) {
      return converted(value, type);
    } else if (!type.isEmpty() || language.isEmpty()) {
      return typed(string, type);
    } else if (!language.matches("[a-zA-Z]+(?:-[a-zA-Z0-9]+)*")) {
      return new Literal(string, language, "", "").toTerm();
    }
    return Nodes.encode(
        direction.equals("ltr") || direction.equals("rtl")
            ? NodeFactory.createLiteralDirLang(string, language, direction)
            : NodeFactory.createLiteralLang(string, language));
  }

  private static String typed(String lexical, String type) {
    return new Literal(lexical, "", "", type.equals(Vocabulary.XSD_STRING) ? "" : type).toTerm();
  }

  /** Has Titanium give a number, a boolean or a JSON literal its canonical form. */
  private static String converted(JsonText value, String type) {
    if (type.isEmpty() && value.token.matches("0|-?[1-9]\\d{0,17}")) {
      return typed(value.token, Vocabulary.XSD_NS + "integer");
    }
    JsonText object = JsonText.object().put("@value", new JsonText(value.compact(), null));
    if (!type.isEmpty()) {
      object.put("@type", JsonText.of(type));
    }
    LastLiteral result = new LastLiteral();
    try {
      JsonText document = JsonText.object().put("urn:p", object);
      JsonLd.toRdf(JsonDocument.of(document.toValue().asJsonObject())).provide(result);
    } catch (JsonLdError e) {
      throw new UneditableException("it has a value that is not valid", e);
    }
    return result.term;
  }

  private static final class LastLiteral implements RdfQuadConsumer {
    String term = typed("", "");

    @Override
    public RdfQuadConsumer quad(
        String subject,
        String predicate,
        String object,
        @Nullable String datatype,
        @Nullable String language,
        @Nullable String direction,
        @Nullable String graph) {
      term = typed(object, Objects.requireNonNullElse(datatype, ""));
      return this;
    }
  }
}
