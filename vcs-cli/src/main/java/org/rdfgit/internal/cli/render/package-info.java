/** The library's results as text, Markdown and JSON. */
@NullMarked
package org.rdfgit.internal.cli.render;

import org.jspecify.annotations.NullMarked;
