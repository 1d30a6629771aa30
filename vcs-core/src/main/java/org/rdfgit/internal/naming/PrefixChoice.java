package org.rdfgit.internal.naming;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Listener;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetMetadata;
import org.rdfgit.internal.layout.PrefixBinding;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/**
 * Settles the prefixes that files bind differently, by the names that one text writes with them,
 * and says what it took. A prefix means the same throughout a text.
 *
 * @param usual the dataset's prefixes, each as the first file binds it
 * @param conflicting all bindings of the prefixes that have several, in the order of their files
 * @param source asked only when a text uses such a prefix
 */
public record PrefixChoice(
    Prefixes usual,
    List<PrefixBinding> conflicting,
    Supplier<NameSource> source,
    Listener listener) {
  private static final int MOST_NAMED = 3;

  /** Takes a dataset's prefixes, to be settled by its own statements. */
  public static PrefixChoice of(Dataset dataset, Indexer indexer) {
    NameSource source = new NameSource(indexer.archive().dictionary(), dataset.quads());
    return of(List.of(dataset.metadata()), () -> source, indexer.listener());
  }

  /** Takes the prefixes of datasets. For each prefix, the first dataset that has it counts. */
  public static PrefixChoice of(
      List<DatasetMetadata> datasets, Supplier<NameSource> source, Listener listener) {
    Prefixes all = Prefixes.NONE;
    List<PrefixBinding> conflicting = new ArrayList<>();
    for (DatasetMetadata dataset : datasets) {
      Set<String> taken = all.asMap().keySet();
      dataset.conflictingPrefixes().stream()
          .filter(binding -> !taken.contains(binding.prefix()))
          .forEach(conflicting::add);
      all = all.orElse(dataset.prefixes());
    }
    return new PrefixChoice(all, List.copyOf(conflicting), source, listener);
  }

  public boolean isOpen(String prefix) {
    return conflicting.stream().anyMatch(binding -> binding.prefix().equals(prefix));
  }

  /** Returns the prefixes for a text that reads, and has these prefixed names. */
  public Prefixes forReading(Collection<String> names) {
    return choose(names, this::mostFitting);
  }

  /**
   * Returns the prefixes for a text that writes, and refuses it unless the data leaves no doubt.
   */
  public Prefixes forWriting(Collection<String> names) {
    return choose(names, this::onlyFitting);
  }

  private Prefixes choose(
      Collection<String> names, BiFunction<List<PrefixBinding>, Set<String>, PrefixBinding> rule) {
    Map<String, Set<String>> localNames = new TreeMap<>();
    for (String name : names) {
      int colon = name.indexOf(':');
      if (colon >= 0 && isOpen(name.substring(0, colon))) {
        localNames
            .computeIfAbsent(name.substring(0, colon), unused -> new HashSet<>())
            .add(name.substring(colon + 1));
      }
    }
    Map<String, String> chosen = new HashMap<>();
    localNames.forEach(
        (prefix, locals) -> {
          List<PrefixBinding> bindings =
              conflicting.stream().filter(binding -> binding.prefix().equals(prefix)).toList();
          PrefixBinding taken = rule.apply(bindings, locals);
          chosen.put(prefix, taken.namespace());
          listener.warning(
              "the files bind '"
                  + prefix
                  + ":' differently; taking "
                  + describe(List.of(taken))
                  + ", and not "
                  + describe(others(bindings, taken, locals))
                  + ". For another, write the full IRI or declare the prefix");
        });
    return chosen.isEmpty() ? usual : new Prefixes(chosen).orElse(usual);
  }

  /** Those that fit too come first, since a message names only a few. */
  private List<PrefixBinding> others(
      List<PrefixBinding> bindings, PrefixBinding taken, Set<String> locals) {
    Map<Boolean, List<PrefixBinding>> fitting =
        bindings.stream()
            .filter(binding -> !binding.equals(taken))
            .collect(
                Collectors.partitioningBy(
                    binding -> !known(binding, locals, source.get()::has).isEmpty()));
    return Stream.of(true, false)
        .flatMap(fits -> fitting.getOrDefault(fits, List.of()).stream())
        .toList();
  }

  /** Where the version has none of the names, an older one that the text may ask about decides. */
  private PrefixBinding mostFitting(List<PrefixBinding> bindings, Set<String> locals) {
    NameSource data = source.get();
    Predicate<String> archived = term -> data.dictionary().find(term) != Dictionary.ABSENT;
    return withMost(bindings, locals, data::has)
        .or(() -> withMost(bindings, locals, archived))
        .or(() -> inUse(bindings).stream().findFirst())
        .orElse(bindings.get(0));
  }

  private PrefixBinding onlyFitting(List<PrefixBinding> bindings, Set<String> locals) {
    NameSource data = source.get();
    Optional<PrefixBinding> best = withMost(bindings, locals, data::has);
    List<PrefixBinding> possible;
    if (best.isPresent()) {
      Set<String> most = known(best.get(), locals, data::has);
      possible =
          bindings.stream()
              .filter(
                  binding -> {
                    Set<String> own = known(binding, locals, data::has);
                    return own.size() == most.size() || !most.containsAll(own);
                  })
              .toList();
    } else {
      possible = data.isLarge() ? bindings : inUse(bindings);
    }
    if (possible.size() == 1) {
      return possible.get(0);
    }
    List<PrefixBinding> named = possible.isEmpty() ? bindings : possible;
    String prefix = bindings.get(0).prefix();
    throw Errors.badInput(
        "the files bind '"
            + prefix
            + ":' differently, and the data does not tell which is meant: "
            + describe(named),
        "Declare it before the update, as in: PREFIX "
            + prefix
            + ": <"
            + named.get(0).namespace()
            + ">");
  }

  /** Returns the first of the bindings under which the most names are known, if any name is. */
  private static Optional<PrefixBinding> withMost(
      List<PrefixBinding> bindings, Set<String> locals, Predicate<String> isKnown) {
    List<Integer> counts =
        bindings.stream().map(binding -> known(binding, locals, isKnown).size()).toList();
    return Optional.of(Collections.max(counts))
        .filter(most -> most > 0)
        .map(counts::indexOf)
        .map(bindings::get);
  }

  private static Set<String> known(
      PrefixBinding binding, Set<String> locals, Predicate<String> isKnown) {
    return locals.stream()
        .filter(local -> isKnown.test(Terms.iri(binding.namespace() + local)))
        .collect(Collectors.toSet());
  }

  /**
   * Returns the bindings in whose namespaces the data has IRIs. Of nested ones the longer counts.
   */
  private List<PrefixBinding> inUse(List<PrefixBinding> bindings) {
    List<String> longestFirst =
        bindings.stream()
            .map(binding -> '<' + binding.namespace())
            .sorted(Comparator.reverseOrder())
            .toList();
    Set<String> used =
        source
            .get()
            .sampledIris()
            .flatMap(iri -> longestFirst.stream().filter(iri::startsWith).limit(1))
            .collect(Collectors.toSet());
    return bindings.stream().filter(binding -> used.contains('<' + binding.namespace())).toList();
  }

  private static String describe(List<PrefixBinding> bindings) {
    int more = bindings.size() - MOST_NAMED;
    return bindings.stream()
            .limit(MOST_NAMED)
            .map(binding -> "<" + binding.namespace() + "> (" + binding.path() + ")")
            .collect(Collectors.joining(" or "))
        + (more > 0 ? " or " + more + " more" : "");
  }
}
