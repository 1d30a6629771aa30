package org.rdfgit.internal.layout.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.io.IOUtils;
import org.eclipse.jgit.lib.ObjectId;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.Compression;
import org.rdfgit.internal.syntax.FileNames;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Finds a file that repeats another in a dataset without sources. It uses the files that are parsed
 * already, and parses only so many bytes more.
 */
final class CopyFinder {
  private static final int BUDGET_BYTES = 12 << 20;

  /** How many statements are looked at in all. */
  private static final long MOST_STATEMENTS = 3_000_000;

  /** How many statements of each file are looked for in the others. */
  private static final int SAMPLES = 32;

  private final FileParser parser;
  private final Scratch scratch;
  private final int type;
  private int bytesLeft = BUDGET_BYTES;
  private long statementsLeft = MOST_STATEMENTS;

  CopyFinder(FileParser parser, Archive archive) {
    this.parser = parser;
    scratch = archive.scratch();
    type = archive.dictionary().find(Vocabulary.TYPE);
  }

  /** Returns two files of which one has at least half of the other's statements. */
  Optional<Layout.Copy> inTree(DatasetTree source) {
    SortedMap<String, Blob> files = files(source);
    Map<ObjectId, String> byContent = new HashMap<>();
    for (Map.Entry<String, Blob> file : files.entrySet()) {
      String same = byContent.putIfAbsent(file.getValue().id(), file.getKey());
      if (same != null && statements(source, same).filter(QuadSet::isEmpty).isEmpty()) {
        return Optional.of(new Layout.Copy(same, file.getKey()));
      }
    }
    Map<String, QuadSet> read = new LinkedHashMap<>();
    namesakesFirst(files.keySet())
        .forEach(path -> statements(source, path).ifPresent(quads -> read.put(path, quads)));
    Map<IdQuad, List<String>> samples = new HashMap<>();
    read.forEach(
        (path, quads) ->
            sample(quads)
                .forEach(
                    quad -> samples.computeIfAbsent(quad, unused -> new ArrayList<>()).add(path)));
    for (Map.Entry<String, QuadSet> holder : read.entrySet()) {
      Map<String, Integer> found = new TreeMap<>();
      holder
          .getValue()
          .cursor()
          .forEach(
              quad ->
                  samples
                      .getOrDefault(quad, List.of())
                      .forEach(path -> found.merge(path, 1, Integer::sum)));
      found.remove(holder.getKey());
      for (Map.Entry<String, Integer> part : found.entrySet()) {
        // Small modules may share a declaration or two.
        if (part.getValue() > 2
            && part.getValue() * 2L
                > Math.min(SAMPLES, requireNonNull(read.get(part.getKey())).size())) {
          return Optional.of(new Layout.Copy(part.getKey(), holder.getKey()));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns a file that lost a statement between two datasets, and the copy that hides that. */
  Optional<Layout.Copy> hiding(DatasetTree before, Dataset after) {
    SortedMap<String, Blob> files = files(after.source());
    Tree old = before.tree();
    for (String path :
        files.isEmpty() ? Set.<String>of() : after.source().tree().changesSince(old).keySet()) {
      if (!files.containsKey(path)
          || !old.hasRegularFile(path)
          || !before.settings().includes(path)) {
        continue;
      }
      Optional<QuadSet> was = statements(before, path);
      Optional<QuadSet> is = was.flatMap(unused -> statements(after.source(), path));
      Optional<String> copy =
          is.isPresent()
              ? holder(
                  before, after, path, was.get().minus(is.get(), scratch), is.get(), files.keySet())
              : files.keySet().stream()
                  .filter(
                      other ->
                          !other.equals(path)
                              && Blob.same(Optional.ofNullable(files.get(other)), old.get(path)))
                  .findFirst();
      if (copy.isPresent()) {
        return Optional.of(new Layout.Copy(path, copy.get()));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns a file that still has what another lost. It is no copy if the statements were only
   * moved there, or if it only repeats declarations, as modules do.
   */
  private Optional<String> holder(
      DatasetTree before,
      Dataset after,
      String path,
      QuadSet lost,
      QuadSet kept,
      Set<String> paths) {
    QuadSet hidden = lost.filter(quad -> after.quads().contains(IdPattern.exactly(quad)), scratch);
    if (hidden.isEmpty() || after.metadata().unreadable(path).isPresent()) {
      return Optional.empty();
    }
    List<IdQuad> stayed = sample(kept);
    for (String other : namesakesFirst(paths)) {
      QuadSet quads =
          other.equals(path)
              ? QuadSet.EMPTY
              : statements(after.source(), other).orElse(QuadSet.EMPTY);
      QuadSet held = hidden.filter(quads.membership(), scratch);
      if (!held.isEmpty()
          && (stayed.stream().filter(quads::contains).count() * 2 > stayed.size()
              || hadAlready(before, other, held))) {
        return Optional.of(other);
      }
    }
    return Optional.empty();
  }

  private boolean hadAlready(DatasetTree before, String path, QuadSet held) {
    return before.tree().hasRegularFile(path)
        && before.settings().includes(path)
        && statements(before, path)
            .filter(
                quads ->
                    held.cursor().stream()
                        .anyMatch(quad -> quad.p() != type && quads.contains(quad)))
            .isPresent();
  }

  /** Returns the files of a dataset, or none if it has sources or only one file. */
  private static SortedMap<String, Blob> files(DatasetTree source) {
    Settings settings = source.settings();
    SortedMap<String, Blob> files =
        settings.files().reachesIntoPast() ? new TreeMap<>() : source.tree().files("");
    files
        .entrySet()
        .removeIf(file -> !file.getValue().isRegular() || !settings.includes(file.getKey()));
    return files.size() > 1 ? files : new TreeMap<>();
  }

  /** Puts the files that share a name first, since the budget may not reach the others. */
  private static List<String> namesakesFirst(Set<String> paths) {
    return paths.stream()
        .collect(
            Collectors.groupingBy(
                path -> FileNames.stem(path.substring(path.lastIndexOf('/') + 1)),
                TreeMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .sorted(Comparator.comparing(group -> group.size() == 1))
        .flatMap(List::stream)
        .toList();
  }

  private static List<IdQuad> sample(QuadSet quads) {
    long count = Math.min(SAMPLES, quads.size());
    return LongStream.range(0, count)
        .mapToObj(index -> quads.get(index * quads.size() / count))
        .toList();
  }

  /** Returns a file's statements without blank nodes, if the budget allows. */
  private Optional<QuadSet> statements(DatasetTree source, String path) {
    Blob blob = source.tree().get(path).orElseThrow();
    if (statementsLeft <= 0 || !(parser.isParsed(source, path, blob) || spend(path, blob))) {
      return Optional.empty();
    }
    QuadSet quads = parser.parse(source, path, blob).quads();
    statementsLeft -= quads.size();
    return Optional.of(quads.filter(quad -> !quad.hasBlank(), scratch));
  }

  /** A file that does not fit uses up a part of the budget too, so that few are opened. */
  private boolean spend(String path, Blob blob) {
    if (bytesLeft <= 0 || Compression.ofName(path) != Compression.NONE) {
      return false;
    }
    try (InputStream in = blob.content(path, false).get()) {
      long size = IOUtils.skip(in, bytesLeft);
      boolean fits = size < bytesLeft;
      bytesLeft -= fits ? (int) size : BUDGET_BYTES / 8;
      return fits;
    } catch (RdfGitException e) {
      Errors.requireBadFile(e);
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
