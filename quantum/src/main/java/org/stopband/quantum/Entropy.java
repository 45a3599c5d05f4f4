package org.stopband.quantum;

import java.util.List;
import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.quantum.internal.Densities;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Probabilities;
import org.stopband.quantum.internal.Subsystems;
import org.stopband.quantum.internal.dense.DenseEntries;

/**
 * Entropies and measures of information, in nats: divide by ln 2 for bits. A state must be
 * Hermitian and positive, with trace 1. Computed eigenvalues within rounding of zero count as zero.
 *
 * <p>Nats are their only unit. Stateless, so any thread may call it.
 */
public final class Entropy {
  private static final String STATE = "the density matrix";

  private Entropy() {}

  /** S(ρ) = −tr ρ ln ρ. */
  public static double vonNeumann(Operator density) {
    return Probabilities.shannon(Densities.eigen(STATE, density).values);
  }

  /**
   * ln(tr ρ^α)/(1 − α), for an order α from 0 to infinity. Order 0 gives the logarithm of the rank,
   * 1 the von Neumann entropy, and infinity −ln of the largest eigenvalue.
   */
  public static double renyi(Operator density, double order) {
    return Probabilities.renyi(Densities.eigen(STATE, density).values, order);
  }

  /** 1 − tr ρ². */
  public static double linear(Operator density) {
    ComplexMatrix matrix = Densities.checked(STATE, density);
    return Math.max(0, 1 - matrix.realInner(matrix));
  }

  /**
   * S(ρ‖σ) = tr ρ (ln ρ − ln σ). It is infinite if ρ has more than a rounding error of weight
   * outside the support of σ. The entries of a diagonal σ, such as a thermal state, count however
   * small they are.
   */
  public static double relative(Operator density, Operator reference) {
    Dims.common("the reference state", density.dims(), reference.dims());
    double entropy = vonNeumann(density);
    HermitianEigen eigen = Densities.eigen("the reference state", reference);
    int dimension = density.dimension();
    double[] entries = diagonal(reference.dense());
    boolean isDiagonal = DenseEntries.equal(reference.dense(), Operator.diagonal(entries).dense());
    double[] values = isDiagonal ? entries : eigen.values;
    double[] weights =
        diagonal(isDiagonal ? density.dense() : density.dense().conjugatedBy(eigen.vectors));
    double cross = 0;
    double outside = 0;
    for (int k = 0; k < dimension; k++) {
      if (values[k] > 0) {
        cross -= weights[k] * Math.log(values[k]);
      } else {
        outside += weights[k];
      }
    }
    // Each eigenvalue that was taken for zero may hide about d roundings.
    return outside > 16.0 * dimension * dimension * Math.ulp(1.0)
        ? Double.POSITIVE_INFINITY
        : Math.max(0, cross - entropy);
  }

  /** S(A|B) = S(AB) − S(B), where B is the given subsystems and A the rest. It may be negative. */
  public static double conditional(Operator density, int... given) {
    Subsystems.otherSide("the condition", density.dims(), given);
    return vonNeumann(density) - ofPositive(density.reducedTo(given));
  }

  /** I(A:B) = S(A) + S(B) − S(AB), where A is these subsystems and B the rest. */
  public static double mutualInformation(Operator density, int... subsystems) {
    int[] rest =
        Subsystems.otherSide("one side of the mutual information", density.dims(), subsystems);
    double whole = vonNeumann(density);
    return Math.max(
        0, ofPositive(density.reducedTo(subsystems)) + ofPositive(density.reducedTo(rest)) - whole);
  }

  /** I(A⟩B) = S(B) − S(AB), where B is the receiver's subsystems and A the rest. */
  public static double coherentInformation(Operator density, int... receiver) {
    Subsystems.otherSide("the receiver", density.dims(), receiver);
    double whole = vonNeumann(density);
    return ofPositive(density.reducedTo(receiver)) - whole;
  }

  /**
   * The entropy of the output less that of the {@link Channel#environmentOutput environment}, for
   * this input. The channel must be completely positive and preserve the input's trace.
   */
  public static double coherentInformation(Channel channel, Operator input) {
    Densities.checked("the input state", input);
    Operator environment = channel.environmentOutput(input);
    double[] values = Densities.eigen("the output of the channel", channel.apply(input)).values;
    return Probabilities.shannon(values) - ofPositive(environment);
  }

  /** χ = S(Σ pₖ ρₖ) − Σ pₖ S(ρₖ), which bounds what any measurement can learn about k. */
  public static double holevoInformation(double[] probabilities, List<Operator> states) {
    Operator mean = Operator.zero(Dims.shared("state", states));
    Probabilities.requireDistribution(probabilities, states.size(), "state");
    double entropies = 0;
    for (int k = 0; k < probabilities.length; k++) {
      double[] values = Densities.eigen("state " + k, states.get(k)).values;
      entropies += probabilities[k] * Probabilities.shannon(values);
      mean = mean.plus(states.get(k).times(probabilities[k]));
    }
    return Math.max(0, ofPositive(mean) - entropies);
  }

  /**
   * For a state made from checked ones, whose slack may have added up beyond what a check allows.
   */
  private static double ofPositive(Operator density) {
    double[] values = HermitianEigen.of(density.dense().hermitianPart()).values;
    Probabilities.zeroRounding(values);
    return Probabilities.shannon(values);
  }

  private static double[] diagonal(ComplexMatrix matrix) {
    return IntStream.range(0, matrix.rows)
        .mapToDouble(k -> matrix.re[k * (matrix.rows + 1)])
        .toArray();
  }
}
