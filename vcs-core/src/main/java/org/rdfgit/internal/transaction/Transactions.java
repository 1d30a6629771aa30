package org.rdfgit.internal.transaction;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rdfgit.CommitDetails;
import org.rdfgit.Signature;
import org.rdfgit.internal.check.CheckRunner;
import org.rdfgit.internal.git.Autostash;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.Identities;
import org.rdfgit.internal.git.MessageCleanup;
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

  /** Begins a transaction for {@link Transaction#commitUnread}, which opens no archive. */
  public Transaction beginUnindexed() {
    return new Transaction(
        CommitKind.CHANGESET, CommitStore.unindexed(archives), branch, hooks, checks);
  }

  /** Puts uncommitted work aside, as a setting asks, until the write has ended. */
  public void autostash(String setting) throws IOException {
    new Autostash(archives.graph().repository(), archives.listener())
        .create(setting, identities.forReflog());
  }

  /** Runs a hook that may refuse an operation before it makes any commit. */
  public void requireHook(String name, List<String> arguments) throws IOException {
    hooks.require(name, Map.of(), arguments);
  }

  /**
   * Describes a commit, with whatever the details override.
   *
   * @param earlierAuthor the author of the commit that this one repeats or amends
   */
  public NewCommit describe(
      CommitDetails details, String message, Optional<Signature> earlierAuthor) {
    Signature author = identities.author(details, earlierAuthor);
    String clean = new MessageCleanup(archives.graph().repository()).apply(message);
    return new NewCommit(
        Signatures.toGit(author),
        Signatures.toGit(identities.committer().orElse(author)),
        details.source().map(iri -> CommitMessages.withSource(clean, iri)).orElse(clean),
        List.of("message"),
        Optional.empty());
  }
}
