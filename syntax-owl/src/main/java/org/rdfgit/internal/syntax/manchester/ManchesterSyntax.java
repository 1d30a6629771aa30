package org.rdfgit.internal.syntax.manchester;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Syntax;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.BlockCutter;
import org.rdfgit.internal.syntax.FileHead;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.Implied;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.rdfgit.internal.syntax.owl.OwlSyntax;

/** OWL Manchester syntax. */
public final class ManchesterSyntax extends OwlSyntax {
  @Override
  public Info info() {
    return new Info(
        Syntax.MANCHESTER,
        "Manchester syntax",
        "text/owl-manchester",
        List.of("omn"),
        Trait.OWL,
        Trait.BLOCKS);
  }

  @Override
  protected boolean starts(FileHead head) {
    return head.startsWith("Prefix:\\s+[^\\s<]*:|Ontology:\\s");
  }

  @Override
  protected OntologyText open(String text, OntologyText.Source source) {
    return new ManchesterText(text, source);
  }

  @Override
  public BlockCutter cutter(byte[] text) {
    return new ManchesterCutter(text);
  }

  @Override
  protected String emptyText(Map<String, String> prefixes) {
    return prefixes.entrySet().stream()
            .map(prefix -> "Prefix: " + prefix.getKey() + ": <" + prefix.getValue() + ">\n")
            .collect(Collectors.joining())
        + "\n\n\nOntology:\n";
  }

  @Override
  protected String limits() {
    return "It holds what OWL 2 maps to RDF, but annotations only of a class, property, datatype or individual, and no annotated rule.";
  }

  @Override
  public Implied implied(RdfFile file) {
    return findImplied(file);
  }

  @Override
  public @Nullable String mergeBlock(SourceMap.Kind kind, String base, String ours, String theirs) {
    return FrameMerge.merge(base, ours, theirs);
  }

  @Override
  public Spool rename(FileRename rename) {
    return ManchesterRenamer.rename(rename);
  }
}
