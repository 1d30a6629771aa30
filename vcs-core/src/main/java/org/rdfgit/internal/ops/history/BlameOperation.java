package org.rdfgit.internal.ops.history;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Blame;
import org.rdfgit.Commit;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Timelines;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;

/** Finds the commit that brought in each statement about a resource, from the statements' flips. */
public final class BlameOperation {
  private record Search(RevCommit tip, List<Statement> statements) {}

  private final ArchiveManager archives;
  private final Timelines timelines;
  private final Map<Statement, RevCommit> origins = new HashMap<>();

  public BlameOperation(ArchiveManager archives, Timelines timelines) {
    this.timelines = timelines;
    this.archives = archives;
  }

  public List<Blame> run(RevCommit tip, Node resource) {
    timelines.lineOfAsked(tip);
    Dictionary dictionary = archives.archive().dictionary();
    Comparator<IdQuad> order =
        Comparator.comparing((IdQuad quad) -> !dictionary.term(quad.p()).equals(Vocabulary.TYPE))
            .thenComparing(quad -> dictionary.decode(quad).toRecord());
    List<Statement> statements =
        ResourceDescription.of(
                dictionary.find(Nodes.encode(resource)),
                archives.indexer().dataset(tip).quads()::find,
                quad -> quad,
                order,
                dictionary)
            .stream()
            .map(dictionary::decode)
            .toList();
    // They are kept as terms, because indexing a merged branch may give them other ids.
    for (Deque<Search> open = new ArrayDeque<>(List.of(new Search(tip, statements)));
        !open.isEmpty(); ) {
      lastAdditions(open.remove()).forEach((commit, added) -> follow(commit, added, open));
    }
    Map<RevCommit, Commit> described = new HashMap<>();
    return statements.stream()
        .map(
            statement ->
                new Blame(
                    Nodes.decode(statement),
                    described.computeIfAbsent(
                        requireNonNull(origins.get(statement)), archives.graph()::describe)))
        .toList();
  }

  private Map<RevCommit, List<Statement>> lastAdditions(Search search) {
    Timelines.Line line = timelines.line(search.tip());
    Dictionary dictionary = archives.archive().dictionary();
    return search.statements().stream()
        .collect(
            Collectors.groupingBy(
                statement -> {
                  IntList flips =
                      requireNonNull(
                              line.timeline()
                                  .find(IdPattern.exactly(dictionary.find(statement)))
                                  .next())
                          .flips();
                  return archives
                      .indexer()
                      .commitOf(line.versions().get(flips.getInt(flips.size() - 2)));
                }));
  }

  /** A merge passes the blame for a statement to the first other parent that has it. */
  private void follow(RevCommit commit, List<Statement> added, Deque<Search> open) {
    List<Statement> own = new ArrayList<>(added);
    for (int i = 1; i < commit.getParentCount() && !own.isEmpty(); i++) {
      RevCommit parent = archives.graph().parse(commit.getParent(i));
      timelines.line(parent);
      QuadSource quads = archives.indexer().inHistory(Optional.of(parent)).quads();
      List<Statement> inherited =
          own.stream()
              .filter(
                  statement ->
                      quads.contains(
                          IdPattern.exactly(archives.archive().dictionary().find(statement))))
              .toList();
      own.removeAll(new HashSet<>(inherited));
      open.add(new Search(parent, inherited));
    }
    own.forEach(statement -> origins.put(statement, commit));
  }
}
