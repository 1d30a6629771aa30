package org.rdfgit.internal.term;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An immutable set of prefixes, and the short forms of terms that it gives. */
public final class Prefixes {
  public static final Prefixes NONE = new Prefixes(Map.of());

  private static final Map<String, String> COMMON =
      Map.ofEntries(
          Map.entry("rdf", Vocabulary.RDF_NS),
          Map.entry("rdfs", Vocabulary.RDFS_NS),
          Map.entry("owl", Vocabulary.OWL_NS),
          Map.entry("xsd", Vocabulary.XSD_NS),
          Map.entry("skos", Vocabulary.SKOS_NS),
          Map.entry("sh", Vocabulary.SHACL_NS),
          Map.entry("dcterms", Vocabulary.DCTERMS_NS),
          Map.entry("foaf", Vocabulary.FOAF_NS),
          Map.entry("dc", "http://purl.org/dc/elements/1.1/"),
          Map.entry("dcat", "http://www.w3.org/ns/dcat#"),
          Map.entry("prov", "http://www.w3.org/ns/prov#"),
          Map.entry("void", "http://rdfs.org/ns/void#"),
          Map.entry("schema", "https://schema.org/"),
          Map.entry("obo", OboIds.NAMESPACE));

  /** A string, which is skipped; an IRI; or a prefix and a local name. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?U)\"(?:[^\"\\\\]++|\\\\.)*+\"|<([^<>\\s]++)>|(?<![\\w.-])([\\w.-]*+):(\\w++(?:[.-]++\\w++)*+-*+)");

  /** The lexical forms that Turtle reads back unchanged when they stand without quotes. */
  private static final Map<String, Pattern> BARE =
      Map.of(
          Vocabulary.XSD_NS + "integer", Pattern.compile("[+-]?[0-9]+"),
          Vocabulary.XSD_NS + "decimal", Pattern.compile("[+-]?[0-9]+\\.[0-9]+"),
          Vocabulary.XSD_NS + "double", Pattern.compile("[+-]?[0-9]+(\\.[0-9]+)?[eE][+-]?[0-9]+"),
          Vocabulary.XSD_NS + "boolean", Pattern.compile("true|false"));

  private final NavigableMap<String, String> namespaces = new TreeMap<>();
  private final NavigableMap<String, String> prefixByNamespace = new TreeMap<>();

  /** Takes the entries that Turtle can declare and ignores the others. */
  public Prefixes(Map<String, String> declared) {
    declared.forEach(
        (prefix, namespace) -> {
          if (Names.isPrefix(prefix) && Iris.isAbsolute(namespace)) {
            namespaces.put(prefix, namespace);
          }
        });
    // A named prefix says more than the empty one; among names, the first wins.
    namespaces.forEach(
        (prefix, namespace) ->
            prefixByNamespace.merge(namespace, prefix, (old, now) -> old.isEmpty() ? now : old));
  }

  /** Returns the namespaces by prefix, in the order of the prefixes. */
  public SortedMap<String, String> asMap() {
    return Collections.unmodifiableSortedMap(namespaces);
  }

  /** Returns these prefixes, and those of {@code others} whose names are still free. */
  public Prefixes orElse(Prefixes others) {
    Map<String, String> all = new HashMap<>(others.namespaces);
    all.putAll(namespaces);
    return new Prefixes(all);
  }

  /** Returns the namespaces of {@link #withCommon}, without working out how IRIs are written. */
  public Map<String, String> namespacesWithCommon() {
    Map<String, String> all = new HashMap<>(COMMON);
    all.putAll(namespaces);
    return all;
  }

  /** Adds the common prefixes whose names are free, without changing how any IRI is written. */
  public Prefixes withCommon() {
    Prefixes all = orElse(new Prefixes(COMMON));
    prefixByNamespace.forEach(
        (namespace, prefix) -> {
          if (!prefix.isEmpty()) {
            all.prefixByNamespace.put(namespace, prefix);
          }
        });
    return all;
  }

  /** Returns a canonical term as Turtle. */
  public String shorten(String term) {
    if (Terms.isIri(term)) {
      return shortenIri(Terms.iriOf(term));
    }
    if (Terms.isTriple(term)) {
      Statement quoted = Terms.tripleOf(term);
      return Terms.triple(
          shorten(quoted.subject()), shorten(quoted.predicate()), shorten(quoted.object()));
    }
    if (!Terms.isLiteral(term) || !term.endsWith(">")) {
      return term;
    }
    Literal literal = Literal.parse(term);
    Pattern bare = BARE.get(literal.datatype());
    if (bare != null && bare.matcher(literal.lexical()).matches()) {
      return literal.lexical();
    }
    return term.substring(0, term.lastIndexOf('"') + 1) + "^^" + shortenIri(literal.datatype());
  }

  /** Returns a canonical term for people: as Turtle, but with OBO ids. */
  public String display(String term) {
    return term.contains(OboIds.NAMESPACE) ? withOboIds(shorten(term)) : shorten(term);
  }

  /** Returns a text whose terms are written as in Turtle, with OBO ids for those that have one. */
  public String withOboIds(String text) {
    return NAME.matcher(text)
        .replaceAll(
            name ->
                Matcher.quoteReplacement(
                    Optional.ofNullable(name.group(2))
                        .map(namespaces::get)
                        .map(namespace -> namespace + name.group(3))
                        .or(() -> Optional.ofNullable(name.group(1)))
                        .flatMap(iri -> OboIds.ofIri(iri, namespaces))
                        .orElse(name.group())));
  }

  /** Returns a predicate as Turtle, in which {@code rdf:type} is {@code a}. */
  public String shortenPredicate(String term) {
    return term.equals(Vocabulary.TYPE) ? "a" : shorten(term);
  }

  private String shortenIri(String iri) {
    // Finds the longest namespace that starts the IRI: it starts every key in between, too.
    String bound = iri;
    for (Map.Entry<String, String> entry; (entry = prefixByNamespace.floorEntry(bound)) != null; ) {
      String namespace = entry.getKey();
      if (iri.startsWith(namespace)) {
        String local = iri.substring(namespace.length());
        return local.isEmpty() || Names.isLabel(local)
            ? entry.getValue() + ':' + local
            : Terms.iri(iri);
      }
      bound = iri.substring(0, Arrays.mismatch(iri.toCharArray(), namespace.toCharArray()));
    }
    return Terms.iri(iri);
  }
}
