/** The library's results as text, Markdown and JSON. */
@org.jspecify.annotations.NullMarked
package org.rdfgit.internal.cli.render;
