package org.rdfgit.internal.transaction;

import java.io.IOException;
import java.util.List;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.git.Tree;

/** All of a commit but its tree and parents, checked before any work is done. */
public record NewCommit(PersonIdent author, PersonIdent committer, String message) {
  /** Returns this commit with the author's date as the committer's too. */
  public NewCommit withAuthorDate() {
    return new NewCommit(
        author, new PersonIdent(committer, author.getWhenAsInstant(), author.getZoneId()), message);
  }

  ObjectId save(Tree tree, List<RevCommit> parents, ObjectInserter inserter) throws IOException {
    CommitBuilder commit = new CommitBuilder();
    commit.setTreeId(tree.save(inserter));
    commit.setParentIds(parents);
    commit.setAuthor(author);
    commit.setCommitter(committer);
    commit.setMessage(message);
    return inserter.insert(commit);
  }
}
