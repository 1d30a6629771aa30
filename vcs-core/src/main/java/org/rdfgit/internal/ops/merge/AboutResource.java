package org.rdfgit.internal.ops.merge;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.naming.NameSource;
import org.rdfgit.internal.naming.PrefixChoice;
import org.rdfgit.internal.naming.ResourceNames;
import org.rdfgit.internal.term.Terms;

/** Finds the resource that a run of reverts or cherry-picks is limited to. */
final class AboutResource {
  private AboutResource() {}

  /** Looks in the dataset that the run starts from, and then before and after each commit. */
  static String of(String text, ArchiveManager archives, Dataset start, List<RevCommit> commits) {
    Indexer indexer = archives.indexer();
    List<Dataset> datasets =
        Stream.concat(
                Stream.of(start),
                commits.stream()
                    .flatMap(
                        commit ->
                            Stream.concat(
                                Stream.of(commit), archives.graph().parents(commit).stream()))
                    .distinct()
                    .map(commit -> indexer.inHistory(Optional.of(commit))))
            .toList();
    Dictionary dictionary = indexer.archive().dictionary();
    Supplier<NameSource> all =
        Lazy.of(
            () ->
                NameSource.of(
                    dictionary,
                    archives
                        .archive()
                        .timeline(datasets.stream().map(Dataset::archived).toList())));
    PrefixChoice prefixes =
        PrefixChoice.of(
            datasets.stream().map(Dataset::metadata).toList(), all, archives.listener());
    String resource =
        new ResourceNames(prefixes, new NameSource(dictionary, start.quads()), all)
            .subjectOfChanges(text);
    if (!Terms.isIri(resource)) {
      throw Errors.badInput("'" + text + "' names no resource", "Give its IRI.");
    }
    return resource;
  }
}
