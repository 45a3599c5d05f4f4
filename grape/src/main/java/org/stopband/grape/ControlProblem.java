package org.stopband.grape;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.filterfunc.Infidelity;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;

/**
 * What to optimise. Parameters give each control a signal within its limits, the {@link Hardware}
 * turns signals into amplitudes, and these drive the system. The cost is
 *
 * <pre>total error + Σ weight × penalty,    total error = target error + infidelity</pre>
 *
 * <p>with the error of a {@link Target} and the {@link Infidelity} from noise. The cost has no
 * unit. Immutable, and safe to share between threads if the functions that it was given are.
 */
public final class ControlProblem {
  private static final double MUTED = 0.05;

  private final PulseSequence template;
  private final Plant plant;
  private final List<String> warnings;

  final Controls controls;
  final Chain chain;
  final @Nullable NoiseTerm noise;

  /** The penalties that have no gradient. */
  final List<String> blindPenalties;

  ControlProblem(ProblemBuilder builder, Plant plant) {
    this.plant = plant;
    template = PulseAccess.pulse(builder.segments);
    noise = builder.noise;
    var path = new SignalPath(builder.hardware, builder.segments);
    controls = new Controls(builder, plant, path);
    chain = new Chain(controls.signals, path, plant, builder.penalties);
    warnings = Stream.concat(plant.warnings(path.segments).stream(), mutedControls(path)).toList();
    blindPenalties =
        builder.penalties.entrySet().stream()
            .filter(named -> !named.getValue().penalty().hasGradient)
            .map(Map.Entry::getKey)
            .toList();
  }

  /** A transfer function in the wrong unit of time lets nothing through within the pulse. */
  private Stream<String> mutedControls(SignalPath path) {
    List<String> names = template.controls();
    return IntStream.range(0, names.size())
        .filter(control -> path.passedShare(control) < MUTED)
        .mapToObj(
            control ->
                "Less than 5% of a signal on control '"
                    + names.get(control)
                    + "' gets through its transfer function before the pulse ends; check the unit of its times.");
  }

  /**
   * Starts a problem. The template gives the Hamiltonian, the segments and the guess. One that has
   * parts is flattened, so every segment varies by itself.
   */
  public static ProblemBuilder builder(PulseSequence template) {
    return new ProblemBuilder(template, null);
  }

  /**
   * Starts a problem for a linear system, on segments of these lengths and with a guess of zero.
   * Its pulses only carry amplitudes, for {@link LinearSystem#propagator}.
   */
  public static ProblemBuilder builder(LinearSystem system, double... durations) {
    return new ProblemBuilder(system.carrier(durations), system);
  }

  /** The flattened template. */
  public PulseSequence template() {
    return template;
  }

  /** How near any pulse on the template's space comes to the target. It passes no hardware. */
  public Score score(PulseSequence pulse) {
    return plant.score(pulse);
  }

  /** The error of {@link #score}. */
  public double targetError(PulseSequence pulse) {
    return score(pulse).error();
  }

  /** The infidelity of any pulse with the template's noise sources; empty if there is no noise. */
  public Optional<Infidelity> infidelity(PulseSequence pulse) {
    return Optional.ofNullable(noise).map(term -> term.infidelity(pulse));
  }

  /** Reasons why the target cannot be reached, as far as they are known beforehand. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Compares each cost's gradient, through every stage, with finite differences along random
   * directions from a random pulse. A right gradient gives about 1e-7 or less.
   *
   * @return the relative difference for "target", for "noise" if there is any, and for each penalty
   *     that has a gradient
   */
  public Map<String, Double> checkGradient(long seed) {
    var random = new SplitMix(seed);
    return GradientCheck.of(this, controls.guess(true, random), random);
  }

  /** The cost that stands for the noise near a pulse, if there is noise. */
  @Nullable Cost noiseCost(double[][] parameters, int level) {
    if (noise == null) {
      return null;
    }
    Segments pulse = chain.pulse(parameters);
    return noise.cost(Arrays.stream(pulse.durations).sum(), controls.rate(pulse), level);
  }
}
