/** The pages, for people. They are built as elements, so text can never become markup. */
@NullMarked
package org.rdfgit.internal.server.page;

import org.jspecify.annotations.NullMarked;
