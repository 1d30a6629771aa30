package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * The tags that belong to a move of the branch. They are noted before it, so that they are made
 * even if the process dies in between. The caller holds the write lock.
 */
public final class PendingTags {
  private final Repository git;
  private final StateFile note;

  public PendingTags(Repository git) {
    this.git = git;
    note = new StateFile(git, "RDFGIT_TAGS");
  }

  public boolean isPending() {
    return note.exists();
  }

  /** Notes commits by the names of their tags. */
  public void note(ObjectId tip, Map<String, RevCommit> tags) throws IOException {
    if (!tags.isEmpty()) {
      List<List<String>> rows = new ArrayList<>(List.of(List.of(tip.name())));
      tags.forEach((name, commit) -> rows.add(List.of(Constants.R_TAGS + name, commit.name())));
      note.write(rows);
    }
  }

  /** Makes the noted tags if the branch has moved, and forgets them. */
  public void settle(RefWriter refs) throws IOException {
    if (!isPending()) {
      return;
    }
    List<List<String>> rows = note.read();
    if (rows.get(0).contains(ObjectId.toString(git.resolve(Constants.HEAD)))) {
      for (List<String> tag : rows.subList(1, rows.size())) {
        if (git.exactRef(tag.get(0)) == null) {
          refs.move(tag.get(0), null, ObjectId.fromString(tag.get(1)), "import");
        }
      }
    }
    note.delete();
  }
}
