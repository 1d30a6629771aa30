package org.rdfgit.internal.sparql;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.optimize.Optimize;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_StrLang;
import org.apache.jena.sparql.expr.E_StrLangDir;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunction3;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.RegexEngine;
import org.apache.jena.sparql.expr.nodevalue.NodeValueOps;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;

/**
 * Replaces the functions of ARQ that ignore the time limit, which are the regular expressions, and
 * those that throw on a bad argument where SPARQL has an error value.
 */
final class InterruptibleFunctions extends ExprTransformCopy {
  private static final Pattern LANGUAGE = Pattern.compile("[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*");
  private static final Pattern BY_IRI =
      Pattern.compile(
          "http://www\\.w3\\.org/(?:2005/xpath-functions|ns/sparql)#(matches|regex|replace)");
  private static final int READS_BETWEEN_CHECKS = 1 << 16;

  private final long start = System.nanoTime();
  private final Optional<Duration> limit;
  private int reads;

  private InterruptibleFunctions(Optional<Duration> limit) {
    this.limit = limit;
  }

  /** Returns an optimiser that replaces them first, since ARQ's evaluates what is constant. */
  static RewriteFactory optimiser(Optional<Duration> limit) {
    InterruptibleFunctions replacer = new InterruptibleFunctions(limit);
    return context ->
        op ->
            Optimize.getFactory()
                .create(context)
                .rewrite(Transformer.transformSkipService(new TransformCopy(), replacer, op));
  }

  @Override
  public Expr transform(ExprFunctionN function, ExprList arguments) {
    boolean named =
        function instanceof E_Function && BY_IRI.matcher(function.getFunctionIRI()).matches();
    boolean replaces =
        function instanceof E_StrReplace
            || (named && function.getFunctionIRI().endsWith("replace"));
    int least = replaces ? 3 : 2;
    return (named || replaces || function instanceof E_Regex)
            && arguments.size() >= least
            && arguments.size() <= least + 1
        ? new Regex(replaces, arguments)
        : super.transform(function, arguments);
  }

  @Override
  public Expr transform(ExprFunction2 function, Expr text, Expr second) {
    return super.transform(
        function, text, function instanceof E_StrLang ? new CheckedLanguageTag(second) : second);
  }

  @Override
  public Expr transform(ExprFunction3 function, Expr text, Expr second, Expr third) {
    return super.transform(
        function,
        text,
        function instanceof E_StrLangDir ? new CheckedLanguageTag(second) : second,
        third);
  }

  private static final class CheckedLanguageTag extends ExprFunction1 {
    CheckedLanguageTag(Expr tag) {
      super(tag, "languageTag");
    }

    @Override
    public NodeValue eval(NodeValue tag) {
      if (!tag.isString() || !LANGUAGE.matcher(tag.getString()).matches()) {
        throw new ExprEvalException("not a language tag: " + tag);
      }
      return tag;
    }

    @Override
    public Expr copy(Expr tag) {
      return new CheckedLanguageTag(tag);
    }
  }

  private final class Regex extends ExprFunctionN {
    private final boolean replaces;
    private List<NodeValue> source = List.of();
    private Pattern pattern = LANGUAGE;

    Regex(boolean replaces, ExprList arguments) {
      super(replaces ? "replace" : "regex", arguments);
      this.replaces = replaces;
    }

    @Override
    public NodeValue eval(List<NodeValue> values) {
      List<NodeValue> wanted =
          values.size() > (replaces ? 3 : 2)
              ? List.of(values.get(1), values.get(values.size() - 1))
              : List.of(values.get(1));
      if (!wanted.equals(source)) {
        pattern =
            RegexEngine.makePattern(
                getFunctionSymbol().getSymbol(),
                wanted.get(0).getString(),
                wanted.size() > 1 ? wanted.get(1).getString() : null);
        source = wanted;
      }
      String text =
          NodeValueOps.checkAndGetStringLiteral(getFunctionSymbol().getSymbol(), values.get(0))
              .getLiteralLexicalForm();
      Matcher matcher = pattern.matcher(limit.isPresent() ? new TimeLimitedText(text) : text);
      if (!replaces) {
        return NodeValue.booleanReturn(matcher.find());
      }
      if (limit.isPresent() && matcher.results().count() == 0) {
        return values.get(0);
      }
      try {
        return XSDFuncOp.strReplace(values.get(0), pattern, values.get(2));
      } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
        throw new ExprEvalException("a bad replacement", e);
      }
    }

    @Override
    public Expr copy(ExprList arguments) {
      return new Regex(replaces, arguments);
    }
  }

  /** Java's matcher can be stopped only through the text that it reads. */
  private final class TimeLimitedText implements CharSequence {
    private final String text;

    TimeLimitedText(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++reads % READS_BETWEEN_CHECKS == 0
          && System.nanoTime() - start > limit.orElseThrow().toNanos()) {
        throw new QueryCancelledException();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int from, int to) {
      return text.subSequence(from, to);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
