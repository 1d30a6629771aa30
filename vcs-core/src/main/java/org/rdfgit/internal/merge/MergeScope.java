package org.rdfgit.internal.merge;

import java.util.List;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSet;

/** The statements that a merge compares, and the places to which its decisions are written. */
interface MergeScope {
  /**
   * A file that both sides changed, seen alone.
   *
   * @param hidden its changes that the whole does not show, since other files have those statements
   */
  record SingleFile(MergeInput sides, QuadSet hidden) {}

  MergeInput whole();

  /** Tells whether the statements are in files, which keep no labels and are merged one by one. */
  boolean isKeptInFiles();

  /** Returns the files that have hidden changes. */
  List<SingleFile> singleFiles();

  /**
   * Makes the changes of both sides in the merge of the trees.
   *
   * @param decided what is to hold or not, whatever the sides did
   */
  Dataset complete(Dataset draft, Changeset decided);

  /** Changes statements that a side changed, in a state of this merge. They need not be net. */
  Dataset apply(Dataset dataset, Changeset changes);

  /** Returns what differs between two states of this merge. */
  Changeset between(Dataset before, Dataset after);
}
