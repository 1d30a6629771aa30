package org.rdfgit.internal.syntax.owlxml;

import java.util.Set;
import org.rdfgit.internal.syntax.xml.XmlCutter;

/** Cuts OWL/XML into its axioms. */
final class OwlXmlCutter extends XmlCutter {
  /** What is about the ontology, and rules, of which the first spelling counts. */
  private static final Set<String> FIXED =
      Set.of("Prefix", "Import", "Imports", "Annotation", "DLSafeRule");

  OwlXmlCutter(byte[] text) {
    super(text);
  }

  @Override
  protected void root(String localName) {
    require(localName.equals("Ontology"));
  }

  @Override
  protected boolean isInherited(String attribute) {
    return !attribute.equals("ontologyIRI") && !attribute.equals("versionIRI");
  }

  @Override
  protected void child(String localName, int start, int end) {
    if (FIXED.contains(localName)) {
      fix();
    }
    if (localName.equals("Prefix")) {
      bindInFile(EVERY_BLOCK, withEntities(slice(start, end)));
    }
  }

  /** The parser renames anonymous individuals, so all of them go together. */
  @Override
  protected void nodeId(int start, int end) {
    label(start, start);
  }
}
