package org.rdfgit.internal.git.setup;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectIdRef;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefDatabase;
import org.eclipse.jgit.lib.RefRename;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.ReflogReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.SymbolicRef;
import org.jspecify.annotations.Nullable;

/**
 * Reads refs through the installed {@code git}. JGit reads a reftable too, but gives a linked
 * working tree the HEAD of the main one.
 */
final class InstalledGitRefs extends RefDatabase {
  private final InstalledGit git;

  InstalledGitRefs(InstalledGit git) {
    this.git = git;
  }

  @Override
  public @Nullable Ref exactRef(String name) throws IOException {
    if (name.startsWith(Constants.R_REFS)) {
      return Repository.isValidRefName(name) ? list(name).get(name) : null;
    }
    if (!name.matches("[A-Z_]+")) {
      return null;
    }
    String target = git.attempt("symbolic-ref", "-q", "--", name).line();
    InstalledGit.Result id = git.attempt("rev-parse", "-q", "--verify", "--end-of-options", name);
    if (id.code() > 1) {
      InstalledGit.require("rev-parse", id);
    }
    return id.code() != 0 && target.isEmpty()
        ? null
        : ref(name, target, id.code() == 0 ? ObjectId.fromString(id.line()) : null);
  }

  private static Ref ref(String name, String target, @Nullable ObjectId id) {
    return target.isEmpty()
        ? new ObjectIdRef.Unpeeled(id == null ? Ref.Storage.NEW : Ref.Storage.PACKED, name, id)
        : new SymbolicRef(name, ref(target, "", id));
  }

  private Map<String, Ref> list(String prefix) throws IOException {
    Map<String, Ref> refs = new TreeMap<>();
    for (String line :
        git.run("for-each-ref", "--format=%(objectname) %(refname) %(symref)", "--", prefix)
            .text()
            .lines()
            .toList()) {
      String[] fields = line.split(" ", -1);
      refs.put(fields[1], ref(fields[1], fields[2], ObjectId.fromString(fields[0])));
    }
    return refs;
  }

  @Override
  @SuppressWarnings("deprecation") // JGit lists every ref through it.
  public Map<String, Ref> getRefs(String prefix) throws IOException {
    Map<String, Ref> refs = new TreeMap<>();
    list(prefix.isEmpty() ? Constants.R_REFS : prefix)
        .forEach((name, ref) -> refs.put(name.substring(prefix.length()), ref));
    return refs;
  }

  @Override
  public boolean isNameConflicting(String name) throws IOException {
    return !getConflictingNames(name).isEmpty();
  }

  @Override
  public List<Ref> getAdditionalRefs() {
    return List.of();
  }

  @Override
  public Ref peel(Ref ref) {
    throw onlyLists();
  }

  @Override
  public ReflogReader getReflogReader(Ref ref) {
    throw onlyLists();
  }

  @Override
  public RefUpdate newUpdate(String name, boolean detach) {
    throw onlyLists();
  }

  @Override
  public RefRename newRename(String from, String to) {
    throw onlyLists();
  }

  @Override
  public void create() {
    throw onlyLists();
  }

  private static UnsupportedOperationException onlyLists() {
    return new UnsupportedOperationException("all else about a reftable is left to git");
  }

  @Override
  public void close() {}
}
