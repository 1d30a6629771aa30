/** The pages, for people. They are built as elements, so text can never become markup. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.server.page;
