package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.InstalledGit;

/**
 * Reads objects as Git does. It follows replace refs, has a partial clone fetch what it lacks, and
 * looks for a missing object once more: JGit tries the packs and then the loose files, so it misses
 * one that {@code git gc} moves in between.
 */
public final class GitObjectReader extends ObjectReader.Filter {
  /** Git's own limit on replacements of replacements. */
  private static final int MOST_REPLACEMENTS = 5;

  final LfsStore lfs;

  private final ObjectReader plain;
  private final GitSetup setup;
  private final Map<ObjectId, ObjectId> replacements;

  public GitObjectReader(Repository git, ObjectReader plain) {
    this.plain = plain;
    setup = GitSetup.of(git);
    lfs = new LfsStore(setup);
    replacements = Uncheck.get(() -> replacements(git));
  }

  /** Returns the objects that stand in for others, by the ids of those. */
  public static SortedMap<ObjectId, ObjectId> replacements(Repository git) throws IOException {
    GitSetup setup = GitSetup.of(git);
    SortedMap<ObjectId, ObjectId> found = new TreeMap<>();
    if (setup.environment().get("GIT_NO_REPLACE_OBJECTS").isEmpty()
        && setup.config().value("core.useReplaceRefs").filter(GitConfig::isFalse).isEmpty()) {
      String base = setup.environment().get("GIT_REPLACE_REF_BASE").orElse("refs/replace/");
      for (Ref ref : git.getRefDatabase().getRefsByPrefix(base)) {
        String replaced = ref.getName().substring(base.length());
        if (ObjectId.isId(replaced) && ref.getObjectId() != null) {
          found.put(ObjectId.fromString(replaced), ref.getObjectId());
        }
      }
    }
    return found;
  }

  /** Runs work that reads objects by itself, and changes nothing. */
  static <T> T retryIfMissing(IOSupplier<T> work) throws IOException {
    try {
      return work.get();
    } catch (MissingObjectException e) {
      return work.get();
    }
  }

  @Override
  protected ObjectReader delegate() {
    return plain;
  }

  @Override
  public ObjectLoader open(AnyObjectId id) throws IOException {
    return open(id, OBJ_ANY);
  }

  @Override
  public ObjectLoader open(AnyObjectId id, int type) throws IOException {
    AnyObjectId wanted = id;
    for (int depth = 0; depth < MOST_REPLACEMENTS && !replacements.isEmpty(); depth++) {
      wanted = replacements.getOrDefault(wanted.copy(), wanted.copy());
    }
    try {
      return plain.open(wanted, type);
    } catch (MissingObjectException e) {
      if (setup.isPartial()) {
        fetch(wanted);
      }
      return plain.open(wanted, type);
    }
  }

  private void fetch(AnyObjectId id) throws IOException {
    InstalledGit.Result result =
        setup.require("a partial clone").attempt("cat-file", "-e", id.name());
    if (result.code() != 0) {
      throw Errors.of(
          ErrorCode.GIT_FAILED,
          "this partial clone lacks the object "
              + id.name()
              + ", and git could not fetch it: "
              + result.errors().strip().lines().findFirst().orElse(""),
          "Check that its remote can be reached.");
    }
  }

  /** The file of the commit graph has the parents of the commits that are replaced. */
  @Override
  public Optional<org.eclipse.jgit.internal.storage.commitgraph.CommitGraph> getCommitGraph()
      throws IOException {
    return replacements.isEmpty() ? plain.getCommitGraph() : Optional.empty();
  }
}
