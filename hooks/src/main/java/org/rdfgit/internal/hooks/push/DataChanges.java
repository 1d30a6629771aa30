package org.rdfgit.internal.hooks.push;

import java.util.stream.Stream;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.FileNames;

/** Tells a push that only changes the rules from one that changes data. */
final class DataChanges {
  private DataChanges() {}

  /** Tells whether a file differs that either commit could read as data, or as an import. */
  static boolean exist(Indexer indexer, RevCommit before, RevCommit after) {
    DatasetTree old = indexer.at(before);
    DatasetTree now = indexer.at(after);
    return now.tree().changesSince(old.tree()).keySet().stream()
        .anyMatch(path -> isData(path, old.settings(), now.settings()));
  }

  private static boolean isData(String path, Settings old, Settings now) {
    return Stream.of(old, now).anyMatch(settings -> settings.includes(path))
        || FileNames.isPatch(path)
        || (FileNames.isDump(path) && !old.isShapes(path) && !now.isShapes(path));
  }
}
