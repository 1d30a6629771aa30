package org.rdfgit.internal.syntax.owlxml;

import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.Strings;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.DeclarationMoves.Declared;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.RenameScope;
import org.rdfgit.internal.syntax.owl.IriNames;
import org.rdfgit.internal.syntax.xml.XmlRenamer;
import org.rdfgit.internal.syntax.xml.XmlTag;
import org.rdfgit.internal.term.Names;

/** Renames IRIs where they stand in OWL/XML. */
final class OwlXmlRenamer extends XmlRenamer {
  private final Declared fileBase;

  /** Has the prefixes of the {@code Prefix} elements, which are not those of XML. */
  private RenameScope names;

  private OwlXmlRenamer(RenameScope scope) {
    super(scope);
    fileBase = scope.base();
    names = scope.withFixed(IriNames.STANDARD);
  }

  static Spool rename(FileRename rename) {
    return rename.rewrite((scope, text) -> new OwlXmlRenamer(scope).rename(text));
  }

  @Override
  protected boolean rename(XmlTag tag, RenameScope xml) {
    String element = tag.name.substring(tag.name.indexOf(':') + 1);
    // The OWL API appends a relative IRI to xml:base.
    RenameScope relative =
        xml.base().equals(fileBase)
            ? xml
            : new RenameScope(xml.moves(), xml.base(), Map.of(), String::concat);
    switch (element) {
      case "Prefix" -> declare(tag);
      case "IRI", "Import" -> replace(tag.text, relative.reference(tag.text.get().strip()));
      case "AbbreviatedIRI" -> {
        if (!staysAbbreviated(tag.text)) {
          tag.name = Strings.CS.removeEnd(tag.name, element) + "IRI";
        }
      }
      default -> tag.attributes.forEach(attribute -> rename(attribute, xml, relative));
    }
    return false;
  }

  private void rename(XmlTag.Attribute attribute, RenameScope xml, RenameScope relative) {
    XmlTag.Value value = attribute.value;
    switch (attribute.name) {
      case "IRI", "URI", "datatypeIRI", "facet" -> value.set(relative.reference(value.get()));
      case "ontologyIRI", "versionIRI" -> value.set(xml.reference(value.get()));
      case "abbreviatedIRI" -> attribute.name = staysAbbreviated(value) ? attribute.name : "IRI";
      default -> {}
    }
  }

  private void declare(XmlTag tag) {
    String prefix = value(tag, "name").map(XmlTag.Value::get).orElse("");
    value(tag, "IRI")
        .ifPresent(
            iri -> {
              Declared namespace = names.moves().namespace(iri.get());
              iri.set(namespace.now());
              names = names.withPrefix(Strings.CS.removeEnd(prefix, ":"), namespace);
            });
  }

  private static Optional<XmlTag.Value> value(XmlTag tag, String name) {
    return tag.attributes.stream()
        .filter(attribute -> attribute.name.equals(name))
        .map(attribute -> attribute.value)
        .findFirst();
  }

  /** Renames a prefixed name. It becomes a full IRI if no prefix fits. */
  private boolean staysAbbreviated(XmlTag.Value value) {
    String old = value.get().strip();
    String prefix = old.substring(0, Math.max(0, old.indexOf(':')));
    String iri = names.changed(prefix, old.substring(old.indexOf(':') + 1)).orElse(null);
    if (iri == null) {
      return true;
    }
    Optional<RenameScope.Name> now =
        names.abbreviate(iri, prefix, name -> Names.isLabel(name.local()));
    replace(value, now.map(Object::toString).orElse(iri));
    return now.isPresent();
  }

  /** Keeps the white space around a value. */
  private static void replace(XmlTag.Value value, String now) {
    value.set(Strings.CS.replaceOnce(value.get(), value.get().strip(), now));
  }
}
