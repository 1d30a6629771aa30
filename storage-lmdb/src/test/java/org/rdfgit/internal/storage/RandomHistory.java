package org.rdfgit.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Import;
import org.rdfgit.RdfGit;
import org.rdfgit.Signature;
import org.rdfgit.internal.term.Statement;

/**
 * A random history with branches and merges, and the set of statements that each commit stands for.
 * It has so few possible statements that most additions are re-additions.
 */
final class RandomHistory {
  private static final int TERMS = 4;

  final Map<String, Set<Quad>> model = new LinkedHashMap<>();
  final List<String> branches = new ArrayList<>(List.of("main"));
  private final Random random;
  private final Path folder;
  private final RdfGit repository;

  RandomHistory(Random random, Path folder, RdfGit repository) {
    this.random = random;
    this.folder = folder;
    this.repository = repository;
    Signature someone =
        new Signature("Test", "test@example.org", OffsetDateTime.parse("2024-01-01T00:00Z"));
    repository.signAs(someone, someone);
  }

  Quad anyQuad() {
    return Quad.create(
        random.nextBoolean() ? Quad.defaultGraphIRI : term(), term(), term(), term());
  }

  private Node term() {
    return NodeFactory.createURI("urn:t" + random.nextInt(TERMS));
  }

  void step() throws IOException {
    int kind = model.isEmpty() ? -1 : random.nextInt(10);
    if (kind == 0) {
      branches.add("b" + branches.size());
      repository
          .workTree()
          .switchToNew(branches.get(branches.size() - 1), pick(List.copyOf(model.keySet())), false);
    } else if (kind == 1) {
      repository.workTree().switchTo(pick(branches), false);
    } else if (kind == 2) {
      mergeWithPlainGit(repository.resolve(pick(branches)).id());
    } else if (kind == 3 && random.nextBoolean()) {
      repository.gc();
    } else {
      change();
    }
  }

  private void change() {
    Set<Quad> quads =
        new HashSet<>(repository.head().map(head -> model.get(head.id())).orElse(Set.of()));
    StringBuilder patch = new StringBuilder();
    for (int rows = model.isEmpty() ? 120 : random.nextInt(25); rows > 0; rows--) {
      Quad quad = anyQuad();
      boolean add = random.nextBoolean();
      patch.append(add ? "A " : "D ").append(Statement.of(quad).toNQuads()).append('\n');
      if (add) {
        quads.add(quad);
      } else {
        quads.remove(quad);
      }
    }
    boolean asDump = random.nextInt(4) == 0;
    String text =
        asDump
            ? quads.stream()
                .map(quad -> Statement.of(quad).toNQuads() + '\n')
                .collect(Collectors.joining())
            : patch.toString();
    Import version =
        new Import(
            asDump ? "next.nq" : "next.rdfp", new ByteArrayInputStream(text.getBytes(UTF_8)));
    model.put(repository.importAll(List.of(version)).get(0).id(), quads);
  }

  /** Makes a merge commit that takes the other side's tree, behind rdfgit's back. */
  private void mergeWithPlainGit(String other) throws IOException {
    if (!other.equals(repository.resolve("HEAD").id())) {
      String merge =
          git("commit-tree", "-m", "Merge", "-p", "HEAD", "-p", other, other + "^{tree}");
      git("reset", "--hard", merge);
      model.put(merge, model.get(other));
    }
  }

  private String git(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of("git", "-c", "user.name=Test", "-c", "user.email=test@example.org"));
    command.addAll(List.of(arguments));
    Process git =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(git.getInputStream().readAllBytes(), UTF_8).strip();
    assertThat(git.onExit().join().exitValue()).as(output).isZero();
    return output;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
