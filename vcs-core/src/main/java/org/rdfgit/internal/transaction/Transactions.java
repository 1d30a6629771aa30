package org.rdfgit.internal.transaction;

import java.util.Optional;
import org.rdfgit.CommitDetails;
import org.rdfgit.Signature;
import org.rdfgit.internal.check.CheckRunner;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.Identities;
import org.rdfgit.internal.git.Signatures;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.indexing.ArchiveManager;

/**
 * Begins transactions on the current branch. The caller holds the {@link WriteLock}, but for a dry
 * run.
 */
public final class Transactions {
  private final ArchiveManager archives;
  private final BranchUpdate branch;
  private final UserHooks hooks;
  private final CheckRunner checks;
  private final Identities identities;

  public Transactions(
      ArchiveManager archives,
      BranchUpdate branch,
      UserHooks hooks,
      CheckRunner checks,
      Identities identities) {
    this.archives = archives;
    this.branch = branch;
    this.hooks = hooks;
    this.checks = checks;
    this.identities = identities;
  }

  public Transaction begin(CommitKind kind) {
    return new Transaction(kind, CommitStore.direct(archives), branch, hooks, checks);
  }

  /**
   * Begins a transaction whose commits enter the archive in batches.
   *
   * @param packed whether Git's objects go into one pack, which suits many or large commits
   */
  public Transaction beginBatch(boolean packed) {
    return new Transaction(
        CommitKind.CHANGESET, CommitStore.batched(archives, packed), branch, hooks, checks);
  }

  /**
   * Describes a commit, with whatever the details override.
   *
   * @param earlierAuthor the author of the commit that this one repeats or amends
   */
  public NewCommit describe(
      CommitDetails details, String message, Optional<Signature> earlierAuthor) {
    Signature author = identities.author(details, earlierAuthor);
    String clean = CommitMessages.clean(message);
    return new NewCommit(
        Signatures.toGit(author),
        Signatures.toGit(identities.committer().orElse(author)),
        details.source().map(iri -> CommitMessages.withSource(clean, iri)).orElse(clean));
  }
}
