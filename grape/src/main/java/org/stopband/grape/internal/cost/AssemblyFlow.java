package org.stopband.grape.internal.cost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import org.stopband.dynamics.internal.equations.Decay;
import org.stopband.dynamics.internal.linear.LinearFlow;
import org.stopband.dynamics.internal.linear.LinearModel;
import org.stopband.kernels.Heap;
import org.stopband.kernels.RealMatrix;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.CoefficientSeries;
import org.stopband.pulse.internal.Segments;

/**
 * A linear equation, such as Lindblad's, along pulses of one form. A sequence goes either segment
 * by segment, or through the matrices of its leaves and their products, whichever is cheaper.
 * Immutable.
 */
public final class AssemblyFlow {
  /** The final columns, and how to add a cost's derivative given that by them. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Run(double[] last, ObjDoubleConsumer<double[]> pullBack) {}

  private record Leaf(LinearModel model, List<CoefficientSeries> rates) {}

  /** Whether it goes through the matrices of the leaves. */
  final boolean joins;

  private final List<Leaf> leaves;

  /**
   * For pulses that differ from this one in their amplitudes alone.
   *
   * @param model takes the weights of the segments, and then the rates of the decays that have one
   * @param surcharge the size of the equation over the number of columns that will be propagated
   */
  public AssemblyFlow(
      Assembly pulse, List<Decay> decays, double surcharge, Function<Segments, LinearModel> model) {
    joins =
        pulse.isWorthJoining(surcharge)
            && decays.stream()
                .map(Decay::rate)
                .noneMatch(rate -> rate != null && rate.dependsOnTime());
    leaves =
        (joins ? pulse : pulse.flattened())
            .leaves.stream()
                .map(
                    leaf ->
                        new Leaf(
                            model.apply(leaf),
                            decays.stream().flatMap(decay -> decay.series(leaf).stream()).toList()))
                .toList();
  }

  /** The final columns. */
  double[] last(PulseEvaluation evaluation, Readout readout) {
    return run(evaluation, readout.inputs(), readout.columns(), false).last;
  }

  /** The same, and adds the readout's derivative with this weight. */
  double[] differentiate(PulseEvaluation evaluation, Readout readout, double weight) {
    Readout.Sum sum = readout.sum();
    if (joins || sum == null) {
      Run run = run(evaluation, readout.inputs(), readout.columns(), true);
      run.pullBack.accept(readout.derivative().apply(run.last), weight);
      return run.last;
    }
    PulseEvaluation flat = evaluation.flat();
    LinearModel.Weighted result =
        leaves
            .get(0)
            .model
            .weigh(weights(flat, 0), readout.inputs(), readout.columns(), sum.weights());
    add(flat, 0, weight * sum.slope().applyAsDouble(result.last()), result.gradient());
    return result.last();
  }

  private Run run(
      PulseEvaluation evaluation, double[] inputs, int columns, boolean differentiates) {
    return joins
        ? joined(evaluation, inputs, columns, differentiates)
        : ofLeaf(evaluation.flat(), 0, inputs, columns, differentiates);
  }

  /** About how many scalar multiplications a run takes without its derivative. */
  double operations(PulseEvaluation evaluation, int columns) {
    return joins
        ? Double.POSITIVE_INFINITY
        : leaves.get(0).model.operations(weights(evaluation.flat(), 0), columns);
  }

  /**
   * {@link LinearModel#population} of a flow that does not join, whose derivative it adds with this
   * weight.
   */
  double population(
      PulseEvaluation evaluation, double[] kets, int columns, int[] levels, double weight) {
    PulseEvaluation flat = evaluation.flat();
    boolean differentiates = evaluation.wantsGradient(weight);
    LinearModel.Integral integral =
        leaves.get(0).model.population(weights(flat, 0), kets, columns, levels, differentiates);
    if (differentiates) {
      add(flat, 0, weight, integral.gradient());
    }
    return integral.value();
  }

  private Run ofLeaf(
      PulseEvaluation evaluation, int index, double[] inputs, int columns, boolean differentiates) {
    LinearModel model = leaves.get(index).model;
    double[][] weights = weights(evaluation, index);
    if (!differentiates) {
      return new Run(model.last(weights, inputs, columns), (cotangent, weight) -> {});
    }
    LinearFlow flow = model.propagate(weights, inputs, columns);
    return new Run(
        flow.last(),
        (cotangent, weight) -> add(evaluation, index, weight, flow.gradient(cotangent)));
  }

  /** The amplitudes of a leaf's model. */
  private double[][] weights(PulseEvaluation evaluation, int index) {
    List<CoefficientSeries> rates = leaves.get(index).rates;
    Segments segments = evaluation.assembly.leaves.get(index);
    int first = segments.weights.length;
    double[][] weights = Arrays.copyOf(segments.weights, first + rates.size());
    for (int k = first; k < weights.length; k++) {
      weights[k] =
          rates
              .get(k - first)
              .values(segments.terms().controlNames, segments.durations, segments.amplitudes);
    }
    return weights;
  }

  /** Adds a gradient by those. */
  private void add(PulseEvaluation evaluation, int index, double weight, double[][] gradient) {
    Segments segments = evaluation.assembly.leaves.get(index);
    int first = segments.weights.length;
    for (int k = first; k < gradient.length; k++) {
      leaves
          .get(index)
          .rates
          .get(k - first)
          .pullBack(
              segments.terms().controlNames,
              segments.durations,
              segments.amplitudes,
              gradient[k],
              gradient);
    }
    evaluation.add(index, weight, segments.byAmplitude(gradient));
  }

  private Run joined(
      PulseEvaluation evaluation, double[] inputs, int columns, boolean differentiates) {
    Assembly assembly = evaluation.assembly;
    int size = inputs.length / columns;
    Heap.require(
        "the matrices of "
            + assembly.size()
            + " parts of a sequence, on "
            + size
            + " real equations",
        32.0 * assembly.size() * size * size);
    Simd simd = SimdProvider.forWork(2.0 * assembly.size() * Math.pow(size, 3));
    var identity = new RealMatrix(size, size);
    identity.addIdentity();
    List<Run> runs = new ArrayList<>();
    List<RealMatrix> maps = new ArrayList<>();
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      runs.add(
          ofLeaf(evaluation, leaf, identity.re, size, differentiates && assembly.varies(leaf)));
      maps.add(new RealMatrix(size, size, runs.get(leaf).last));
    }
    for (Assembly.Join join : assembly.joins) {
      RealMatrix product = identity.blank();
      product.setProduct(simd, maps.get(join.later()), maps.get(join.earlier()));
      maps.add(product);
    }
    var start = new RealMatrix(size, columns, inputs);
    RealMatrix last = start.blank();
    last.setProduct(simd, maps.get(assembly.root), start);
    return new Run(
        last.re,
        (cotangent, weight) -> {
          List<RealMatrix> cotangents = maps.stream().map(RealMatrix::blank).toList();
          cotangents
              .get(assembly.root)
              .setProduct(simd, new RealMatrix(size, columns, cotangent), transposed(start));
          // For a join L E with the cotangent C, that of L is C Eᵀ, and that of E is Lᵀ C.
          for (int node = maps.size() - 1; node >= leaves.size(); node--) {
            Assembly.Join join = assembly.join(node);
            cotangents
                .get(join.later())
                .addProduct(simd, cotangents.get(node), transposed(maps.get(join.earlier())));
            cotangents
                .get(join.earlier())
                .addTransposedProduct(simd, maps.get(join.later()), cotangents.get(node));
          }
          for (int leaf = 0; leaf < leaves.size(); leaf++) {
            runs.get(leaf).pullBack.accept(cotangents.get(leaf).re, weight);
          }
        });
  }

  private static RealMatrix transposed(RealMatrix matrix) {
    var transposed = new RealMatrix(/* rows= */ matrix.columns, /* columns= */ matrix.rows);
    transposed.setTransposeOf(matrix);
    return transposed;
  }
}
