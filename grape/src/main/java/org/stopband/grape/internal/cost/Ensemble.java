package org.stopband.grape.internal.cost;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.grape.internal.squares.Residuals;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** Variants of a system, over which a cost is averaged. Immutable. */
public final class Ensemble {
  /** One variant. Its drift adds to the system's, and its scales multiply named amplitudes. */
  public record Member(double weight, OperatorMatrix further, Map<String, Double> scales) {
    /** Every entry of its further drift. */
    public ComplexMatrix drift() {
      return further.dense();
    }

    /** The system itself. */
    public static Member nominal(Terms terms) {
      return new Member(1, OperatorMatrix.zero(terms.dimension), Map.of());
    }

    /** The segments as this member runs them. Terms and sensitivities follow its amplitudes. */
    public Segments running(Segments segments) {
      return segments.withDrift(further, amplitudes(segments));
    }

    /** The amplitudes under its scales. */
    double[][] amplitudes(Segments segments) {
      double[][] scaled = new double[segments.amplitudes.length][];
      Arrays.setAll(
          scaled,
          control ->
              MathArrays.scale(scale(segments.terms(), control), segments.amplitudes[control]));
      return scaled;
    }

    double scale(Terms terms, int control) {
      return scales.getOrDefault(terms.controlNames.get(control), 1.0);
    }
  }

  public final List<Member> members;
  private final double[] shares;

  public Ensemble(List<Member> members) {
    this.members = List.copyOf(members);
    double largest = members.stream().mapToDouble(Member::weight).max().orElseThrow();
    double total = members.stream().mapToDouble(member -> member.weight / largest).sum();
    shares = members.stream().mapToDouble(member -> member.weight / largest / total).toArray();
  }

  /** Whether it is the system itself and no more. */
  public boolean isNominal() {
    Member first = members.get(0);
    return members.size() == 1 && first.further.largestPart() == 0 && first.scales.isEmpty();
  }

  /** A member's weight over that of all. */
  public double share(int member) {
    return shares[member];
  }

  public double mean(double[] byMember) {
    return Vectors.dot(shares, byMember);
  }

  /** The mean of a cost of each member's own pulse, which has the noise sources only if asked. */
  public Cost mean(boolean withNoise, IntFunction<Cost> cost) {
    return (evaluation, weight) -> mean(evaluate(evaluation, weight, withNoise, cost));
  }

  /** The cost of each member. The derivative of weight × their mean is added to the evaluation. */
  double[] evaluate(
      PulseEvaluation evaluation, double weight, boolean withNoise, IntFunction<Cost> cost) {
    if (isNominal()) {
      return new double[] {cost.apply(0).evaluate(evaluation, weight)};
    }
    double[] values = new double[shares.length];
    double[][][][] gradients = new double[shares.length][][][];
    Assembly nominal = withNoise ? evaluation.assembly : withoutNoise(evaluation.assembly);
    Terms terms = nominal.terms();
    Parallel.forEach(
        shares.length,
        nominal.leaves.stream().mapToDouble(Segments::count).sum()
            * 500
            * Math.pow(terms.dimension, 3),
        member -> {
          var own =
              new PulseEvaluation(
                  pulseOf(member, nominal, true),
                  evaluation.wantsGradient(weight * shares[member]));
          values[member] = cost.apply(member).evaluate(own, 1);
          gradients[member] = own.gradient();
        });
    for (int member = 0; member < shares.length; member++) {
      for (int leaf = 0; leaf < gradients[member].length; leaf++) {
        for (int control = 0; control < terms.controls.size(); control++) {
          evaluation.add(
              leaf,
              control,
              weight * shares[member] * members.get(member).scale(terms, control),
              gradients[member][leaf][control]);
        }
      }
    }
    return values;
  }

  /** The members that count. */
  public IntStream weighed() {
    return IntStream.range(0, shares.length).filter(member -> shares[member] > 0);
  }

  /**
   * The residuals of the mean of a cost, from those of each member that counts. The pulse is flat.
   */
  public Residuals residuals(
      PulseEvaluation evaluation,
      boolean withNoise,
      BiFunction<Integer, Eigenframes, Residuals> ofMember) {
    if (isNominal()) {
      return ofMember.apply(0, evaluation.frames().frames(0));
    }
    int[] counted = weighed().toArray();
    Residuals[] blocks = new Residuals[counted.length];
    Segments nominal = evaluation.segments();
    Parallel.forEach(
        counted.length,
        nominal.count() * 500 * Math.pow(nominal.terms().dimension, 3),
        k -> {
          Member member = members.get(counted[k]);
          var frames =
              new Eigenframes(member.running(withNoise ? nominal : nominal.withoutNoise()));
          blocks[k] = ofMember.apply(counted[k], frames).weigh(shares[counted[k]]);
          for (int column = 0; column < blocks[k].columns; column++) {
            blocks[k].scaleColumn(column, member.scale(nominal.terms(), column / nominal.count()));
          }
        });
    return Residuals.stacked(List.of(blocks));
  }

  /** The pulse as a member runs it. */
  public Assembly pulseOf(int member, Assembly nominal, boolean withNoise) {
    Assembly pulse = withNoise ? nominal : withoutNoise(nominal);
    return pulse.withLeaves(leaf -> members.get(member).running(pulse.leaves.get(leaf)));
  }

  private static Assembly withoutNoise(Assembly pulse) {
    return pulse.withLeaves(leaf -> pulse.leaves.get(leaf).withoutNoise());
  }
}
