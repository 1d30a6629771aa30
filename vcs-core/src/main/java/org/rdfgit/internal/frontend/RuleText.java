package org.rdfgit.internal.frontend;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.diff.Value;

/** A SWRL rule as editors show it: {@code Rule: p(?x, ?y), C(?y) -> q(?x, ?y)}. */
final class RuleText {
  /** Where editors put variables. That an IRI is one is said outside the rule. */
  private static final Pattern VARIABLE = Pattern.compile("<(urn:swrl(?::var)?#)(\\w+)>");

  private final Manchester expressions;
  private @Nullable String variables;

  private RuleText(Manchester expressions) {
    this.expressions = expressions;
  }

  static Optional<Phrase> read(OwlStructure rule, Manchester expressions) {
    if (!rule.type().equals("swrl:Imp") || !rule.isTypedWith("swrl:body", "swrl:head")) {
      return Optional.empty();
    }
    RuleText text = new RuleText(expressions);
    return text.atoms(rule.get("swrl:body"))
        .map(body -> Phrase.of("Rule: ").add(body).add(" -> "))
        .flatMap(start -> text.atoms(rule.get("swrl:head")).map(start::add))
        .map(text::withNamespace);
  }

  private Phrase withNamespace(Phrase rule) {
    return variables == null || variables.equals("urn:swrl:var#")
        ? rule
        : rule.add(" (variables in <" + variables + ">)");
  }

  private Optional<Phrase> atoms(Value list) {
    return OwlStructure.members(list, 0)
        .flatMap(atoms -> Manchester.all(atoms, this::atom))
        .map(atoms -> Phrase.join(atoms, ", "));
  }

  private Optional<Phrase> atom(Value value) {
    OwlStructure atom = OwlStructure.of(value);
    return switch (atom.type()) {
      case "swrl:ClassAtom" -> applied(atom, "swrl:classPredicate", "swrl:argument1");
      case "swrl:DataRangeAtom" -> applied(atom, "swrl:dataRange", "swrl:argument1");
      case "swrl:IndividualPropertyAtom", "swrl:DatavaluedPropertyAtom" ->
          applied(atom, "swrl:propertyPredicate", "swrl:argument1", "swrl:argument2");
      case "swrl:SameIndividualAtom" -> comparison(atom, "SameAs");
      case "swrl:DifferentIndividualsAtom" -> comparison(atom, "DifferentFrom");
      case "swrl:BuiltinAtom" ->
          atom.isTypedWith("swrl:builtin", "swrl:arguments")
              ? OwlStructure.members(atom.get("swrl:arguments"), 0)
                  .flatMap(arguments -> call(expressions.term(atom.get("swrl:builtin")), arguments))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  /** Takes the property that names the atom's predicate, and then those of its arguments. */
  private Optional<Phrase> applied(OwlStructure atom, String... properties) {
    return atom.isTypedWith(properties)
        ? call(
            expressions.operand(atom.get(properties[0])),
            Stream.of(properties).skip(1).map(atom::get).toList())
        : Optional.empty();
  }

  private Optional<Phrase> comparison(OwlStructure atom, String name) {
    return atom.isTypedWith("swrl:argument1", "swrl:argument2")
        ? call(
            Optional.of(Phrase.of(name)),
            List.of(atom.get("swrl:argument1"), atom.get("swrl:argument2")))
        : Optional.empty();
  }

  private Optional<Phrase> call(Optional<Phrase> predicate, List<Value> arguments) {
    return Manchester.all(arguments, this::argument)
        .flatMap(all -> predicate.map(name -> name.add(Phrase.join(all, ", ").inParentheses())));
  }

  /** Only those of one namespace are short, so that two variables never look like one. */
  private Optional<Phrase> argument(Value value) {
    Matcher variable = VARIABLE.matcher(value.key());
    if (variable.matches() && (variables == null || variables.equals(variable.group(1)))) {
      variables = variable.group(1);
      return Optional.of(Phrase.of('?' + variable.group(2)));
    }
    return expressions.term(value);
  }
}
