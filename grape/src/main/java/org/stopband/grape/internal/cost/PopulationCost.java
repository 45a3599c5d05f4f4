package org.stopband.grape.internal.cost;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.equations.Decay;
import org.stopband.dynamics.internal.linear.LinearModel;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.internal.Assembly;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * The time average of some levels' population, where no collapse operator mixes the state. It takes
 * the cheaper of two routes at the amplitudes in hand: the kets that the target starts from, or
 * their density matrix, whose stiff segments can be squared.
 */
public final class PopulationCost implements Cost {
  /** Above this, the matrices that would be squared take gigabytes. */
  private static final int MOST_LEVELS_SQUARED = 48;

  private final AssemblyFlow flow;
  private final double[] kets;
  private final int columns;
  private final int[] levels;
  private final double duration;
  private final @Nullable LinearFlowCost onDensities;

  private PopulationCost(
      AssemblyFlow flow,
      ComplexMatrix kets,
      int[] levels,
      double duration,
      @Nullable LinearFlowCost onDensities) {
    this.flow = flow;
    this.kets = Readout.stacked(kets);
    this.levels = levels;
    this.duration = duration;
    this.onDensities = onDensities;
    columns = kets.columns;
  }

  /**
   * For a member with this further drift, and distinct levels.
   *
   * @param kets the K of the initial density matrix K K†
   */
  public static Cost of(
      Assembly pulse,
      OperatorMatrix drift,
      List<Decay> loss,
      ComplexMatrix kets,
      int[] levels,
      Supplier<LinearFlowCost> onDensities) {
    double area = (double) kets.rows * kets.rows;
    // The matrices of the leaves have d² columns of d² entries, and the kets 2d entries each.
    var flow =
        new AssemblyFlow(
            pulse,
            loss,
            area * kets.rows / (2 * kets.columns),
            leaf -> LinearModel.schroedinger(leaf, drift, loss).traced());
    if (flow.joins) {
      return onDensities.get();
    }
    boolean compares = kets.rows <= MOST_LEVELS_SQUARED || 4 * kets.columns > kets.rows;
    return new PopulationCost(
        flow, kets, levels, pulse.duration(), compares ? onDensities.get() : null);
  }

  @Override
  public double evaluate(PulseEvaluation evaluation, double weight) {
    return onDensities == null
            || flow.operations(evaluation, columns) < onDensities.flow().operations(evaluation, 1)
        ? Math.max(
            0, flow.population(evaluation, kets, columns, levels, weight / duration) / duration)
        : onDensities.evaluate(evaluation, weight);
  }
}
