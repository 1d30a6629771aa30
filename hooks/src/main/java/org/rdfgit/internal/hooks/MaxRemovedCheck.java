package org.rdfgit.internal.hooks;

import java.util.Optional;
import org.rdfgit.internal.hooks.rule.Violation;

/**
 * The check {@code maxRemoved}, which needs only counts.
 *
 * @param most a number of statements, or a share such as {@code 20%}
 */
record MaxRemovedCheck(String most) {
  Optional<Violation> run(String release, long size, long removed) {
    double number = Double.parseDouble(most.replace("%", ""));
    String gone = removed + " of the " + size + " statements of " + release;
    return removed > (most.endsWith("%") ? number * size / 100 : number)
        ? Optional.of(
            Violation.of("maxRemoved", gone + " are gone, which is more than " + most, null))
        : Optional.empty();
  }
}
