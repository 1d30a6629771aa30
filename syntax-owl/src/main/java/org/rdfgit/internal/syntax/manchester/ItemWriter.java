package org.rdfgit.internal.syntax.manchester;

import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.owl.IriNames;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.manchestersyntax.renderer.ManchesterOWLSyntaxObjectRenderer;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLDatatypeRestriction;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.SWRLBuiltInAtom;
import org.semanticweb.owlapi.model.SWRLDArgument;
import org.semanticweb.owlapi.util.SimpleShortFormProvider;

/** Writes expressions and annotations with the prefixes of a file. */
final class ItemWriter extends ManchesterOWLSyntaxObjectRenderer {
  private static final Map<String, Pattern> BARE =
      Map.of(
          "integer",
          Pattern.compile("-?\\d+"),
          "decimal",
          Pattern.compile("-?\\d+\\.\\d+"),
          "boolean",
          Pattern.compile("true|false"));

  private final StringWriter out;
  private final IriNames names;
  private final boolean writesColon;
  private final boolean typesStrings;
  private String lineStart = "\n";

  /** The datatype that a bare number has where the writer now is. */
  private @Nullable OWLDatatype restricted;

  ItemWriter(ManchesterText file) {
    this(file, new StringWriter());
  }

  private ItemWriter(ManchesterText file, StringWriter out) {
    super(out, new SimpleShortFormProvider());
    this.out = out;
    names = new IriNames(file, prefix -> FrameCutter.keyword(new Token(prefix + ':', 0)).isEmpty());
    writesColon =
        file.frames.stream()
            .anyMatch(frame -> !frame.isHeader() && frame.name().get(0).text().startsWith(":"));
    String chars = file.text.chars;
    typesStrings =
        StringUtils.countMatches(chars, "\"^^xsd:string")
            > StringUtils.countMatches(chars, "\",")
                + StringUtils.countMatches(chars, '"' + file.text.newline);
    setShortFormProvider(
        new SimpleShortFormProvider() {
          @Override
          public String getShortForm(OWLEntity entity) {
            return name(entity.getIRI());
          }
        });
  }

  private String name(IRI iri) {
    String name = names.write(iri);
    String local = name.substring(1);
    boolean isPlain =
        name.startsWith(":")
            && !writesColon
            && !EntityNames.isReserved(local)
            && !local.matches("Thing|Nothing|integer|decimal|float|string");
    return isPlain ? local : name;
  }

  /**
   * Writes an item.
   *
   * @param words objects of the OWL API, and texts to put between them
   * @param newLine what starts a line at the item's indentation
   */
  String write(Set<OWLAnnotation> annotations, List<?> words, String newLine) {
    lineStart = newLine;
    writeNewLine();
    out.getBuffer().setLength(0);
    annotations(annotations);
    words.forEach(this::word);
    return out.toString();
  }

  private void word(Object word) {
    if (word instanceof OWLObject object) {
      object.accept(this);
    } else {
      write(word.toString());
    }
  }

  private void annotations(Set<OWLAnnotation> annotations) {
    String separator = "Annotations: ";
    for (OWLAnnotation annotation : annotations.stream().sorted().toList()) {
      write(separator);
      annotations(annotation.getAnnotations());
      List.of(annotation.getProperty(), " ", annotation.getValue()).forEach(this::word);
      separator = ", " + lineStart + " ".repeat("    Annotations: ".length());
    }
    if (!annotations.isEmpty()) {
      writeNewLine();
    }
  }

  /**
   * The inherited methods count columns from the last line feed, so they must not see the item's
   * indentation.
   */
  @Override
  protected void writeNewLine() {
    write("\n");
    out.getBuffer().replace(out.getBuffer().length() - 1, out.getBuffer().length(), lineStart);
    writeTab();
  }

  @Override
  public void visit(OWLDatatypeRestriction restriction) {
    restricted = restriction.getDatatype();
    super.visit(restriction);
    restricted = null;
  }

  @Override
  public void visit(OWLLiteral literal) {
    String lexical = literal.getLiteral();
    OWLDatatype datatype = literal.getDatatype();
    Pattern bare =
        BARE.get(Strings.CS.removeStart(datatype.getIRI().toString(), Vocabulary.XSD_NS));
    if (restricted == null
        ? bare != null && bare.matcher(lexical).matches()
        : restricted.equals(datatype) && lexical.matches("-?\\d+(?:\\.\\d+)?")) {
      write(lexical);
      return;
    }
    write('"' + lexical.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
    if (literal.hasLang()) {
      write('@' + literal.getLang());
    } else if (!literal.isRDFPlainLiteral() || typesStrings) {
      write(
          "^^"
              + name(
                  literal.isRDFPlainLiteral()
                      ? IRI.create(Vocabulary.XSD_STRING)
                      : datatype.getIRI()));
    }
  }

  /** The inherited method sorts the arguments. */
  @Override
  public void visit(SWRLBuiltInAtom atom) {
    String separator = atom.getPredicate().toQuotedString() + '(';
    for (SWRLDArgument argument : atom.getArguments()) {
      write(separator);
      argument.accept(this);
      separator = ", ";
    }
    write(")");
  }
}
