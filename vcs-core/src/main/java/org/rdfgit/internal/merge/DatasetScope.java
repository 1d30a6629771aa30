package org.rdfgit.internal.merge;

import java.util.List;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.Changeset;

/** The scope of a merge in which it does not matter where a statement is stored. */
record DatasetScope(MergeInput whole, MergeWriter writer) implements MergeScope {
  @Override
  public boolean isKeptInFiles() {
    return false;
  }

  @Override
  public List<SingleFile> singleFiles() {
    return List.of();
  }

  @Override
  public Dataset complete(Dataset draft, Changeset decided) {
    return apply(draft, whole.theirs().changes().overriddenBy(decided, whole.scratch()));
  }

  @Override
  public Dataset apply(Dataset dataset, Changeset changes) {
    return writer.apply(dataset, changes);
  }

  @Override
  public Changeset between(Dataset before, Dataset after) {
    return before.changesTo(after, writer.indexer().archive());
  }
}
