package org.rdfgit.internal.layout;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

/** The SHACL files that {@code check.shapes} names, and those that they import. */
public final class ShapeFiles {
  private ShapeFiles() {}

  /** Returns their statements. A file that does not parse is left out, with a warning. */
  public static QuadSource read(Archive archive, DatasetTree source, Listener listener) {
    Settings settings = source.settings();
    Map<String, Blob> files =
        new TreeMap<>(settings.shapes().isEmpty() ? Map.of() : source.tree().files(""));
    files.values().removeIf(file -> !file.isRegular());
    files.keySet().removeIf(path -> !settings.files().isRdf(path) || !settings.isShapes(path));
    files.putAll(new ShapeImports(source, files, List.of()).files());
    DumpLoader loader = new DumpLoader(archive);
    files.forEach(
        (path, file) -> {
          try {
            Document document = new Document(path, file.content(path));
            loader.read(
                document, settings.baseOf(path), source.contexts(), UnaryOperator.identity());
          } catch (RdfGitException e) {
            if (LfsStore.awaitedBy(e).isPresent()) {
              throw e;
            }
            String error = Errors.requireBadFile(e).getMessage();
            listener.warning(error + "; the shapes from there on are not applied");
          }
        });
    return Overlay.of(loader.finish(), archive.scratch());
  }
}
