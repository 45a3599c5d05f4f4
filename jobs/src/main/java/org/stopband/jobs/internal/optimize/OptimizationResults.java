package org.stopband.jobs.internal.optimize;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.grape.DurationSearch;
import org.stopband.grape.Solution;
import org.stopband.grape.Stop;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.PulseResults;
import org.stopband.jobs.internal.pulse.StandaloneJob;
import org.stopband.jobs.internal.sampling.CoarseSampling;
import org.stopband.jobs.internal.scoring.Comparison;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.plotting.Plots;
import org.stopband.pulse.PulseSequence;

/** What {@code optimize} reports of a solution. */
final class OptimizationResults {

  private static final int MOST_VARIED_SHOWN = 8;

  private final JobDocument job;
  private final OptimizationKeys optimization;
  private final Solution solution;
  final PulseResults results;

  OptimizationResults(JobDocument job, Solution solution) {
    this.job = job;
    this.solution = solution;
    optimization = OptimizationKeys.of(job);
    results = new PulseResults(job, "optimize", solution.pulse());
    results.warnings.addAll(solution.warnings());
    results.showAmplitudes(results.pulse);
    Comparison.add(results, "optimised", solution::pulse);
    CoarseSampling.ofOptimization(results);
    results.settings.put("optimize", optimization.settings());
    addPenalties();
    addConstants();
    addRun();
    addPulse();
    if (optimization.checksGradient) {
      addGradientCheck();
    }
  }

  private void addPenalties() {
    Map<String, Object> penalties = new LinkedHashMap<>();
    for (var penalty : solution.penalties().entrySet()) {
      String name = penalty.getKey();
      double value = penalty.getValue();
      double weight = Objects.requireNonNull(optimization.weights().get(name));
      double cost = weight * value;
      penalties.put(name, new TreeMap<>(Map.of("value", value, "weight", weight, "cost", cost)));
      results.answer.row(
          "penalty %s, %s × %s"
              .formatted(
                  name, Summary.plain(weight), Summary.error(value, Summary.SQUARED_ROUNDING)),
          Summary.error(cost, Summary.SQUARED_ROUNDING));
    }
    if (!penalties.isEmpty()) {
      results.answer.row("cost", Summary.error(solution.cost(), Summary.SQUARED_ROUNDING));
    }
    results.values.put("penalties", penalties);
    results.values.put("cost", solution.cost());
  }

  /** A constant that has a value for each of several varied pulses is only among the parameters. */
  private void addConstants() {
    Map<String, Double> constants = new LinkedHashMap<>();
    results
        .model
        .root
        .named("control")
        .forEach(
            (name, control) -> {
              if (Constraints.isConstant(control) && solution.parameters(name).length == 1) {
                constants.put(name, solution.parameters(name)[0]);
              }
            });
    constants.forEach(
        (name, value) -> results.answer.row("constant " + name, Summary.plain(value)));
    if (!constants.isEmpty()) {
      results.values.put("constants", constants);
    }
  }

  private void addRun() {
    results.values.put("stop", Entry.word(solution.stop()));
    results.values.put("method", Entry.word(solution.method()));
    results.values.put("dropped_starts", solution.droppedStarts());
    results.values.put("start", solution.start());
    results.values.put("iterations", solution.iterations());
    results.values.put("history", solution.history());
    results.answer.notes.add(
        verdict()
            + (solution.droppedStarts() == 0
                ? ""
                : " The optimiser gave up "
                    + Summary.counted(solution.droppedStarts(), "slow start")
                    + " early; name an optimize.method to run each to its end."));
    boolean penalised = !solution.penalties().isEmpty();
    var table =
        new Outcome.Columns(
            "iteration",
            IntStream.rangeClosed(0, solution.iterations()).asDoubleStream().toArray());
    table.and(penalised ? "cost" : "total_error", solution.history());
    results.tables.put("convergence.csv", () -> table);
    results.answer.plot(
        "convergence",
        "The total error of the best start, "
            + (penalised ? "with its penalties, " : "")
            + "by iteration.",
        () -> Plots.convergence(solution));
  }

  private void addPulse() {
    PulseSequence pulse = solution.pulse();
    Map<String, PulseSequence> varied = optimization.varied.in(solution);
    if (varied.isEmpty() || results.isListed()) {
      results.values.putAll(listed(pulse));
    }
    results.values.put("parameters", Outcome.byName(pulse.controls(), solution::parameters));
    if (!varied.isEmpty()) {
      addVaried(varied);
      return;
    }
    if (results.model.pulses.hasHardware()) {
      PulseSequence template = solution.problem().template();
      results.values.put("signal_dt", template.durations());
      results.values.put("signal", Outcome.byName(pulse.controls(), solution::signal));
      results.tables.put(
          "signal.csv",
          () -> {
            PulseSequence padded = results.model.pulses.padded(solution::signal);
            return PulseResults.bySegment(padded, padded::amplitudes);
          });
    }
    if (!results.model.pulses.named().isEmpty()) {
      results.answer.notes.add(
          "The sequence was flattened, so each occurrence of a pulse varied by itself; optimize.vary ties them.");
    }
    results.documents.put(
        "pulse.yaml",
        out ->
            AtomicFiles.text(
                    StandaloneJob.withSolution(job, pulse, solution::signal, solution::parameters))
                .writeTo(out));
  }

  private static Map<String, Object> listed(PulseSequence pulse) {
    return Outcome.pair(
        "dt", pulse.durations(), "amplitude", Outcome.byName(pulse.controls(), pulse::amplitudes));
  }

  private void addVaried(Map<String, PulseSequence> varied) {
    Map<String, Object> byName = new LinkedHashMap<>();
    varied.forEach(
        (name, pulse) -> {
          Map<String, Object> own = new LinkedHashMap<>(listed(pulse));
          own.put(
              "parameters",
              Outcome.byName(
                  pulse.controls(),
                  control ->
                      solution.parameters(
                          Objects.requireNonNull(optimization.varied.byName.get(name)), control)));
          byName.put(name, own);
        });
    results.values.put("varied", byName);
    PulseSequence row = PulseSequence.concatenate(List.copyOf(varied.values()));
    String names =
        varied.keySet().stream().map(name -> "'" + name + "'").collect(Collectors.joining(", "));
    results.tables.put("varied.csv", () -> PulseResults.bySegment(row, row::amplitudes));
    List<String> shown = varied.keySet().stream().limit(MOST_VARIED_SHOWN).toList();
    for (String name : shown) {
      PulseSequence pulse = Objects.requireNonNull(varied.get(name));
      results.answer.plot(
          "varied" + (shown.size() == 1 ? "" : "-" + (shown.indexOf(name) + 1)),
          "The pulse '" + name + "' by itself.",
          () -> Plots.pulse(pulse));
    }
    results.answer.notes.add("Only " + names + " varied, alike in every occurrence.");
    results.documents.put(
        "pulse.yaml",
        out ->
            AtomicFiles.text(StandaloneJob.withPulses(job, varied, solution::parameters))
                .writeTo(out));
  }

  private void addGradientCheck() {
    Map<String, Double> errors = solution.problem().checkGradient(optimization.seed);
    results.values.put("gradient_check", errors);
    results.answer.notes.add(
        "The gradients differ from finite differences by these fractions: "
            + errors.entrySet().stream()
                .map(error -> error.getKey() + " " + Summary.scientific(error.getValue()))
                .collect(Collectors.joining(", "))
            + ".");
  }

  void addSearch(String parameter, DurationSearch search) {
    double[] tried = search.durations();
    Map<String, Object> found = new LinkedHashMap<>();
    found.put("value", solution.stop() == Stop.GOAL_REACHED ? search.duration() : Optional.empty());
    found.put("tried", tried);
    found.put("total_errors", search.errors());
    results.values.put("shortest", found);
    OptionalDouble missed = Arrays.stream(tried).filter(value -> value < search.duration()).max();
    // Two trials must not look alike.
    DoubleFunction<String> digits =
        missed.isPresent() && search.duration() < 1.002 * missed.getAsDouble()
            ? Summary::precise
            : Summary::plain;
    String value = parameter + " = " + digits.apply(search.duration());
    results.answer.notes.add(
        0,
        solution.stop() != Stop.GOAL_REACHED
            ? "None of %s reached the goal. The best had %s."
                .formatted(Summary.counted(tried.length, "trial"), value)
            : "The shortest pulse found has %s%s"
                .formatted(
                    value,
                    missed.isPresent()
                        ? "; " + digits.apply(missed.getAsDouble()) + " missed the goal."
                        : "."));
    if (tried.length > 0) {
      var table = new Outcome.Columns(parameter, tried).and("total_error", search.errors());
      boolean isDuration =
          Math.abs(solution.problem().template().duration() / search.duration() - 1) < 1e-9;
      results.tables.put("durations.csv", () -> table);
      results.answer.plot(
          "durations",
          "The total error that each value of " + parameter + " reached.",
          () ->
              isDuration
                  ? Plots.durationSearch(search)
                  : Plots.durationSearch(search).withAxisLabels(parameter));
    }
  }

  private String verdict() {
    String goal = "The goal of " + Summary.plain(optimization.goal);
    String effort = Summary.counted(solution.iterations(), "iteration");
    if (solution.stop() == Stop.GOAL_REACHED) {
      return goal
          + " was reached after "
          + effort
          + (optimization.starts == 1 ? "" : " of start " + (solution.start() + 1))
          + ".";
    }
    String subject =
        optimization.starts == 1
            ? "The optimiser "
            : solution.stop() == Stop.CANCELLED || solution.stop() == Stop.TIME_LIMIT
                ? "The best start so far "
                : "The best of " + optimization.starts + " starts ";
    return goal
        + " was missed. "
        + subject
        + switch (solution.stop()) {
          case STATIONARY -> "ended in a local minimum after " + effort + ".";
          case STALLED -> "stopped gaining after " + effort + ".";
          case ITERATION_LIMIT -> "reached the limit of " + effort + ".";
          case TIME_LIMIT -> "had taken " + effort + " when time ran out.";
          default -> "had taken " + effort + " when the run was cancelled.";
        };
  }
}
