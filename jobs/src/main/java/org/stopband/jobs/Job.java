package org.stopband.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stopband.dynamics.Simulation;
import org.stopband.grape.ControlProblem;
import org.stopband.grape.Grape;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.optimize.OptimizationKeys;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.simulate.SimulationKeys;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

/**
 * A checked job file, such as the {@code pulse.yaml} that an optimisation wrote. Whatever is wrong
 * with one, a missing file included, is a {@link JobException}. Its numbers keep the job's own
 * units. Immutable, and safe to share between threads.
 */
public final class Job {
  final JobDocument file;

  private Job(JobDocument file) {
    this.file = file;
  }

  /** Reads a job. */
  public static Job read(Path file) {
    return read(file, Map.of());
  }

  /** Reads a job, with other values for some of its parameters. */
  public static Job read(Path file, Map<String, ? extends Number> parameters) {
    Map<String, String> overrides = new LinkedHashMap<>();
    parameters.forEach((name, value) -> overrides.put(name, Double.toString(value.doubleValue())));
    return new Job(JobDocument.read(Commands.ALL, file, overrides));
  }

  /**
   * A command of the program on this job, such as {@code optimize}, to run with options.
   *
   * @throws IllegalArgumentException if there is no such command
   */
  public JobCommand command(String name) {
    return new JobCommand(file, Commands.ALL.named(name), new Request(List.of(), progress -> {}));
  }

  /** Runs a command, and writes the files of {@code stopband COMMAND} into a folder. */
  public JobResult run(String command, Path folder) throws IOException {
    return command(command).run(folder);
  }

  /** The pulse, after any hardware. An amplitude that the job leaves out is zero. */
  public PulseSequence pulse() {
    return PulseModel.of(file).pulses.whole();
  }

  /** The spectra of the sources that have one. */
  public NoiseModel noise() {
    return PulseModel.of(file).noise.model();
  }

  /** The grid of the filter function. */
  public Frequencies frequencies() {
    return PulseModel.of(file).noise.grid();
  }

  /** How the job integrates over frequency: on its grid, or adaptively. */
  public FrequencyRule rule() {
    return PulseModel.of(file).noise.rule();
  }

  /** The pulse with the job's collapse operators, observables, times and integrator. */
  public Simulation simulation() {
    return SimulationKeys.toSimulate(file).simulation();
  }

  /** The initial state of the simulation, as a density matrix. */
  public Operator initialState() {
    return SimulationKeys.of(file).fromInitial(Ket::density, density -> density);
  }

  /**
   * The target, constraints, guesses, hardware, noise and penalties. The job must have a target.
   */
  public ControlProblem problem() {
    return OptimizationKeys.of(file).problem();
  }

  /** The optimiser with the job's settings. */
  public Grape optimizer() {
    return OptimizationKeys.of(file).optimizer();
  }
}
