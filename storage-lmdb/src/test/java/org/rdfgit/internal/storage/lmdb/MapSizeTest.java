package org.rdfgit.internal.storage.lmdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

class MapSizeTest {
  private static final int MB = 1 << 20;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0, 0, 1", "1, 1, 2", "100, 100, 150", "100, 150, 150", "1, 64, 64", "101, 150, 152"})
  void theMapFollowsTheDataAndNeverCutsTheFile(long used, long file, long map) {
    assertThat(MapSize.forData(used * MB, file * MB)).isEqualTo(map * MB);
  }

  @ParameterizedTest
  @CsvSource({"2, 8", "128, 512", "512, 1024"})
  void aFullMapGrows(long before, long after) {
    assertThat(MapSize.afterFull(before * MB)).isEqualTo(after * MB);
  }

  private static void put(Database database, int key, int bytes) {
    database.write(
        txn -> {
          txn.put(Table.TERMS, new byte[] {(byte) key}, new byte[bytes]);
          return true;
        });
  }

  private static byte[] get(Database database, int key) {
    return database.read(txn -> txn.require(Table.TERMS, new byte[] {(byte) key}));
  }

  /** Writes a row, and then lengthens the file to the size of the map, as LMDB does on Windows. */
  private long commandOnWindows(int key, int bytes) throws IOException {
    try (Database database = Database.open(folder);
        RandomAccessFile file = new RandomAccessFile(folder.resolve("data.mdb").toFile(), "rw")) {
      put(database, key, bytes);
      assertThat(database.mapBytes()).isGreaterThanOrEqualTo(file.length());
      file.setLength(database.mapBytes());
      return file.length();
    }
  }

  @Test
  void repeatedCommandsDoNotGrowTheMap() throws IOException {
    Database.create(folder);
    commandOnWindows(0, 1);
    for (int key = 1; key < 20; key++) {
      assertThat(commandOnWindows(key, 1)).isEqualTo(2 * MB);
    }
    assertThat(commandOnWindows(20, 3 * MB)).isEqualTo(8 * MB);
    for (int key = 21; key < 40; key++) {
      assertThat(commandOnWindows(key, 1)).isEqualTo(8 * MB);
    }
  }

  @Test
  @Tag(Tags.SLOW)
  void theMapFollowsWhatAnotherProcessHasWritten() throws IOException {
    Database.create(folder);
    try (Database database = Database.open(folder)) {
      put(database, 0, 1);
      Programs.succeeded(
          new TestRepository(folder)
              .execute(Programs.java(OtherProcess.class, List.of(), folder.toString())));

      assertThat(get(database, 1)).hasSize(10 * MB);
      assertThat(database.mapBytes()).isBetween(15L * MB, 16L * MB);
    }
  }

  /** Writes more than the map of the test holds. */
  public static final class OtherProcess {
    private OtherProcess() {}

    public static void main(String[] arguments) {
      try (Database database = Database.open(Path.of(arguments[0]))) {
        put(database, 1, 10 * MB);
      }
    }
  }
}
