package org.rdfgit.internal.syntax.jsonld;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.context.ActiveContext;
import com.apicatalog.jsonld.context.ActiveContextBuilder;
import com.apicatalog.jsonld.context.TermDefinition;
import com.apicatalog.jsonld.lang.DirectionType;
import com.apicatalog.jsonld.processor.ProcessingRuntime;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.net.URI;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.term.Iris;

/**
 * What keys and strings mean at one place of a document, as Titanium works it out. Places that are
 * under the same contexts share one instance.
 */
final class TermContext {
  private interface Step<T> {
    T run() throws JsonLdError;
  }

  private record Scope(String kind, TermDefinition term) {}

  private final ActiveContext active;
  private final Map<Scope, TermContext> scopes = new HashMap<>();
  private final Map<ActiveContext, TermContext> all;
  private final Map<String, TermContext> derived = new HashMap<>();
  private final Map<String, String> keys = new HashMap<>();
  private final Map<String, List<String>> terms = new HashMap<>();

  private TermContext(ActiveContext active, Map<ActiveContext, TermContext> all) {
    this.active = active;
    this.all = all;
  }

  /** Returns the context at the start of a document. */
  static TermContext initial(String base, JsonLdOptions options) {
    URI uri = URI.create(base);
    ActiveContext active = new ActiveContext(uri, uri, ProcessingRuntime.of(options));
    return new TermContext(active, new IdentityHashMap<>()).wrap(active);
  }

  private TermContext wrap(ActiveContext other) {
    return all.computeIfAbsent(other, unused -> new TermContext(other, all));
  }

  private static <T> T run(Step<T> step) {
    try {
      return step.run();
    } catch (JsonLdError e) {
      throw new UneditableException("its context is not valid", e);
    }
  }

  /** Returns this context under the value of an {@code @context} key. */
  TermContext with(JsonText local) {
    return derived.computeIfAbsent(
        local.compact(),
        unused ->
            wrap(run(() -> active.newContext().create(local.toValue(), active.getBaseUrl()))));
  }

  /** Returns the context of a key's strings and value objects. */
  TermContext forValue(String key) {
    return scoped(this, key, "key", builder -> builder.overrideProtected(true));
  }

  /** Returns the context of a key's node objects, to which that of a type does not reach. */
  TermContext forNode(String key) {
    ActiveContext previous = active.getPreviousContext();
    return previous == null
        ? forValue(key)
        : scoped(wrap(previous), key, "key", builder -> builder.overrideProtected(true));
  }

  /** Returns a context under the one that a type has in this. */
  TermContext forType(String type, TermContext outer) {
    return scoped(outer, type, "type", builder -> builder.propagate(false));
  }

  private TermContext scoped(
      TermContext outer, String name, String kind, UnaryOperator<ActiveContextBuilder> options) {
    TermDefinition term = term(name).filter(TermDefinition::hasLocalContext).orElse(null);
    if (term == null) {
      return outer;
    }
    ActiveContextBuilder builder = options.apply(outer.active.newContext());
    return outer.scopes.computeIfAbsent(
        new Scope(kind, term),
        unused -> wrap(run(() -> builder.create(term.getLocalContext(), term.getBaseUrl()))));
  }

  Optional<TermDefinition> term(String name) {
    return active.getTerm(name);
  }

  Collection<String> containers(String key) {
    return term(key).map(TermDefinition::getContainerMapping).orElse(List.of());
  }

  /** Returns the type to which a key coerces its values, or the empty string. */
  String typeOf(String key) {
    return term(key).map(TermDefinition::getTypeMapping).orElse("");
  }

  boolean isReverse(String key) {
    return term(key).filter(TermDefinition::isReverseProperty).isPresent();
  }

  /** Returns the keyword or IRI that a key stands for. Anything else means that it is unmapped. */
  String expandKey(String key) {
    return keys.computeIfAbsent(
        key, unused -> Objects.requireNonNullElse(expand(key, true, false), ""));
  }

  /** Returns the member of an object whose key is a keyword, or an alias of it. */
  Optional<JsonText> find(JsonText object, String keyword) {
    return object.children.stream()
        .filter(child -> object.isObject() && expandKey(child.name()).equals(keyword))
        .findFirst();
  }

  /** Returns what Titanium makes of a string that names a node or a type. */
  @Nullable String expand(String name, boolean isVocabulary, boolean mayBeRelative) {
    return run(
        () ->
            active.uriExpansion().vocab(isVocabulary).documentRelative(mayBeRelative).expand(name));
  }

  /**
   * Returns what a string that names a node or a type stands for, or the empty string. Titanium
   * would take the base for a relative IRI that Java's {@link URI} rejects, and decode the others.
   */
  String resolve(String name, boolean isVocabulary) {
    String iri = expand(name, isVocabulary, false);
    if (iri == null || iri.startsWith("_:") || iri.startsWith("@")) {
      return iri == null ? "" : iri;
    }
    String encoded = Iris.forbiddenCharacter(iri) < 0 ? iri : Iris.encodeForbidden(iri);
    URI base = active.getBaseUri();
    return base == null || Iris.hasScheme(iri) ? encoded : Iris.resolve(base.toString(), encoded);
  }

  /** Returns the terms that stand for an IRI or a keyword, the shortest first. */
  List<String> termsFor(String iri) {
    return terms.computeIfAbsent(
        iri,
        unused ->
            active.getTermsMapping().entrySet().stream()
                .filter(term -> iri.equals(term.getValue().getUriMapping()))
                .map(Map.Entry::getKey)
                .sorted(Comparator.comparingInt(String::length).thenComparing(name -> name))
                .toList());
  }

  /** Returns the key to write for a keyword. */
  String alias(String keyword) {
    return termsFor(keyword).stream().findFirst().orElse(keyword);
  }

  /** Returns a short name for an IRI, which may be relative, or else the IRI. */
  String compact(String iri, boolean isVocabulary) {
    try {
      String name = active.uriCompaction().vocab(isVocabulary).compact(iri);
      return resolve(name, isVocabulary).equals(iri) ? name : iri;
    } catch (JsonLdError | IllegalArgumentException e) {
      return iri;
    }
  }

  /** Returns the language of a key's strings, or the empty string. */
  String languageOf(String key) {
    JsonValue own = term(key).map(TermDefinition::getLanguageMapping).orElse(null);
    if (own == null) {
      return Objects.requireNonNullElse(active.getDefaultLanguage(), "");
    }
    return own instanceof JsonString language ? language.getString() : "";
  }

  /** Returns the direction of a key's strings, or the empty string. */
  String directionOf(String key) {
    DirectionType direction =
        term(key).map(TermDefinition::getDirectionMapping).orElse(active.getDefaultBaseDirection());
    return direction == DirectionType.LTR ? "ltr" : direction == DirectionType.RTL ? "rtl" : "";
  }
}
