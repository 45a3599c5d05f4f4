package org.stopband.jobs.internal.analyze;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stopband.dynamics.Estimate;
import org.stopband.dynamics.NoiseMonteCarlo;
import org.stopband.dynamics.Simulation;
import org.stopband.filterfunc.ErrorProcess;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.filterfunc.FilterFunctionGradient;
import org.stopband.filterfunc.InfidelityGradient;
import org.stopband.filterfunc.PulseCorrelations;
import org.stopband.filterfunc.SecondOrderFilterFunction;
import org.stopband.filterfunc.TimeDomainFilter;
import org.stopband.filterfunc.internal.PartShares;
import org.stopband.jobs.internal.DenseLevels;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.ComplexArray;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.MemoryEstimate;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.pulse.PulseResults;
import org.stopband.jobs.internal.scoring.TargetKeys;
import org.stopband.jobs.internal.simulate.SimulationKeys;
import org.stopband.plotting.Plots;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Complex;

/** The quantities of {@code analyze --with}. Each first makes sure that it fits in memory. */
final class Extras {
  /** A complex number as an object, and then as two doubles. */
  private static final double BYTES_PER_COMPLEX = 64;

  private static final int LAGS = 201;
  private static final int MOST_SEGMENTS_IN_TIME = 100_000;

  private record Quantity(String name, boolean needsSpectrum, Consumer<Extras> action) {}

  private static final List<Quantity> QUANTITIES =
      List.of(
          new Quantity("gradient", true, Extras::gradient),
          new Quantity("correlations", true, Extras::correlations),
          new Quantity("error-transfer-matrix", true, extras -> extras.errorProcess(false)),
          new Quantity("second-order", true, extras -> extras.errorProcess(true)),
          new Quantity("monte-carlo", true, Extras::monteCarlo),
          new Quantity("coherence", true, extras -> new CoherenceDecay(extras.results).add()),
          new Quantity("control-matrix", false, Extras::controlMatrix),
          new Quantity("filter-function-gradient", false, Extras::filterFunctionGradient),
          new Quantity("correlation-filter-functions", false, Extras::correlationFilterFunctions),
          new Quantity("second-order-filter-functions", false, Extras::secondOrderFilterFunctions),
          new Quantity("time-domain", false, Extras::timeDomain));

  static final List<String> NAMES = QUANTITIES.stream().map(Quantity::name).toList();

  private final PulseModel model;
  private final PulseResults results;
  private final Request request;
  private final PulseSequence pulse;
  private final FilterFunction filter;
  private final NoiseModel noise;
  private final FrequencyRule rule;
  private final Basis basis;

  Extras(PulseResults results, FilterFunction filter, Request request) {
    this.results = results;
    this.filter = filter;
    this.request = request;
    model = results.model;
    pulse = results.pulse;
    noise = model.noise.model();
    rule = model.noise.rule();
    basis = AnalysisKeys.of(model.job).basis();
  }

  /** Refuses the quantities for which a job lacks something. */
  static void check(JobDocument job, Collection<String> wanted) {
    wanted.forEach(
        name ->
            DenseLevels.require("--with " + name, PulseModel.of(job).pulses.whole().dimension()));
    for (Quantity quantity : QUANTITIES) {
      if (wanted.contains(quantity.name)
          && quantity.needsSpectrum
          && PulseModel.of(job).noise.model().sources().isEmpty()) {
        throw job.error("--with " + quantity.name + " needs a noise source with a spectrum");
      }
    }
    if (wanted.contains("coherence")) {
      AnalysisKeys.of(job).decay();
    }
  }

  void add() {
    if (!TargetKeys.of(model.job).charged.isDefault()) {
      results.warnings.add(
          "The quantities of --with are those of the whole gate on the nominal system, whatever the key infidelity says.");
    }

    QUANTITIES.stream()
        .filter(quantity -> request.extras().contains(quantity.name))
        .forEach(quantity -> quantity.action.accept(this));
  }

  private void gradient() {
    model.checkRoomWhenFlat(MemoryEstimate::bytesToDifferentiate);
    InfidelityGradient gradient = InfidelityGradient.of(pulse, noise, rule);
    results.tables.put("gradient.csv", () -> PulseResults.bySegment(pulse, gradient::values));
    results.values.put(
        "gradient",
        model.pulses.named().isEmpty()
            ? Outcome.byName(pulse.controls(), gradient::values)
            : model.pulses.gradientByPulse(gradient::values));
  }

  private void filterFunctionGradient() {
    model.checkRoom(
        "the gradient of the filter function",
        50.0
            * pulse.segmentCount()
            * pulse.controls().size()
            * pulse.sources().size()
            * model.noise.grid().size());
    var gradient = FilterFunctionGradient.of(pulse, model.noise.grid());
    results.values.put(
        "filter_function_gradient",
        Outcome.byName(
            pulse.sources(),
            source ->
                Outcome.byName(pulse.controls(), control -> gradient.values(source, control))));
  }

  private void correlations() {
    model.checkRoom(
        "correlations",
        2000.0 * PartShares.parts(pulse).size() * pulse.sources().size() * basis.size());
    double[][] matrix = PulseCorrelations.infidelities(pulse, noise, rule);
    results.values.put("correlations", matrix);
    addTable("correlations.csv", index -> "part_" + index, matrix);
    results.answer.plot(
        "correlation-infidelities",
        "The infidelity of each pair of parts. Where it is negative, their errors cancel.",
        () -> Plots.correlationInfidelities(matrix));
  }

  private void errorProcess(boolean withShifts) {
    if (!withShifts && request.extras().contains("second-order")) {
      return;
    }
    model.checkRoom("the error transfer matrix", 200 * Math.pow(basis.size(), 2));
    ErrorProcess process =
        withShifts
            ? ErrorProcess.secondOrder(pulse, noise, rule)
            : ErrorProcess.firstOrder(pulse, noise, rule);
    double[][] matrix = process.transferMatrix(basis);
    if (withShifts) {
      process.warnings().stream()
          .filter(warning -> !results.warnings.contains(warning))
          .forEach(results.warnings::add);
    }
    addBasis();
    results.values.put("error_transfer_matrix", matrix);
    double[][] cumulant = process.cumulant(basis);
    results.values.put("cumulant", cumulant);
    results.values.put("decay_amplitudes", process.decayAmplitudes(basis));
    if (withShifts) {
      results.values.put("frequency_shifts", process.frequencyShifts(basis));
    }
    addTable("error-transfer-matrix.csv", basis::label, matrix);
    results.answer.plot(
        "error-transfer-matrix",
        "The transfer matrix of the error, which acts before the ideal gate.",
        () -> Plots.transferMatrix(matrix, basis));
    results.answer.plot(
        "cumulant",
        "The cumulant K, whose exponential is the error transfer matrix.",
        () -> Plots.cumulant(cumulant, basis));
  }

  private void monteCarlo() {
    SimulationKeys keys = SimulationKeys.of(model.job);
    Estimate estimate =
        NoiseMonteCarlo.of(
                Simulation.of(pulse).withListener(request.listener()::accept), noise, rule)
            .infidelity(keys.sampling);
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("infidelity", estimate.value());
    result.put("standard_error", estimate.standardError());
    result.put("samples", estimate.samples());
    results.values.put("monte_carlo", result);
    keys.checkSamples(estimate.samples(), results);
    results.settings.put("seed", keys.seed());
    results.answer.row(
        "infidelity from " + estimate.samples() + " noise samples",
        Summary.measured(estimate.value(), estimate.standardError()));
  }

  private void controlMatrix() {
    checkRoomForSpectra("the control matrix", (double) pulse.sources().size() * basis.size());
    addBasis();
    results.values.put(
        "control_matrix",
        Outcome.byName(
            pulse.sources(),
            source -> complex(filter.controlMatrix().coefficients(source, basis))));
  }

  private void correlationFilterFunctions() {
    int parts = PartShares.parts(pulse).size();
    checkRoomForSpectra(
        "pulse-correlation filter functions",
        (double) pulse.sources().size() * parts * (parts + basis.size()));
    PulseCorrelations correlations = filter.correlations();
    results.values.put(
        "correlation_filter_function",
        Outcome.byName(
            pulse.sources(), source -> square(parts, (g, h) -> correlations.values(g, h, source))));
  }

  private void secondOrderFilterFunctions() {
    checkRoomForSpectra(
        "second-order filter functions", pulse.sources().size() * Math.pow(basis.size(), 2));
    addBasis();
    results.values.put(
        "second_order_filter_function",
        Outcome.byName(
            pulse.sources(),
            source ->
                square(
                    basis.size(),
                    SecondOrderFilterFunction.of(pulse, filter.frequencies(), source, source, basis)
                        ::values)));
  }

  private void timeDomain() {
    if (pulse.segmentCount() > MOST_SEGMENTS_IN_TIME) {
      throw model.job.error(
          "--with time-domain visits every segment at each lag, and works up to %s segments, but the sequence has %s"
              .formatted(MOST_SEGMENTS_IN_TIME, pulse.segmentCount()));
    }
    double[] lags =
        IntStream.range(0, LAGS).mapToDouble(k -> pulse.duration() * k / (LAGS - 1)).toArray();
    var table = new Outcome.Columns("lag", lags);
    Map<String, double[]> bySource = new LinkedHashMap<>();
    for (String source : pulse.sources()) {
      bySource.put(
          source, Arrays.stream(lags).map(TimeDomainFilter.of(pulse, source)::at).toArray());
    }
    bySource.forEach(table::and);
    results.values.put("lags", lags);
    results.values.put("time_domain_filter_function", bySource);
    results.tables.put("time-domain.csv", () -> table);
  }

  private void checkRoomForSpectra(String what, double functions) {
    model.checkRoom(what, BYTES_PER_COMPLEX * functions * filter.frequencies().size());
  }

  private void addBasis() {
    results.values.put("basis", IntStream.range(0, basis.size()).mapToObj(basis::label).toList());
  }

  private void addTable(String file, IntFunction<String> label, double[][] matrix) {
    results.tables.put(
        file,
        () ->
            new Outcome.Columns(
                IntStream.range(0, matrix.length).mapToObj(label).toList(),
                IntStream.range(0, matrix.length)
                    .mapToObj(
                        column -> Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray())
                    .toList()));
  }

  /** {re, im}, each by row, column and frequency. */
  private static Object square(int size, BiFunction<Integer, Integer, Complex[]> entry) {
    List<ComplexArray> rows = new ArrayList<>();
    Complex[][] row = new Complex[size][];
    while (rows.size() < size) {
      Arrays.setAll(row, column -> entry.apply(rows.size(), column));
      rows.add(complex(row));
    }
    return new ComplexArray(
        rows.stream().map(ComplexArray::real).toList(),
        rows.stream().map(ComplexArray::imaginary).toList());
  }

  private static ComplexArray complex(Complex[][] matrix) {
    return ComplexArray.of(
        part ->
            Arrays.stream(matrix)
                .map(row -> ComplexArray.part(part, row))
                .toArray(double[][]::new));
  }
}
