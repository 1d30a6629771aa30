/** Reading versions, their differences, and their past. */
@NullMarked
package org.rdfgit.internal.ops.history;

import org.jspecify.annotations.NullMarked;
