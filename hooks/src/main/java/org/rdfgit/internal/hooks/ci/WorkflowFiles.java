package org.rdfgit.internal.hooks.ci;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.GitErrors;

/** Writes a workflow into a working tree. */
public final class WorkflowFiles {
  private static final String GITHUB = ".github/workflows/rdfgit.yml";
  private static final String GITLAB = ".gitlab-ci.yml";
  private static final String GITLAB_PART = ".gitlab/rdfgit.yml";

  /** A line that starts a job or a setting of a pipeline, other than rdfgit's job. */
  private static final Pattern OTHER_KEY = Pattern.compile("(?m)^(?!rdfgit:)[^\\s#]");

  private final Path root;
  private final boolean force;

  /** With force, a workflow of rdfgit's that is there is replaced. */
  public WorkflowFiles(Path root, boolean force) {
    this.root = root;
    this.force = force;
  }

  /** Returns the path that it wrote. */
  public String github(Download download) {
    return GitErrors.TRANSLATOR.call(() -> write(GITHUB, Workflows.github(download)));
  }

  /** Returns the path that it wrote. A pipeline that holds anything else is never touched. */
  public String gitlab(Download download, Listener listener) {
    return GitErrors.TRANSLATOR.call(
        () -> {
          String job = Workflows.gitlab(download);
          Optional<String> pipeline = read(GITLAB);
          String heading = job.substring(0, job.indexOf('\n'));
          if (pipeline.isEmpty()
              || (pipeline.get().startsWith(heading)
                  && !OTHER_KEY.matcher(pipeline.get()).find())) {
            return write(GITLAB, job);
          }
          write(GITLAB_PART, job);
          if (!pipeline.get().matches("(?sm).*^[^#\n]*" + Pattern.quote(GITLAB_PART) + ".*")) {
            listener.warning(
                "the job does not run until "
                    + GITLAB
                    + " has it: add 'include: [{local: "
                    + GITLAB_PART
                    + "}]' there, or that entry to its include");
          }
          if (pipeline.get().lines().anyMatch(line -> line.startsWith("rdfgit:"))) {
            listener.warning(GITLAB + " has a job named rdfgit, which would win; take it out");
          }
          return GITLAB_PART;
        });
  }

  private Optional<String> read(String path) throws IOException {
    Path file = root.resolve(path);
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    return Optional.of(
        Files.isRegularFile(file) ? Files.readString(file, ISO_8859_1).replace("\r\n", "\n") : "");
  }

  private String write(String path, String text) throws IOException {
    Path file = root.resolve(path);
    for (Path at = file; !at.equals(root); at = Objects.requireNonNull(at.getParent())) {
      if (Files.isSymbolicLink(at)) {
        throw Errors.badFile(root.relativize(at).toString(), "this is a symbolic link");
      }
    }
    Optional<String> old = read(path);
    if (!old.equals(Optional.of(text))) {
      if (old.isPresent() && !force) {
        throw Errors.badFile(path, "this file exists", "To replace it, add --force.");
      }
      Files.createDirectories(file.getParent());
      DurableFiles.replace(file, text.getBytes(UTF_8));
    }
    return path;
  }
}
