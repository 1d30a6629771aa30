package org.rdfgit.internal.syntax.rdfxml;

import org.rdfgit.internal.syntax.xml.XmlCutter;

/** Cuts RDF/XML into its top-level node elements. */
final class RdfXmlCutter extends XmlCutter {
  RdfXmlCutter(byte[] text) {
    super(text);
  }

  @Override
  protected void root(String localName) {
    require(localName.equals("RDF"));
  }
}
