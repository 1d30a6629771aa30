package org.rdfgit.internal.spill;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.RdfGitException;

/** Scratch space leaves the last of the disk alone. */
class ScratchTest {
  @TempDir Path folder;

  @Test
  void moreThanTheDiskHolds() {
    assertThatThrownBy(() -> new Scratch(folder).allocate(1L << 50))
        .isInstanceOf(RdfGitException.class)
        .hasMessageContaining("MB that are free on the disk");
  }
}
