package org.rdfgit.internal.blank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.OrderedWorkers;
import org.rdfgit.internal.spill.Interner;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Statement;

/**
 * Gives the blank nodes of new data their labels.
 *
 * <p>A new structure that is isomorphic to one that it may replace takes that one's labels. Any
 * other gets derived labels, with the lowest twin number that is not in use.
 *
 * <p>All that it is told is an <em>entry</em>: a text that starts with a hash. Entries of different
 * hashes have no say in each other, so several labellers can share the work by hash.
 */
public final class Labeller {
  private static final char REPLACEABLE = '0';
  private static final char NEW = '1';
  private static final char IN_USE = '2';
  private static final int BYTES_PER_STATEMENT = 256;
  private static final int BATCH_BYTES = 1 << 20;

  private final TextSorter byHash;
  private final Interner twinsInUse;

  public Labeller(Scratch scratch) {
    byHash = new TextSorter(scratch);
    twinsInUse = new Interner(scratch);
  }

  /** Keeps derived labels away from those of a statement that is already in the dataset. */
  public void reserve(Statement existing) {
    entriesInUse(existing).forEach(this::addEntry);
  }

  /** Returns the entries for {@link #reserve}. */
  public static Stream<String> entriesInUse(Statement existing) {
    return existing.blanks().stream()
        .flatMap(blank -> Label.parse(blank).stream())
        .map(label -> inUse(label, label.twin()));
  }

  public void addEntry(String entry) {
    if (entry.charAt(Label.HASH_LENGTH) == IN_USE) {
      twinsInUse.intern(entry.getBytes(UTF_8));
    } else {
      byHash.add(entry);
    }
  }

  /** Offers the labels of an existing structure to a new one that is isomorphic. */
  public void offer(List<Statement> existing) {
    entryOfExisting(existing).ifPresent(byHash::add);
  }

  /** Returns the entry for {@link #offer}, if it has one. */
  public static Optional<String> entryOfExisting(List<Statement> existing) {
    try {
      String hash = new CanonicalForm(existing).hash();
      // Shorter labels first, so that twins are kept in the order of their numbers.
      String lines = lines(existing);
      return Optional.of(
          hash + REPLACEABLE + HexFormat.of().toHexDigits(lines.length()) + '\n' + lines);
    } catch (TooSymmetricException e) {
      // A patch may bring such a structure. No dump can, so nothing would match it.
      return Optional.empty();
    }
  }

  /**
   * Adds new structures. Many are labelled on all cores, while this thread reads the next.
   *
   * @throws TooSymmetricException if one cannot be labelled
   */
  public void addAll(Cursor<List<Statement>> structures) {
    OrderedWorkers<List<String>> workers =
        new OrderedWorkers<>(entries -> entries.forEach(byHash::add));
    List<List<Statement>> batch = new ArrayList<>();
    long bytes = 0;
    for (List<Statement> structure; (structure = structures.next()) != null; ) {
      batch.add(structure);
      for (Statement statement : structure) {
        bytes += BYTES_PER_STATEMENT + statement.object().length();
      }
      if (bytes > BATCH_BYTES) {
        List<List<Statement>> full = batch;
        workers.submit(() -> full.stream().map(Labeller::entryOfNew).toList());
        if (bytes > 2 * BATCH_BYTES) {
          // The heap may have no room for two structures of this size.
          workers.await();
        }
        batch = new ArrayList<>();
        bytes = 0;
      }
    }
    workers.await();
    batch.forEach(this::add);
  }

  /**
   * Adds a new structure.
   *
   * @throws TooSymmetricException if it cannot be labelled
   */
  public void add(List<Statement> structure) {
    byHash.add(entryOfNew(structure));
  }

  /** Returns the entry for {@link #add}. */
  public static String entryOfNew(List<Statement> structure) {
    CanonicalForm form = new CanonicalForm(structure);
    return form.hash() + NEW + '\n' + lines(form.labelled(0));
  }

  /**
   * Hands on the new structures with their labels.
   *
   * @param structureCounts takes the first label of each new hash, and how many structures have it
   */
  public void finish(Consumer<Statement> sink, ObjIntConsumer<Label> structureCounts) {
    byHash
        .sorted()
        .groups((a, b) -> a.regionMatches(0, b, 0, Label.HASH_LENGTH))
        .forEach(twins -> labelTwins(twins, sink, structureCounts));
  }

  private void labelTwins(
      List<String> twins, Consumer<Statement> sink, ObjIntConsumer<Label> structureCounts) {
    Label first = new Label(twins.get(0).substring(0, Label.HASH_LENGTH), 0, 0);
    int offered = 0;
    while (offered < twins.size() && twins.get(offered).charAt(Label.HASH_LENGTH) == REPLACEABLE) {
      offered++;
    }
    int wanted = twins.size() - offered;
    int twin = 0;
    for (int i = 0; i < wanted; i++) {
      if (i < offered) {
        emit(twins.get(i), 0, sink);
        continue;
      }
      while (twinsInUse.size() > 0 && twinsInUse.find(inUse(first, twin).getBytes(UTF_8)) >= 0) {
        twin++;
      }
      emit(twins.get(offered + i), twin++, sink);
    }
    if (wanted > 0) {
      structureCounts.accept(first, wanted);
    }
  }

  private static String inUse(Label label, int twin) {
    return label.hash() + IN_USE + twin;
  }

  private static String lines(List<Statement> structure) {
    String[] records = new String[structure.size()];
    Arrays.setAll(records, i -> structure.get(i).toRecord());
    Arrays.sort(records);
    return String.join("\n", records);
  }

  /** Hands on the statements of an entry, whose labels stay as they are for twin 0. */
  private static void emit(String entry, int twin, Consumer<Statement> sink) {
    String suffix = Label.suffixOf(twin);
    for (int end = entry.indexOf('\n'); end >= 0; ) {
      int start = end + 1;
      end = entry.indexOf('\n', start);
      Statement statement =
          Statement.fromRecord(entry.substring(start, end < 0 ? entry.length() : end));
      sink.accept(twin == 0 ? statement : statement.mapBlanks(label -> label + suffix));
    }
  }
}
