package org.rdfgit.internal.syntax.owl;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rdfgit.internal.term.Names;
import org.rdfgit.internal.term.Vocabulary;

/** Writes IRIs with a file's prefixes, as the editors do. */
public final class IriNames {
  /** The prefixes that need no declaration. */
  public static final Map<String, String> STANDARD =
      Map.of(
          "owl",
          Vocabulary.OWL_NS,
          "rdf",
          Vocabulary.RDF_NS,
          "rdfs",
          Vocabulary.RDFS_NS,
          "xsd",
          Vocabulary.XSD_NS,
          "xml",
          "http://www.w3.org/XML/1998/namespace");

  private final Map<String, String> prefixes;

  /** Takes the prefixes that a file declares, and the standard ones that it uses without that. */
  public IriNames(OntologyText file, Predicate<String> isUsable) {
    prefixes = new LinkedHashMap<>(file.prefixes);

    STANDARD.forEach(
        (prefix, namespace) -> {
          if (Stream.of(" ", "(", "^")
              .anyMatch(before -> file.text.chars.contains(before + prefix + ':'))) {
            prefixes.putIfAbsent(prefix, namespace);
          }
        });
    prefixes.keySet().removeIf(isUsable.negate());
  }

  /** Returns the prefixed name under the longest namespace that gives a plain one. */
  public Optional<String> abbreviate(CharSequence iri) {
    String full = iri.toString();
    return prefixes.entrySet().stream()
        .filter(
            prefix ->
                full.startsWith(prefix.getValue())
                    && Names.isLabel(full.substring(prefix.getValue().length())))
        .max(Comparator.comparing(prefix -> prefix.getValue().length()))
        .map(prefix -> prefix.getKey() + ':' + full.substring(prefix.getValue().length()));
  }

  /** Returns a prefixed name, or else the IRI in angle brackets. */
  public String write(CharSequence iri) {
    return abbreviate(iri).orElse("<" + iri + ">");
  }
}
