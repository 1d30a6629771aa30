package org.rdfgit.internal.syntax.owlxml;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.syntax.Limits;
import org.rdfgit.internal.syntax.functional.FunctionalParser;
import org.rdfgit.internal.syntax.owl.Entry;
import org.rdfgit.internal.syntax.owl.IriNames;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.rdfgit.internal.syntax.xml.XmlElement;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Reads the elements of OWL/XML, which are the brackets of functional syntax. It hands them to the
 * parser of that syntax, since the OWL API's own for XML passes over elements that it does not
 * know, and over those that are one too many.
 */
final class OwlXmlParser {
  private static final Map<String, String> OLD_NAMES =
      Map.of(
          "OWLClass",
          "Class",
          "Individual",
          "NamedIndividual",
          "Constant",
          "Literal",
          "Imports",
          "Import",
          "ObjectExistsSelf",
          "ObjectHasSelf",
          "SubObjectPropertyChain",
          "ObjectPropertyChain",
          "SameIndividuals",
          "SameIndividual");
  private static final Set<String> ENTITIES =
      Set.of(
          "Class",
          "Datatype",
          "ObjectProperty",
          "DataProperty",
          "AnnotationProperty",
          "NamedIndividual");

  /** Editors save these with one member too, where functional syntax needs two. */
  private static final Pattern SETS =
      Pattern.compile(
          "\\w+(?:UnionOf|IntersectionOf)|(?:Equivalent|Disjoint)(?:Classes|\\w+Properties)|SameIndividual|DifferentIndividuals");

  private final OntologyText file;
  private final XmlElement root;
  private final StringBuilder functional = new StringBuilder("Ontology(");

  /** The element that each position of the functional text came from. */
  private final NavigableMap<Integer, XmlElement> origins = new TreeMap<>();

  private final Map<String, Integer> individuals = new HashMap<>();

  OwlXmlParser(OntologyText file, XmlElement root) {
    this.file = file;
    this.root = root;
    origins.put(0, root);
  }

  void parse(List<XmlElement> elements, Consumer<Entry> sink) {
    refuseText(root);
    refuseDeepNesting(elements);
    List<XmlElement> headerFirst =
        elements.stream()
            .sorted(Comparator.comparing(element -> !name(element).matches("Import|Annotation")))
            .toList();
    for (XmlElement element : headerFirst) {
      if (ENTITIES.contains(name(element)) || name(element).endsWith("IRI")) {
        throw misplaced(element);
      }
      add(element, false);
    }
    Iterator<XmlElement> next = headerFirst.iterator();
    FunctionalParser.parse(
        functional.append(')').toString(),
        0,
        file.recorder(),
        part -> sink.accept(new Entry(next.next().span(), part)),
        this::failure);
  }

  private void refuseDeepNesting(List<XmlElement> elements) {
    List<XmlElement> level = elements;
    for (int depth = 1; !level.isEmpty(); depth++) {
      if (depth > Limits.DEPTH + 2) {
        throw file.error(level.get(0).open.start(), Limits.TOO_DEEP);
      }
      level = level.stream().flatMap(element -> element.children.stream()).toList();
    }
  }

  private RdfGitException failure(int position, String reason) {
    XmlElement element = requireNonNull(origins.floorEntry(position)).getValue();
    return reason.startsWith("')'")
        ? file.error(element.open.start(), '<' + element.name + "> lacks an element")
        : reason.startsWith("'") ? misplaced(element) : file.error(element.open.start(), reason);
  }

  private RdfGitException misplaced(XmlElement element) {
    return file.error(element.open.start(), '<' + element.name + "> cannot stand here in OWL/XML");
  }

  private static String name(XmlElement element) {
    String local = OwlXmlElements.localName(element);
    return OLD_NAMES.getOrDefault(local, local);
  }

  private void add(XmlElement element, boolean isDeclared) {

    String name = name(element);
    String leaf = ENTITIES.contains(name) ? iri(element) : leaf(element, name);
    write(
        element,
        leaf == null
            ? name + '('
            : isDeclared && ENTITIES.contains(name) ? name + '(' + leaf + ')' : leaf);
    if (leaf == null) {
      refuseText(element);
      addContent(element, name);
      write(element, ")");
    } else if (!element.children.isEmpty()) {
      throw misplaced(element.children.get(0));
    }
  }

  private @Nullable String leaf(XmlElement element, String name) {
    String content = element.content.toString();
    file.requireShort(element.open.start(), element.open.start() + content.length());
    return switch (name) {
      case "IRI" -> full(element, content.strip());
      case "AbbreviatedIRI" -> expand(element, content.strip());
      case "Import" -> "Import(" + full(element, content.strip()) + ')';
      case "Variable" -> "Variable(" + iri(element) + ')';
      case "AnonymousIndividual" ->
          "_:n"
              + individuals.computeIfAbsent(
                  required(element, "nodeID"), unused -> individuals.size());
      case "Literal" -> literal(element, content);
      default -> null;
    };
  }

  private void addContent(XmlElement element, String name) {
    Map<Boolean, List<XmlElement>> children =
        element.children.stream()
            .collect(Collectors.partitioningBy(child -> name(child).equals("Annotation")));
    requireNonNull(children.get(true)).forEach(annotation -> add(annotation, false));
    List<XmlElement> members = new ArrayList<>(requireNonNull(children.get(false)));
    if (name.endsWith("Cardinality")) {
      String number = required(element, "cardinality").strip();
      if (!number.matches("\\d{1,9}")) {
        throw file.error(element.open.start(), OntologyText.quote(number) + " is no cardinality");
      }
      write(element, number);
    } else if (name.equals("BuiltInAtom")) {
      write(element, iri(element));
    } else if (members.size() == 1 && SETS.matcher(name).matches()) {
      members.add(members.get(0));
    } else if (name.equals("HasKey") && !members.isEmpty()) {
      add(members.remove(0), false);
      for (boolean isData : List.of(false, true)) {
        write(element, "(");
        members.stream()
            .filter(key -> name(key).equals("DataProperty") == isData)
            .forEach(key -> add(key, false));
        write(element, ")");
      }
      return;
    }
    for (XmlElement member : members) {
      if (name(member).equals("FacetRestriction")) {
        write(member, full(member, required(member, "facet")));
        member.children.forEach(value -> add(value, false));
      } else {
        add(member, name.equals("Declaration"));
      }
    }
  }

  private void write(XmlElement origin, String token) {
    origins.put(functional.length(), origin);
    functional.append(token).append(' ');
  }

  private String literal(XmlElement element, String content) {
    String quoted = '"' + content.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    String datatype = element.attributes.getValue("datatypeIRI");
    String language =
        requireNonNullElse(element.attributes.getValue(XMLConstants.XML_NS_URI, "lang"), "");
    if (datatype != null
        && !datatype.equals(Vocabulary.RDF_NS + "PlainLiteral")
        && !datatype.equals(Vocabulary.RDF_NS + "langString")) {
      return quoted + "^^" + full(element, datatype);
    }
    if (!language.matches("(?:[a-zA-Z][\\w-]*)?")) {
      throw file.error(
          element.open.start(), OntologyText.quote(language) + " is not a language tag");
    }
    return language.isEmpty() ? quoted : quoted + '@' + language;
  }

  private String iri(XmlElement element) {
    String abbreviated = element.attributes.getValue("abbreviatedIRI");
    String old = element.attributes.getValue("URI");
    return abbreviated != null
        ? expand(element, abbreviated)
        : full(element, old != null ? old : required(element, "IRI"));
  }

  private String expand(XmlElement element, String name) {
    String prefix = name.substring(0, Math.max(0, name.indexOf(':')));
    String namespace = file.prefixes.getOrDefault(prefix, IriNames.STANDARD.get(prefix));
    if (namespace == null) {
      throw file.error(
          element.open.start(),
          "the prefix " + OntologyText.quote(prefix + ':') + " is not declared");
    }
    return full(element, namespace + name.substring(name.indexOf(':') + 1));
  }

  /** The OWL API writes what follows {@code xml:base} as a relative IRI, and so reads it too. */
  private String full(XmlElement element, String iri) {
    String base = OwlXmlElements.base(root);
    String absolute = Iris.hasScheme(iri) ? iri : base == null ? element.resolve(iri) : base + iri;
    return Terms.iri(absolute.replace(">", "%3E"));
  }

  private String required(XmlElement element, String attribute) {
    String value = element.attributes.getValue(attribute);
    if (value == null) {
      throw file.error(
          element.open.start(), '<' + element.name + "> needs the attribute " + attribute);
    }
    return value;
  }

  private void refuseText(XmlElement element) {
    String content = element.content.toString().strip();
    if (!content.isEmpty()) {
      throw file.error(
          element.open.start(),
          '<' + element.name + "> cannot hold the text " + OntologyText.quote(content));
    }
  }
}
