package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.InstalledGit;

/**
 * The uncommitted work that a merge or a rebase has put aside, whether we began that or plain Git
 * did. The installed {@code git} stashes and applies it.
 */
public final class Autostash {
  private static final String REF = "MERGE_AUTOSTASH";

  private final Repository git;
  private final GitSetup setup;
  private final RootRefs refs;
  private final Listener listener;

  /** It tells that the work is ours to bring back, even if this process dies. */
  private final StateFile note;

  public Autostash(Repository git, Listener listener) {
    this.git = git;
    this.listener = listener;
    setup = GitSetup.of(git);
    refs = new RootRefs(git);
    note = new StateFile(git, "RDFGIT_AUTOSTASH");
  }

  public boolean isPending() {
    return note.exists();
  }

  /** Refuses now, where there is no {@code git}, a write that might have to apply it. */
  public void requireApplicable() throws IOException {
    if (!setup.hasGit()
        && (!refs.read(REF).isEmpty() || Files.exists(new RebaseState(git).autostashFile()))) {
      setup.require("an autostash");
    }
  }

  /** Puts the changes to tracked files aside, if there are any. */
  public void create(String setting, PersonIdent person) throws IOException {
    InstalledGit installed =
        setup
            .require(setting)
            .with(Identities.variables("GIT_AUTHOR_", person))
            .with(Identities.variables("GIT_COMMITTER_", person));
    Index.refreshForGit(git);
    String id = installed.run("stash", "create", "autostash").line();
    if (!id.isEmpty()) {
      note.write(List.of());
      refs.write(REF, ObjectId.fromString(id));
      // A reset would move the work on to the stash list.
      installed.run("read-tree", "--reset", "-u", "--no-recurse-submodules", "HEAD");
    }
  }

  /** Takes it back from a rebase that is about to end. */
  public void takeFromRebase() throws IOException {
    Path file = new RebaseState(git).autostashFile();
    if (Files.exists(file)) {
      note.write(List.of());
      refs.write(REF, ObjectId.fromString(Files.readString(file).strip()));
      Files.delete(file);
    }
  }

  /** Brings the work back, unless what it was put aside for has only stopped. */
  public void settle() throws IOException {
    for (ObjectId id : refs.read(REF)) {
      RebaseState rebase = new RebaseState(git);
      if (rebase.isOwn()) {
        DurableFiles.replace(rebase.autostashFile(), (id.name() + '\n').getBytes(UTF_8));
        refs.delete(REF);
      } else if (!new RepositoryState(git).isInProgress()) {
        Index.refreshForGit(git);
        if (setup.require(REF).attempt("stash", "apply", "-q", id.name()).code() == 0) {
          refs.delete(REF);
        } else {
          keep();
        }
      }
    }
    note.delete();
  }

  /** Moves the work to the stash list. */
  public void keep() throws IOException {
    for (ObjectId id : refs.read(REF)) {
      setup.require(REF).run("stash", "store", "-q", "-m", "autostash", id.name());
      refs.delete(REF);
      listener.warning("the work that was put aside is kept in the stash: see 'git stash list'");
    }
  }
}
