package org.rdfgit.internal.layout;

import java.util.function.UnaryOperator;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.FileNames;

/** The SHACL files that {@code check.shapes} names. */
public final class ShapeFiles {
  private ShapeFiles() {}

  /** Returns their statements. A file that does not parse is left out, with a warning. */
  public static QuadSource read(Archive archive, DatasetTree source, Listener listener) {
    Settings settings = source.settings();
    DumpLoader loader = new DumpLoader(archive);
    if (!settings.shapes().isEmpty()) {
      source
          .tree()
          .files("")
          .forEach(
              (path, blob) -> {
                try {
                  if (blob.isRegular()
                      && FileNames.isDump(path)
                      && settings.shapes().stream().anyMatch(glob -> glob.matches(path))) {
                    loader.read(
                        new Document(path, blob::open),
                        settings.baseOf(path),
                        source.contexts(),
                        UnaryOperator.identity());
                  }
                } catch (RdfGitException e) {
                  listener.warning(
                      Errors.requireBadFile(e).getMessage()
                          + "; the shapes from there on are not applied");
                }
              });
    }
    return Overlay.of(loader.finish(), archive.scratch());
  }
}
