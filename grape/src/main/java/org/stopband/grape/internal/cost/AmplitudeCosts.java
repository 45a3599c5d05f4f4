package org.stopband.grape.internal.cost;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.gradient.NoiseCost;
import org.stopband.pulse.internal.Terms;

/** Costs of the amplitudes alone, summed over some controls. */
public final class AmplitudeCosts {
  private AmplitudeCosts() {}

  /** (1/τ) ∫ u² dt. */
  public static Cost power(int[] controls, double[] steps) {
    double duration = Arrays.stream(steps).sum();
    return summed(
        controls,
        (amplitudes, gradient) -> {
          double sum = 0;
          for (int segment = 0; segment < steps.length; segment++) {
            double weighted = amplitudes[segment] * (steps[segment] / duration);
            sum += weighted * amplitudes[segment];
            gradient[segment] = 2 * weighted;
          }
          return sum;
        });
  }

  /** (1/τ) ∫ (du/dt)² dt, for straight lines between the midpoints of segments with a length. */
  public static Cost slew(int[] controls, double[] steps) {
    double duration = Arrays.stream(steps).sum();
    int[] kept = IntStream.range(0, steps.length).filter(segment -> steps[segment] > 0).toArray();
    return summed(
        controls,
        (amplitudes, gradient) -> {
          double sum = 0;
          for (int k = 1; k < kept.length; k++) {
            double jump = amplitudes[kept[k]] - amplitudes[kept[k - 1]];
            double weighted = jump / ((steps[kept[k]] + steps[kept[k - 1]]) / 2) / duration;
            sum += weighted * jump;
            gradient[kept[k]] += 2 * weighted;
            gradient[kept[k - 1]] -= 2 * weighted;
          }
          return sum;
        });
  }

  private static Cost summed(int[] controls, ToDoubleBiFunction<double[], double[]> cost) {
    return (evaluation, weight) -> {
      double sum = 0;
      for (int control : controls) {
        double[] gradient = new double[evaluation.segments.count()];
        sum += cost.applyAsDouble(evaluation.segments.amplitudes[control], gradient);
        if (evaluation.wantsGradient(weight)) {
          evaluation.add(control, weight, gradient);
        }
      }
      return sum;
    };
  }

  /** A quantity that is linear in F(ω), such as the infidelity, of the nominal closed system. */
  public static Cost ofFilterFunction(Terms terms, DiscreteSpectrum spectrum) {
    var cost = new NoiseCost(terms, spectrum);
    return (evaluation, weight) ->
        evaluation.wantsGradient(weight)
            ? cost.evaluate(evaluation.frames(), weight, evaluation.torques())
            : cost.value(evaluation.frames());
  }
}
