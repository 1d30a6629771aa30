package org.rdfgit.internal.layout.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.rdfgit.Listener;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.layout.DatasetMetadata;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Occurrences;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.settings.LocalSettings;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.testing.MemoryArchive;

/**
 * Reads each version of a file by its changed blocks and whole, and checks that both give the same.
 */
public final class BothParses {
  private final Archive archive;
  private final FileLoader loader;
  private final IncrementalParser parser = new IncrementalParser();

  public BothParses(Path folder, String name) {
    archive = new MemoryArchive(new Scratch(folder));
    InMemoryRepository git = new InMemoryRepository(new DfsRepositoryDescription());
    DatasetTree tree = new DatasetTree(new NoHistory(), Tree.of(git.newObjectReader(), null), null);
    loader = new FileLoader(archive, tree, name, Map.of(), Listener.SILENT);
  }

  /** What became of a version. */
  public enum Outcome {
    BY_BLOCKS,
    WHOLE,
    BROKEN
  }

  public Outcome next(String text) {
    return next(text.getBytes(UTF_8));
  }

  public Outcome next(byte[] bytes) {
    Spool spool = new Spool(archive.scratch());
    spool.write(bytes, 0, bytes.length);
    Blob blob = Blob.of(spool, FileMode.REGULAR_FILE);
    Optional<ParsedFile> byBlocks = parser.parse(loader, blob);
    ParsedFile whole = loader.load(blob);
    byBlocks.ifPresent(file -> assertSame(file, whole));
    ParsedFile file = byBlocks.orElse(whole);
    parser.remember(
        loader, blob, ParsedFile.fromEntry(file.key(), file.toEntry(archive.scratch())));
    return byBlocks.isPresent()
        ? Outcome.BY_BLOCKS
        : whole.error() == null ? Outcome.WHOLE : Outcome.BROKEN;
  }

  private void assertSame(ParsedFile actual, ParsedFile whole) {
    assertThat(whole.error()).isNull();
    Changeset difference =
        Changeset.between(whole.quads().cursor(), actual.quads().cursor(), archive.scratch());
    assertThat(
            difference
                .cursor()
                .map(
                    change ->
                        (change.added() ? "surplus " : "missing ")
                            + archive.dictionary().decode(change.quad()).toNQuads())
                .toList())
        .isEmpty();
    assertThat(actual.structureCounts().cursor().toList())
        .isEqualTo(whole.structureCounts().cursor().toList());
    assertThat(actual.result().syntax()).isEqualTo(whole.result().syntax());
    assertThat(actual.result().prefixes()).isEqualTo(whole.result().prefixes());
    assertThat(actual.result().undeclared().containsAll(whole.result().undeclared())).isTrue();
    assertThat(actual.lacksWarnings() || whole.result().warnings().isEmpty())
        .as("%s", whole.result().warnings())
        .isTrue();
    if (whole.occurrences() != null) {
      assertThat(rows(actual.occurrences()))
          .as("the occurrences")
          .isEqualTo(rows(whole.occurrences()));
    }
  }

  private List<List<IdQuad>> rows(Occurrences occurrences) {
    return occurrences.toSets(archive.scratch()).stream()
        .map(set -> set.cursor().toList())
        .toList();
  }

  private static final class NoHistory implements DatasetTree.History {
    @Override
    public Settings localSettings() {
      return LocalSettings.read(new Config()).settings();
    }

    @Override
    public DatasetTree at(ObjectId commit) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Optional<DatasetTree> parentOf(ObjectId commit, String neededFor) {
      return Optional.empty();
    }

    @Override
    public boolean hidesParents(ObjectId commit) {
      return false;
    }

    @Override
    public Optional<DatasetMetadata> metadataOf(ObjectId commit) {
      return Optional.empty();
    }
  }
}
