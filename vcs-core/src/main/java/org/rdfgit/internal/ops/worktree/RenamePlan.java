package org.rdfgit.internal.ops.worktree;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.rdfgit.ErrorCode;
import org.rdfgit.RenameOptions.Scope;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/**
 * A dataset before and after a rename. Making a plan changes no file.
 *
 * @param renamed the tree before old terms are left behind in it
 * @param terms how many IRIs change
 */
record RenamePlan(Dataset before, Tree renamed, Dataset after, long terms, long deprecated) {
  /** Plans a rename, or refuses it. A dataset without the old name gives no edits. */
  static RenamePlan of(Indexer indexer, Dataset before, RenameRequest request, boolean deprecate) {
    before.metadata().requireNothingNewlyUnreadable(List.of());
    Dictionary dictionary = indexer.archive().dictionary();
    IriRenames renames = request.renames();
    BitSet old = oldTerms(dictionary, before, renames);
    old.stream().forEach(id -> requireFree(dictionary, before, dictionary.term(id), renames));
    requireNoGraphOfSettings(indexer, before.source(), renames);
    Dataset renamed = indexer.rename(before, renames, path -> true);
    if (request.scope() == Scope.TERM || !request.from().startsWith(request.to())) {
      oldTerms(dictionary, renamed, renames).stream()
          .findFirst()
          .ifPresent(
              id -> {
                throw Errors.of(
                    ErrorCode.NOT_EXPRESSIBLE,
                    dictionary.term(id)
                        + " cannot be renamed, since the syntax of a source implies it");
              });
    }
    Tree tree = renamed.source().tree();
    long terms = old.stream().mapToObj(dictionary::term).map(RenamePlan::named).distinct().count();
    if (!deprecate) {
      return new RenamePlan(before, tree, renamed, terms, 0);
    }
    Deprecation deprecation = new Deprecation(indexer, before, renames, old);
    Dataset after = deprecation.addTo(renamed);
    if (deprecation.count() == 0 && terms > 0) {
      throw Errors.refused(
          "there is nothing to deprecate: the dataset describes no term as "
              + Terms.iri(request.from()),
          "Rename it without deprecating it.");
    }
    return new RenamePlan(before, tree, after, terms, deprecation.count());
  }

  /** Returns the files that change, with their new content. */
  SortedMap<String, Optional<Blob>> edits() {
    return after.source().tree().changesSince(before.source().tree());
  }

  /**
   * Returns the ids of the IRIs that change, and of the literals and triple terms that have one.
   */
  private static BitSet oldTerms(Dictionary dictionary, Dataset dataset, IriRenames renames) {
    BitSet used = new BitSet();
    dataset
        .quads()
        .find(IdPattern.ALL)
        .forEach(
            quad -> {
              used.set(quad.s());
              used.set(quad.p());
              used.set(quad.o());
              used.set(quad.g() == IdQuad.DEFAULT_GRAPH ? quad.s() : quad.g());
            });
    BitSet old = new BitSet();
    used.stream()
        .filter(
            id -> {
              String term = dictionary.term(id);
              return !renames.term(term).equals(term);
            })
        .forEach(old::set);
    return old;
  }

  /** Returns a term, or the datatype of a literal. */
  private static String named(String term) {
    return Terms.isLiteral(term) ? term.substring(term.lastIndexOf('<')) : term;
  }

  private static void requireNoGraphOfSettings(
      Indexer indexer, DatasetTree tree, IriRenames renames) {
    for (String path : indexer.layoutOf(tree).statementsByFile(tree).keySet()) {
      String graph = tree.settings().graphOf(path);
      if (!renames.term(graph).equals(graph)) {
        throw Errors.refused(
            "the graph %s has its name from %s, and not from %s"
                .formatted(graph, Settings.PATH, path),
            "Give it its new name there, and try again.");
      }
    }
  }

  private static void requireFree(
      Dictionary dictionary, Dataset dataset, String old, IriRenames renames) {
    String now = renames.term(old);
    int id = dictionary.find(now);
    if (id != Dictionary.ABSENT
        && renames.term(now).equals(now)
        && dataset.quads().contains(IdPattern.subject(id))) {
      Prefixes prefixes = dataset.metadata().prefixes().withCommon();
      throw Errors.refused(
          "%s is described already, so %s cannot take its name"
              .formatted(prefixes.display(now), prefixes.display(old)),
          "Choose another name. To make one term of the two, edit the files or run an update.");
    }
  }
}
