package org.rdfgit.internal.git;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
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

  private final ObjectDirectory objects;
  private final PackInserter pack;
  private final BackgroundWorker worker = new BackgroundWorker();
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
    if (length <= LARGEST_QUEUED) {
      return insert(type, in.readNBytes((int) length));
    }
    BufferedInputStream content = new BufferedInputStream(in);
    content.mark(2);
    boolean gzipped = content.read() == 0x1f && content.read() == 0x8b;
    content.reset();
    if (!gzipped) {
      return delegate().insert(type, length, content);
    }
    // A pack has one level of compression, and a second round gains nothing.
    try (PackInserter own = objects.newPackInserter()) {
      own.setCompressionLevel(Deflater.NO_COMPRESSION);
      ObjectId id = own.insert(type, length, content);
      own.flush();
      return id;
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
    try {
      worker.await();
    } finally {
      pack.close();
    }
  }
}
