package org.stopband.quantum;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.phasespace.OscillatorFunctions;

/**
 * Real, normalised wave functions in closed form, ready for {@link SampledWaveFunction}.
 *
 * <p>An oscillator's position has no units, and a Gaussian's has those of its deviation. Stateless,
 * and the functions are safe to share between threads.
 */
public final class WaveFunctions {
  private WaveFunctions() {}

  /**
   * The oscillator eigenfunction ψₙ(x) = Hₙ(x) exp(−x²/2)/√(2ⁿ n! √π), for x = (a + a†)/√2. It
   * keeps its relative accuracy in the tails, down to where a double underflows.
   */
  public static DoubleUnaryOperator oscillator(int level) {
    if (level < 0) {
      throw new IllegalArgumentException("the level must be at least 0, but is " + level);
    }
    return x -> OscillatorFunctions.hermite(level + 1, Arguments.allFinite("x", x)[0])[level];
  }

  /**
   * Two oscillators with their normal modes in these levels: ψ_centre((x₁ + x₂)/√2) ψ_relative((x₁
   * − x₂)/√2).
   */
  public static DoubleBinaryOperator coupledOscillators(int centre, int relative) {
    DoubleUnaryOperator sum = oscillator(centre);
    DoubleUnaryOperator difference = oscillator(relative);
    double root = Math.sqrt(0.5);
    return (x1, x2) ->
        sum.applyAsDouble(root * (x1 + x2)) * difference.applyAsDouble(root * (x1 - x2));
  }

  /**
   * The ψ(x₁, x₂) whose square is the centred normal density with these standard deviations and the
   * correlation coefficient r. Its Schmidt coefficients are √(1 − q²) qᵏ with q = |r|/(1 + √(1 −
   * r²)), and its participation ratio is 1/√(1 − r²).
   */
  public static DoubleBinaryOperator gaussian(
      double deviation1, double deviation2, double correlation) {
    for (double deviation : Arguments.allFinite("a standard deviation", deviation1, deviation2)) {
      if (deviation <= 0) {
        throw new IllegalArgumentException(
            "a standard deviation must be positive, but is " + deviation);
      }
    }
    if (!(Math.abs(correlation) < 1)) {
      throw new IllegalArgumentException(
          "the correlation must lie strictly between -1 and 1, but is " + correlation);
    }
    double spread = Math.sqrt((1 - correlation) * (1 + correlation));
    double peak = 1 / Math.sqrt(2 * Math.PI * spread * deviation1) / Math.sqrt(deviation2);
    return (x1, x2) -> {
      Arguments.allFinite("x1 and x2", x1, x2);
      double first = x1 / deviation1;
      double residual = (x2 / deviation2 - correlation * first) / spread;
      return peak * Math.exp(-(first * first + residual * residual) / 4);
    };
  }
}
