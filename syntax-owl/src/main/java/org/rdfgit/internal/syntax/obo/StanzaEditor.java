package org.rdfgit.internal.syntax.obo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.obolibrary.oboformat.model.Xref;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.functional.FunctionalText;
import org.rdfgit.internal.syntax.owl.IriNames;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.rdfgit.internal.syntax.owl.SpanEdits;
import org.rdfgit.internal.syntax.owl.Subjects;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDeclarationAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;

/** Removes and adds the lines of stanzas, and the axioms of {@code owl-axioms}. */
final class StanzaEditor {
  private final OboText file;
  private final OntologyChange change;
  private final StanzaIds ids;
  private final ClauseWriter writer;
  private final Supplier<ClauseLabels> labels;
  private final Map<IRI, Stanza> described = new HashMap<>();
  private final IdentityHashMap<Stanza, ClauseList> edited = new IdentityHashMap<>();

  /** By {@link Stanza#key}. */
  private final SortedMap<String, ClauseList> created = new TreeMap<>();

  /** The stanzas whose id or declaration is removed. Each goes if nothing else is left in it. */
  private final Set<Stanza> undeclared = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Set<Span> owlAxioms = new LinkedHashSet<>();

  StanzaEditor(OboText file, OntologyChange change) {
    this.file = file;
    this.change = change;
    ids = new StanzaIds(file, change);
    writer = new ClauseWriter(ids);
    labels = Lazy.of(() -> new ClauseLabels(file, change));
    file.entityStanzas()
        .forEach(stanza -> described.putIfAbsent(file.entity(stanza).getIRI(), stanza));
  }

  String edit(Collection<OWLObject> added) {
    NavigableMap<Integer, Stanza> byStart = new TreeMap<>();
    file.stanzas.forEach(stanza -> byStart.put(stanza.span().start(), stanza));
    file.entries().stream()
        .filter(change::removes)
        .forEach(
            entry ->
                remove(
                    requireNonNull(byStart.floorEntry(entry.span().start())).getValue(),
                    entry.span()));
    List<OWLObject> untagged = new ArrayList<>();
    for (OWLObject part : added) {
      if (part instanceof OWLAxiom axiom && !add(axiom) && mayStandInOwlAxioms(axiom)) {
        untagged.add(axiom);
      }
    }
    SpanEdits edits = HeaderEditor.withHeader(file, withOwlAxioms(untagged));
    undeclared.removeIf(stanza -> !lines(stanza).isBare());
    edited.forEach(
        (stanza, lines) -> {
          edits.remove(stanza.span());
          if (!undeclared.contains(stanza)) {
            edits.addAfter(stanza.span(), "", lines.text(file.text.newline));
          }
        });
    SortedMap<String, String> stanzas = new TreeMap<>();
    created.forEach((key, lines) -> stanzas.put(key, lines.text(file.text.newline)));
    insert(file, stanzas, undeclared, edits);
    return edits.edited();
  }

  private ClauseList lines(Stanza stanza) {
    return edited.computeIfAbsent(
        stanza,
        unused ->
            new ClauseList(stanza.type(), file.text.slice(stanza.span()), stanza.span().start()));
  }

  private void remove(Stanza stanza, Span line) {
    if (stanza.type().isEmpty()) {
      owlAxioms.add(line);
    } else if (line.equals(stanza.clauses().get(0))) {
      undeclared.add(stanza);
    } else {
      lines(stanza).remove(line.start());
    }
  }

  /** Writes an axiom into a stanza, if it can. */
  private boolean add(OWLAxiom axiom) {
    for (OWLEntity entity : subjects(axiom)) {
      Stanza stanza = described.get(entity.getIRI());
      String type = entity.isOWLClass() ? Stanza.TERM : Stanza.TYPEDEF;
      String key = Stanza.key(type, ids.of(entity));
      ClauseList lines =
          stanza != null && file.entity(stanza).equals(entity)
              ? lines(stanza)
              : created.getOrDefault(key, newStanza(type, entity));
      Optional<List<String>> found =
          isGivenByIdLine(axiom, entity)
              ? Optional.of(List.of())
              : writer.stanza(axiom, entity, xref -> description(lines, type, xref)).stream()
                  .filter(proposal -> change.isNewFile() || !isId(axiom))
                  .filter(proposal -> readBack(type, entity, proposal).equals(List.of(axiom)))
                  .findFirst();
      if (found.isPresent()
          && found.get().stream().allMatch(line -> lines.hasRoomFor(ClauseList.tag(line)))) {
        found
            .get()
            .forEach(
                line ->
                    lines.add(
                        ClauseLabels.TAGS.contains(ClauseList.tag(line))
                            ? labels.get().commented(line)
                            : line));
        if (stanza == null || !file.entity(stanza).equals(entity)) {
          created.put(key, lines);
        }
        return true;
      }
    }
    return false;
  }

  private boolean isGivenByIdLine(OWLAxiom axiom, OWLEntity entity) {
    boolean isOwnId =
        isId(axiom)
            && ((OWLAnnotationAssertionAxiom) axiom)
                .getValue()
                .equals(file.recorder().getOWLDataFactory().getOWLLiteral(ids.of(entity)));
    return (isOwnId || axiom instanceof OWLDeclarationAxiom) && !axiom.isAnnotated();
  }

  private static boolean isId(OWLAxiom axiom) {
    return axiom instanceof OWLAnnotationAssertionAxiom assertion
        && assertion.getProperty().getIRI().equals(ImpliedParts.ID);
  }

  private ClauseList newStanza(String type, OWLEntity entity) {
    return new ClauseList(
        type,
        '['
            + type
            + "]\nid: "
            + ids.of(entity)
            + (entity.isOWLAnnotationProperty() ? "\nis_metadata_tag: true" : ""),
        0);
  }

  /** Returns the entities in whose stanza an axiom might stand, those that have one first. */
  private List<OWLEntity> subjects(OWLAxiom axiom) {
    List<OWLObject> members = Subjects.members(axiom);
    return (members.isEmpty() ? Stream.of(Subjects.of(axiom)) : members.stream())
        .map(
            subject ->
                subject instanceof OWLObjectIntersectionOf inContext
                        && !axiom.isOfType(AxiomType.EQUIVALENT_CLASSES)
                    ? inContext.getOperandsAsList().get(0)
                    : subject)
        .flatMap(
            subject ->
                subject instanceof IRI iri
                    ? entity(iri).stream()
                    : subject instanceof OWLEntity entity ? Stream.of(entity) : Stream.empty())
        .filter(
            entity ->
                entity.isOWLClass()
                    || entity.isOWLObjectProperty()
                    || entity.isOWLAnnotationProperty())
        .filter(entity -> described.containsKey(entity.getIRI()) || ids.canName(entity.getIRI()))
        .sorted(Comparator.comparing(entity -> !described.containsKey(entity.getIRI())))
        .toList();
  }

  /**
   * An IRI of no known kind is a term to whoever adds to an OBO file, but not to whoever exports a
   * graph.
   */
  private Optional<OWLEntity> entity(IRI iri) {
    Stanza stanza = described.get(iri);
    if (stanza != null) {
      return Optional.of(file.entity(stanza));
    }
    List<EntityType<?>> kinds = new ArrayList<>(change.kinds().of(iri));
    if (kinds.isEmpty() && !change.isNewFile()) {
      kinds.add(EntityType.CLASS);
    }
    return Stream.<EntityType<?>>of(
            EntityType.CLASS, EntityType.OBJECT_PROPERTY, EntityType.ANNOTATION_PROPERTY)
        .filter(kinds::contains)
        .findFirst()
        .map(kind -> file.recorder().getOWLDataFactory().getOWLEntity(kind, iri));
  }

  private List<OWLObject> readBack(String type, OWLEntity entity, List<String> lines) {
    return OboText.readBack(
        () ->
            file.translator()
                .clauses(
                    Span.NONE,
                    entity,
                    lines.stream().map(line -> file.parser().parse(type, line)).toList()),
        lines);
  }

  /**
   * The description of an xref in a list is no statement, and is kept when its line is written
   * anew.
   */
  private String description(ClauseList lines, String type, String xref) {
    return Stream.concat(lines.removed("def").stream(), lines.removed("synonym").stream())
        .flatMap(line -> file.parser().parse(type, line.strip()).getXrefs().stream())
        .filter(old -> old.getIdref().equals(xref) && old.getAnnotation() != null)
        .map(Xref::getAnnotation)
        .findFirst()
        .orElse("");
  }

  /** The tools that read OBO would not see a term's name or synonym there. */
  private boolean mayStandInOwlAxioms(OWLAxiom axiom) {
    return !(axiom instanceof OWLAnnotationAssertionAxiom assertion)
        || subjects(axiom).isEmpty()
        || (change.isNewFile() && ClauseWriter.tag(assertion.getProperty()).isEmpty());
  }

  /** Returns the header. Only a new file gets an {@code owl-axioms} line that it did not have. */
  private ClauseList withOwlAxioms(List<OWLObject> added) {
    Span span = file.header().span();
    ClauseList header = new ClauseList("", file.text.slice(span), span.start());
    List<Span> lines =
        file.header().clauses().stream()
            .filter(line -> ClauseList.tag(file.text.slice(line)).equals(OboText.OWL_AXIOMS))
            .toList();
    for (Span line : lines) {
      List<OWLObject> here = line.equals(lines.get(0)) ? added : List.of();
      if (owlAxioms.contains(line) || !here.isEmpty()) {
        header.remove(line.start());
        addOwlAxioms(header, file.owlAxioms(line), here);
      }
    }
    if (lines.isEmpty() && change.isNewFile() && !added.isEmpty()) {
      addOwlAxioms(header, blankAxioms(), added);
    }
    return header;
  }

  private FunctionalText blankAxioms() {
    return new FunctionalText(
        FunctionalText.empty(new TreeMap<>(IriNames.STANDARD)), file.source, file::recorder);
  }

  private void addOwlAxioms(ClauseList header, FunctionalText old, List<OWLObject> added) {
    FunctionalText axioms = old.entries().isEmpty() ? blankAxioms() : old;
    if (!added.isEmpty() || !axioms.elementEntries().stream().allMatch(change::removes)) {
      axioms.entries();
      String text =
          axioms.edit(
              new OntologyChange(
                  axioms.id(), change.removed(), added, List.of(), change.kinds(), false));
      header.add(OboText.OWL_AXIOMS + ": " + ClauseWriter.unquoted(text.strip()));
    }
  }

  /**
   * Puts new stanzas in their place if the file is sorted, and else after the last of their type.
   *
   * @param stanzas their texts, by {@link Stanza#key}
   * @param removed the stanzas that will not be there
   */
  static void insert(
      OboText file, SortedMap<String, String> stanzas, Set<Stanza> removed, SpanEdits edits) {
    List<Stanza> others = file.entityStanzas().filter(stanza -> !removed.contains(stanza)).toList();
    boolean isSorted = SourceMap.isSorted(others, Comparator.comparing(Stanza::key));
    NavigableMap<String, Stanza> places = new TreeMap<>();
    others.forEach(stanza -> places.put(isSorted ? stanza.key() : stanza.type(), stanza));
    String blank = file.text.newline.repeat(2);
    Span header = file.header().span();
    stanzas.forEach(
        (key, text) -> {
          Map.Entry<String, Stanza> before = places.floorEntry(key);
          if (before == null && header.start() == header.end()) {
            edits.addBefore(header, text, blank);
          } else {
            edits.addAfter(before == null ? header : before.getValue().span(), blank, text);
          }
        });
  }
}
