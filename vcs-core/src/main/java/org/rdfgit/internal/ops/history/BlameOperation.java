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
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Blame;
import org.rdfgit.Commit;
import org.rdfgit.Rename;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Timelines;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Finds the commit that brought in each statement about a resource, from the statements' flips. */
public final class BlameOperation {
  /** A statement as it is now, and as it was where the search has got to. */
  private record Traced(Statement now, Statement then) {
    List<Rename> renames() {
      List<String> old = terms(then);
      List<String> current = terms(now);
      return IntStream.range(0, old.size())
          .filter(i -> Terms.isIri(old.get(i)) && !old.get(i).equals(current.get(i)))
          .mapToObj(i -> new Rename(Nodes.decode(old.get(i)), Nodes.decode(current.get(i))))
          .distinct()
          .toList();
    }

    private static List<String> terms(Statement row) {
      return List.of(row.subject(), row.predicate(), row.object(), row.graph());
    }
  }

  private record Search(RevCommit tip, List<Traced> statements) {}

  private record Origin(RevCommit commit, List<Rename> renames) {}

  private final ArchiveManager archives;
  private final Timelines timelines;
  private final boolean followRenames;
  private final Map<Statement, Origin> origins = new HashMap<>();

  public BlameOperation(ArchiveManager archives, Timelines timelines, boolean followRenames) {
    this.followRenames = followRenames && CommitRenames.areDetected(archives);
    this.timelines = timelines;
    this.archives = archives;
  }

  public List<Blame> run(RevCommit tip, Node resource) {
    if (GitSetup.of(archives.graph().repository())
        .config()
        .value("blame.ignoreRevsFile")
        .filter(file -> !file.isEmpty())
        .isPresent()) {
      archives
          .listener()
          .warning(
              "blame.ignoreRevsFile is not read: a commit that only reformats is never blamed");
    }
    timelines.lineOfAsked(tip);
    Dictionary dictionary = archives.archive().dictionary();
    Comparator<IdQuad> order =
        Comparator.comparing((IdQuad quad) -> !dictionary.term(quad.p()).equals(Vocabulary.TYPE))
            .thenComparing(quad -> dictionary.decode(quad).toRecord());
    int id = dictionary.find(Nodes.encode(resource));
    QuadSource quads = archives.indexer().dataset(tip).quads();
    List<IdQuad> found = ResourceDescription.of(id, quads::find, quad -> quad, order, dictionary);
    List<Statement> statements = found.stream().map(dictionary::decode).toList();
    // They are kept as terms, because indexing a merged branch may give them other ids.
    List<Traced> all = statements.stream().map(row -> new Traced(row, row)).toList();
    for (Deque<Search> open = new ArrayDeque<>(List.of(new Search(tip, all))); !open.isEmpty(); ) {
      lastAdditions(open.remove()).forEach((commit, added) -> follow(commit, added, open));
    }
    Map<RevCommit, Commit> described = new HashMap<>();
    List<Blame> rows = new ArrayList<>();
    for (Statement statement : statements) {
      Origin origin = requireNonNull(origins.get(statement));
      Commit commit = described.computeIfAbsent(origin.commit(), archives.graph()::describe);
      rows.add(new Blame(Nodes.decode(statement), commit, origin.renames()));
    }
    return List.copyOf(rows);
  }

  private Map<RevCommit, List<Traced>> lastAdditions(Search search) {
    Timelines.Line line = timelines.line(search.tip());
    Dictionary dictionary = archives.archive().dictionary();
    Map<RevCommit, List<Traced>> additions = new HashMap<>();
    for (Traced statement : search.statements()) {
      IdPattern pattern = IdPattern.exactly(dictionary.find(statement.then()));
      IntList flips = requireNonNull(line.timeline().find(pattern).next()).flips();
      ArchivedVersion version = line.versions().get(flips.getInt(flips.size() - 2));
      RevCommit commit = archives.indexer().commitOf(version);
      additions.computeIfAbsent(commit, unused -> new ArrayList<>()).add(statement);
    }
    return additions;
  }

  /**
   * A merge passes the blame for a statement to the first other parent that has it. Failing that,
   * any commit passes it to the first parent that has it under earlier names.
   */
  private void follow(RevCommit commit, List<Traced> added, Deque<Search> open) {
    List<Traced> own = new ArrayList<>(added);
    for (int i = 1; i < commit.getParentCount() && !own.isEmpty(); i++) {
      RevCommit parent = archives.graph().parse(commit.getParent(i));
      timelines.line(parent);
      QuadSource quads = archives.indexer().inHistory(Optional.of(parent)).quads();
      Dictionary dictionary = archives.archive().dictionary();
      List<Traced> inherited =
          own.stream()
              .filter(row -> quads.contains(IdPattern.exactly(dictionary.find(row.then()))))
              .toList();
      own.removeAll(new HashSet<>(inherited));
      open.add(new Search(parent, inherited));
    }
    for (int i = 0; followRenames && i < commit.getParentCount() && !own.isEmpty(); i++) {
      RevCommit parent = archives.graph().parse(commit.getParent(i));
      Map<Statement, Statement> earlier =
          new CommitRenames(archives, parent, commit)
              .earlierForms(own.stream().map(Traced::then).toList());
      List<Traced> renamed = new ArrayList<>();
      for (Traced row : own) {
        Optional.ofNullable(earlier.get(row.then()))
            .ifPresent(then -> renamed.add(new Traced(row.now(), then)));
      }
      own.removeIf(row -> earlier.containsKey(row.then()));
      if (!renamed.isEmpty()) {
        open.add(new Search(parent, renamed));
      }
    }
    own.forEach(row -> origins.put(row.now(), new Origin(commit, row.renames())));
  }
}
