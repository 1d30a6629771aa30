package org.rdfgit.internal.syntax.functional;

import java.util.List;
import java.util.Map;
import org.rdfgit.Syntax;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.BlockCutter;
import org.rdfgit.internal.syntax.FileHead;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.owl.ChangeRecorder;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.rdfgit.internal.syntax.owl.OwlSyntax;

/** OWL functional syntax. */
public final class FunctionalSyntax extends OwlSyntax {
  @Override
  public Info info() {
    return new Info(
        Syntax.FUNCTIONAL,
        "OWL functional syntax",
        "text/owl-functional",
        List.of("ofn"),
        Trait.OWL,
        Trait.BLOCKS);
  }

  @Override
  protected boolean starts(FileHead head) {
    return head.startsWith("(?:Prefix|Ontology)\\s*\\(");
  }

  @Override
  protected OntologyText open(String text, OntologyText.Source source) {
    return new FunctionalText(text, source, Lazy.of(() -> new ChangeRecorder()));
  }

  @Override
  public BlockCutter cutter(byte[] text) {
    return new FunctionalCutter(text);
  }

  @Override
  protected String emptyText(Map<String, String> prefixes) {
    return FunctionalText.empty(prefixes);
  }

  @Override
  public Spool rename(FileRename rename) {
    return FunctionalRenamer.rename(rename);
  }
}
