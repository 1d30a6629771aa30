package org.rdfgit.internal.layout;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.LfsStore;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.Document;

/** The SHACL files that {@code check.shapes} names. */
public final class ShapeFiles {
  private ShapeFiles() {}

  /** Returns their statements. A file that does not parse is left out, with a warning. */
  public static QuadSource read(Archive archive, DatasetTree source, Listener listener) {
    Settings settings = source.settings();
    DumpLoader loader = new DumpLoader(archive);
    Map<String, Blob> files = settings.shapes().isEmpty() ? Map.of() : source.tree().files("");
    for (Map.Entry<String, Blob> file : files.entrySet()) {
      String path = file.getKey();
      boolean isRdf = file.getValue().isRegular() && settings.files().isRdf(path);
      if (isRdf && settings.isShapes(path)) {
        try {
          Document document = new Document(path, file.getValue().content(path));
          loader.read(document, settings.baseOf(path), source.contexts(), UnaryOperator.identity());
        } catch (RdfGitException e) {
          if (LfsStore.awaitedBy(e).isPresent()) {
            throw e;
          }
          String error = Errors.requireBadFile(e).getMessage();
          listener.warning(error + "; the shapes from there on are not applied");
        }
      }
    }
    return Overlay.of(loader.finish(), archive.scratch());
  }
}
