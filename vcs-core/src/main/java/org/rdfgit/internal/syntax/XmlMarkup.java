package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** The places of the statements in RDF/XML. */
final class XmlMarkup extends SourceMap {
  /** The key of the block that holds all up to the root's start tag. */
  static final String HEADER = "header";

  private static final Set<String> NO_PROPERTIES =
      Set.of("about", "ID", "nodeID", "resource", "datatype", "parseType");

  private final Source source;
  private final Fragments fragments;
  private final XmlElement root;
  private final XmlStyle style;

  XmlMarkup(String chars, Source source) {
    super(chars, source);
    this.source = source;
    fragments = new Fragments(source.path(), source.base());
    root = XmlElement.parse(chars, source.base(), comments);
    if (!root.iri.equals(Terms.iri(Vocabulary.RDF_NS + "RDF")) || root.isEmptyTag()) {
      throw new UneditableException("it has no rdf:RDF element with an end tag");
    }
    style = new XmlStyle(text, root);
    blocks.add(new Block(Kind.DIRECTIVE, HEADER, new Span(0, root.open.end())));
    root.children.forEach(node -> addTopLevel(node(node), node.span()));
    blocks.add(new Block(Kind.OTHER, "end", new Span(root.close.start(), chars.length())));
  }

  private XmlDescription node(XmlElement element) {
    String id = element.rdf("ID");
    XmlDescription description =
        describe(element, id == null ? element.rdf("about") : '#' + id, true);
    if (!element.iri.equals(Terms.iri(Vocabulary.RDF_NS + "Description"))) {
      description.typeInName =
          note(description, XmlDescription.inTag(Vocabulary.TYPE, element.iri, element.open));
    }
    properties(description, element);
    return description;
  }

  /** Starts a description with the properties that an element has as attributes. */
  private XmlDescription describe(XmlElement element, @Nullable String reference, boolean open) {
    String label = element.rdf("nodeID");
    String subject =
        reference != null
            ? Terms.iri(element.resolve(reference))
            : label != null ? Fragments.labelled(label) : fragments.newBlank();
    XmlDescription description =
        new XmlDescription(
            subject, ownGraph, reference == null && label == null, open, element, style);
    for (int i = 0; i < element.attributes.getLength(); i++) {
      String name = element.attributes.getQName(i);
      String namespace = element.attributes.getURI(i);
      if (namespace.isEmpty()
          || name.startsWith("xml")
          || (namespace.equals(Vocabulary.RDF_NS)
              && NO_PROPERTIES.contains(element.attributes.getLocalName(i)))) {
        continue;
      }
      String predicate = Terms.iri(namespace + element.attributes.getLocalName(i));
      String value = element.attributes.getValue(i);
      String object =
          predicate.equals(Vocabulary.TYPE)
              ? Terms.iri(element.resolve(value))
              : Nodes.encode(NodeFactory.createLiteralLang(value, element.language));
      note(
          description, XmlDescription.inTag(predicate, object, style.attributeSpan(element, name)));
    }
    return description;
  }

  private Item note(Description description, Item item) {
    description.items.add(item);
    note(description.statement(item));
    return item;
  }

  private void properties(XmlDescription description, XmlElement parent) {
    int number = 0;
    for (XmlElement element : parent.children) {
      boolean numbered = element.iri.equals(Terms.iri(Vocabulary.RDF_NS + "li"));
      Item item =
          new XmlDescription.Child(
              numbered ? Terms.iri(Vocabulary.RDF_NS + '_' + ++number) : element.iri,
              element,
              parent,
              style);
      readObject(item, element);
      note(description, item);
    }
  }

  private void readObject(Item item, XmlElement element) {
    String parseType = Objects.requireNonNullElse(element.rdf("parseType"), "");
    if (parseType.equals("Collection")) {
      for (XmlElement child : element.children) {
        item.members.add(link(new XmlDescription.Child("", child, element, style), node(child)));
      }
      item.object = noteList(item.members, ownGraph, fragments);
    } else if (parseType.equals("Resource")) {
      XmlDescription inner = describe(element, null, true);
      properties(inner, element);
      link(item, inner);
    } else if (!parseType.isEmpty()) {
      item.object = xmlLiteral(element);
    } else if (!element.children.isEmpty()) {
      link(item, node(element.children.get(0)));
    } else {
      XmlDescription inner = describe(element, element.rdf("resource"), false);
      if (inner.anonymous && inner.items.isEmpty()) {
        item.object = literal(element);
      } else {
        link(item, inner);
      }
    }
  }

  private Item link(Item item, XmlDescription object) {
    item.object = object.subject;
    if (object.anonymous) {
      item.nested = object;
    } else if (!object.items.isEmpty()) {
      descriptions.add(object);
    }
    return item;
  }

  private static String literal(XmlElement element) {
    String datatype = element.rdf("datatype");
    if (datatype == null) {
      return Nodes.encode(
          NodeFactory.createLiteralLang(element.content.toString(), element.language));
    }
    String iri = element.resolve(datatype);
    return new Literal(
            element.content.toString(), "", "", iri.equals(Vocabulary.XSD_STRING) ? "" : iri)
        .toTerm();
  }

  /** Only the parser knows how it normalises an XML literal, so it reads this one alone. */
  private String xmlLiteral(XmlElement element) {
    String node = XmlStyle.rdfName("Description", root);
    String alone =
        text.slice(0, root.open.end()).replaceFirst("^\uFEFF?<\\?xml.*?\\?>", "")
            + '<'
            + node
            + '>'
            + text.slice(element.span())
            + "</"
            + node
            + '>'
            + text.slice(root.close);
    List<Statement> read = new ArrayList<>();
    RdfReader.read(
        new Document("literal.rdf", () -> new ByteArrayInputStream(alone.getBytes(UTF_8))),
        source.base(),
        Contexts.NONE,
        0,
        read::add);
    return read.get(0).object();
  }

  @Override
  int afterTrailingComment(int position) {
    return style.afterTrailingComment(position);
  }

  @Override
  void add(String graph, String subject, List<Value> values, @Nullable Description after) {
    Span previous = after == null || after.block == null ? root.open : after.block;
    String indent = previous.equals(root.open) ? style.unit() : text.indent(previous.start());
    text.insert(
        afterTrailingComment(previous.end()),
        text.newline.repeat(2) + indent + style.node(subject, values, indent, root));
  }
}
