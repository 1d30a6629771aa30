package org.rdfgit.internal.layout.patches;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.eclipse.jgit.lib.ObjectId;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.spill.Scratch;

/** The patches of a tree, as files. */
public final class PatchSequence {
  /** A patch that has no number yet. */
  public record NewPatch(Blob content, boolean gzipped) {}

  private PatchSequence() {}

  /** Returns a tree's patches by path, in the order in which they apply. */
  public static SortedMap<String, Blob> of(Tree tree) {
    SortedMap<String, Blob> files = tree.files(PatchPaths.FOLDER);
    files.entrySet().removeIf(file -> !isPatch(file.getKey(), file.getValue()));
    return files;
  }

  static boolean isPatch(String path, Blob file) {
    return PatchPaths.isPatch(path) && file.isRegular();
  }

  /** Returns a tree with patches after those that it has. Its tip changes even without any. */
  public static Tree append(Tree tree, List<NewPatch> patches, Scratch scratch) {
    SortedMap<String, Optional<Blob>> files = new TreeMap<>();
    int number = PatchPaths.next(tree);
    for (NewPatch patch : patches) {
      files.put(PatchPaths.of(number++, patch.gzipped()), Optional.of(patch.content()));
    }
    return withTip(tree.with(files), tree, files, scratch);
  }

  /** Two sequences never share a tip, so plain Git stops on it when it would mix them. */
  static Tree withTip(
      Tree tree, Tree parent, SortedMap<String, Optional<Blob>> patches, Scratch scratch) {
    String old = parent.get(PatchPaths.TIP).map(tip -> new String(tip.bytes(), UTF_8)).orElse("");
    StringBuilder text = new StringBuilder(old.strip()).append('\n');
    for (Map.Entry<String, Optional<Blob>> patch : patches.entrySet()) {
      ObjectId id = patch.getValue().map(Blob::id).orElse(ObjectId.zeroId());
      text.append(id.name()).append(' ').append(patch.getKey()).append('\n');
    }
    Blob tip = Blob.ofText(DigestUtils.sha256Hex(text.toString()) + '\n', scratch);
    return tree.with(Map.of(PatchPaths.TIP, Optional.of(tip)));
  }
}
