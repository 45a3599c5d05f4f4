package org.stopband.jobs;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.stopband.dynamics.Simulation;
import org.stopband.grape.ControlProblem;
import org.stopband.grape.Grape;
import org.stopband.jobs.internal.document.JobDocument;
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
    return new Job(JobDocument.read(file, overrides));
  }

  /** The pulse, after any hardware. An amplitude that the job leaves out is zero. */
  public PulseSequence pulse() {
    return file.pulses().whole();
  }

  /** The spectra of the sources that have one. */
  public NoiseModel noise() {
    return file.noise().model();
  }

  /** The grid of the filter function. */
  public Frequencies frequencies() {
    return file.noise().grid();
  }

  /** How the job integrates over frequency: on its grid, or adaptively. */
  public FrequencyRule rule() {
    return file.noise().rule();
  }

  /** The pulse with the job's collapse operators, observables, times and integrator. */
  public Simulation simulation() {
    return file.dynamicsToSimulate().simulation();
  }

  /** The initial state of the simulation, as a density matrix. */
  public Operator initialState() {
    return file.dynamics().fromInitial(Ket::density, density -> density);
  }

  /**
   * The target, constraints, guesses, hardware, noise and penalties. The job must have a target.
   */
  public ControlProblem problem() {
    return file.optimization().problem();
  }

  /** The optimiser with the job's settings. */
  public Grape optimizer() {
    return file.optimization().optimizer();
  }
}
