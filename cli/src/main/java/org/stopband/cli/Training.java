package org.stopband.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs each command on a small job, so that the launcher learns which classes to archive. */
final class Training {
  private static final String JOB =
      """
      dims: [2]
      parameters: {rate: pi/2}
      dt: {duration: 2, segments: 4}
      control:
        x: {operator: X/2, amplitude: rate*sin(t)^2}
        y: {operator: Y0/2, amplitude: [1, 0, pi, 0]}
      noise:
        dephasing: {operator: Z/2, spectrum: 1e-2/omega}
      """;

  private static final String ON_A_GRID =
      """
      omega: {points: 300}
      target: {gate: H}
      optimize: {max_iterations: 3}
      """;

  private static final String IN_A_BAND = "omega: {min: 0.1}\n";

  private static final String OPEN =
      """
      dims: [2]
      dt: [1, 1]
      control:
        x: {operator: X/2, amplitude: [1, 2]}
      collapse: {decay: 0.1*a0}
      simulate: {initial: [1, 0], times: {points: 3}, observe: {z: Z}}
      """;

  private Training() {}

  /** The argument is a folder for the jobs and their results. */
  public static void main(String[] arguments) throws IOException {
    // A command that fails, as drawing does without fonts, has still loaded most of its classes.
    run(Path.of(arguments[0]), System.out);
    System.exit(0);
  }

  /** Returns the exit status of each command. */
  static List<Integer> run(Path folder, PrintStream log) throws IOException {
    String grid = Files.writeString(folder.resolve("grid.yaml"), JOB + ON_A_GRID).toString();
    String band = Files.writeString(folder.resolve("band.yaml"), JOB + IN_A_BAND).toString();
    String open = Files.writeString(folder.resolve("open.yaml"), OPEN).toString();
    return List.of(
        Main.run(log, log, "analyze", grid, "--json"),
        Main.run(log, log, "analyze", band, "--out", folder.resolve("results").toString()),
        Main.run(log, log, "optimize", grid, "--json"),
        Main.run(log, log, "simulate", open, "--json"),
        Main.run(log, log, "--help"));
  }
}
