package org.rdfgit.internal.blank;

import com.apicatalog.rdf.api.RdfConsumerException;
import com.apicatalog.rdf.api.RdfQuadConsumer;
import com.apicatalog.rdf.canon.RdfCanon;
import com.apicatalog.rdf.canon.RdfCanonTicker;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** RDFC-1.0 with SHA-256, under a limit on its steps and on the depth of its recursion. */
public final class Rdfc {
  private static final long BASE_STEPS = 1_000_000;
  private static final long STEPS_PER_STATEMENT = 100;
  private static final int MAX_FRAMES = 1_000;
  private static final int STEPS_BETWEEN_DEPTH_CHECKS = 1 << 10;
  private static final String CANONICAL_PREFIX = "_:c14n";
  private static final String I18N = "https://www.w3.org/ns/i18n#";
  private static final String TRIPLE = "urn:rdfgit:triple";

  private Rdfc() {}

  /**
   * Returns the canonical label of each blank node.
   *
   * @param statements distinct statements that have blank nodes
   * @param original what to name in a refusal
   * @throws TooSymmetricException past the limit
   */
  public static Map<String, String> labels(List<Statement> statements, List<Statement> original) {
    long steps = BASE_STEPS + STEPS_PER_STATEMENT * statements.size();
    RdfCanon canon = RdfCanon.create(DigestUtils.getSha256Digest(), new WorkLimit(steps, original));
    Map<String, String> tripleNodes = new HashMap<>();
    statements.forEach(statement -> feed(canon, statement, tripleNodes));
    try {
      canon.provide(new Discard());
    } catch (RdfConsumerException e) {
      throw new AssertionError("the consumer never fails", e);
    }
    return canon.mapping();
  }

  /** Returns the number that ends a canonical label. */
  static int number(String canonicalLabel) {
    return Integer.parseInt(canonicalLabel.substring(CANONICAL_PREFIX.length()));
  }

  private static void feed(RdfCanon canon, Statement statement, Map<String, String> tripleNodes) {
    String subject = bare(statement.subject());
    String predicate = bare(statement.predicate());
    String graph = statement.inDefaultGraph() ? null : bare(statement.graph());
    String object = statement.object();
    if (Terms.isTriple(object)) {
      String tripleNode = tripleNode(canon, object, tripleNodes);
      canon.quad(subject, predicate, tripleNode, null, null, null, graph);
    } else if (Terms.isLiteral(object)) {
      Literal literal = Literal.parse(object);
      String language = literal.language().toLowerCase(Locale.ROOT);
      String datatype = literal.datatype().isEmpty() ? Vocabulary.XSD_STRING : literal.datatype();
      if (!literal.direction().isEmpty()) {
        datatype = I18N + language + '_' + literal.direction();
        language = "";
      }
      canon.quad(
          subject,
          predicate,
          literal.lexical(),
          datatype,
          language.isEmpty() ? null : language,
          null,
          graph);
    } else {
      canon.quad(subject, predicate, bare(object), null, null, null, graph);
    }
  }

  /** Encodes a triple term as a blank node that names a graph of the one triple. */
  private static String tripleNode(RdfCanon canon, String term, Map<String, String> tripleNodes) {
    String known = tripleNodes.get(term);
    if (known != null) {
      return known;
    }
    // No label of the data holds a space.
    String name = "_: " + tripleNodes.size();
    tripleNodes.put(term, name);
    canon.quad(name, TRIPLE, TRIPLE, null, null, null, null);
    feed(canon, Terms.tripleOf(term).inGraph(name), tripleNodes);
    return name;
  }

  private static String bare(String term) {
    return Terms.isBlank(term) ? term : Terms.iriOf(term);
  }

  private static final class Discard implements RdfQuadConsumer {
    @Override
    public Discard quad(
        String subject,
        String predicate,
        String object,
        @Nullable String datatype,
        @Nullable String language,
        @Nullable String direction,
        @Nullable String graph) {
      return this;
    }
  }

  /** Counts steps, not time, so that every machine accepts the same data. */
  private static final class WorkLimit implements RdfCanonTicker {
    private final long baseDepth = depth();
    private final long limit;
    private final List<Statement> original;
    private long steps;

    WorkLimit(long limit, List<Statement> original) {
      this.limit = limit;
      this.original = original;
    }

    @Override
    public void tick() {
      if (++steps > limit
          || (steps % STEPS_BETWEEN_DEPTH_CHECKS == 0 && depth() - baseDepth > MAX_FRAMES)) {
        throw new TooSymmetricException(original);
      }
    }

    private static long depth() {
      return StackWalker.getInstance().walk(Stream::count);
    }
  }
}
