package org.stopband.jobs.internal.read;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.stopband.grape.ControlProblem;
import org.stopband.grape.Grape;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Dims;

/** The {@code target}, the bounds and the {@code optimize} settings of a job. */
public final class Optimization {
  private record Bounds(Entry entry, double low, double high) {}

  private final Entry root;
  private final PulseSequence pulse;
  private final Noise noise;
  private final Limits.Size size;
  private final Optional<UnaryOperator<ControlProblem.Builder>> aim;

  /** The target on a pulse of one segment. It scores any pulse without flattening it. */
  private final Optional<ControlProblem> scorer;

  private final Optional<Ket> initialState;
  private final Map<String, Bounds> bounds = new LinkedHashMap<>();
  private final double goal;
  private final long seed;
  private final int starts;
  private final int maxIterations;
  private final Optional<Double> maxSeconds;

  Optimization(
      Entry root,
      Values values,
      Hamiltonian hamiltonian,
      PulseSequence pulse,
      Noise noise,
      Limits.Size size) {
    this.root = root;
    this.pulse = pulse;
    this.noise = noise;
    this.size = size;
    root.get("target")
        .flatMap(target -> target.allowing("gate", "from", "to").get("gate"))
        .ifPresent(gate -> values.requireNoHiddenGate(gate, root.named("parameters").keySet()));
    aim = root.get("target").map(target -> aim(target, values, hamiltonian));
    scorer =
        aim.map(
            target ->
                target
                    .apply(
                        ControlProblem.builder(
                            hamiltonian
                                .space()
                                .duration(1)
                                .control("none", Operator.zero(hamiltonian.dims))
                                .build()))
                    .build());
    initialState =
        root.get("target")
            .flatMap(target -> target.get("from"))
            .map(from -> values.ket(from, pulse.dims()));
    root.named("control")
        .forEach(
            (name, control) ->
                control.get("bounds").ifPresent(entry -> bounds.put(name, bounds(entry, values))));
    root.get("optimize")
        .ifPresent(
            entry -> entry.allowing("goal", "seed", "starts", "max_iterations", "max_seconds"));
    goal = setting("goal").map(values::notNegative).orElse(1e-10);
    seed =
        setting("seed")
            .map(entry -> values.whole(entry, Long.MIN_VALUE, Long.MAX_VALUE))
            .orElse(0L);
    starts = setting("starts").map(entry -> (int) values.whole(entry, 1, 1_000_000)).orElse(1);
    maxIterations =
        setting("max_iterations")
            .map(entry -> (int) values.whole(entry, 0, Integer.MAX_VALUE))
            .orElse(2000);
    maxSeconds = setting("max_seconds").map(values::notNegative);
  }

  private Optional<Entry> setting(String key) {
    return root.get("optimize").flatMap(entry -> entry.get(key));
  }

  private static UnaryOperator<ControlProblem.Builder> aim(
      Entry target, Values values, Hamiltonian hamiltonian) {
    Optional<Entry> gate = target.get("gate");
    if (gate.isPresent() == (target.get("from").isPresent() || target.get("to").isPresent())) {
      throw target.error("give either a gate, or the states from and to");
    }
    if (gate.isPresent()) {
      int levels = hamiltonian.subspace.length;
      Operator operator =
          values.operator(
              gate.get(),
              levels == Dims.product(hamiltonian.dims) ? hamiltonian.dims : new int[] {levels});
      return builder -> gate.get().attempt(() -> builder.gate(operator));
    }
    Ket from = values.ket(target.require("from"), hamiltonian.dims);
    Ket to = values.ket(target.require("to"), hamiltonian.dims);
    return builder -> builder.transfer(from, to);
  }

  private static Bounds bounds(Entry entry, Values values) {
    List<Entry> ends = entry.items("[low, high]");
    if (ends.size() != 2) {
      throw entry.error("must be [low, high], but has " + ends.size() + " values");
    }
    var bounds = new Bounds(entry, bound(ends.get(0), values), bound(ends.get(1), values));
    if (bounds.low > bounds.high || (bounds.low == bounds.high && Double.isInfinite(bounds.low))) {
      throw entry.error(
          "must be [low, high] with low <= high, but is [" + bounds.low + ", " + bounds.high + "]");
    }
    return bounds;
  }

  /** A number, or YAML's infinity for an open end. */
  private static double bound(Entry entry, Values values) {
    String text = entry.text("a number");
    if (text.matches("[-+]?\\.(inf|Inf|INF)")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return values.real(entry);
  }

  /** The error of a pulse against the job's target, if it has one. */
  public Optional<Double> targetError(PulseSequence any) {
    return scorer.map(problem -> problem.targetError(any));
  }

  /** Where a target that is a state transfer starts. */
  public Optional<Ket> initialState() {
    return initialState;
  }

  public ControlProblem problem() {
    var target =
        aim.orElseThrow(
            () -> root.error("optimize needs a target: {gate: …} or {from: […], to: […]}"));
    root.get("collapse")
        .ifPresent(
            entry -> {
              throw entry.error(
                  "optimize does not handle dissipation; remove the collapse operators, and simulate the result with them");
            });
    Entry timing = root.get("dt").orElseGet(() -> root.require("sequence"));
    Limits.Size flat = size.flattenedTo((double) pulse.segmentCount());
    ControlProblem.Builder builder =
        timing.attempt(
            () -> {
              flat.require(timing, flat.bytesToOptimize(starts));
              return target.apply(ControlProblem.builder(pulse));
            });
    bounds.forEach(
        (name, range) -> {
          builder.bounds(name, range.low, range.high);
          if (isGuessed(name)) {
            checkGuess(name, range);
          }
        });
    if (!noise.model().sources().isEmpty()) {
      if (!(noise.rule() instanceof Frequencies grid)) {
        throw root.get("omega")
            .orElse(root)
            .error("optimize needs a grid for the noise; give omega a list or points");
      }
      builder.noise(noise.model(), grid);
    }
    return (pulse.controls().isEmpty() ? root : timing).attempt(builder::build);
  }

  private void checkGuess(String control, Bounds range) {
    double[] guess = pulse.amplitudes(control);
    double[] steps = pulse.durations();
    for (int segment = 0; segment < guess.length; segment++) {
      if (steps[segment] > 0 && (guess[segment] < range.low || guess[segment] > range.high)) {
        throw range.entry.error(
            "the amplitude is the first guess, and must lie within ["
                + range.low
                + ", "
                + range.high
                + "], but is "
                + guess[segment]
                + " on segment "
                + segment);
      }
    }
  }

  private boolean isGuessed(String control) {
    return root.require("control").require(control).get("amplitude").isPresent()
        || root.named("pulses").values().stream()
            .anyMatch(part -> PulseForm.givesAmplitude(part, control, pulse.controls()));
  }

  public Grape optimizer() {
    Grape grape =
        Grape.defaults()
            .withGoal(goal)
            .withSeed(seed)
            .withStarts(starts)
            .withMaxIterations(maxIterations)
            .withRandomGuessFor(
                pulse.controls().stream()
                    .filter(control -> !isGuessed(control))
                    .toArray(String[]::new));
    return maxSeconds
        .map(seconds -> grape.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9))))
        .orElse(grape);
  }

  public double goal() {
    return goal;
  }

  public int starts() {
    return starts;
  }

  /** The settings in force, under their keys in a job. */
  public Map<String, Object> settings() {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("goal", goal);
    settings.put("seed", seed);
    settings.put("starts", starts);
    settings.put("max_iterations", maxIterations);
    maxSeconds.ifPresent(seconds -> settings.put("max_seconds", seconds));
    return Collections.unmodifiableMap(settings);
  }
}
