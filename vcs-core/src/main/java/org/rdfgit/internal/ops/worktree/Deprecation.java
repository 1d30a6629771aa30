package org.rdfgit.internal.ops.worktree;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rdfgit.Syntax;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.naming.NameSource;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Leaves renamed terms behind as obsolete, in the way that their dataset has for that. */
final class Deprecation {
  private static final String OBO = "<http://purl.obolibrary.org/obo/";
  private static final String TERM_REPLACED_BY = OBO + "IAO_0100001>";
  private static final String IS_REPLACED_BY = Terms.iri(Vocabulary.DCTERMS_NS + "isReplacedBy");
  private static final List<String> POINTERS =
      List.of(
          TERM_REPLACED_BY,
          "<https://schema.org/supersededBy>",
          "<http://schema.org/supersededBy>",
          IS_REPLACED_BY);
  private static final String DEPRECATED = Terms.iri(Vocabulary.OWL_NS + "deprecated");
  private static final String TRUE = "\"true\"^^" + Terms.iri(Vocabulary.XSD_NS + "boolean");
  private static final String OBSOLETE = "obsolete ";

  /** These types are axioms, of which an obsolete term has none. */
  private static final Pattern CHARACTERISTIC =
      Pattern.compile(
          Pattern.quote('<' + Vocabulary.OWL_NS)
              + "(?:(?:Inverse)?Functional|(?:Irr|R)eflexive|(?:As|S)ymmetric|Transitive)Property>");

  private final Indexer indexer;
  private final Archive archive;
  private final Dictionary dictionary;
  private final Dataset before;
  private final IriRenames renames;
  private final Optional<String> pointerInUse;

  /** The terms that have no place yet. */
  private final BitSet waiting;

  private long count;

  /** Takes the dataset before a rename, and the ids of the IRIs that change. */
  Deprecation(Indexer indexer, Dataset before, IriRenames renames, BitSet renamed) {
    this.indexer = indexer;
    this.before = before;
    this.renames = renames;
    archive = indexer.archive();
    dictionary = archive.dictionary();
    waiting = (BitSet) renamed.clone();
    pointerInUse =
        POINTERS.stream().filter(new NameSource(dictionary, before.quads())::has).findFirst();
  }

  /** Counts the terms that {@link #addTo} has left behind. */
  long count() {
    return count;
  }

  /** Returns the renamed dataset with the old terms, each in the file that described it. */
  Dataset addTo(Dataset renamed) {
    Layout layout = indexer.layoutOf(before.source());
    Map<String, QuadSet> files = layout.statementsByFile(before.source());
    if (files.isEmpty()) {
      QuadSet added = obsolete(before.quads().find(IdPattern.ALL), before::quads, "");
      Dataset both =
          indexer.apply(
              renamed,
              new Changeset(added, QuadSet.EMPTY),
              renamed.metadata().prefixes(),
              List.of());
      return indexer.pending(before, layout.squash(before, both));
    }
    Map<String, Changeset> changes = new TreeMap<>();
    // The file that gives a term its label or its type describes it better than one that adds to
    // it.
    for (String predicate : List.of(Vocabulary.LABEL, Vocabulary.TYPE, "")) {
      int id = dictionary.find(predicate.isEmpty() ? Vocabulary.TYPE : predicate);
      files.forEach(
          (path, quads) -> {
            QuadSet added =
                obsolete(
                    quads.cursor().filter(quad -> predicate.isEmpty() || quad.p() == id),
                    Lazy.of(() -> Overlay.of(quads, archive.scratch())),
                    path);
            changes.merge(
                path, new Changeset(added, QuadSet.EMPTY), (a, b) -> a.then(b, archive.scratch()));
          });
    }
    Tree tree =
        layout.applyToFiles(renamed.source(), changes, renamed.metadata().prefixes(), List.of());
    return indexer.pending(before, tree);
  }

  /**
   * Returns what is left of those subjects of some statements that have no place yet.
   *
   * @param source has their types and labels: those of another file may not fit this one's syntax
   */
  private QuadSet obsolete(Cursor<IdQuad> statements, Supplier<QuadSource> source, String path) {
    boolean isObo = Syntax.ofFileName(path).equals(Optional.of(Syntax.OBO));
    return StatementEncoder.collect(
        archive,
        sink ->
            statements.forEach(
                quad -> {
                  if (waiting.get(quad.s())) {
                    waiting.clear(quad.s());
                    List<Statement> own =
                        source
                            .get()
                            .find(IdPattern.subject(quad.s()))
                            .map(dictionary::decode)
                            .toList();
                    describe(dictionary.decode(quad), own, isObo, sink);
                  }
                }));
  }

  private void describe(
      Statement place, List<Statement> own, boolean isObo, Consumer<Statement> sink) {
    List<String> types = values(own, Vocabulary.TYPE).filter(Terms::isIri).toList();
    if (types.contains(Vocabulary.ONTOLOGY)) {
      // A second header would make two ontologies of one file.
      return;
    }
    count++;
    String old = place.subject();
    BiConsumer<String, String> say =
        (predicate, object) ->
            sink.accept(new Statement(old, predicate, object, renames.term(place.graph())));
    String pointer =
        isObo || old.startsWith(OBO) ? TERM_REPLACED_BY : pointerInUse.orElse(IS_REPLACED_BY);
    for (String type : types) {
      boolean isAxiom = CHARACTERISTIC.matcher(type).matches();
      if (!isAxiom || types.size() == 1) {
        say.accept(
            Vocabulary.TYPE,
            isAxiom ? Terms.iri(Vocabulary.OWL_NS + "ObjectProperty") : renames.term(type));
      }
    }
    say.accept(DEPRECATED, TRUE);
    say.accept(renames.term(pointer), renames.term(old));
    if (pointer.equals(TERM_REPLACED_BY)) {
      values(own, Vocabulary.LABEL)
          .filter(Terms::isLiteral)
          .forEach(label -> say.accept(Vocabulary.LABEL, obsoleteLabel(Literal.parse(label))));
    }
  }

  private static String obsoleteLabel(Literal label) {
    String text =
        label.lexical().startsWith(OBSOLETE) ? label.lexical() : OBSOLETE + label.lexical();
    return new Literal(text, label.language(), label.direction(), label.datatype()).toTerm();
  }

  private static Stream<String> values(List<Statement> statements, String predicate) {
    return statements.stream()
        .filter(statement -> statement.predicate().equals(predicate))
        .map(Statement::object)
        .distinct();
  }
}
