package org.rdfgit.internal.syntax.manchester;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.owl.Entry;
import org.rdfgit.internal.syntax.owl.Header;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.rdfgit.internal.term.Terms;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntologyID;

/** A document in Manchester syntax, cut into frames. */
final class ManchesterText extends OntologyText {
  private static final Pattern COMMENT = Pattern.compile("[#*][^\r\n]*");

  final List<Frame> frames;

  ManchesterText(String chars, Source source) {
    super(chars, source, COMMENT);
    frames = FrameCutter.cut(this);
  }

  @Override
  protected void read(Consumer<Entry> sink) {
    if (frames.isEmpty()) {
      return;
    }
    framesOf(Frame.PREFIX).forEach(this::readPrefix);
    EntityNames names = new EntityNames(this, frames);
    sink.accept(readIdentity(names));
    ItemParser parser = new ItemParser(this, names);
    for (Frame frame : frames) {
      if (frame.keyword().equals(Frame.IMPORT)) {
        sink.accept(new Entry(frame.span(), Header.importOf(iris(frame, names, 1).get(0))));
      } else if (!frame.isHeader()) {
        List<OWLObject> parts = parser.head(frame);
        // An entity that the file uses needs its frame, so that other tools can read the file.
        sink.accept(
            new Entry(
                frame.headSpan(),
                parts,
                Frame.ENTITIES.contains(frame.keyword()) ? parts : List.of()));
      }
      for (Frame.Section section : frame.sections()) {
        for (Frame.Item item : section.items()) {
          List<OWLObject> parts = parser.item(frame, section, item);
          sink.accept(
              frame.isHeader()
                  ? new Entry(
                      item.span(), Header.annotationOf((OWLAnnotationAssertionAxiom) parts.get(0)))
                  : new Entry(item.span(), parts, List.of()));
        }
      }
    }
    if (!names.unknown.isEmpty() && framesOf(Frame.IMPORT).isEmpty()) {
      Token first = names.unknown.values().iterator().next();
      String more =
          names.unknown.size() > 1 ? "; likewise " + (names.unknown.size() - 1) + " more" : "";
      warn(
          first.start(),
          quote(first.text())
              + " is declared nowhere, so its kind is guessed and Protégé will not read this file"
              + more);
    }
  }

  List<Frame> framesOf(String keyword) {
    return frames.stream().filter(frame -> frame.keyword().equals(keyword)).toList();
  }

  private void readPrefix(Frame frame) {
    List<Token> parts = frame.name().stream().filter(token -> !token.is("=")).toList();
    if (parts.size() != 2 || !parts.get(0).text().endsWith(":") || !parts.get(1).isFullIri()) {
      Token wrong = parts.size() > 2 ? parts.get(2) : frame.head().get(0);
      throw error(
          wrong.start(),
          quote(wrong.text())
              + " cannot stand here; a prefix is declared as in 'Prefix: ex: <http://example.org/>'");
    }
    prefixes.put(StringUtils.chop(parts.get(0).text()), Terms.iriOf(parts.get(1).text()));
  }

  private Entry readIdentity(EntityNames names) {
    List<Frame> all = framesOf(Frame.ONTOLOGY);
    if (all.size() > 1) {
      throw error(all.get(1).span().start(), "a file holds one ontology");
    }
    List<IRI> iris = all.isEmpty() ? List.of() : iris(all.get(0), names, 2);
    OWLOntologyID id =
        Header.id(iris.isEmpty() ? null : iris.get(0), iris.size() < 2 ? null : iris.get(1));
    return identity(all.isEmpty() ? Span.NONE : all.get(0).span(), id);
  }

  private List<IRI> iris(Frame frame, EntityNames names, int most) {
    List<IRI> iris = new ArrayList<>();
    for (Token token : frame.name()) {
      if (!names.isName(token) || (iris.add(names.iri(token)) && iris.size() > most)) {
        throw error(
            token.start(),
            quote(token.text()) + " cannot stand here; expected a frame, such as 'Class:'");
      }
    }
    return iris;
  }

  @Override
  protected List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    for (Frame frame : frames) {
      boolean isPrefix = frame.keyword().equals(Frame.PREFIX);
      List<Token> name =
          isPrefix
              ? frame.name().subList(0, 1)
              : frame.keyword().equals(Frame.ONTOLOGY)
                  ? List.of()
                  : Frame.ALONE.contains(frame.keyword()) ? frame.head() : frame.name();
      blocks.add(
          new Block(
              isPrefix ? SourceMap.Kind.DIRECTIVE : SourceMap.Kind.STATEMENTS,
              frame.keyword() + ' ' + Token.key(name),
              frame.rank(),
              frame.span()));
    }
    return blocks;
  }

  @Override
  public String edit(OntologyChange change) {
    return new ManchesterEditor(this, change).edit();
  }
}
