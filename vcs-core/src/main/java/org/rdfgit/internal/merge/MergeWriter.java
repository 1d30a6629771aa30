package org.rdfgit.internal.merge;

import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.term.Prefixes;

/**
 * Writes changes into a state of a merge.
 *
 * @param origins their tree, ours and the base's, which show where and how statements are written
 * @param absent the paths that are left out of every state until the merge ends
 */
record MergeWriter(
    Indexer indexer, Prefixes prefixes, List<DatasetTree> origins, Set<String> absent) {

  /** Returns the prefixes of our side, with the changes of theirs that do not clash. */
  static Prefixes mergePrefixes(List<Dataset> versions) {
    Map<String, String> old = versions.get(BASE).metadata().prefixes().asMap();
    Map<String, String> other = versions.get(THEIRS).metadata().prefixes().asMap();
    Map<String, String> merged = new HashMap<>(versions.get(OURS).metadata().prefixes().asMap());
    Stream.concat(old.keySet().stream(), other.keySet().stream())
        .distinct()
        .filter(prefix -> Objects.equals(merged.get(prefix), old.get(prefix)))
        .forEach(prefix -> merged.compute(prefix, (unused, own) -> other.get(prefix)));
    return new Prefixes(merged);
  }

  /** Returns a writer that takes its text from our side or from theirs alone. */
  MergeWriter from(int side) {
    return new MergeWriter(indexer, prefixes, List.of(origins.get(side == THEIRS ? 0 : 1)), absent);
  }

  /** Changes the dataset as a whole. The changes need not be net. */
  Dataset apply(Dataset dataset, Changeset changes) {
    Changeset net = dataset.net(changes, indexer.archive().scratch());
    if (net.isEmpty() && prefixes.asMap().equals(dataset.metadata().prefixes().asMap())) {
      return dataset;
    }
    Dataset changed = indexer.apply(dataset, net, prefixes, origins);
    for (String path : absent) {
      if (changed.source().tree().get(path).isPresent()) {
        throw Errors.refused(
            "statements from other files belong in " + path + ", which is not merged as a graph",
            "Name another file as dataset.newFile in .rdfgit/config, and commit that.");
      }
    }
    return changed;
  }

  /** Changes each of some files alone. */
  Dataset applyToFiles(Dataset dataset, Map<String, Changeset> changes) {
    DatasetTree source = dataset.source();
    return indexer.pending(
        dataset, indexer.layoutOf(source).applyToFiles(source, changes, prefixes, origins));
  }
}
