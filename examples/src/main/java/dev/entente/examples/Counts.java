package dev.entente.examples;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** The check on options that count something. */
final class Counts {
  private Counts() {}

  /** Refuses the command's arguments unless the count is from 1 to {@code max}. */
  static void check(CommandSpec command, String option, int count, int max) {
    if (count < 1 || count > max) {
      throw new ParameterException(
          command.commandLine(), option + " must be from 1 to " + max + ", not " + count);
    }
  }
}
