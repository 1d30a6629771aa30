package org.rdfgit.internal.storage.succinct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.base.DurableFiles;

/** Writes a {@link WordFile}. */
public final class WordWriter {
  private final FileChannel channel;
  private final ByteBuffer block =
      ByteBuffer.allocate(WordFile.BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final IntArrayList checksums = new IntArrayList();
  private long words;

  private WordWriter(FileChannel channel) {
    this.channel = channel;
  }

  /** Makes a new file of the words that {@code content} writes, and flushes it to disk. */
  public static void create(Path file, long magic, Consumer<WordWriter> content)
      throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      WordWriter writer = new WordWriter(channel);
      content.accept(writer);
      writer.finish(magic);
      channel.force(true);
    }
    DurableFiles.flushFolderOf(file);
  }

  public void write(long word) {
    block.putLong(word);
    words++;
    if (!block.hasRemaining()) {
      endBlock();
    }
  }

  private void endBlock() {
    checksums.add(WordFile.checksum(block.flip().duplicate()));
    drain(block);
    block.clear();
  }

  private void finish(long magic) {
    if (block.position() > 0) {
      endBlock();
    }
    ByteBuffer tail =
        ByteBuffer.allocate((int) WordFile.tailBytes(words)).order(ByteOrder.LITTLE_ENDIAN);
    checksums.forEach((IntConsumer) tail::putInt);
    drain(tail.position(tail.capacity() - 2 * Long.BYTES).putLong(words).putLong(magic).flip());
  }

  private void drain(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      Uncheck.run(() -> channel.write(bytes));
    }
  }
}
