package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.BackgroundWorker;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.spill.Scratch;

/** Moves the files that rdfgit has written into Git LFS, where the attributes ask for that. */
public final class LfsFilter {
  private LfsFilter() {}

  /** Returns a tree with pointers in place of the content that Git does not have yet. */
  public static Tree clean(CommitGraph graph, Tree tree) throws IOException {
    return tree.with(clean(graph, tree, tree.edits()));
  }

  /** Like {@link #clean(CommitGraph, Tree)}, for some files under the attributes of a tree. */
  public static SortedMap<String, Optional<Blob>> clean(
      CommitGraph graph, Tree tree, Map<String, Optional<Blob>> files) throws IOException {
    SortedMap<String, Optional<Blob>> stored = new TreeMap<>(files);
    Map<String, Blob> written = new TreeMap<>();
    files.forEach(
        (path, file) ->
            file.filter(blob -> blob.isRegular() && blob.isUnsaved() && !blob.isLfsPointer())
                .ifPresent(blob -> written.put(path, blob)));
    if (!written.isEmpty() && LfsStore.of(graph.reader()).isPresent()) {
      for (String path : new LfsAttributes(graph, tree).select(written.keySet())) {
        Blob content = requireNonNull(written.get(path));
        stored.put(path, Optional.of(store(graph.repository(), path, content)));
      }
    }
    return stored;
  }

  private static Blob store(Repository git, String path, Blob content) throws IOException {
    GitSetup setup = GitSetup.of(git);
    if (!LfsStore.isInstalled(setup)) {
      throw Errors.of(
          ErrorCode.UNSUPPORTED_SETUP,
          path + " has the attribute filter=lfs, and writing it needs an installed git-lfs",
          "Install Git and Git LFS, and try again.");
    }
    // Given a path, git-lfs would take the size of the working file for that of its input.
    Process process = setup.require("Git LFS").prepare(List.of("lfs", "clean")).start();
    try (InputStream in = content.open()) {
      BackgroundWorker writer = new BackgroundWorker();
      writer.submit(() -> feed(process, in));
      String errors = new String(process.getErrorStream().readAllBytes(), UTF_8).strip();
      byte[] text = process.getInputStream().readAllBytes();
      if (process.onExit().join().exitValue() != 0) {
        throw Errors.of(
            ErrorCode.GIT_FAILED,
            "git-lfs could not store " + path + ": " + errors.lines().findFirst().orElse(""));
      }
      writer.await();
      Optional<LfsPointer> pointer = LfsPointer.parse(text);
      if (pointer.isPresent()) {
        flush(new LfsStore(setup).file(pointer.get().oid()));
      } else if (text.length > 0) {
        throw Errors.of(
            ErrorCode.UNSUPPORTED_SETUP,
            path + " would be stored through lfs.extension, and rdfgit could not read it again");
      }
      return Blob.ofText(new String(text, UTF_8), new Scratch(git.getDirectory().toPath()))
          .withMode(content.mode());
    } finally {
      process.destroy();
    }
  }

  private static void feed(Process process, InputStream content) throws IOException {
    try (OutputStream out = process.getOutputStream()) {
      content.transferTo(out);
    }
  }

  /** git-lfs flushes nothing, and a commit must not outlive its content. */
  private static void flush(Path object) throws IOException {
    DurableFiles.flush(object);
    // The object, its two folders, "objects" and the store itself may all be new.
    Path at = object;
    for (int level = 0; level < 5 && at != null && at.getParent() != null; level++) {
      DurableFiles.flushFolderOf(at);
      at = at.getParent();
    }
  }
}
