package org.rdfgit.internal.git;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.Deflater;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.internal.storage.file.ObjectDirectory;
import org.eclipse.jgit.internal.storage.file.PackInserter;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.rdfgit.internal.base.BackgroundWorker;

/**
 * Fills a pack on another thread, and answers reads of the latest small objects from memory: a run
 * of commits reads each tree that it has just written.
 */
final class QueuedInserter extends ObjectInserter.Filter {
  private static final int LARGEST_QUEUED = 1 << 20;
  private static final int LARGEST_REMEMBERED = 1 << 14;
  private static final int MOST_REMEMBERED = 512;
  private static final byte[] GZIP_START = {0x1f, (byte) 0x8b};

  private final ObjectDirectory objects;
  private final PackInserter pack;
  private final BackgroundWorker worker = new BackgroundWorker();
  private final BackgroundWorker gzipWorker = new BackgroundWorker();

  private final MessageDigest sha1 = org.eclipse.jgit.lib.Constants.newMessageDigest();
  private final Map<ObjectId, ObjectLoader> recent = new LinkedHashMap<>(16, 0.75f, true);
  private List<ObjectLoader> queue = new ArrayList<>();
  private long queuedBytes;

  QueuedInserter(ObjectDirectory objects) {
    this.objects = objects;
    pack = objects.newPackInserter();
    pack.setCompressionLevel(Deflater.BEST_SPEED);
  }

  @Override
  protected ObjectInserter delegate() {
    if (!queue.isEmpty()) {
      handOver();
    }
    gzipWorker.await();
    worker.await();
    return pack;
  }

  @Override
  public ObjectId insert(int type, byte[] data) {
    return insert(type, data, 0, data.length);
  }

  @Override
  public ObjectId insert(int type, byte[] data, int offset, int length) {
    ObjectLoader object =
        new ObjectLoader.SmallObject(type, Arrays.copyOfRange(data, offset, offset + length));
    sha1.update(Constants.encodeASCII(Constants.typeString(type) + ' ' + length + '\0'));
    ObjectId id = ObjectId.fromRaw(sha1.digest(object.getCachedBytes()));
    remember(id, object);
    queue.add(object);
    queuedBytes += length;
    if (queuedBytes > LARGEST_QUEUED) {
      handOver();
    }
    return id;
  }

  @Override
  public ObjectId insert(int type, long length, InputStream in) throws IOException {
    return length <= LARGEST_QUEUED
        ? insert(type, in.readNBytes((int) length))
        : delegate().insert(type, length, in);
  }

  /** Stores a blob, and does not wait for a large gzipped one: JGit is slow to hash it. */
  void insertBlob(IOSupplier<InputStream> content, long size) throws IOException {
    if (size > LARGEST_QUEUED && isGzipped(content)) {
      gzipWorker.enqueue(() -> storeUncompressed(content, size));
    } else {
      ObjectBatch.insertBlob(this, content, size);
    }
  }

  private static boolean isGzipped(IOSupplier<InputStream> content) throws IOException {
    try (InputStream in = content.get()) {
      return Arrays.equals(in.readNBytes(GZIP_START.length), GZIP_START);
    }
  }

  /** A pack has one level of compression, and a second round gains nothing. */
  private void storeUncompressed(IOSupplier<InputStream> content, long size) throws IOException {
    try (PackInserter own = objects.newPackInserter()) {
      own.setCompressionLevel(Deflater.NO_COMPRESSION);
      ObjectBatch.insertBlob(own, content, size);
      own.flush();
    }
  }

  private void handOver() {
    List<ObjectLoader> batch = queue;
    queue = new ArrayList<>();
    queuedBytes = 0;
    worker.submit(
        () -> {
          for (ObjectLoader object : batch) {
            pack.insert(object.getType(), object.getCachedBytes());
          }
        });
  }

  private void remember(ObjectId id, ObjectLoader object) {
    if (!object.isLarge() && object.getSize() <= LARGEST_REMEMBERED) {
      recent.put(id, object);
      if (recent.size() > MOST_REMEMBERED) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
  }

  @Override
  public ObjectReader newReader() {
    ObjectReader stored = pack.newReader();
    return new ObjectReader.Filter() {
      @Override
      protected ObjectReader delegate() {
        QueuedInserter.this.delegate();
        return stored;
      }

      // Parsing any commit asks for these two, and no new object has a say in them.

      @Override
      public Optional<org.eclipse.jgit.internal.storage.commitgraph.CommitGraph> getCommitGraph()
          throws IOException {
        return stored.getCommitGraph();
      }

      @Override
      public Set<ObjectId> getShallowCommits() throws IOException {
        return stored.getShallowCommits();
      }

      @Override
      public ObjectLoader open(AnyObjectId id) throws IOException {
        return open(id, OBJ_ANY);
      }

      @Override
      public ObjectLoader open(AnyObjectId id, int type) throws IOException {
        ObjectLoader object = recent.get(id.toObjectId());
        if (object == null || (type != OBJ_ANY && object.getType() != type)) {
          object = delegate().open(id, type);
          remember(id.copy(), object);
        }
        return object;
      }

      @Override
      public void close() {
        stored.close();
      }
    };
  }

  @Override
  public void close() {
    try (pack) {
      try {
        worker.await();
      } finally {
        gzipWorker.await();
      }
    }
  }
}
