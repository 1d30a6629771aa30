package org.rdfgit.internal.merge;

import static java.util.Objects.requireNonNull;
import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.diff.Stamps;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.SyntaxRules;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Vocabulary;

/** The scope of a merge of files, in which a change belongs to the file in which it was made. */
final class FileScope implements MergeScope {
  private final List<FileStatements> changed;
  private final List<SyntaxRules> rules;
  private final MergeWriter writer;
  private final Dictionary dictionary;
  private final Scratch scratch;
  private final MergeInput whole;
  private final Supplier<StatementMoves> moves;
  private final Supplier<Map<String, Changeset>> followed;

  /** By path: the changed statements that belong in that file if they are to hold. */
  private final Supplier<Map<String, QuadSet>> owned = Lazy.of(this::findOwned);

  /** Takes the files that are no copies, and the rules of the base, our side and theirs. */
  FileScope(List<FileStatements> files, List<SyntaxRules> rules, MergeWriter writer) {
    this.rules = rules;
    this.writer = writer;
    dictionary = writer.indexer().archive().dictionary();
    scratch = writer.indexer().archive().scratch();
    changed = files.stream().filter(FileStatements::isChanged).toList();
    QuadSet unchanged = union(files.stream().filter(f -> !f.isChanged()).map(f -> f.at(BASE)));
    whole =
        input(
            side ->
                union(Stream.concat(Stream.of(unchanged), changed.stream().map(f -> f.at(side)))));
    moves = Lazy.of(() -> new StatementMoves(changed, rules, dictionary, scratch));
    followed = Lazy.of(() -> moves.get().followed());
  }

  private QuadSet union(Stream<QuadSet> sets) {
    return QuadSet.union(sets.toList(), scratch);
  }

  private MergeInput input(IntFunction<QuadSet> versions) {
    QuadSet old = versions.apply(BASE);
    QuadSource base = Overlay.of(old, scratch);
    IntFunction<MergeSide> side =
        at -> {
          Changeset changes = Changeset.between(old, versions.apply(at), scratch);
          return MergeSide.of(
              at, new Overlay(base, changes, scratch), rules.get(at), changes, scratch);
        };
    return new MergeInput(
        base, rules.get(BASE), side.apply(OURS), side.apply(THEIRS), dictionary, scratch);
  }

  @Override
  public MergeInput whole() {
    return whole;
  }

  @Override
  public boolean isKeptInFiles() {
    return true;
  }

  @Override
  public List<SingleFile> singleFiles() {
    List<SingleFile> found = new ArrayList<>();
    for (FileStatements file : changed) {
      QuadSet hidden =
          file.isChangedByBoth()
              ? union(Stream.of(OURS, THEIRS).map(side -> hidden(file, side)))
              : QuadSet.EMPTY;
      if (!hidden.isEmpty()) {
        MergeInput sides =
            input(side -> union(Stream.of(file.at(side), moves.get().outOf(file, side))));
        found.add(new SingleFile(sides, hidden));
      }
    }
    return found;
  }

  /** A declaration that other files repeat comes and goes with its uses, and says nothing. */
  private QuadSet hidden(FileStatements file, int side) {
    Changeset shown = whole.side(side).changes();
    int type = dictionary.find(Vocabulary.TYPE);
    return union(
            Stream.of(
                file.added(side).minus(shown.added(), scratch),
                file.removed(side).minus(shown.removed(), scratch)))
        .minus(moves.get().outOf(file, side), scratch)
        .filter(quad -> quad.p() != type, scratch);
  }

  /** Returns what both sides did to a file, with what follows a move. */
  private Changeset merged(FileStatements file) {
    return file.changes()
        .get(OURS)
        .overriddenBy(file.changes().get(THEIRS), scratch)
        .overriddenBy(requireNonNull(followed.get().get(file.path())), scratch);
  }

  /** A file that gained what another lost, though nobody moved it, has only a copy. */
  private Map<String, QuadSet> findOwned() {
    QuadSet moved = moves.get().all();
    QuadSet copied =
        union(changed.stream().flatMap(f -> Stream.of(f.removed(OURS), f.removed(THEIRS))))
            .minus(moved, scratch);
    Map<String, QuadSet> statements = new HashMap<>();
    for (FileStatements file : changed) {
      Changeset following = requireNonNull(followed.get().get(file.path()));
      QuadSet gained = union(Stream.of(file.added(OURS), file.added(THEIRS)));
      QuadSet lost = union(Stream.of(file.removed(OURS), file.removed(THEIRS)));
      QuadSet left = following.removed().minus(moved, scratch);
      statements.put(
          file.path(),
          union(
              Stream.of(
                  gained.minus(copied, scratch).minus(left, scratch),
                  following.added(),
                  lost.minus(moves.get().outOf(file, OURS), scratch)
                      .minus(moves.get().outOf(file, THEIRS), scratch))));
    }
    return statements;
  }

  @Override
  public Dataset complete(Dataset draft, Changeset decided) {
    Map<String, Changeset> changes = new HashMap<>();
    for (FileStatements file : changed) {
      Set<IdQuad> stamps = draftedStamps(file);
      changes.put(file.path(), merged(file).filter(quad -> !stamps.contains(quad), scratch));
    }
    return write(draft, changes, decided);
  }

  /** Returns the stamps among which the merge of one file has already chosen. */
  private Set<IdQuad> draftedStamps(FileStatements file) {
    if (!file.isChangedByBoth()) {
      return Set.of();
    }
    List<QuadSource> versions = file.versions().stream().map(v -> Overlay.of(v, scratch)).toList();
    return Stamps.choose(
            dictionary,
            versions.get(BASE),
            versions.get(OURS),
            versions.get(THEIRS),
            file.changes().get(THEIRS))
        .stream()
        .flatMap(choice -> choice.all().stream())
        .collect(Collectors.toSet());
  }

  @Override
  public Dataset apply(Dataset dataset, Changeset changes) {
    return write(dataset, Map.of(), changes);
  }

  /** What belongs in no file that is left goes to the one that describes its subject. */
  private Dataset write(Dataset dataset, Map<String, Changeset> byFile, Changeset decided) {
    Set<String> present = statementsByFile(dataset).keySet();
    Map<String, Changeset> edits = new TreeMap<>();
    List<QuadSet> ofDeletedFiles = new ArrayList<>();
    List<QuadSet> placed = new ArrayList<>();
    for (FileStatements file : changed) {
      Changeset own = byFile.getOrDefault(file.path(), Changeset.EMPTY);
      if (!present.contains(file.path())) {
        ofDeletedFiles.add(own.added());
      } else if (decided.isEmpty()) {
        edits.put(file.path(), own);
      } else {
        QuadSet here = requireNonNull(owned.get().get(file.path()));
        Changeset part =
            new Changeset(
                decided.added().intersection(here, scratch),
                decided.removed().intersection(here, scratch));
        placed.addAll(List.of(part.added(), part.removed()));
        edits.put(file.path(), own.overriddenBy(part, scratch));
      }
    }
    QuadSet done = union(placed.stream());
    Changeset rest =
        new Changeset(
                union(ofDeletedFiles.stream()).minus(decided.removed(), scratch), QuadSet.EMPTY)
            .overriddenBy(decided.filter(quad -> !done.contains(quad), scratch), scratch);
    List<FileStatements> contested =
        changed.stream()
            .filter(file -> file.isChangedByBoth() && present.contains(file.path()))
            .toList();
    Dataset edited =
        writer.applyToFiles(
            new MintedBlocks(writer, dictionary, scratch).takeWinners(dataset, contested, decided),
            edits);
    return rest.isEmpty() ? edited : writer.apply(edited, rest);
  }

  @Override
  public Changeset between(Dataset before, Dataset after) {
    SortedMap<String, QuadSet> old = statementsByFile(before);
    List<FileStatements> files =
        FileStatements.of(List.of(old, old, statementsByFile(after)), scratch);
    QuadSet added = union(files.stream().map(file -> file.added(THEIRS)));
    return new Changeset(
        added, union(files.stream().map(file -> file.removed(THEIRS))).minus(added, scratch));
  }

  private SortedMap<String, QuadSet> statementsByFile(Dataset dataset) {
    return writer.indexer().layoutOf(dataset.source()).statementsByFile(dataset.source());
  }
}
