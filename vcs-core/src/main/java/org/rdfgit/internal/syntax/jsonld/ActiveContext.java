package org.rdfgit.internal.syntax.jsonld;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.DeclarationMoves.Declared;
import org.rdfgit.internal.syntax.RenameScope;
import org.rdfgit.internal.syntax.SourceText;
import org.rdfgit.internal.term.Iris;

/**
 * What the keys and strings at one place of a JSON-LD text mean, before and after a rename. A
 * context in the text is renamed as it is read. One in another file stays as it is.
 */
final class ActiveContext {
  private static final String VOCAB = "@vocab";
  private static final int MOST_NESTED_FILES = 16;

  /**
   * A term of a context.
   *
   * @param old the IRI or keyword that it stood for
   * @param now the one that it stands for afterwards
   * @param isInText whether its definition is in the text that is renamed
   */
  record Term(String old, String now, JsonText definition, boolean isInText) {}

  private final RenameScope start;
  private final Contexts files;
  private final BiConsumer<JsonText, String> edits;
  private final Map<String, Term> terms = new HashMap<>();

  /** Has the vocabulary as the prefix {@link #VOCAB}. */
  private RenameScope scope;

  ActiveContext(RenameScope start, Contexts files, BiConsumer<JsonText, String> edits) {
    this.start = start;
    this.files = files;
    this.edits = edits;
    scope = start;
  }

  @Nullable Term term(String key) {
    return terms.get(key);
  }

  /** Returns the keyword that a key is an alias of, or else the key. */
  String keyword(String key) {
    Term term = terms.get(key);
    return term != null && term.old().startsWith("@") ? term.old() : key;
  }

  /** Returns this context under the one that a term's definition has, if it has one. */
  ActiveContext under(@Nullable Term term) {
    return term == null
        ? this
        : term.definition().get("@context").map(own -> with(own, term.isInText())).orElse(this);
  }

  ActiveContext with(JsonText context, boolean isInText) {
    ActiveContext next = new ActiveContext(start, files, edits);
    next.terms.putAll(terms);
    next.scope = scope;
    next.read(context, isInText ? 0 : 1);
    return next;
  }

  /** Reads a context that is some files away from the text. */
  private void read(JsonText contexts, int distance) {
    for (JsonText context : contexts.each()) {
      String url = context.string();
      if (url != null) {
        readFile(url, distance);
      } else if (context.isNull()) {
        terms.clear();
        scope = start;
      } else {
        context.strings("@import").forEach(imported -> readFile(imported, distance));
        readObject(context, distance == 0);
      }
    }
  }

  private void readFile(String url, int distance) {
    if (distance < MOST_NESTED_FILES) {
      files
          .find(start.resolve(url))
          .flatMap(
              file ->
                  JsonTextParser.parse(new SourceText(file).readAll(), file.name()).get("@context"))
          .ifPresent(context -> read(context, distance + 1));
    }
  }

  private void readObject(JsonText context, boolean isInText) {
    for (String base : context.strings("@base")) {
      String old = scope.resolve(base);
      Declared declared = isInText ? scope.moves().base(old) : Declared.fixed(old);
      edit(context.get("@base").orElseThrow(), scope.respell(base, declared.now()), isInText);
      scope = scope.withBase(declared);
    }
    // A definition may use a prefix that stands after it, and a prefix may use another.
    List<JsonText.Member> members = context.members();
    for (boolean compact : List.of(false, true)) {
      for (JsonText.Member member : members) {
        JsonText id = idOf(member.value());
        String iri = id.string();
        if (iri != null
            && isNamespace(member.name(), iri)
            && compact == context.get(prefixOf(iri)).isPresent()) {
          declare(member.name(), id, iri, isInText);
        }
      }
    }
    Map<String, Term> defined = new HashMap<>();
    List<JsonText.Member> definitions =
        members.stream().filter(member -> !member.name().startsWith("@")).toList();
    definitions.forEach(member -> terms.remove(member.name()));
    definitions.forEach(member -> defined.put(member.name(), define(member, isInText)));
    terms.putAll(defined);
    if (isInText) {
      // A scoped context follows even if no key uses it.
      defined.values().forEach(this::under);
    }
  }

  private static JsonText idOf(JsonText definition) {
    return definition.get("@id").or(() -> definition.get("@reverse")).orElse(definition);
  }

  private static boolean isNamespace(String key, String iri) {
    return key.equals(VOCAB) || (!key.startsWith("@") && iri.matches(".*[/#:_?=]"));
  }

  private static String prefixOf(String name) {
    int colon = name.indexOf(':');
    return colon < 0 || name.startsWith("//", colon + 1) ? "" : name.substring(0, colon);
  }

  private void declare(String prefix, JsonText value, String written, boolean isInText) {
    Declared outer = scope.prefixes().get(prefixOf(written));
    String rest = written.substring(written.indexOf(':') + 1);
    String old = outer == null ? scope.resolve(written) : outer.old() + rest;
    Declared declared = isInText ? scope.moves().namespace(old) : Declared.fixed(old);
    if (outer == null) {
      edit(value, scope.respell(written, declared.now()), isInText);
    } else if (!outer.count(declared.now().equals(outer.now() + rest))) {
      edit(value, declared.now(), isInText);
    }
    scope = scope.withPrefix(prefix, declared);
  }

  private Term define(JsonText.Member member, boolean isInText) {
    JsonText definition = member.value();
    JsonText id = idOf(definition);
    String written = id.string();
    Declared namespace = scope.prefixes().get(member.name());
    if (written != null && namespace != null && isNamespace(member.name(), written)) {
      return new Term(namespace.old(), namespace.now(), definition, isInText);
    }
    String old = expand(written == null ? member.name() : written);
    if (!isInText) {
      return new Term(old, old, definition, false);
    }
    definition.get("@type").ifPresent(type -> rename(type, true));
    if (written != null) {
      rename(id, true);
    }
    // A key that is an IRI, or has no other, is respelt here as it is wherever it is used.
    boolean keyIsIri = written == null || member.name().contains(":");
    if (keyIsIri) {
      rename(member.key(), true);
    }
    return new Term(old, keyIsIri ? "" : renamed(old), definition, true);
  }

  private void edit(JsonText value, String now, boolean isInText) {
    if (isInText) {
      edits.accept(value, now);
    }
  }

  private String renamed(String iri) {
    return Iris.hasScheme(iri) ? scope.moves().iri(iri) : iri;
  }

  private String expand(String name) {
    Term term = terms.get(name);
    if (term != null || name.startsWith("@")) {
      return term == null ? name : term.old();
    }
    Declared namespace = scope.prefixes().get(name.contains(":") ? prefixOf(name) : VOCAB);
    return namespace == null ? name : namespace.old() + name.substring(name.indexOf(':') + 1);
  }

  /**
   * Renames a string that stands for an IRI.
   *
   * @param isVocabulary whether it may be a term or follow the vocabulary, as a key or a type may
   */
  void rename(JsonText value, boolean isVocabulary) {
    String name = value.string();
    if (name != null && !name.startsWith("@") && !name.startsWith("_:")) {
      edits.accept(value, respell(name, isVocabulary));
    }
  }

  /** Tells whether a key stands for an IRI. JSON-LD drops one that does not. */
  boolean isProperty(String key) {
    return Iris.hasScheme(expand(key));
  }

  private String respell(String name, boolean isVocabulary) {
    Term term = isVocabulary ? terms.get(name) : null;
    if (term != null && !term.now().isEmpty()) {
      String iri = renamed(term.old());
      return iri.equals(term.now()) ? name : abbreviate(iri, VOCAB, true);
    }
    String prefix = isVocabulary && !name.contains(":") ? VOCAB : prefixOf(name);
    if (!scope.prefixes().containsKey(prefix)) {
      return scope.reference(name);
    }
    return scope
        .changed(prefix, name.substring(name.indexOf(':') + 1))
        .map(iri -> abbreviate(iri, prefix, isVocabulary))
        .orElse(name);
  }

  private String abbreviate(String iri, String oldPrefix, boolean isVocabulary) {
    Optional<RenameScope.Name> found =
        scope.abbreviate(
            iri,
            oldPrefix,
            name ->
                name.local().matches("[^:/@][^:]*")
                    && (!name.prefix().equals(VOCAB)
                        || (isVocabulary && !terms.containsKey(name.local()))));
    return found
        .map(name -> name.prefix().equals(VOCAB) ? name.local() : name.toString())
        .orElse(iri);
  }
}
