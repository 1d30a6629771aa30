package org.rdfgit.internal.storage.chain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Io;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.lmdb.Database;
import org.rdfgit.internal.storage.lmdb.Keys;
import org.rdfgit.internal.storage.lmdb.QuadBlocks;
import org.rdfgit.internal.storage.lmdb.Table;
import org.rdfgit.internal.storage.lmdb.Transaction;
import org.rdfgit.internal.storage.snapshot.Snapshot;

/** Stores versions in chains, and finds them again. */
public final class DeltaChains {
  /** Starts the dictionary entry of a version's notes, so that it is never taken for a term. */
  private static final String NOTES_MARK = "#";

  private final Database database;
  private final Dictionary dictionary;
  private final Scratch scratch;
  private final SnapshotPolicy policy;
  private final Runnable onDamage;
  private final Map<Integer, Snapshot> snapshots = new ConcurrentHashMap<>();

  /** Makes the chains of a database. Snapshots go to the folder of the scratch space. */
  public DeltaChains(
      Database database,
      Dictionary dictionary,
      Scratch scratch,
      SnapshotPolicy policy,
      Runnable onDamage) {
    this.database = database;
    this.dictionary = dictionary;
    this.scratch = scratch;
    this.policy = policy;
    this.onDamage = onDamage;
  }

  public Optional<ArchivedVersion> version(String key) {
    return database.read(txn -> find(txn, key)).map(record -> new ChainVersion(this, record));
  }

  private static Optional<VersionRecord> find(Transaction txn, String key) {
    return Optional.ofNullable(txn.get(Table.VERSION_KEYS, key.getBytes(UTF_8)))
        .map(number -> VersionRecord.read(txn, Keys.firstInt(number)));
  }

  public ArchivedVersion start(String key, QuadSet dataset, String notes) {
    return startChain(key, dataset, VersionRecord.NO_PARENT, Changeset.EMPTY, notes);
  }

  public ArchivedVersion append(
      String key, ArchivedVersion parent, Changeset changes, String notes) {
    VersionRecord base = ChainVersion.cast(parent).record();
    long chainFlips = database.read(txn -> ChainRecord.read(txn, base.chain())).flips();
    if (!changes.isEmpty()
        && policy.startsChain(
            base.sizeAfter(changes),
            base.lineFlips() + changes.size(),
            chainFlips + changes.size())) {
      QuadSet dataset = QuadSet.of(changes.applyTo(parent.find(IdPattern.ALL)), scratch);
      return startChain(key, dataset, base.number(), changes, notes);
    }
    int notesId = intern(notes);
    return store(
        key,
        changes,
        (txn, number) -> {
          VersionRecord record = base.child(number, notesId, changes);
          FlipIndex.record(txn, record, changes);
          ChainRecord chain = ChainRecord.read(txn, base.chain());
          new ChainRecord(chain.flips() + changes.size(), chain.snapshot())
              .write(txn, base.chain());
          return record;
        });
  }

  private ChainVersion startChain(
      String key, QuadSet dataset, int parent, Changeset changes, String notes) {
    int notesId = intern(notes);
    String name = UUID.randomUUID() + ".snapshot";
    Path file = scratch.folder().resolve(name);
    boolean used = false;
    try {
      // The file is on disk before any record names it.
      Io.run(() -> Snapshot.write(file, dataset, scratch));
      ChainVersion version =
          store(
              key,
              changes,
              (txn, number) -> {
                new ChainRecord(0, name).write(txn, number);
                return new VersionRecord(
                    number,
                    number,
                    parent,
                    number,
                    parent,
                    notesId,
                    dataset.size(),
                    changes.size(),
                    0);
              });
      used = snapshotName(version.record().chain()).equals(name);
      return version;
    } finally {
      if (!used) {
        Io.run(() -> Files.deleteIfExists(file));
      }
    }
  }

  private ChainVersion store(
      String key, Changeset changes, BiFunction<Transaction, Integer, VersionRecord> place) {
    Function<Transaction, VersionRecord> add =
        txn -> {
          int number = txn.lastNumber(Table.VERSIONS) + 1;
          VersionRecord record = place.apply(txn, number);
          record.write(txn);
          txn.put(Table.VERSION_KEYS, key.getBytes(UTF_8), Keys.of(number));
          QuadBlocks.write(
              txn, Table.CHANGESETS, number, List.of(changes.added(), changes.removed()));
          return record;
        };
    // Another process may have stored the same version since the caller looked.
    return new ChainVersion(
        this, database.write(txn -> find(txn, key).orElseGet(() -> add.apply(txn))));
  }

  private int intern(String notes) {
    String entry = NOTES_MARK + notes;
    int id = dictionary.find(entry);
    return id != Dictionary.ABSENT ? id : dictionary.intern(List.of(entry))[0];
  }

  String notes(VersionRecord record) {
    return dictionary.term(record.notes()).substring(NOTES_MARK.length());
  }

  /** Returns a version's changeset against its parent. */
  Changeset changeset(int number) {
    return database.read(
        txn ->
            new Changeset(
                QuadBlocks.read(txn, Table.CHANGESETS, number, 0, scratch),
                QuadBlocks.read(txn, Table.CHANGESETS, number, 1, scratch)));
  }

  Snapshot snapshot(int chain) {
    return snapshots.computeIfAbsent(
        chain,
        unused ->
            Io.get(() -> Snapshot.open(scratch.folder().resolve(snapshotName(chain)), onDamage)));
  }

  private String snapshotName(int chain) {
    return database.read(txn -> ChainRecord.read(txn, chain)).snapshot();
  }

  Database database() {
    return database;
  }

  Scratch scratch() {
    return scratch;
  }
}
