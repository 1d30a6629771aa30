package org.rdfgit.internal.syntax.owlxml;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Syntax;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.BlockCutter;
import org.rdfgit.internal.syntax.FileHead;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.rdfgit.internal.syntax.owl.OwlSyntax;
import org.rdfgit.internal.syntax.xml.XmlCharacters;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;

/** OWL/XML. */
public final class OwlXmlSyntax extends OwlSyntax {
  private static final Pattern TAG =
      Pattern.compile("<!--.*?(?:-->|\\z)|<([\\w:.-]+)([^>]*)", Pattern.DOTALL);

  @Override
  public Info info() {
    return new Info(
        Syntax.OWLXML, "OWL/XML", "application/owl+xml", List.of("owx"), Trait.OWL, Trait.BLOCKS);
  }

  /** RDF/XML may have {@code owl:Ontology} as its root too, but then names it in RDF's way. */
  @Override
  protected boolean starts(FileHead head) {
    return head.text().startsWith("<")
        && TAG.matcher(head.text())
            .results()
            .filter(tag -> tag.group(1) != null)
            .findFirst()
            .filter(root -> !root.group(2).contains("rdf:about"))
            .filter(
                root ->
                    root.group(1).equals("Ontology")
                        || (root.group(1).endsWith(":Ontology")
                            && root.group(2).contains("ontologyIRI")))
            .isPresent();
  }

  @Override
  protected OntologyText open(String text, OntologyText.Source source) {
    return new OwlXmlText(text, source);
  }

  @Override
  public BlockCutter cutter(byte[] text) {
    return new OwlXmlCutter(text);
  }

  @Override
  protected String emptyText(Map<String, String> prefixes) {
    return "<?xml version=\"1.0\"?>\n<Ontology xmlns=\""
        + Vocabulary.OWL_NS
        + "\">\n"
        + prefixes.entrySet().stream()
            .map(
                prefix ->
                    "    <Prefix name=\""
                        + prefix.getKey()
                        + "\" IRI=\""
                        + OwlXmlElements.escape(prefix.getValue())
                        + "\"/>\n")
            .collect(Collectors.joining())
        + "</Ontology>\n";
  }

  @Override
  public @Nullable String unsupportedPart(Statement statement) {
    return XmlCharacters.holdsControl(statement.object())
        ? "a control character"
        : super.unsupportedPart(statement);
  }

  @Override
  public Spool rename(FileRename rename) {
    return OwlXmlRenamer.rename(rename);
  }
}
