package org.rdfgit.internal.syntax.functional;

import java.io.StringWriter;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.owl.Header;
import org.rdfgit.internal.syntax.owl.IriNames;
import org.rdfgit.internal.syntax.owl.Subjects;
import org.semanticweb.owlapi.functional.renderer.FunctionalSyntaxObjectRenderer;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLSameIndividualAxiom;
import org.semanticweb.owlapi.model.SWRLAtom;
import org.semanticweb.owlapi.model.SWRLRule;
import org.semanticweb.owlapi.util.DefaultPrefixManager;
import org.semanticweb.owlapi.vocab.OWLXMLVocabulary;

/** Writes one part at a time, with the prefixes and the habits of a file. */
final class FunctionalWriter {
  private static final String STRING_TYPE = "^^xsd:string";

  private final StringWriter out = new StringWriter();
  private final IriNames names;
  private final FunctionalSyntaxObjectRenderer renderer;

  FunctionalWriter(FunctionalText file) {
    names = new IriNames(file, prefix -> true);
    // Older editors give each string its datatype.
    boolean typesStrings =
        StringUtils.countMatches(file.text.chars, '"' + STRING_TYPE)
            > StringUtils.countMatches(file.text.chars, "\")");
    renderer =
        new FunctionalSyntaxObjectRenderer(file.recorder().ontology, null, out) {
          /** Of two individuals, the one in focus is written first. */
          @Override
          public void visit(OWLSameIndividualAxiom axiom) {
            setFocusedObject(Subjects.of(axiom));
            super.visit(axiom);
          }

          /** The inherited method swaps the atoms if there are two. */
          @Override
          public void visit(SWRLRule rule) {
            writeAxiomStart(OWLXMLVocabulary.DL_SAFE_RULE, rule);
            writeAtoms("Body", rule.getBody());
            writeAtoms("Head", rule.getHead());
            writeAxiomEnd();
          }

          private void writeAtoms(String name, Set<SWRLAtom> atoms) {
            out.write(name + '(');
            String separator = "";
            for (SWRLAtom atom : atoms) {
              out.write(separator);
              atom.accept(this);
              separator = " ";
            }
            out.write(')');
          }

          @Override
          public void visit(OWLLiteral literal) {
            super.visit(literal);
            out.write(
                typesStrings && literal.isRDFPlainLiteral() && !literal.hasLang()
                    ? STRING_TYPE
                    : "");
          }
        };
    renderer.setPrefixManager(
        new DefaultPrefixManager() {
          @Override
          public @Nullable String getPrefixIRIIgnoreQName(IRI iri) {
            return names.abbreviate(iri).orElse(null);
          }
        });
  }

  String write(OWLObject part) {
    out.getBuffer().setLength(0);
    Header.imported(part)
        .ifPresentOrElse(
            iri -> out.write("Import(" + iri.toQuotedString() + ")"), () -> part.accept(renderer));
    return out.toString();
  }

  String name(IRI iri) {
    return names.write(iri);
  }
}
