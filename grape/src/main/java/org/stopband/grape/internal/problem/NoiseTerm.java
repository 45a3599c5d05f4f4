package org.stopband.grape.internal.problem;

import org.jspecify.annotations.Nullable;
import org.stopband.filterfunc.Infidelity;
import org.stopband.filterfunc.internal.integral.GridIntegrator;
import org.stopband.filterfunc.internal.quadrature.FixedQuadrature;
import org.stopband.grape.internal.cost.AmplitudeCosts;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.kernels.Activity;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Terms;

/**
 * The noise of a problem: its true infidelity, and the cost that stands for it while optimising.
 */
public final class NoiseTerm {
  private final Terms terms;
  private final NoiseModel model;
  public final FrequencyRule rule;

  /** The cost on the user's grid, if there is one. */
  private final @Nullable Cost onGrid;

  public NoiseTerm(Terms terms, NoiseModel model, FrequencyRule rule) {
    this.terms = terms;
    this.model = model;
    this.rule = rule;
    model.sources().forEach(terms::source);
    onGrid =
        rule instanceof Frequencies grid
            ? AmplitudeCosts.ofFilterFunction(terms, GridIntegrator.discretize(terms, model, grid))
            : null;
  }

  /** Whether {@link #cost} is the infidelity itself, and not a stand-in that must be checked. */
  public boolean isExact() {
    return onGrid != null;
  }

  /** For pulses that turn at up to this rate. Each level reaches higher and resolves more. */
  Cost cost(double duration, double rate, int level) {
    return onGrid != null
        ? onGrid
        : AmplitudeCosts.ofFilterFunction(
            terms,
            Activity.phase(
                () -> "choosing frequencies",
                () -> FixedQuadrature.ofNoise(terms, model, (Band) rule, duration, rate, level)));
  }

  public Infidelity infidelity(PulseSequence pulse) {
    return Infidelity.of(pulse, model, rule);
  }
}
