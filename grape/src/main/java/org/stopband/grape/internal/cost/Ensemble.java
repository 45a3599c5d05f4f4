package org.stopband.grape.internal.cost;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.stopband.grape.internal.Vectors;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Parallel;
import org.stopband.pulse.internal.Segments;

/** Variants of a system, over which a cost is averaged. Immutable. */
public final class Ensemble {
  /** One variant. Its drift adds to the system's, and its scales multiply named amplitudes. */
  public record Member(double weight, ComplexMatrix drift, Map<String, Double> scales) {}

  /** A cost of one member. */
  interface MemberCost {
    /** Returns the value, and hands over its derivative by these amplitudes if that is wanted. */
    double evaluate(int member, double[][] amplitudes, Consumer<double[][]> gradient);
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
    return members.size() == 1 && first.drift.largestPart() == 0 && first.scales.isEmpty();
  }

  public double mean(double[] byMember) {
    return Vectors.dot(shares, byMember);
  }

  /** The cost of each member. The derivative of weight × their mean is added to the evaluation. */
  double[] evaluate(PulseEvaluation evaluation, double weight, MemberCost cost) {
    double[] values = new double[shares.length];
    double[][][] gradients = new double[shares.length][0][];
    Segments segments = evaluation.segments;
    Parallel.forEach(
        shares.length,
        segments.count() * 500 * Math.pow(segments.terms().dimension, 3),
        member ->
            values[member] =
                cost.evaluate(
                    member, amplitudes(member, segments), found -> gradients[member] = found));
    for (int member = 0; member < shares.length; member++) {
      for (int control = 0; control < gradients[member].length; control++) {
        evaluation.add(
            control,
            weight * shares[member] * scale(member, segments, control),
            gradients[member][control]);
      }
    }
    return values;
  }

  /** The local phases of highest mean fidelity, which each member makes from its amplitudes. */
  LocalPhases.Alignment align(
      LocalPhases phases,
      Segments segments,
      BiFunction<Integer, double[][], ToDoubleFunction<ComplexMatrix>> fidelity) {
    List<ToDoubleFunction<ComplexMatrix>> each =
        IntStream.range(0, shares.length)
            .mapToObj(member -> fidelity.apply(member, amplitudes(member, segments)))
            .toList();
    return phases.align(
        gate -> mean(each.stream().mapToDouble(one -> one.applyAsDouble(gate)).toArray()));
  }

  private double[][] amplitudes(int member, Segments segments) {
    double[][] scaled = new double[segments.amplitudes.length][];
    Arrays.setAll(
        scaled,
        control ->
            MathArrays.scale(scale(member, segments, control), segments.amplitudes[control]));
    return scaled;
  }

  private double scale(int member, Segments segments, int control) {
    return members.get(member).scales.getOrDefault(segments.terms().controlNames.get(control), 1.0);
  }
}
