package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A history in the shape of BEAR-B: a hundred much-edited wiki pages that grow from 33,000 to
 * 44,000 triples. An edit replaces a page's revision data and some of its content, and one in seven
 * is undone later.
 */
final class BearBGenerator {
  private static final int PAGES = 100;
  private static final int FIRST_SIZE = 33_000;
  private static final int LAST_SIZE = 44_000;
  private static final String RESOURCE = "<http://example.org/resource/";
  private static final String ONTOLOGY = "<http://example.org/ontology/";
  private static final String XSD = "\"^^<http://www.w3.org/2001/XMLSchema#";

  private record Edit(int page, List<String> added, List<String> removed) {}

  private final int versions;
  private final int changesPerVersion;
  private final Random random = new Random(2017);
  private final WordGenerator words = new WordGenerator(random);
  private final List<List<String>> content =
      Stream.<List<String>>generate(ArrayList::new).limit(PAGES).toList();
  private final Map<Integer, List<String>> revisions = new HashMap<>();
  private final Deque<Edit> toUndo = new ArrayDeque<>();
  private final Set<String> dataset = new HashSet<>();
  private final Map<String, Boolean> changes = new TreeMap<>();
  private long revision = 670_000_000;

  BearBGenerator(int versions, int changesPerVersion) {
    this.versions = versions;
    this.changesPerVersion = changesPerVersion;
  }

  void write(Path folder) throws IOException {
    Files.createDirectories(folder);
    IntStream.range(0, PAGES).forEach(this::addRevision);
    while (dataset.size() < FIRST_SIZE) {
      int page = random.nextInt(PAGES);
      add(page, statement(page));
    }
    Files.write(folder.resolve("v0.nt"), changes.keySet());
    long changesDue = 0;
    for (int version = 1; version < versions; version++) {
      changes.clear();
      changesDue += changesPerVersion;
      do {
        edit(FIRST_SIZE + (LAST_SIZE - FIRST_SIZE) * version / (versions - 1));
      } while (changes.size() < changesDue - 10);
      changesDue -= changes.size();
      Files.write(
          folder.resolve("v" + version + ".rdfp"),
          changes.entrySet().stream()
              .map(row -> (row.getValue() ? "A " : "D ") + row.getKey())
              .sorted(Comparator.comparing(row -> row.startsWith("A")))
              .toList());
    }
  }

  private void edit(int wantedSize) {
    if (toUndo.size() > 20) {
      Edit old = toUndo.remove();
      old.added().forEach(statement -> remove(old.page(), statement));
      old.removed().forEach(statement -> add(old.page(), statement));
      addRevision(old.page());
      return;
    }
    Edit edit = new Edit(words.skewed(PAGES), new ArrayList<>(), new ArrayList<>());
    List<String> own = content.get(edit.page());
    for (int left = 1 + words.skewed(30); left > 0; left--) {
      boolean adding =
          own.size() < 100 || random.nextInt(10) < (dataset.size() < wantedSize ? 7 : 3);
      String statement = adding ? statement(edit.page()) : own.get(random.nextInt(own.size()));
      (adding ? edit.added() : edit.removed()).add(statement);
      if (adding) {
        add(edit.page(), statement);
      } else {
        remove(edit.page(), statement);
      }
    }
    addRevision(edit.page());
    if (random.nextInt(7) == 0) {
      toUndo.add(edit);
    }
  }

  private String subject(int page) {
    return RESOURCE + words.name(page) + "> ";
  }

  private String statement(int page) {
    int kind = random.nextInt(100);
    String rest;
    if (kind < 50) {
      rest = ONTOLOGY + "wikiLink> " + RESOURCE + words.name(words.skewed(200_000)) + '>';
    } else if (kind < 58) {
      rest =
          ONTOLOGY + "category> " + RESOURCE + "Category:" + words.name(words.skewed(5000)) + '>';
    } else if (kind < 66) {
      String host = words.text(1) + ".example/";
      rest = ONTOLOGY + "externalLink> <http://" + host + words.text(4).replace(' ', '-') + '>';
    } else if (kind < 67) {
      rest = ONTOLOGY + "abstract> \"" + words.text(40 + random.nextInt(120)) + "\"@en";
    } else {
      String value =
          kind < 80
              ? words.skewed(100_000) + XSD + "integer>"
              : words.text(1 + words.skewed(8)) + "\"@en";
      String property = words.name(words.skewed(1700)).toLowerCase(Locale.ROOT);
      rest = "<http://example.org/property/" + property + "> \"" + value;
    }
    return subject(page) + rest + " .";
  }

  private void addRevision(int page) {
    revision += 1 + random.nextInt(2000);
    String link = "http://example.org/w/index.php?title=" + words.name(page) + "&oldid=" + revision;
    Instant modified = Instant.ofEpochSecond(1_400_000_000 + revision / 10);
    List<String> now =
        Stream.of(
                "revisionId> \"" + revision + XSD + "integer>",
                "revisionLink> <" + link + '>',
                "modified> \"" + modified + XSD + "dateTime>",
                "length> \"" + content.get(page).size() * 137 + XSD + "nonNegativeInteger>")
            .map(rest -> subject(page) + ONTOLOGY + rest + " .")
            .toList();
    Stream.ofNullable(revisions.put(page, now))
        .flatMap(List::stream)
        .forEach(statement -> flip(statement, false));
    now.forEach(statement -> flip(statement, true));
  }

  private void add(int page, String statement) {
    if (flip(statement, true)) {
      content.get(page).add(statement);
    }
  }

  private void remove(int page, String statement) {
    if (flip(statement, false)) {
      content.get(page).remove(statement);
    }
  }

  private boolean flip(String statement, boolean holds) {
    boolean changed = holds ? dataset.add(statement) : dataset.remove(statement);
    if (changed && changes.remove(statement) == null) {
      changes.put(statement, holds);
    }
    return changed;
  }
}
