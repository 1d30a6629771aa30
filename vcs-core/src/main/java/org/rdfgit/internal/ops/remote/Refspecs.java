package org.rdfgit.internal.ops.remote;

import java.util.Collection;
import java.util.List;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.RefSpec;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;

/** Reads refspecs. */
final class Refspecs {
  private Refspecs() {}

  static RefSpec parse(String text) {
    try {
      return new RefSpec(text);
    } catch (IllegalArgumentException e) {
      throw Errors.causedBy(e, Errors.badInput("'" + text + "' is not a refspec"));
    }
  }

  /** Returns a remote's own refspecs for fetching. */
  static List<String> ofRemote(Repository git, String remote) {
    return GitSetup.of(git).config().values("remote." + remote + ".fetch");
  }

  /** Returns how the remote's own refspecs store one of its refs. */
  static List<RefSpec> tracking(Repository git, String remote, String theirs) {
    List<RefSpec> own = ofRemote(git, remote).stream().map(Refspecs::parse).toList();
    return expand(own, List.of(theirs)).stream()
        .filter(spec -> spec.getDestination() != null)
        .toList();
  }

  /** Returns a refspec without wildcards for each match that no negative refspec excludes. */
  static List<RefSpec> expand(List<RefSpec> specs, Collection<String> sources) {
    return specs.stream()
        .filter(spec -> !spec.isNegative() && spec.getSource() != null)
        .flatMap(spec -> sources.stream().filter(spec::matchSource).map(spec::expandFromSource))
        .filter(spec -> !excludes(specs, spec.getSource()))
        .distinct()
        .toList();
  }

  static boolean excludes(List<RefSpec> specs, String source) {
    return specs.stream()
        .filter(RefSpec::isNegative)
        .anyMatch(
            spec ->
                spec.getSource() == null
                    ? spec.matchDestination(source)
                    : spec.matchSource(source));
  }
}
