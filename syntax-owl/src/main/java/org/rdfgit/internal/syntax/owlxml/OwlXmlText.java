package org.rdfgit.internal.syntax.owlxml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.settings.Source;
import org.rdfgit.internal.syntax.ParseErrors;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.syntax.owl.Entry;
import org.rdfgit.internal.syntax.owl.Header;
import org.rdfgit.internal.syntax.owl.Neighbours;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.rdfgit.internal.syntax.owl.SpanEdits;
import org.rdfgit.internal.syntax.owl.Subjects;
import org.rdfgit.internal.syntax.xml.XmlElement;
import org.rdfgit.internal.syntax.xml.XmlReaders;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntologyID;
import org.xml.sax.SAXParseException;

/** A document in OWL/XML. */
final class OwlXmlText extends OntologyText {
  private static final Pattern ABBREVIATED =
      Pattern.compile(
          "abbreviatedIRI=\"([^\":]*):([^\"]*)\"|<AbbreviatedIRI>([^<:]*):([^<]*)</AbbreviatedIRI>");
  private static final Pattern COMMENT = Pattern.compile("<!--.*?-->", Pattern.DOTALL);

  /** Null in a blank text. */
  private final @Nullable XmlElement root;

  /** The imports, annotations and axioms. */
  private final List<XmlElement> elements = new ArrayList<>();

  OwlXmlText(String chars, Source source) {
    super(chars, source, COMMENT);
    root = chars.substring(start()).isBlank() ? null : parseXml();
    if (root == null) {
      return;
    }
    if (!OwlXmlElements.localName(root).equals("Ontology")) {
      throw error(root.open.start(), "this is XML with the root <" + root.name + ">, not OWL/XML");
    }
    for (XmlElement child : root.children) {
      String name = child.attributes.getValue("name");
      String iri = child.attributes.getValue("IRI");
      if (!OwlXmlElements.localName(child).equals("Prefix")) {
        elements.add(child);
      } else if (name == null || iri == null) {
        throw error(child.open.start(), "<Prefix> needs the attributes name and IRI");
      } else {
        prefixes.put(name.replaceFirst(":$", ""), iri);
      }
    }
  }

  private XmlElement parseXml() {
    try {
      return XmlElement.parse(text.chars, source.base(), comments);
    } catch (UneditableException e) {
      throw e.getCause() instanceof SAXParseException cause
          ? XmlReaders.error(cause, new ParseErrors(source.name()))
          : Errors.badFile(source.name(), "this XML cannot be read, because " + Errors.describe(e));
    }
  }

  @Override
  protected void read(Consumer<Entry> sink) {
    if (root == null) {
      return;
    }
    sink.accept(
        identity(
            root.open, Header.id(attribute(root, "ontologyIRI"), attribute(root, "versionIRI"))));
    if (id().isAnonymous() && root.attributes.getValue("versionIRI") != null) {
      throw error(root.open.start(), "a versionIRI needs an ontologyIRI");
    }
    new OwlXmlParser(this, root).parse(elements, sink);
  }

  private static @Nullable IRI attribute(XmlElement root, String name) {
    String value = root.attributes.getValue(name);
    return value == null || root.attributes.getValue("ontologyIRI") == null
        ? null
        : IRI.create(root.resolve(value));
  }

  /** Returns the entries of the elements, in the order of the text. */
  private List<Entry> elementEntries() {
    return entries().stream()
        .skip(1)
        .sorted(Comparator.comparing(entry -> entry.span().start()))
        .toList();
  }

  @Override
  protected List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    if (root == null) {
      return blocks;
    }
    int start = root.open.start();
    comments.removeIf(comment -> comment.start() < start);
    blocks.add(new Block(SourceMap.Kind.DIRECTIVE, "Ontology", "", new Span(0, root.open.end())));
    Map<Span, OWLObject> parts =
        elementEntries().stream().collect(Collectors.toMap(Entry::span, Neighbours::part));
    List<OWLObject> inOrder =
        root.children.stream()
            .map(child -> parts.get(child.span()))
            .filter(Objects::nonNull)
            .toList();
    Iterator<String> ranks =
        Subjects.ranks(inOrder, part -> chapter(part) + Subjects.rank(part)).iterator();
    for (XmlElement child : root.children) {
      OWLObject part = parts.get(child.span());
      blocks.add(
          part == null
              ? new Block(
                  SourceMap.Kind.DIRECTIVE,
                  "Prefix " + child.attributes.getValue("name"),
                  "",
                  child.span())
              : new Block(
                  SourceMap.Kind.STATEMENTS, Subjects.key(part), ranks.next(), child.span()));
    }
    if (!root.isEmptyTag()) {
      blocks.add(new Block(SourceMap.Kind.OTHER, "end", "", root.close));
    }
    return blocks;
  }

  @Override
  protected String withoutPrefixes(Set<String> names) {
    return ABBREVIATED
        .matcher(text.chars)
        .replaceAll(
            name -> {
              boolean isAttribute = name.group(1) != null;
              String prefix = name.group(isAttribute ? 1 : 3);
              if (!names.contains(prefix)) {
                return Matcher.quoteReplacement(name.group());
              }
              String iri =
                  OwlXmlElements.escape(requireNonNull(prefixes.get(prefix)))
                      + name.group(isAttribute ? 2 : 4);
              return Matcher.quoteReplacement(
                  isAttribute ? "IRI=\"" + iri + '"' : "<IRI>" + iri + "</IRI>");
            });
  }

  /** Returns 0 for an import, 1 for an annotation of the ontology and 2 for an axiom. */
  private static int chapter(OWLObject part) {
    return part instanceof OWLAxiom ? 2 : Header.imported(part).isPresent() ? 0 : 1;
  }

  @Override
  public String edit(OntologyChange change) {
    XmlElement ontology = requireNonNull(root);
    if (ontology.isEmptyTag()) {
      int end = ontology.open.end();
      String opened =
          text.slice(0, end - 2)
              + '>'
              + text.newline
              + "</"
              + ontology.name
              + '>'
              + text.chars.substring(end);
      return new OwlXmlText(opened, source).edit(change);
    }
    SpanEdits edits = new SpanEdits(text);
    List<Entry> entries = elementEntries();
    if (isRenamedBy(change)) {
      text.replace(
          ontology.open.start(),
          ontology.open.end(),
          renamed(text.slice(ontology.open), change.id()));
    }
    entries.stream().filter(change::removes).map(Entry::span).forEach(edits::remove);
    OwlXmlElements writer = new OwlXmlElements(this, ontology);
    Comparator<OWLObject> order =
        Comparator.comparing(OwlXmlText::chapter).thenComparing(Comparator.naturalOrder());
    Span top =
        ontology.children.stream()
            .filter(child -> OwlXmlElements.localName(child).equals("Prefix"))
            .reduce((a, b) -> b)
            .map(XmlElement::span)
            .orElse(ontology.open);
    Neighbours all = new Neighbours(entries, order);
    for (OWLObject part : change.added().stream().sorted(order).toList()) {
      Optional<Neighbours.Neighbour> beside =
          entries.isEmpty()
              ? Optional.empty()
              : all.areSorted()
                  ? Optional.of(all.of(part, change))
                  : besideItsLike(part, entries, change);
      Span span =
          beside
              .filter(Neighbours.Neighbour::follows)
              .map(neighbour -> neighbour.entry().span())
              .orElse(top);
      edits.addAfter(span, writer.lineStart(), writer.write(part));
    }
    return edits.edited();
  }

  /** In a file that people order, a part follows those about its subject, or else its chapter. */
  private static Optional<Neighbours.Neighbour> besideItsLike(
      OWLObject part, List<Entry> entries, OntologyChange change) {
    Optional<IRI> subject = Subjects.iriOf(part);
    List<Entry> earlier =
        entries.stream().filter(entry -> chapter(Neighbours.part(entry)) <= chapter(part)).toList();
    List<Entry> like =
        earlier.stream()
            .filter(
                entry ->
                    subject.isPresent() && subject.equals(Subjects.iriOf(Neighbours.part(entry))))
            .toList();
    return earlier.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Neighbours.last(
                like.isEmpty() ? earlier.subList(earlier.size() - 1, earlier.size()) : like,
                part,
                change));
  }

  private String renamed(String tag, OWLOntologyID id) {
    String rest = tag.replaceAll("\\s+(?:ontology|version)IRI\\s*=\\s*(?:\"[^\"]*\"|'[^']*')", "");
    String gap = tag.contains("\n") ? text.newline + "     " : " ";
    return rest.substring(0, rest.length() - 1)
        + id.getOntologyIRI()
            .transform(iri -> gap + "ontologyIRI=\"" + OwlXmlElements.escape(iri.toString()) + '"')
            .or("")
        + id.getVersionIRI()
            .transform(iri -> gap + "versionIRI=\"" + OwlXmlElements.escape(iri.toString()) + '"')
            .or("")
        + '>';
  }
}
