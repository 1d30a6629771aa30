package org.rdfgit.internal.syntax.rdfxml;

import java.util.Set;
import org.apache.jena.util.SplitIRI;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.DeclarationMoves.Declared;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.RenameScope;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.syntax.xml.XmlRenamer;
import org.rdfgit.internal.syntax.xml.XmlTag;
import org.rdfgit.internal.term.Names;
import org.rdfgit.internal.term.Vocabulary;

/** Renames IRIs where they stand in RDF/XML. */
final class RdfXmlRenamer extends XmlRenamer {
  private static final Set<String> NOT_LITERAL = Set.of("Resource", "Collection", "Triple");

  private RdfXmlRenamer(RenameScope scope) {
    super(scope);
  }

  static Spool rename(FileRename rename) {
    return rename.rewrite((scope, text) -> new RdfXmlRenamer(scope).rename(text));
  }

  @Override
  protected boolean rename(XmlTag tag, RenameScope scope) {
    boolean holdsLiteral = false;
    tag.name = qualifiedName(tag.name, -1, tag, scope);
    for (int i = 0; i < tag.attributes.size(); i++) {
      XmlTag.Attribute attribute = tag.attributes.get(i);
      switch (nameInRdf(attribute.name, scope)) {
        case "about", "resource", "datatype", "type", "annotation" ->
            attribute.value.set(scope.reference(attribute.value.get()));
        case "ID" -> renameId(attribute, scope);
        case "parseType" -> holdsLiteral = !NOT_LITERAL.contains(attribute.value.get());
        default -> {
          if (attribute.name.contains(":")) {
            attribute.name = qualifiedName(attribute.name, i, tag, scope);
          }
        }
      }
    }
    return holdsLiteral;
  }

  /** Returns an attribute's local name if it is RDF's own, as one without a prefix is. */
  private static String nameInRdf(String name, RenameScope scope) {
    int colon = name.indexOf(':');
    if (colon < 0) {
      return name;
    }
    Declared namespace = scope.prefixes().get(name.substring(0, colon));
    return namespace != null && namespace.old().equals(Vocabulary.RDF_NS)
        ? name.substring(colon + 1)
        : "";
  }

  private static void renameId(XmlTag.Attribute id, RenameScope scope) {
    String reference = scope.reference('#' + id.value.get());
    if (reference.startsWith("#") && isLocalName(reference.substring(1))) {
      id.value.set(reference.substring(1));
    } else {
      id.name = id.name.replaceFirst("ID$", "about");
      id.value.set(reference);
    }
  }

  /**
   * Renames an element or an attribute, and declares its new namespace if nothing else does.
   *
   * @param index of the attribute, or -1 for the element
   */
  private static String qualifiedName(String name, int index, XmlTag tag, RenameScope scope) {
    int colon = name.indexOf(':');
    String prefix = name.substring(0, Math.max(0, colon));
    String iri = scope.changed(prefix, name.substring(colon + 1)).orElse(null);
    if (iri == null) {
      return name;
    }
    return scope
        .abbreviate(
            iri, prefix, now -> isLocalName(now.local()) && (index < 0 || !now.prefix().isEmpty()))
        .map(now -> now.prefix().isEmpty() ? now.local() : now.toString())
        .orElseGet(() -> declared(iri, "ns" + (index + 2), tag, scope));
  }

  private static String declared(String iri, String prefix, XmlTag tag, RenameScope scope) {
    if (scope.prefixes().containsKey(prefix)) {
      return declared(iri, prefix + '_', tag, scope);
    }
    String local = SplitIRI.localnameXML(iri);
    if (local.isEmpty()) {
      throw new UneditableException("XML has no name for " + iri);
    }
    tag.declare(prefix, iri.substring(0, iri.length() - local.length()));
    return prefix + ':' + local;
  }

  private static boolean isLocalName(String name) {
    return Names.isLabel(name) && (name.startsWith("_") || Names.isLetter(name.codePointAt(0)));
  }
}
