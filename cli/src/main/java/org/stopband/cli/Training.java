package org.stopband.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.command.Command;

/** Runs each command on its samples, so that the launcher learns which classes to archive. */
final class Training {
  private Training() {}

  /** The argument is a folder for the jobs and their results. */
  public static void main(String[] arguments) throws IOException {
    // A command that fails, as drawing does without fonts, has still loaded most of its classes.
    run(Commands.ALL, Path.of(arguments[0]), System.out);
    System.exit(0);
  }

  /** Returns the exit status of each run. Only the first draws figures, which is slow. */
  static List<Integer> run(Commands commands, Path folder, PrintStream log) throws IOException {
    List<Integer> statuses = new ArrayList<>();
    for (Command command : commands.entries()) {
      for (String sample : command.samples()) {
        String job = Files.writeString(folder.resolve("sample.yaml"), sample).toString();
        String output = statuses.isEmpty() ? "--out=" + folder.resolve("results") : "--json";
        statuses.add(Main.run(commands, log, log, command.name(), job, output));
      }
    }
    statuses.add(Main.run(commands, log, log, "--help"));
    return statuses;
  }
}
