package org.rdfgit.internal.syntax.owl;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.FileEdit;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntologyID;

/** Turns a change of statements into one of parts, has the text edited, and checks the result. */
final class OntologyEditor {
  private static final String ONTOLOGY = Terms.iri(Vocabulary.OWL_NS + "Ontology");
  private static final String VERSION = Terms.iri(Vocabulary.OWL_NS + "versionIRI");

  private static final String VARIABLE = "<http://www.w3.org/2003/11/swrl#Variable>";

  private final OwlSyntax syntax;
  private final OntologyGraph before;
  private final String graph;
  private final Scratch scratch;
  private final WriteErrors errors;

  private OntologyEditor(OwlSyntax syntax, OntologyText file, String graph, Scratch scratch) {
    this.syntax = syntax;
    this.graph = graph;
    this.scratch = scratch;
    before = new OntologyGraph(file, graph);
    errors = new WriteErrors(syntax, file);
  }

  /** Returns an edited text that has exactly the change, but for implied statements. */
  static String edit(OwlSyntax syntax, OntologyText file, FileEdit edit) {
    return new OntologyEditor(syntax, file, edit.file().graph(), edit.archive().scratch())
        .edit(edit);
  }

  private String edit(FileEdit edit) {
    Set<Statement> removed =
        edit.removed(sink -> before.all.stream().filter(Statement::hasBlank).forEach(sink));
    Set<Statement> added = new LinkedHashSet<>(edit.added().toList());
    OntologyGraph after = apply(removed, added, edit.optional(), false);
    Set<Statement> wanted = new LinkedHashSet<>(before.all);
    wanted.removeAll(removed);
    wanted.addAll(added);
    GraphDifference wrong =
        GraphDifference.between(wanted, after.all, true, scratch)
            .allowing(
                edit.optional().or(before.implied.all()::contains), after.implied.all()::contains);
    if (!wrong.missing().isEmpty() || !wrong.surplus().isEmpty()) {
      throw errors.of(wrong, removed);
    }
    return after.file.text.chars;
  }

  /** Returns a new text with some statements, which it may spell in other ways. */
  static String write(
      OwlSyntax syntax, OntologyText empty, Set<Statement> statements, Scratch scratch) {
    OntologyEditor editor = new OntologyEditor(syntax, empty, Statement.DEFAULT_GRAPH, scratch);
    OntologyGraph after = editor.apply(editor.before.all, statements, statement -> false, true);
    List<List<Statement>> lost =
        GraphDifference.between(statements, after.all, false, scratch).lost(after.all);
    if (!lost.isEmpty()) {
      throw editor.errors.of(new GraphDifference(lost, List.of()), Set.of());
    }
    return after.file.text.chars;
  }

  private OntologyGraph apply(
      Set<Statement> removed,
      Set<Statement> added,
      Predicate<Statement> optional,
      boolean isNewFile) {
    added.forEach(syntax::requireWritable);
    List<Entry> dropped = new ArrayList<>();
    Set<Statement> toWrite = new LinkedHashSet<>();
    Set<Statement> kept = new HashSet<>();
    EntityKinds kinds = new EntityKinds(before.file.source.contexts());
    for (int i = 0; i < before.stated.size(); i++) {
      Entry entry = before.file.entries().get(i);
      List<Statement> statements = before.stated.get(i);
      boolean isIdentity = entry.stated().stream().anyMatch(Header::isIdentity);
      if (!isIdentity
          && statements.stream()
              .filter(removed::contains)
              .anyMatch(optional.and(before.implied.all()::contains).negate())) {
        dropped.add(entry);
        toWrite.addAll(statements);
      } else {
        kept.addAll(statements);
      }
      if (!isIdentity) {
        entry.stated().forEach(kinds::addSignature);
      }
    }
    // What a dropped entry holds besides the removed statements has to be written again.
    toWrite.removeIf(
        statement ->
            removed.contains(statement)
                || kept.contains(statement)
                || before.implied.all().contains(statement));
    added.stream().filter(optional.negate()).forEach(toWrite::add);
    // A new rule may share its variables with the old ones.
    kept.stream().filter(statement -> statement.object().equals(VARIABLE)).forEach(toWrite::add);
    String ontology = ontologyAfter(removed, added);
    List<OWLObject> hints = parts(added.stream().filter(optional).toList(), ontology, kinds);
    List<OWLObject> parts = parts(toWrite, ontology, kinds);
    Stream.concat(parts.stream(), hints.stream()).forEach(kinds::addSignature);
    OntologyChange change =
        new OntologyChange(
            idAfter(ontology, removed, added), Set.of(), parts, hints, kinds, isNewFile);
    String text = before.file.edit(net(change, dropped));
    try {
      return new OntologyGraph(syntax.open(text, before.file.source), graph);
    } catch (RdfGitException e) {
      throw errors.unreadable(Errors.requireBadFile(e), text);
    }
  }

  private List<OWLObject> parts(
      Collection<Statement> statements, String ontology, EntityKinds kinds) {
    String labelStart = "genid";
    while (before.file.text.chars.contains(labelStart)) {
      labelStart += 'x';
    }
    try {
      return statements.isEmpty()
          ? List.of()
          : ReverseMapping.parts(statements, ontology, kinds, labelStart);
    } catch (ReverseMapping.MalformedException e) {
      for (List<Statement> structure :
          StructureFinder.structuresOf(Cursor.over(statements), scratch).toList()) {
        try {
          ReverseMapping.parts(structure, ontology, kinds, labelStart);
        } catch (ReverseMapping.MalformedException own) {
          throw Errors.causedBy(own, errors.missing(structure));
        }
      }
      throw Errors.causedBy(e, errors.missing(List.copyOf(statements)));
    }
  }

  /**
   * Keeps the entries that would be written again as they are, and drops those that are annotated
   * now.
   */
  private OntologyChange net(OntologyChange change, List<Entry> dropped) {
    Map<OWLObject, List<OWLObject>> wanted =
        change.added().stream().collect(Collectors.toMap(part -> part, RdfMapping::spelling));
    Set<OWLObject> unchanged = new HashSet<>();
    Set<OWLObject> removed = new HashSet<>();
    for (Entry entry : dropped) {
      boolean isSame =
          entry.stated().stream()
              .allMatch(part -> RdfMapping.spelling(part).equals(wanted.get(part)));
      (isSame ? unchanged : removed).addAll(entry.stated());
    }
    unchanged.removeAll(removed);
    List<OWLObject> added =
        change.added().stream().filter(part -> !unchanged.contains(part)).sorted().toList();
    for (OWLObject part : added) {
      if (part instanceof OWLAxiom axiom && axiom.isAnnotated()) {
        removed.add(axiom.getAxiomWithoutAnnotations());
      }
    }
    return change.with(removed, added);
  }

  /**
   * Returns the term of the file's ontology: the one that it has, unless another takes its place.
   */
  private String ontologyAfter(Set<Statement> removed, Set<Statement> added) {
    Statement type = new Statement(before.ontology, Vocabulary.TYPE, ONTOLOGY, graph);
    boolean stays = before.all.contains(type) && !removed.contains(type);
    if (stays && !before.implied.unwritten().contains(type)) {
      return before.ontology;
    }
    return added.stream()
        .filter(
            statement ->
                statement.predicate().equals(Vocabulary.TYPE)
                    && statement.object().equals(ONTOLOGY))
        .map(Statement::subject)
        .min(Comparator.naturalOrder())
        .orElse(stays ? before.ontology : "_:none");
  }

  private OWLOntologyID idAfter(String ontology, Set<Statement> removed, Set<Statement> added) {
    if (!Terms.isIri(ontology)) {
      return new OWLOntologyID();
    }
    IRI version =
        Stream.concat(
                before.all.stream().filter(statement -> !removed.contains(statement)),
                added.stream())
            .filter(
                statement ->
                    statement.subject().equals(ontology) && statement.predicate().equals(VERSION))
            .filter(statement -> Terms.isIri(statement.object()))
            .findFirst()
            .map(statement -> IRI.create(Terms.iriOf(statement.object())))
            .orElse(null);
    return Header.id(IRI.create(Terms.iriOf(ontology)), version);
  }
}
