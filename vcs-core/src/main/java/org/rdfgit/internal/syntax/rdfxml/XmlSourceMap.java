package org.rdfgit.internal.syntax.rdfxml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.FragmentParser;
import org.rdfgit.internal.syntax.PropertyList;
import org.rdfgit.internal.syntax.PropertyValue;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.syntax.xml.XmlElement;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** RDF/XML: the header runs to the end of the root's start tag, and each child is a block. */
final class XmlSourceMap extends SourceMap {
  private static final Set<String> NO_PROPERTIES =
      Set.of("about", "ID", "nodeID", "resource", "datatype", "parseType");

  private final XmlElement root;
  private final XmlStyle style;
  private final XmlHeader header;

  XmlSourceMap(String chars, RdfFile file) {
    super(new EditBuffer(chars, XmlStyle.COMMENT), file);
    root = XmlElement.parse(chars, file.base(), comments);
    if (!root.iri.equals(Terms.iri(Vocabulary.RDF_NS + "RDF")) || root.isEmptyTag()) {
      throw new UneditableException("it has no rdf:RDF element with an end tag");
    }
    style = new XmlStyle(text, root);
    header = new XmlHeader(text, root);
    addBlock(Kind.DIRECTIVE, "header", new Span(0, root.open.end()));
    root.children.forEach(node -> addBlock(node(node), node.span()));
    addBlock(Kind.OTHER, "end", new Span(root.close.start(), chars.length()));
    finish();
  }

  @Override
  protected Map<String, String> bindings() {
    Map<String, String> bindings = header.bindings();
    bindings.put(BASE, root.base);
    return bindings;
  }

  @Override
  protected String withRelativeIris() {
    return header.without(Set.of(), root.base);
  }

  @Override
  protected String respelledFor(Map<String, String> bindings) {
    Set<String> clashes = clashes(bindings);
    return clashes.isEmpty()
        ? text.chars
        : header.without(clashes, clashes.contains(BASE) ? bindings.get(BASE) : null);
  }

  @Override
  protected String withDeclarations(String directive, CharSequence blocks) {
    return header.addNeeded(directive, blocks);
  }

  private XmlPropertyList node(XmlElement element) {
    String id = element.rdf("ID");
    XmlPropertyList list = describe(element, id == null ? element.rdf("about") : '#' + id, true);
    if (!element.iri.equals(Terms.iri(Vocabulary.RDF_NS + "Description"))) {
      list.typeInName = record(list, new PropertyValue(Vocabulary.TYPE, element.iri, element.open));
    }
    properties(list, element);
    return list;
  }

  /** Starts a description with the properties that an element has as attributes. */
  private XmlPropertyList describe(XmlElement element, @Nullable String reference, boolean open) {
    String label = element.rdf("nodeID");
    String subject =
        reference != null
            ? Terms.iri(element.resolve(reference))
            : label != null ? FragmentParser.labelled(label) : fragments.newBlank();
    boolean anonymous = reference == null && label == null;
    XmlPropertyList list = new XmlPropertyList(subject, file.graph(), anonymous, element, style);
    list.open = open;
    for (int i = 0; i < element.attributes.getLength(); i++) {
      String name = element.attributes.getQName(i);
      String namespace = element.attributes.getURI(i);
      String local = element.attributes.getLocalName(i);
      boolean isSyntax = namespace.equals(Vocabulary.RDF_NS) && NO_PROPERTIES.contains(local);
      if (namespace.isEmpty() || name.startsWith("xml") || isSyntax) {
        continue;
      }
      String predicate = Terms.iri(namespace + local);
      String value = element.attributes.getValue(i);
      String object =
          predicate.equals(Vocabulary.TYPE)
              ? Terms.iri(element.resolve(value))
              : Nodes.encode(NodeFactory.createLiteralLang(value, element.language));
      record(list, new PropertyValue(predicate, object, style.attributeSpan(element, name)));
    }
    return list;
  }

  private PropertyValue record(PropertyList list, PropertyValue item) {
    list.items.add(item);
    record(list.statement(item));
    return item;
  }

  private void properties(XmlPropertyList list, XmlElement parent) {
    int number = 0;
    for (XmlElement element : parent.children) {
      boolean numbered = element.iri.equals(Terms.iri(Vocabulary.RDF_NS + "li"));
      String predicate = numbered ? Terms.iri(Vocabulary.RDF_NS + '_' + ++number) : element.iri;
      PropertyValue item = new PropertyValue(predicate, "", element.span());
      item.textFor = other -> list.replacement(element, item.object, other);
      list.children.add(item);
      readObject(item, element);
      record(list, item);
    }
  }

  private void readObject(PropertyValue item, XmlElement element) {
    String parseType = Objects.requireNonNullElse(element.rdf("parseType"), "");
    if (parseType.equals("Collection")) {
      for (XmlElement child : element.children) {
        PropertyValue member = new PropertyValue("", "", child.span());
        String indent = text.indent(child.open.start());
        member.textFor = v -> XmlStyle.fitsCollection(v) ? style.member(v, indent, element) : null;
        item.members.add(link(member, node(child)));
      }
      item.object = recordList(item.members, file.graph());
    } else if (parseType.equals("Resource")) {
      XmlPropertyList inner = describe(element, null, true);
      properties(inner, element);
      link(item, inner);
    } else if (!parseType.isEmpty()) {
      item.object = xmlLiteral(element);
    } else if (!element.children.isEmpty()) {
      link(item, node(element.children.get(0)));
    } else {
      XmlPropertyList inner = describe(element, element.rdf("resource"), false);
      if (inner.anonymous && inner.items.isEmpty()) {
        item.object = literal(element);
      } else {
        link(item, inner);
      }
    }
  }

  private PropertyValue link(PropertyValue item, XmlPropertyList object) {
    item.object = object.subject;
    if (object.anonymous) {
      item.nested = object;
    } else if (!object.items.isEmpty()) {
      subjects.add(object);
    }
    return item;
  }

  private static String literal(XmlElement element) {
    String datatype = element.rdf("datatype");
    String lexical = element.content.toString();
    if (datatype == null) {
      return Nodes.encode(NodeFactory.createLiteralLang(lexical, element.language));
    }
    String iri = element.resolve(datatype);
    return new Literal(lexical, "", "", iri.equals(Vocabulary.XSD_STRING) ? "" : iri).toTerm();
  }

  /** Only the parser knows how it normalises an XML literal, so it reads this one alone. */
  private String xmlLiteral(XmlElement element) {
    String node = XmlStyle.rdfName("Description", root);
    String header = text.slice(0, root.open.end()).replaceFirst("^\uFEFF?<\\?xml.*?\\?>", "");
    String block = '<' + node + '>' + text.slice(element.span()) + "</" + node + '>';
    byte[] alone = (header + block + text.slice(root.close)).getBytes(UTF_8);
    Document document = new Document("literal.rdf", () -> new ByteArrayInputStream(alone));
    List<Statement> read = new ArrayList<>();
    RdfReader.read(document, file.base(), Contexts.NONE, 0, read::add);
    return read.get(0).object();
  }

  @Override
  protected void writeBlock(
      String graph, String subject, List<Value> values, @Nullable PropertyList after) {
    Span previous = after == null || after.block == null ? root.open : after.block;
    String indent = previous.equals(root.open) ? style.unit() : text.indent(previous.start());
    String block = text.newline.repeat(2) + indent + style.node(subject, values, indent, root);
    text.insert(text.afterTrailingComment(previous.end()), block);
  }
}
