package org.rdfgit.internal.layout.files;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Syntax;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.diff.Respellings;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.RenamedStatements;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.Implied;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Renames IRIs in the files of a tree, each where it stands. A file's syntax drafts the text, and
 * whatever the draft still gets wrong is mended statement by statement.
 */
final class FileRenamer {
  private static final String OBO_IN_OWL = "<http://www.geneontology.org/formats/oboInOwl#";

  /** The properties under which OBO gives an id as a literal, which so follows its IRI. */
  private static final Set<String> OBO_IDS =
      Set.of(
          OBO_IN_OWL + "hasDbXref>",
          OBO_IN_OWL + "hasAlternativeId>",
          OBO_IN_OWL + "consider>",
          "<http://purl.obolibrary.org/obo/IAO_0100001>");

  /** OBO makes its value of the name of the ontology. */
  private static final String VERSION = Terms.iri(Vocabulary.OWL_NS + "versionIRI");

  private final Archive archive;
  private final IriRenames renames;
  private final RenamedStatements statements;

  FileRenamer(Archive archive, IriRenames renames) {
    this.archive = archive;
    this.renames = renames;
    statements = new RenamedStatements(archive, renames);
  }

  /** Returns a file that parses with the new IRIs. It is the same blob if it has no old one. */
  Blob rename(FileUpdater file, Blob blob, ParsedFile parsed) {
    Changeset changes = statements.changes(parsed.quads().cursor());
    boolean mayDeclare =
        !renames.namespaces().isEmpty()
            && !Syntaxes.of(parsed.result().syntax()).has(SyntaxHandler.Trait.LINE_BASED);
    if (changes.isEmpty() && !mayDeclare) {
      return blob;
    }
    QuadSet target = QuadSet.of(changes.applyTo(parsed.quads().cursor()), archive.scratch());
    Prefixes prefixes = renames.prefixes(new Prefixes(parsed.result().prefixes()));
    Blob draft = draft(file, blob).orElse(blob);
    if (changes.isEmpty() && draft.id().equals(blob.id())) {
      return blob;
    }
    Set<Statement> implied =
        file.implied(blob).all().stream().map(renames::statement).collect(Collectors.toSet());
    if (!implied.isEmpty() && !draft.id().equals(blob.id())) {
      target = withImplied(target, implied, parse(file, draft), file.implied(draft));
    }
    if (Syntaxes.of(parsed.result().syntax()).has(SyntaxHandler.Trait.OWL)
        && !draft.id().equals(blob.id())) {
      target = inOrderOf(parse(file, draft).quads(), target);
    }
    return file.update(draft, target, prefixes, statement -> false, List::of);
  }

  private Optional<Blob> draft(FileUpdater file, Blob blob) {
    RdfFile text = file.file(blob);
    try {
      Blob draft =
          Blob.of(
              text.syntax().rename(new FileRename(text, renames, archive.scratch())), blob.mode());
      return Optional.of(draft)
          .filter(unused -> draft.id().equals(blob.id()) || parse(file, draft).error() == null);
    } catch (UneditableException e) {
      // The update does it all, and says so if it cannot keep the text either.
      return Optional.empty();
    }
  }

  private static ParsedFile parse(FileUpdater file, Blob blob) {
    return file.parser().parse(file.tree(), file.path(), blob);
  }

  /**
   * The mapping of OWL to RDF sorts the operands of an axiom by their IRIs, so a new name can turn
   * a statement round, reorder a list, or link the members of an equivalence in another order.
   */
  private QuadSet inOrderOf(QuadSet draft, QuadSet target) {
    Scratch scratch = archive.scratch();
    QuadSet wanted = Isomorphism.relabelled(archive, target.cursor());
    Changeset differing = Changeset.between(wanted, draft, scratch);
    QuadSorter respelled = new QuadSorter(scratch);
    Respellings.between(differing.removed(), differing.added(), archive.dictionary(), scratch)
        .forEach(
            pair ->
                Stream.concat(pair.before().stream(), pair.after().stream())
                    .forEach(respelled::add));
    QuadSet paired = respelled.finish();
    Predicate<IdQuad> isSymmetric =
        quad -> Respellings.flipped(quad, archive.dictionary()).isPresent();
    boolean missedNone =
        differing.added().cursor().filter(isSymmetric).filter(statements::isRenamed).next() == null;
    Changeset taken =
        differing.filter(
            quad -> paired.contains(quad) || (missedNone && isSymmetric.test(quad)), scratch);
    return QuadSet.of(taken.applyTo(wanted.cursor()), scratch);
  }

  /** Takes from the draft what a syntax derives from an IRI, such as the id of an OBO stanza. */
  private QuadSet withImplied(
      QuadSet target, Set<Statement> before, ParsedFile draft, Implied after) {
    boolean isObo = draft.result().syntax() == Syntax.OBO;
    Predicate<Statement> isId =
        statement ->
            isObo
                && (Terms.isLiteral(statement.object())
                    ? OBO_IDS.contains(statement.predicate())
                    : statement.predicate().equals(VERSION))
                && !Terms.isBlank(statement.subject())
                && renames.term(statement.predicate()).equals(statement.predicate());
    Predicate<Statement> goes = isId.or(before::contains);
    Predicate<Statement> comes = isId.or(after.all()::contains);
    Changeset derived = Changeset.between(target, draft.quads(), archive.scratch());
    return QuadSet.of(
        new Changeset(matching(derived.added(), comes), matching(derived.removed(), goes))
            .applyTo(target.cursor()),
        archive.scratch());
  }

  private QuadSet matching(QuadSet quads, Predicate<Statement> wanted) {
    return quads.filter(quad -> wanted.test(archive.dictionary().decode(quad)), archive.scratch());
  }
}
