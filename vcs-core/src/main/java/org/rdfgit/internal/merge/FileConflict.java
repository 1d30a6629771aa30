package org.rdfgit.internal.merge;

import java.io.InputStream;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.lib.FileMode;
import org.rdfgit.Conflict;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.LineMerge;
import org.rdfgit.internal.syntax.Markers;

/** A file that both sides changed, and that is merged as text, the way that Git does it. */
public record FileConflict(
    String path, Optional<Blob> base, Optional<Blob> ours, Optional<Blob> theirs) {
  /** Tells whether its conflict can be shown with markers. */
  public boolean isText() {
    return ours.isPresent()
        && theirs.isPresent()
        && Stream.of(base, ours, theirs).flatMap(Optional::stream).allMatch(FileConflict::isText);
  }

  private static boolean isText(Blob blob) {
    return blob.isRegular()
        && Uncheck.get(
            () -> {
              try (InputStream in = blob.open()) {
                return !RawText.isBinary(in);
              }
            });
  }

  public String reason() {
    if (ours.isEmpty() || theirs.isEmpty()) {
      return ours.isEmpty()
          ? "They changed a file that we deleted."
          : "We changed a file that they deleted.";
    }
    return isText()
        ? "The two sides changed the same lines."
        : "The two sides changed a file that is not text.";
  }

  /** Returns the merged file, if there is no conflict after all. */
  Optional<Blob> clean(Scratch scratch) {
    if (Stream.of(base, ours, theirs).allMatch(side -> side.filter(Blob::isRegular).isPresent())) {
      // One side may have changed only the mode.
      if (base.get().id().equals(ours.get().id()) || base.get().id().equals(theirs.get().id())) {
        return (base.get().id().equals(ours.get().id()) ? theirs : ours)
            .map(blob -> blob.withMode(mode()));
      }
    }
    return isText()
        ? Optional.of(lines())
            .filter(LineMerge::isClean)
            .map(lines -> blob(lines.taking(true, true), scratch))
        : Optional.empty();
  }

  /** Returns the file with its conflicts settled. Of what is not text, both is whichever exists. */
  public Optional<Blob> settled(Conflict.Choice choice, Scratch scratch) {
    if (isText()) {
      byte[] text =
          lines().taking(choice != Conflict.Choice.THEIRS, choice != Conflict.Choice.OURS);
      return Optional.of(blob(text, scratch));
    }
    if (choice == Conflict.Choice.BOTH && ours.isPresent() && theirs.isPresent()) {
      throw Errors.badFile(
          path, "this is not text, so it cannot hold both sides", "Choose ours or theirs.");
    }
    return switch (choice) {
      case OURS -> ours;
      case THEIRS -> theirs;
      case BOTH -> ours.or(() -> theirs);
    };
  }

  /** Returns what the working tree shows. */
  Optional<Blob> marked(String theirName, Scratch scratch) {
    return isText()
        ? Optional.of(blob(lines().marked(Markers.OURS, Markers.theirs(theirName)), scratch))
        : ours.or(() -> theirs);
  }

  FileMode mode() {
    FileMode own = ours.orElseThrow().mode();
    return base.filter(old -> old.mode().equals(own.getBits())).isPresent()
        ? theirs.orElseThrow().mode()
        : own;
  }

  private LineMerge lines() {
    return new LineMerge(
        base.map(Blob::bytes).orElse(new byte[0]),
        ours.orElseThrow().bytes(),
        theirs.orElseThrow().bytes());
  }

  private Blob blob(byte[] bytes, Scratch scratch) {
    Spool spool = new Spool(scratch);
    spool.write(bytes, 0, bytes.length);
    return Blob.of(spool, mode());
  }
}
