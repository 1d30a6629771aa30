package org.rdfgit.internal.merge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.io.InputStream;
import java.util.*;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.math.NumberUtils;
import org.eclipse.jgit.lib.FileMode;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Conflict;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.LineMerge;
import org.rdfgit.internal.syntax.Markers;
import org.rdfgit.internal.syntax.SourceText;

/** Merges the versions of one file, link or submodule as Git's attributes and config ask. */
final class ContentMerge {
  /**
   * What the working tree gets.
   *
   * @param conflict why it is not settled, unless it is
   * @param lines the merge of its lines, if those are what conflicts
   */
  record Result(Blob blob, @Nullable String conflict, @Nullable LineMerge lines) {}

  private static final String TEXT = "text";
  private static final String BINARY = "binary";
  private static final String UNION = "union";
  private static final int MARKER_SIZE = 7;
  private static final int SAMPLE_BYTES = 8000;

  private final MergeContext context;
  private final Supplier<Optional<MergeAttributes>> attributes;
  private final Scratch scratch;

  ContentMerge(
      MergeContext context, Supplier<Optional<MergeAttributes>> attributes, Scratch scratch) {
    this.context = context;
    this.attributes = attributes;
    this.scratch = scratch;
  }

  private Map<String, String> attributesOf(String path) {
    return attributes.get().map(all -> all.of(path)).orElse(Map.of());
  }

  /** Tells whether a path's attribute names a driver that exists, other than rdfgit's own. */
  boolean hasOtherDriver(String path) {
    String name = attributesOf(path).getOrDefault("merge", "");
    return command(name).isPresent()
        || List.of(MergeAttributes.SET, MergeAttributes.UNSET, TEXT, BINARY, UNION).contains(name);
  }

  private Optional<String> command(String driver) {
    return context
        .setting("merge." + driver + ".driver")
        .filter(line -> !driver.equals("rdfgit") && !line.matches(".*rdfgit\\S* merge-file .*"));
  }

  private String driver(Map<String, String> found) {
    String given = found.get("merge");
    String name =
        given == null
            ? context.setting("merge.default").orElse(TEXT)
            : given.equals(MergeAttributes.UNSET)
                ? BINARY
                : given.equals(MergeAttributes.SET) ? TEXT : given;
    return context
        .setting("merge." + name + ".recursive")
        .filter(other -> context.ofBases())
        .orElse(name);
  }

  /**
   * Merges a path that both sides have, with one type.
   *
   * @param inner whether the result is to be a side of another conflict, and needs longer markers
   */
  Result merge(String path, FileVersions file, boolean inner) {
    Blob ours = file.get(OURS).orElseThrow();
    Blob theirs = file.get(THEIRS).orElseThrow();
    Optional<Blob> base = file.get(BASE).filter(old -> FileVersions.sameType(old, ours));
    Result result;
    if (ours.id().equals(theirs.id())
        || base.filter(old -> old.id().equals(theirs.id())).isPresent()) {
      result = new Result(ours, null, null);
    } else if (base.filter(old -> old.id().equals(ours.id())).isPresent()) {
      result = new Result(theirs, null, null);
    } else if (ours.isSubmodule()) {
      result =
          base.flatMap(old -> git("index.entry", "submodule").laterCommit(path, old, ours, theirs))
              .map(later -> new Result(later, null, null))
              .orElse(
                  new Result(
                      ours,
                      "The two sides moved a submodule, and neither commit is known to follow the other.",
                      null));
    } else if (ours.isRegular()) {
      List<Blob> versions = List.of(base.orElseGet(() -> blob(new byte[0])), ours, theirs);
      result =
          mergeFiles(path, versions.stream().map(blob -> normalized(path, blob)).toList(), inner);
    } else {
      result = new Result(ours, "The two sides gave a symbolic link different targets.", null);
    }
    return new Result(
        result.blob().withMode(file.mode()),
        result.conflict() == null && file.modesClash()
            ? "The two sides gave the file different modes."
            : result.conflict(),
        result.lines());
  }

  private Result mergeFiles(String path, List<Blob> versions, boolean inner) {
    Map<String, String> found = attributesOf(path);
    String driver = driver(found);
    int given = NumberUtils.toInt(found.get("conflict-marker-size"));
    int size = (given > 0 ? given : MARKER_SIZE) + (inner ? 1 : 0);
    List<String> labels = List.of("base", Markers.OURS, Markers.theirs(context.theirName()));
    Optional<String> command = command(driver);
    if (command.isPresent()) {
      GitMergeTools.Output output =
          git("merge." + driver + ".driver", command.get())
              .runDriver(command.get(), path, versions, labels, size);
      return new Result(
          blob(output.bytes()),
          output.clean()
              ? null
              : ("The merge driver '"
                      + driver
                      + "' left a conflict. "
                      + output.errors().lines().findFirst().orElse(""))
                  .strip(),
          null);
    }
    if (driver.equals(BINARY) || versions.stream().anyMatch(ContentMerge::isBinary)) {
      return new Result(versions.get(OURS), "The two sides changed a file that is not text.", null);
    }
    LineMerge lines =
        new LineMerge(
            versions.get(BASE).bytes(), versions.get(OURS).bytes(), versions.get(THEIRS).bytes());
    if (lines.isClean()) {
      return new Result(blob(lines.taking(true, true)), null, null);
    }
    if (driver.equals(UNION)) {
      return new Result(
          blob(git("attribute.merge", UNION).mergeFile("--union", versions, labels, size).bytes()),
          null,
          null);
    }
    String style = context.setting("merge.conflictStyle").orElse("merge");
    if (!style.matches("merge|z?diff3")) {
      throw Errors.of(
          ErrorCode.UNSUPPORTED_SETUP,
          "merge.conflictStyle is '" + style + "', which rdfgit cannot follow",
          "Set it to merge, diff3 or zdiff3.");
    }
    GitMergeTools.Output output =
        style.equals("merge")
            ? new GitMergeTools.Output(
                lines.marked(labels.get(OURS), labels.get(THEIRS), size), false, "")
            : git("merge.conflictstyle", style).mergeFile("--" + style, versions, labels, size);
    return new Result(
        blob(output.bytes()),
        output.clean() ? null : "The two sides changed the same lines.",
        lines);
  }

  /** Returns the merge of a text file's lines, if it is clean and the file fits in memory. */
  Optional<Blob> cleanlyByLines(FileVersions file) {
    List<Blob> versions =
        file.all().stream()
            .flatMap(Optional::stream)
            .filter(
                blob ->
                    blob.isRegular()
                        && blob.size().orElse(0) <= SourceText.LARGEST
                        && !isBinary(blob))
            .toList();
    if (versions.size() < file.all().size()) {
      return Optional.empty();
    }
    return Optional.of(
            new LineMerge(
                versions.get(BASE).bytes(),
                versions.get(OURS).bytes(),
                versions.get(THEIRS).bytes()))
        .filter(LineMerge::isClean)
        .map(lines -> blob(lines.taking(true, true)).withMode(file.mode()));
  }

  /** Returns a file as it would be staged today, if {@code merge.renormalize} asks for that. */
  Blob normalized(String path, Blob file) {
    if (!file.isRegular()
        || context.setting("merge.renormalize").filter(GitConfig::isTrue).isEmpty()) {
      return file;
    }
    Map<String, String> found = attributesOf(path);
    for (String name : List.of("filter", "ident", "working-tree-encoding", "crlf")) {
      String value = found.getOrDefault(name, MergeAttributes.UNSET);
      if (!value.equals(MergeAttributes.UNSET)) {
        return blob(git("attribute." + name, value).renormalize(path, file)).withMode(file.mode());
      }
    }
    boolean autocrlf =
        context.setting("core.autocrlf").filter(value -> !GitConfig.isFalse(value)).isPresent();
    String text =
        found.getOrDefault(
            TEXT, found.containsKey("eol") ? MergeAttributes.SET : autocrlf ? "auto" : "");
    if (!text.equals(MergeAttributes.SET) && (!text.equals("auto") || isBinary(file))) {
      return file;
    }
    return blob(new String(file.bytes(), ISO_8859_1).replace("\r\n", "\n").getBytes(ISO_8859_1))
        .withMode(file.mode());
  }

  /** Returns one side of a conflict, or the lines of both. */
  Blob settled(String path, FileVersions file, Result result, Conflict.Choice choice) {
    LineMerge lines = result.lines();
    if (lines != null) {
      return blob(lines.taking(choice != Conflict.Choice.THEIRS, choice != Conflict.Choice.OURS))
          .withMode(
              file.modesClash() && choice == Conflict.Choice.THEIRS
                  ? file.get(THEIRS).orElseThrow().mode()
                  : file.mode());
    }
    if (choice == Conflict.Choice.BOTH) {
      throw Errors.badFile(
          path, "this is not text, so it cannot hold both sides", "Choose ours or theirs.");
    }
    return file.get(choice == Conflict.Choice.OURS ? OURS : THEIRS).orElseThrow();
  }

  /** Returns the installed {@code git} for a fact that is not on the safe list. */
  private GitMergeTools git(String key, String value) {
    GitSetup setup = context.setup().orElseThrow();
    return new GitMergeTools(
        setup, setup.gitFor(GitStep.TEXT_MERGE, Map.of(key, value)).orElseThrow());
  }

  private static boolean isBinary(Blob blob) {
    return Uncheck.get(
        () -> {
          try (InputStream in = blob.open()) {
            return new String(in.readNBytes(SAMPLE_BYTES), ISO_8859_1).indexOf('\0') >= 0;
          }
        });
  }

  private Blob blob(byte[] bytes) {
    Spool spool = new Spool(scratch);
    spool.write(bytes, 0, bytes.length);
    return Blob.of(spool, FileMode.REGULAR_FILE);
  }
}
