package org.rdfgit.internal.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A random ontology in sorted sections, with comments that name what they explain. A term is {@code
 * T} and a number, and has parents and synonyms, each {@code V} and a number.
 */
public final class CommentedFile {
  /** A parent or a synonym. */
  public static final class Value {
    public final String name;
    public final boolean isParent;
    public String above = "";
    public String trailing = "";

    Value(String name, boolean isParent) {
      this.name = name;
      this.isParent = isParent;
    }
  }

  /** A class. Its parents come before its synonyms. */
  public static final class Term {
    public final String name;
    public String above = "";
    final SortedMap<String, Value> byKey = new TreeMap<>();

    Term(String name) {
      this.name = name;
    }

    public List<Value> values() {
      return List.copyOf(byKey.values());
    }

    public List<Value> values(boolean parents) {
      return values().stream().filter(value -> value.isParent == parents).toList();
    }
  }

  /** The first section has the higher numbers, so the file as a whole is not sorted. */
  private final List<SortedMap<String, Term>> sections = List.of(new TreeMap<>(), new TreeMap<>());

  /** Makes the same file for the same seed. */
  public CommentedFile(long seed) {
    Random random = new Random(seed);
    for (int i = 0; i < 8; i++) {
      newTerm(random, 0, i % 2).accept(this);
    }
  }

  public List<List<Term>> sections() {
    return sections.stream().map(section -> List.copyOf(section.values())).toList();
  }

  public List<Term> terms() {
    return sections().stream().flatMap(List::stream).toList();
  }

  /** Adds a term of another version to its section. */
  public void add(Term term) {
    sections.get(term.name.startsWith("T2") ? 0 : 1).put(term.name, term);
  }

  /** Returns the comments that explain something. */
  public List<String> comments() {
    List<String> comments = new ArrayList<>();
    for (Term term : terms()) {
      comments.add(term.above);
      term.values().forEach(value -> comments.addAll(List.of(value.above, value.trailing)));
    }
    comments.removeIf(String::isEmpty);
    return comments;
  }

  /** Returns edits of this file for side 1 or 2. Those of the two sides never conflict. */
  public Consumer<CommentedFile> edits(Random random, int side) {
    Consumer<CommentedFile> all = newTerm(random, side, random.nextInt(2));
    all = all.andThen(newTerm(random, side, random.nextInt(2)));
    List<Term> terms = terms();
    for (int i = 0; i < terms.size(); i++) {
      String name = terms.get(i).name;
      if (i % 4 == 3) {
        boolean goes = i / 4 + 1 == side && random.nextBoolean();
        all = all.andThen(file -> file.sections.forEach(s -> s.remove(goes ? name : "")));
        continue;
      }
      List<Consumer<Term>> edits = new ArrayList<>();
      for (int count = random.nextInt(3); count > 0; count--) {
        edits.add(newValue(random, side));
      }
      if (i % 2 + 1 == side && random.nextInt(3) == 0) {
        edits.add(term -> term.above = "about " + name + " by " + side + '.');
      }
      for (String key : terms.get(i).byKey.keySet()) {
        int choice = Math.floorMod(key.hashCode() / 10, 2) + 1 == side ? random.nextInt(6) : -1;
        edits.add(term -> edit(term, key, choice, side));
      }
      all =
          all.andThen(
              file ->
                  file.terms().stream()
                      .filter(term -> term.name.equals(name))
                      .forEach(term -> edits.forEach(edit -> edit.accept(term))));
    }
    return all;
  }

  private static void edit(Term term, String key, int choice, int side) {
    Value value = term.byKey.get(key);
    if (value != null && choice == 0) {
      term.byKey.remove(key);
    } else if (value != null && choice == 1) {
      value.above = "above " + value.name + " by " + side + '.';
    } else if (value != null && choice == 2) {
      value.trailing = "after " + value.name + " by " + side + '.';
    }
  }

  private static Consumer<CommentedFile> newTerm(Random random, int side, int section) {
    String name = "T" + (2 - section) + (100 + random.nextInt(900)) + side;
    boolean commented = random.nextBoolean();
    List<Consumer<Term>> values = new ArrayList<>();
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      values.add(newValue(random, side));
    }
    return file -> {
      Term term = new Term(name);
      term.above = commented ? "about " + name + '.' : "";
      values.forEach(value -> value.accept(term));
      file.add(term);
    };
  }

  private static Consumer<Term> newValue(Random random, int side) {
    String name = "V" + (10_000_000 + random.nextInt(90_000_000)) + side;
    boolean isParent = random.nextBoolean();
    int comments = random.nextInt(4);
    return term -> {
      Value value = new Value(name, isParent);
      value.above = comments % 2 == 1 ? "above " + name + '.' : "";
      value.trailing = comments > 1 ? "after " + name + '.' : "";
      term.byKey.put((isParent ? "a" : "b") + name, value);
    };
  }
}
