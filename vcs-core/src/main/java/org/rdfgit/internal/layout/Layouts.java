package org.rdfgit.internal.layout;

import org.rdfgit.Listener;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.layout.files.FilesLayout;
import org.rdfgit.internal.layout.patches.PatchesLayout;
import org.rdfgit.internal.read.Contexts;
import org.rdfgit.internal.read.Document;
import org.rdfgit.internal.read.FileNames;
import org.rdfgit.internal.settings.Settings;

/** Picks the layout of each tree, since it may differ from one commit to the next. */
public final class Layouts {
  private final Layout files;
  private final Layout patches;

  public Layouts(Archive archive, Listener listener) {
    files = new FilesLayout(archive, listener);
    patches = new PatchesLayout(archive, listener);
  }

  public Layout of(Revision revision) {
    return switch (revision.settings().layout()) {
      case FILES -> files;
      case PATCHES -> patches;
    };
  }

  /** Tells, without the archive, whether a change to a path could change a dataset. */
  public static boolean mayMatter(String path, Settings settings) {
    return path.equals(Settings.PATH)
        || settings.includes(path)
        || settings.contexts().containsValue(path)
        || FileNames.isPatch(path)
        || FileNames.extension(path).startsWith("json");
  }

  /** Returns the contexts that a tree offers to a JSON-LD document. */
  public static Contexts contextsOf(Revision revision) {
    return url ->
        revision
            .context(url)
            .map(
                blob -> new Document(revision.settings().contextPath(url).orElse(url), blob::open));
  }
}
