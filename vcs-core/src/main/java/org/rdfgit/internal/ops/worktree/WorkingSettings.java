package org.rdfgit.internal.ops.worktree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.AddMode;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.WorkTreeFiles;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;

/** Writes {@code .rdfgit/config} in the working tree. */
public final class WorkingSettings {
  private WorkingSettings() {}

  /** Writes the file and stages it. If it cannot be staged, it is put back as it was. */
  public static void stage(CommitGraph graph, SettingsFile settings) throws IOException {
    new WorkTreeFiles(graph.repository())
        .obstacleAbove(Settings.PATH)
        .ifPresent(
            folder -> {
              throw Errors.badFile(
                  folder, "this must be a folder, and is a file or a symbolic link");
            });
    Path file = graph.repository().getWorkTree().toPath().resolve(Settings.PATH);
    Optional<byte[]> old =
        Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
            ? Optional.of(Files.readAllBytes(file))
            : Optional.empty();
    Files.createDirectories(requireNonNull(file.getParent()));
    DurableFiles.replace(file, settings.toText().getBytes(UTF_8));
    try {
      Staging.add(graph, List.of(Settings.PATH), AddMode.FORCED);
    } catch (IOException | RuntimeException e) {
      if (old.isPresent()) {
        DurableFiles.replace(file, old.get());
      } else {
        Files.delete(file);
      }
      throw e;
    }
  }
}
