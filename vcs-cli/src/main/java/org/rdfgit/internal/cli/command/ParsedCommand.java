package org.rdfgit.internal.cli.command;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A command line, once its values stand in the fields of its command.
 *
 * @param command null if the line names none
 * @param options every name of each option that was given after the command
 * @param ownOptions the longest names of those that not every command has
 * @param usage gives the command's help
 */
public record ParsedCommand(
    String name,
    @Nullable Subcommand command,
    List<String> arguments,
    Set<String> options,
    Set<String> ownOptions,
    boolean hasPositionals,
    Supplier<String> usage) {}
