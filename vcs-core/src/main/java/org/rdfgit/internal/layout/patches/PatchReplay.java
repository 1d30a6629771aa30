package org.rdfgit.internal.layout.patches;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.spill.DigestSet;
import org.rdfgit.internal.spill.LongColumn;
import org.rdfgit.internal.spill.RecordLog;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.PlainStatements;
import org.rdfgit.internal.syntax.patch.PatchReader;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/**
 * Gives the dataset that patches make of the empty one. Only the statements that hold at the end
 * get terms and ids. Until then a statement is known by 126 bits of the SHA-256 of its record,
 * which is the same however a row spells it.
 */
final class PatchReplay {
  /** The log is compacted when it has this many records for each statement that holds. */
  private static final int RECORDS_PER_STATEMENT = 3;

  /** Marks a row that adds, in a bit of the digest that the set does not use. */
  private static final long ADDED = 1;

  private static final ThreadLocal<MessageDigest> SHA_256 =
      ThreadLocal.withInitial(DigestUtils::getSha256Digest);

  private final Archive archive;

  private final DigestSet holding;

  /** The digests of the rows of the patch at hand, which count only once it is read to its end. */
  private final LongColumn pending;

  /** Has each statement that holds at least once, among others that do not. */
  private RecordLog added;

  private Map<String, String> prefixes = Map.of();

  PatchReplay(Archive archive) {
    this.archive = archive;
    holding = new DigestSet(archive.scratch());
    pending = new LongColumn(archive.scratch());
    added = new RecordLog(archive.scratch());
  }

  /** Reads the next patch. If it is bad, none of its rows count. */
  void read(Document patch) {
    if (added.size() > RECORDS_PER_STATEMENT * holding.size()) {
      RecordLog kept = new RecordLog(archive.scratch());
      drainHolding(kept::add);
      added = kept;
    }
    pending.truncate(0);
    Rows rows = new Rows(prefixes);
    PatchReader.read(patch, rows);
    prefixes = rows.bound;
    for (int i = 0; i < pending.size(); i += 2) {
      if ((pending.get(i) & ADDED) != 0) {
        holding.add(pending.get(i), pending.get(i + 1));
      } else {
        holding.remove(pending.get(i), pending.get(i + 1));
      }
    }
  }

  Prefixes prefixes() {
    return new Prefixes(prefixes);
  }

  /** Returns the statements that hold. No patch can be read after. */
  QuadSet finish() {
    QuadSorter quads = new QuadSorter(archive.scratch());
    StatementEncoder encoder = new StatementEncoder(archive.dictionary(), quads::add);
    encoder.runBeside(
        () ->
            drainHolding(
                (first, second, bytes, length) ->
                    encoder.accept(Statement.fromRecord(new String(bytes, 0, length, UTF_8)))));
    encoder.flush();
    return quads.finish();
  }

  private void drainHolding(RecordLog.Sink sink) {
    holding.unmarkAll();
    added.drain(
        (first, second, bytes, length) -> {
          if (holding.mark(first, second)) {
            sink.accept(first, second, bytes, length);
          }
        });
  }

  private final class Rows implements PatchReader.Rows {
    private Map<String, String> bound;

    // What an aborted transaction goes back to.
    private Map<String, String> boundBefore = Map.of();
    private int pendingBefore;

    Rows(Map<String, String> prefixes) {
      bound = new HashMap<>(prefixes);
    }

    @Override
    public void change(Statement statement, boolean adds) {
      prepare(statement.toRecord().getBytes(UTF_8), adds).run();
    }

    @Override
    public Runnable prepare(PlainStatements row, boolean adds) {
      return prepare(row.record(), adds);
    }

    private Runnable prepare(byte[] record, boolean adds) {
      ByteBuffer digest = ByteBuffer.wrap(SHA_256.get().digest(record));
      long first = digest.getLong();
      long second = digest.getLong();
      return () -> note(first, second, record, adds);
    }

    private void note(long first, long second, byte[] record, boolean adds) {
      pending.add(adds ? first | ADDED : first & ~ADDED);
      pending.add(second);
      if (adds) {
        added.add(first, second, record, record.length);
      }
    }

    @Override
    public void prefix(String prefix, @Nullable String namespace) {
      bound.compute(prefix, (unused, old) -> namespace);
    }

    @Override
    public void begin() {
      boundBefore = new HashMap<>(bound);
      pendingBefore = pending.size();
    }

    @Override
    public void end(boolean committed) {
      if (!committed) {
        bound = boundBefore;
        pending.truncate(pendingBefore);
      }
    }
  }
}
