package org.rdfgit.internal.repo;

import java.io.IOException;
import java.util.List;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.rdfgit.CommitDetails;
import org.rdfgit.Signature;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.Signatures;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.UserHooks;

/** All of a commit but its tree and parents, checked before any work is done. */
record NewCommit(PersonIdent author, PersonIdent committer, String message) {
  static NewCommit of(
      CommitDetails details, String message, Signature author, Signature committer) {
    String clean = CommitMessages.clean(message);
    return new NewCommit(
        Signatures.toGit(author),
        Signatures.toGit(committer),
        details.source().map(iri -> CommitMessages.withSource(clean, iri)).orElse(clean));
  }

  /** Returns this commit as the user's {@code commit-msg} hook leaves it. */
  NewCommit reviewedBy(UserHooks hooks) throws IOException {
    return new NewCommit(author, committer, hooks.message(message));
  }

  String subject() {
    return message.substring(0, message.indexOf('\n'));
  }

  ObjectId save(Tree tree, List<? extends ObjectId> parents, ObjectInserter inserter)
      throws IOException {
    CommitBuilder commit = new CommitBuilder();
    commit.setTreeId(tree.save(inserter));
    commit.setParentIds(parents);
    commit.setAuthor(author);
    commit.setCommitter(committer);
    commit.setMessage(message);
    return inserter.insert(commit);
  }
}
