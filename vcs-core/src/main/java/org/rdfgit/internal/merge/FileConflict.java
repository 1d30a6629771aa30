package org.rdfgit.internal.merge;

import java.util.*;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.rdfgit.Conflict;
import org.rdfgit.internal.git.Blob;

/**
 * A path that does not merge, as Git would leave it.
 *
 * @param stages the base, ours and theirs for the index; none if the merge only stops to be looked
 *     at
 * @param shown what the working tree gets
 * @param isMarked whether its markers are all there is to it, so that removing them settles it
 * @param settlement the files that a choice leads to
 */
public record FileConflict(
    String path,
    String reason,
    List<Optional<Blob>> stages,
    Optional<Blob> shown,
    boolean isMarked,
    Function<Conflict.Choice, Map<String, Optional<Blob>>> settlement) {}
