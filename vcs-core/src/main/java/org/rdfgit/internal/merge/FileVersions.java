package org.rdfgit.internal.merge;

import java.util.*;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.FileMode;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.git.Blob;

/** The versions that meet at one path, which may have had other paths on their own sides. */
final class FileVersions {
  static final int BASE = 0;
  static final int OURS = 1;
  static final int THEIRS = 2;

  private final List<Optional<Blob>> sides;

  /** What our tree has at the path, whatever renames have brought here or taken away. */
  final Optional<Blob> checkedOut;

  /** This path, and those that its versions have come from. */
  final Set<String> paths = new HashSet<>();

  /** Why the path is a conflict whatever its content. */
  @Nullable String dispute;

  /** Whether the two sides are different files, of which a rename has brought one here. */
  boolean collides;

  /** Whether a side is itself the result of a merge, and has conflict markers. */
  boolean nested;

  /** Whether it has followed a renamed folder. */
  boolean relocated;

  FileVersions(String path, List<Optional<Blob>> sides) {
    this.sides = new ArrayList<>(sides);
    checkedOut = sides.get(OURS);
    paths.add(path);
  }

  /** Returns theirs for ours, and ours for theirs. */
  static int other(int side) {
    return OURS + THEIRS - side;
  }

  Optional<Blob> get(int side) {
    return sides.get(side);
  }

  void set(int side, Optional<Blob> blob) {
    sides.set(side, blob);
  }

  List<Optional<Blob>> all() {
    return List.copyOf(sides);
  }

  boolean same(int one, int other) {
    return Blob.same(get(one), get(other));
  }

  boolean onBothSides() {
    return get(OURS).isPresent() && get(THEIRS).isPresent();
  }

  /** Tells whether each side has changed it, and not in the same way. */
  boolean diverges() {
    return !same(BASE, OURS) && !same(BASE, THEIRS) && !same(OURS, THEIRS);
  }

  /** Returns the version of the side that changed it, unless it {@link #diverges}. */
  Optional<Blob> undisputed() {
    return get(same(BASE, OURS) ? THEIRS : OURS);
  }

  /** Tells whether both are files, both links or both submodules. */
  static boolean sameType(Blob one, Blob other) {
    return ((one.mode().getBits() ^ other.mode().getBits()) & FileMode.TYPE_MASK) == 0;
  }

  /** Returns the mode of the merged file: theirs if only they changed it. */
  FileMode mode() {
    FileMode own = get(OURS).orElseThrow().mode();
    return get(BASE).filter(old -> old.mode().equals(own.getBits())).isPresent()
        ? get(THEIRS).orElseThrow().mode()
        : own;
  }

  boolean modesClash() {
    return onBothSides()
        && sides.stream().map(side -> side.map(blob -> blob.mode().getBits())).distinct().count()
            == 3;
  }
}
