package org.rdfgit.internal.indexing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LfsStore;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.UnreadableFile;

/** Fetches and reports the content that Git LFS lacks for the dataset of a commit. */
public final class MissingContent {
  private MissingContent() {}

  /** The file that lacks content is the unreadable one, or a JSON-LD context that it names. */
  private static String pathOf(UnreadableFile file) {
    return file.error().place().orElseThrow().file();
  }

  /** Tries to fetch it, and tells whether any has arrived. */
  static boolean fetch(Dataset dataset) {
    boolean arrived = false;
    for (UnreadableFile file : dataset.metadata().missing()) {
      Blob blob = dataset.source().tree().get(pathOf(file)).orElseThrow();
      try {
        Uncheck.run(() -> blob.content(pathOf(file)).get().close());
        arrived = true;
      } catch (RdfGitException e) {
        arrived |= LfsStore.awaitedBy(Errors.requireBadFile(e)).isEmpty();
      }
    }
    return arrived;
  }

  /** Fails if there is any. */
  static void require(CommitGraph graph, ObjectId commit, Dataset dataset) {
    Optional<UnreadableFile> file =
        IncompleteVersions.isIncomplete(dataset.archived())
            ? dataset.metadata().missing().stream().findFirst()
            : Optional.empty();
    if (file.isPresent()) {
      String oid = file.get().awaited().orElseThrow();
      List<String> hints = new ArrayList<>();
      LfsStore.of(graph.reader()).ifPresent(store -> hints.addAll(store.whyMissing(oid)));
      hints.add("Fetch it: git lfs fetch " + remote(graph) + ' ' + commit.name());
      throw Errors.repository(describe(file.get(), commit), hints.toArray(String[]::new));
    }
  }

  /** Warns of it, once for each path. */
  public static void warn(CommitGraph graph, Listener listener, Dataset dataset) {
    for (UnreadableFile file : dataset.metadata().missing()) {
      if (!listener.equals(Listener.SILENT)
          && LfsStore.of(graph.reader())
              .filter(store -> store.isFirstReport(pathOf(file)))
              .isPresent()) {
        listener.warning(
            describe(file, dataset.source().commit().orElseThrow())
                + "; wherever that is so, the file counts as unreadable."
                + " Fetch every version: git lfs fetch --all");
      }
    }
  }

  private static String describe(UnreadableFile file, ObjectId commit) {
    return pathOf(file)
        + " is in Git LFS, and its content at "
        + commit.abbreviate(7).name()
        + " is missing";
  }

  private static String remote(CommitGraph graph) {
    Set<String> names = graph.repository().getRemoteNames();
    return names.contains(Constants.DEFAULT_REMOTE_NAME)
        ? Constants.DEFAULT_REMOTE_NAME
        : names.stream().findFirst().orElse("REMOTE");
  }
}
