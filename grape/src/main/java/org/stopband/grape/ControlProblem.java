package org.stopband.grape;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.AmplitudeGradient;
import org.stopband.dynamics.internal.Eigenframes;
import org.stopband.dynamics.internal.Timeline;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.filterfunc.Infidelity;
import org.stopband.filterfunc.internal.NoiseCost;
import org.stopband.filterfunc.internal.integral.GridIntegrator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/**
 * What to optimise: the amplitudes of a template pulse, within bounds, for the least total error.
 * That is the target error plus the {@link Infidelity} from noise. The target error is
 *
 * <pre>1 − |tr(V† P U P)|²/d_c²  for a gate V,    1 − |⟨to|U|from⟩|²  for a state.</pre>
 *
 * <p>Immutable.
 */
public final class ControlProblem {
  private record Noise(NoiseModel model, Frequencies omega, NoiseCost cost) {}

  private final PulseSequence template;
  private final Target target;
  private final @Nullable Noise noise;
  final Segments segments;

  /** By control. */
  final double[] lower;

  final double[] upper;

  private ControlProblem(Builder builder, Target target) {
    this.target = target;
    segments = builder.segments;
    template = PulseAccess.pulse(segments);
    noise = builder.noise;
    lower = builder.lower.clone();
    upper = builder.upper.clone();
  }

  /**
   * Starts a problem. The template gives the Hamiltonian, the segments and the guess. One that has
   * parts is flattened, so every segment varies by itself.
   */
  public static Builder builder(PulseSequence template) {
    return new Builder(Flattening.of(template));
  }

  /** The flattened template. */
  public PulseSequence template() {
    return template;
  }

  /** The target error of any pulse on the template's space. */
  public double targetError(PulseSequence pulse) {
    Dims.common("the pulse", template.dims(), pulse.dims());
    return target.error(Timeline.of(pulse).propagator);
  }

  /** The infidelity of any pulse with the template's noise sources; empty if there is no noise. */
  public Optional<Infidelity> infidelity(PulseSequence pulse) {
    return Optional.ofNullable(noise)
        .map(given -> FilterFunction.of(pulse, given.omega).infidelity(given.model));
  }

  /** The errors, and the derivative of targetWeight · targetError + infidelity. */
  Evaluation evaluate(double[][] amplitudes, double targetWeight) {
    var frames = new Eigenframes(segments.withAmplitudes(amplitudes));
    var gradient = new AmplitudeGradient(frames);
    target.addGradient(frames.propagator, targetWeight, gradient);
    double infidelity = noise == null ? 0 : noise.cost.evaluate(frames, gradient);
    return new Evaluation(target.error(frames.propagator), infidelity, gradient.sweep());
  }

  static final class Evaluation {
    final double targetError;
    final double infidelity;

    /** By control, then by segment. */
    final double[][] gradient;

    Evaluation(double targetError, double infidelity, double[][] gradient) {
      this.targetError = targetError;
      this.infidelity = infidelity;
      this.gradient = gradient;
    }
  }

  /** Collects the parts of a problem. It needs one target. A builder is for one thread. */
  public static final class Builder {
    private final Segments segments;
    private final Terms terms;
    private final double[] lower;
    private final double[] upper;
    private @Nullable Target target;
    private @Nullable Noise noise;

    private Builder(Segments segments) {
      this.segments = segments;
      terms = segments.terms();
      lower = new double[terms.controls.size()];
      upper = new double[lower.length];
      Arrays.fill(lower, Double.NEGATIVE_INFINITY);
      Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    /** Aims at a unitary on the template's computational levels, up to a global phase. */
    public Builder gate(Operator gate) {
      if (gate.dimension() != terms.subspace.length) {
        throw new IllegalArgumentException(
            "the target gate must act on the "
                + terms.subspace.length
                + " computational levels, but has "
                + gate.dimension());
      }
      if (gate.dimension() == terms.dimension) {
        Dims.common("the target gate", terms.dims, gate.dims());
      }
      ComplexMatrix inside = Matrices.isometry(terms.dimension, terms.subspace);
      return aimAt(new Target(inside, inside.times(Matrices.unitary("the target gate", gate))));
    }

    /**
     * Aims to take one normalised state of the whole space to another, up to a phase. Noise still
     * counts by its entanglement infidelity, which covers all inputs.
     */
    public Builder transfer(Ket from, Ket to) {
      return aimAt(new Target(state("the initial state", from), state("the target state", to)));
    }

    /** Keeps a control's amplitudes from low to high. Either may be infinite; equal ones fix it. */
    public Builder bounds(String control, double low, double high) {
      int index = terms.control(control);
      if (!(low <= high) || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
        throw new IllegalArgumentException(
            "the bounds of control '"
                + control
                + "' must be [low, high] with low <= high, but are ["
                + low
                + ", "
                + high
                + "]");
      }
      lower[index] = low;
      upper[index] = high;
      return this;
    }

    /** Adds the infidelity under this noise, on this grid, to the cost. */
    public Builder noise(NoiseModel model, Frequencies omega) {
      if (noise != null) {
        throw new IllegalArgumentException(
            "the problem already has noise; put all sources into one NoiseModel");
      }
      noise =
          new Noise(
              model, omega, new NoiseCost(terms, GridIntegrator.measure(terms, model, omega)));
      return this;
    }

    /** The problem. */
    public ControlProblem build() {
      if (target == null) {
        throw new IllegalArgumentException(
            "a control problem needs a target: a gate or a transfer");
      }
      if (terms.controls.isEmpty()) {
        throw new IllegalArgumentException("a control problem needs at least one control to vary");
      }
      if (Arrays.stream(segments.durations).allMatch(step -> step == 0)) {
        throw new IllegalArgumentException("a control problem needs a duration above zero");
      }
      return new ControlProblem(this, target);
    }

    private ComplexMatrix state(String what, Ket ket) {
      Dims.common(what, terms.dims, ket.dims());
      return Matrices.normalized(what, ket);
    }

    private Builder aimAt(Target aim) {
      if (target != null) {
        throw new IllegalArgumentException("the problem already has a target");
      }
      target = aim;
      return this;
    }
  }
}
