package org.rdfgit.internal.syntax.rdfxml;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.xml.XmlCutter;
import org.rdfgit.internal.term.Vocabulary;

/** Cuts RDF/XML into its top-level node elements. */
final class RdfXmlCutter extends XmlCutter {
  private static final Pattern NAMED = Pattern.compile("<[^\\s>]++\\s++rdf:about\\s*=");

  private static final Set<String> LIST_ITEM = Set.of(":li", "<li");

  private boolean hasRdfPrefix;

  RdfXmlCutter(byte[] text) {
    super(text);
  }

  @Override
  protected void root(String localName) {
    require(localName.equals("RDF"));
  }

  @Override
  protected void namespace(String prefix, String value) {
    hasRdfPrefix |= prefix.equals("rdf") && value.equals(Vocabulary.RDF_NS);
  }

  /** A part is a property element. Those from the first rdf:li on are numbered, and stay. */
  @Override
  protected @Nullable Parts parts(int start, int end) {
    int open = nextTag(start);
    int at = tagEnd(open, false);
    String tag = slice(open, at);
    if (!hasRdfPrefix || tag.endsWith("/>") || !NAMED.matcher(tag).lookingAt()) {
      return null;
    }
    IntList bounds = IntArrayList.of(at);
    for (open = nextTag(at); at(open + 1) != '/'; open = nextTag(at)) {
      at = elementEnd(open);
      // To Jena, one under rdf:parseType="Resource" counts with those of the outer element.
      if (holdsAny(LIST_ITEM, open, at)) {
        break;
      }
      bounds.add(at);
    }
    return new Parts(tag, bounds);
  }
}
