package org.rdfgit.internal.syntax.obo;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rdfgit.Syntax;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.BlockCutter;
import org.rdfgit.internal.syntax.Draft;
import org.rdfgit.internal.syntax.FileHead;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.Implied;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.rdfgit.internal.syntax.owl.OwlSyntax;
import org.rdfgit.internal.term.Vocabulary;

/** The OBO flat file format. */
public final class OboSyntax extends OwlSyntax {
  private static final String OBO_IN_OWL = "<http://www.geneontology.org/formats/oboInOwl#";

  /**
   * The predicates of the tags that a stanza may have only once, and that of its one logical
   * definition.
   */
  private static final Set<String> SINGLE_VALUED =
      Set.of(
          Vocabulary.LABEL,
          "<" + Vocabulary.RDFS_NS + "comment>",
          "<http://purl.obolibrary.org/obo/IAO_0000115>",
          OBO_IN_OWL + "created_by>",
          OBO_IN_OWL + "creation_date>",
          "<" + Vocabulary.RDFS_NS + "domain>",
          "<" + Vocabulary.RDFS_NS + "range>",
          "<" + Vocabulary.OWL_NS + "equivalentClass>");

  @Override
  public Info info() {
    return new Info(Syntax.OBO, "OBO", "text/obo", List.of("obo"), Trait.OWL, Trait.BLOCKS);
  }

  @Override
  protected boolean starts(FileHead head) {
    String first =
        head.text()
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("!"))
            .findFirst()
            .orElse("");
    return first.matches(
        "(?s)(?:format-version|data-version|ontology|default-namespace):[ \\t]*\\w.*|\\[(?:Term|Typedef)]");
  }

  @Override
  protected OntologyText open(String text, OntologyText.Source source) {
    return new OboText(text, source);
  }

  @Override
  public BlockCutter cutter(byte[] text) {
    return new OboCutter(text);
  }

  @Override
  protected String emptyText(Map<String, String> prefixes) {
    return "";
  }

  @Override
  protected String limits() {
    return "OBO has no language tags, and has tags only for simple axioms. A term has one name, def, comment and intersection, a line has one owl:Axiom, and an id follows from its IRI.";
  }

  @Override
  public Implied implied(RdfFile file) {
    return findImplied(file);
  }

  @Override
  public boolean hasOneValue(String predicate) {
    return SINGLE_VALUED.contains(predicate);
  }

  /** A merge by lines gives a term two stanzas if the two sides added it in different places. */
  @Override
  public Stream<Draft> mergeDrafts(String base, String ours, String theirs, RdfFile file) {
    return super.mergeDrafts(base, ours, theirs, file)
        .filter(
            draft ->
                Stanza.repeats(draft.text()) == 0
                    || Stanza.repeats(draft.text())
                        <= Stanza.repeats(ours) + Stanza.repeats(theirs));
  }

  @Override
  public String mergeBlock(SourceMap.Kind kind, String base, String ours, String theirs) {
    return ClauseList.merge(base, ours, theirs);
  }

  @Override
  public Spool rename(FileRename rename) {
    return OboRenamer.rename(rename);
  }
}
