package org.stopband.jobs.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stopband.dynamics.Expectations;
import org.stopband.dynamics.NoiseMonteCarlo;
import org.stopband.dynamics.Simulation;
import org.stopband.dynamics.SimulationProgress;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.PulseResults;
import org.stopband.plotting.Plots;

/** The {@code simulate} command. */
public final class SimulationResults {
  public static final List<String> FILES =
      Stream.concat(
              PulseResults.FILES.stream(),
              Stream.of("expectation.csv", "correlation.csv", "spectrum.csv"))
          .toList();

  /** A value, and the copies that averaging and writing make of it. */
  private static final double BYTES_PER_VALUE = 400;

  private final JobDocument job;
  private final SimulationKeys dynamics;
  private final PulseResults results;
  private final Map<String, Object> settings;

  private SimulationResults(JobDocument job) {
    this.job = job;
    dynamics = job.dynamicsToSimulate();
    results = new PulseResults(job, "simulate", job.pulses().whole());
    settings = dynamics.settings();
    results.settings.put("simulate", settings);
  }

  public static Outcome run(JobDocument job, Consumer<SimulationProgress> listener) {
    job.checkRoom("the expectation values", BYTES_PER_VALUE * job.dynamics().outputSize());
    var command = new SimulationResults(job);
    Simulation simulation = job.dynamics().simulation().withListener(listener);
    if (job.dynamics().isStationary()) {
      SteadyStateResults.report(job.dynamics(), simulation, command.results);
    } else {
      command.report(command.solve(simulation));
    }
    command.results.showAmplitudes(job.dynamics().shownPulse());
    command.addRemarks();
    return command.results.finish();
  }

  private Expectations solve(Simulation simulation) {
    return switch (dynamics.method()) {
      case "noise-monte-carlo" -> sampleNoise(simulation);
      case "exact", "ode" ->
          dynamics.fromInitial(simulation::expectations, simulation::expectations);
      default -> TrajectoryResults.solve(dynamics, simulation, results);
    };
  }

  private Expectations sampleNoise(Simulation simulation) {
    if (job.noise().model().sources().isEmpty()) {
      throw job.error("noise-monte-carlo needs a noise source with a spectrum");
    }
    results.addRuleSettings();
    NoiseMonteCarlo sampler =
        NoiseMonteCarlo.of(simulation, job.noise().model(), job.noise().rule());
    return dynamics.fromInitial(
        ket -> sampler.expectations(ket, dynamics.sampling()),
        density -> sampler.expectations(density, dynamics.sampling()));
  }

  private void report(Expectations expectations) {
    boolean sampled = expectations.samples() > 0;
    results.values.put("times", expectations.times());
    results.values.put(
        "expectation", PulseResults.byName(expectations.names(), expectations::values));
    if (sampled) {
      results.values.put(
          "standard_error",
          PulseResults.byName(expectations.names(), expectations::standardErrors));
      settings.put("samples", expectations.samples());
      settings.put("seed", dynamics.seed());
      results.checkSamples(expectations.samples());
      if (dynamics.isOpen()
          && expectations.names().stream()
              .flatMapToDouble(name -> Arrays.stream(expectations.standardErrors(name)))
              .allMatch(error -> error == 0)) {
        results.warnings.add(
            "All samples gave the same values, so the errors of zero say nothing of events rarer than 1 in "
                + expectations.samples()
                + ".");
      }
      results.notes.add(
          "These are means of " + expectations.samples() + " samples, with their standard errors.");
    }
    results.tables.put("expectation.csv", () -> columns(expectations));
    results.plot(
        "expectation",
        "Each observable against time" + (sampled ? ", with a band of one standard error." : "."),
        () -> Plots.expectations(expectations));
    addTable(expectations);
  }

  private static Outcome.Columns columns(Expectations expectations) {
    List<String> header = new ArrayList<>(List.of("t"));
    List<double[]> columns = new ArrayList<>(List.of(expectations.times()));
    for (String name : expectations.names()) {
      header.add(name.equals("t") ? "<t>" : name);
      columns.add(expectations.values(name));
      if (expectations.samples() > 0) {
        header.add(name + "_standard_error");
        columns.add(expectations.standardErrors(name));
      }
    }
    return new Outcome.Columns(header, columns);
  }

  /** The values at the latest time; of many observables, the largest. */
  private void addTable(Expectations expectations) {
    double[] times = expectations.times();
    int last =
        IntStream.range(0, times.length)
            .boxed()
            .max(Comparator.comparingDouble(k -> times[k]))
            .orElseThrow();
    Map<String, Double> values = new LinkedHashMap<>();
    expectations.names().forEach(name -> values.put(name, expectations.values(name)[last]));
    List<String> largest =
        values.entrySet().stream()
            .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())))
            .limit(Summary.MOST_ROWS)
            .map(Map.Entry::getKey)
            .toList();
    results.table.add(List.of("", "at t = " + results.withTimeUnit(times[last])));
    values.forEach(
        (name, value) -> {
          if (largest.contains(name)) {
            double error = expectations.samples() > 0 ? expectations.standardErrors(name)[last] : 0;
            results.table.add(List.of(name, Summary.measured(value, error)));
          }
        });
    if (values.size() > Summary.MOST_ROWS) {
      results.notes.add(
          "These are the " + Summary.MOST_ROWS + " largest of " + values.size() + " observables.");
    }
  }

  private void addRemarks() {
    results.warnings.addAll(dynamics.samplingWarnings());
    if (dynamics.detectors().isPresent()) {
      results.notes.add(
          "The errors leave out a bias in proportion to the step; halve the step to see it.");
    }
    List<String> unused = dynamics.unusedKeys();
    if (!unused.isEmpty()) {
      results.warnings.add(
          "The method " + dynamics.method() + " has no use for " + String.join(", ", unused) + ".");
    }
    if (!dynamics.method().equals("noise-monte-carlo")
        && !job.noise().model().sources().isEmpty()) {
      results.notes.add("The classical noise is off; the method noise-monte-carlo samples it.");
    }
  }
}
