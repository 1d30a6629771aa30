package org.rdfgit.internal.syntax.obo;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.owl.Entry;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.rdfgit.internal.syntax.owl.SpanEdits;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLSubAnnotationPropertyOfAxiom;

/**
 * Edits the header, and adds what else decides the meaning of ids: the Typedefs that have a short
 * name or are annotation properties.
 */
final class HeaderEditor {
  private final OboText file;
  private final OntologyChange change;
  private final ClauseList header;

  HeaderEditor(OboText file, OntologyChange change) {
    this.file = file;
    this.change = change;
    header =
        new ClauseList("", file.text.slice(file.header().span()), file.header().span().start());
  }

  /** Returns the edited text, or the same one if there is nothing to do. */
  String edit() {
    boolean isRenamed = file.isRenamedBy(change) && !change.id().isAnonymous();
    if (isRenamed) {
      rename();
    }
    if (addIdSpaces() || isRenamed) {
      String named = withHeader(file, header).edited();
      OboText next = new OboText(named, file.source);
      next.entries();
      return new HeaderEditor(next, change).editClauses();
    }
    return editClauses();
  }

  private String editClauses() {
    int end = file.header().span().end();
    for (Entry entry : file.entries()) {
      if (entry.span().start() < end
          && change.removes(entry)
          && !ClauseList.tag(file.text.slice(entry.span())).equals(OboText.OWL_AXIOMS)) {
        header.remove(entry.span().start());
      }
    }
    StanzaIds ids = new StanzaIds(file, change);
    ClauseWriter writer = new ClauseWriter(ids);
    Set<OWLObject> wanted = new HashSet<>(change.added());
    for (OWLObject part : change.added()) {
      List<String> proposals =
          part instanceof OWLAnnotation annotation
              ? writer.header(annotation)
              : part instanceof OWLSubAnnotationPropertyOfAxiom sub
                  ? definition(sub, ids, writer)
                  : List.of();
      for (String line : proposals) {
        List<OWLObject> read = readBack(line);
        if (read.contains(part) && wanted.containsAll(read)) {
          if (header.hasRoomFor(ClauseList.tag(line))) {
            header.add(line);
          }
          break;
        }
      }
    }
    if (change.isNewFile() && header.hasRoomFor("format-version")) {
      header.add("format-version: 1.2");
    }
    SpanEdits edits = withHeader(file, header);
    addTypedefs(edits, ids);
    return edits.edited();
  }

  /** Returns the edits that give a file a header. */
  static SpanEdits withHeader(OboText file, ClauseList header) {
    EditBuffer text = new EditBuffer(file.text.chars, OboText.COMMENT);
    Span span = file.header().span();
    String lines = header.text(text.newline);
    boolean isNew = span.start() == span.end() && !lines.isEmpty();
    if (!lines.equals(String.join(text.newline, text.slice(span).lines().toList()))) {
      text.replace(span.start(), span.end(), lines + (isNew ? text.newline.repeat(2) : ""));
    }
    return new SpanEdits(text);
  }

  private List<OWLObject> readBack(String line) {
    return OboText.readBack(
        () -> file.translator().headerClause(Span.NONE, file.parser().parse("", line)),
        List.of(line));
  }

  private void rename() {
    String iri = change.id().getOntologyIRI().get().toString();
    boolean isSame = change.id().getOntologyIRI().equals(file.id().getOntologyIRI());
    String name =
        isSame
            ? file.translator().ontologyName()
            : iri.replaceFirst("^" + Pattern.quote(ClauseTranslator.OBO) + "([^:]+)\\.owl$", "$1");
    if (!isSame || !file.translator().namesOntology()) {
      header.remove("ontology");
      header.add("ontology: " + ClauseWriter.unquoted(name));
    }
    header.remove("data-version");
    Matcher version =
        Pattern.compile(
                Pattern.quote(ClauseTranslator.OBO + name + '/')
                    + "(.+)"
                    + Pattern.quote('/' + name + ".owl"))
            .matcher(change.id().getVersionIRI().transform(IRI::toString).or(""));
    if (version.matches()) {
      header.add("data-version: " + ClauseWriter.unquoted(version.group(1)));
    }
  }

  /**
   * Declares the prefixes of the ids that a new file's terms have, and tells whether there are any.
   */
  private boolean addIdSpaces() {
    Map<String, String> spaces = new TreeMap<>();
    ImpliedParts.values(change, ImpliedParts.ID)
        .forEach(
            (iri, id) -> {
              String prefix = StringUtils.substringBefore(id, ":");
              String local = StringUtils.substringAfter(id, ":");
              if (change.isNewFile()
                  && id.matches("[\\w.-]+:[\\w.-]+")
                  && iri.toString().endsWith(local)
                  && !file.translator().oboIdToIRI_load(id).equals(iri)) {
                spaces.putIfAbsent(prefix, Strings.CS.removeEnd(iri.toString(), local));
              }
            });
    spaces.forEach((prefix, namespace) -> header.add("idspace: " + prefix + ' ' + namespace));
    return !spaces.isEmpty();
  }

  /** Proposes the line that defines a subset or a type of synonym. */
  private List<String> definition(
      OWLSubAnnotationPropertyOfAxiom axiom, StanzaIds ids, ClauseWriter writer) {
    String tag = ClauseWriter.tag(axiom.getSuperProperty());
    IRI defined = axiom.getSubProperty().getIRI();
    if (!tag.equals("subsetdef") && !tag.equals("synonymtypedef")) {
      return List.of();
    }
    String description = "";
    String scope = "";
    for (OWLObject part : change.added()) {
      if (part instanceof OWLAnnotationAssertionAxiom assertion
          && assertion.getSubject().equals(defined)) {
        String own = ClauseWriter.tag(assertion.getProperty());
        if (own.equals(tag.equals("subsetdef") ? "comment" : "name")
            && assertion.getValue() instanceof OWLLiteral text) {
          description = text.getLiteral();
        } else if (own.equals("scope") && assertion.getValue() instanceof IRI property) {
          scope =
              ' '
                  + ClauseWriter.tag(
                      file.recorder().getOWLDataFactory().getOWLAnnotationProperty(property));
        }
      }
    }
    return List.of(
        tag
            + ": "
            + ids.of(defined)
            + ' '
            + ClauseWriter.quoted(description)
            + scope
            + writer.qualifiers(List.of(), axiom.getAnnotations()));
  }

  private void addTypedefs(SpanEdits edits, StanzaIds ids) {
    Set<IRI> described =
        file.entityStanzas()
            .map(stanza -> file.entity(stanza).getIRI())
            .collect(Collectors.toSet());
    SortedMap<String, String> stanzas = new TreeMap<>();
    Map<IRI, String> shorthands = ImpliedParts.values(change, ImpliedParts.SHORTHAND);
    Map<IRI, String> metadata = ImpliedParts.values(change, ImpliedParts.METADATA);
    Stream.concat(shorthands.keySet().stream(), metadata.keySet().stream())
        .filter(iri -> !described.contains(iri) && ids.canName(iri))
        .forEach(
            iri -> {
              String name = shorthands.getOrDefault(iri, "");
              boolean isShort = name.matches("[\\w-]+");
              String id = isShort ? name : ids.of(iri);
              String lines =
                  "[Typedef]\nid: "
                      + id
                      + (isShort ? "\nxref: " + ids.of(iri) : "")
                      + ("true".equals(metadata.get(iri)) ? "\nis_metadata_tag: true" : "");
              stanzas.put(Stanza.key(Stanza.TYPEDEF, id), lines.replace("\n", file.text.newline));
            });
    StanzaEditor.insert(file, stanzas, Set.of(), edits);
  }
}
