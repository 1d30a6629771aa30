package org.rdfgit.internal.api;

import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Refs;
import org.rdfgit.internal.base.ErrorTranslator;
import org.rdfgit.internal.git.RefReader;
import org.rdfgit.internal.ops.admin.RefOperations;
import org.rdfgit.internal.transaction.WriteLock;

/** Branches and tags as the API shows them. */
record GitRefs(ErrorTranslator errors, RefReader reader, WriteLock lock, RefOperations operations)
    implements Refs {
  @Override
  public Optional<String> currentBranch() {
    return errors.call(reader::currentBranch);
  }

  @Override
  public Optional<String> previous() {
    return errors.call(reader::previous);
  }

  @Override
  public Optional<Upstream> upstream(String branch) {
    return errors.call(() -> reader.upstream(branch));
  }

  @Override
  public List<Named> branches() {
    return errors.call(() -> reader.list(Constants.R_HEADS));
  }

  @Override
  public List<Named> remoteBranches() {
    return errors.call(() -> reader.list(Constants.R_REMOTES));
  }

  @Override
  public List<Named> tags() {
    return errors.call(() -> reader.list(Constants.R_TAGS));
  }

  @Override
  public void createBranch(String name, String revision, boolean force) {
    lock.change(() -> operations.createBranch(name, revision, force));
  }

  @Override
  public Named deleteBranch(String name, boolean force) {
    return lock.write(() -> operations.deleteBranch(name, force));
  }

  @Override
  public void renameBranch(String name, String newName) {
    lock.change(() -> operations.renameBranch(name, newName));
  }

  @Override
  public void createTag(String name, String revision, @Nullable String message, boolean force) {
    lock.change(() -> operations.createTag(name, revision, message, force));
  }

  @Override
  public Named deleteTag(String name) {
    return lock.write(() -> operations.deleteTag(name));
  }
}
