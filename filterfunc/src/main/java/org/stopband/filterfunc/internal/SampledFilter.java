package org.stopband.filterfunc.internal;

import java.util.Optional;
import org.stopband.filterfunc.internal.columns.ColumnTransform;
import org.stopband.filterfunc.internal.columns.RouteCosts;
import org.stopband.filterfunc.internal.columns.SegmentList;
import org.stopband.filterfunc.internal.transform.ErrorNorm;
import org.stopband.filterfunc.internal.transform.ErrorNorm.Overlap;
import org.stopband.filterfunc.internal.transform.FrequencyBlocks;
import org.stopband.filterfunc.internal.transform.SharedFrequencies;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.filterfunc.internal.transform.TransformEvaluator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Heap;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;

/**
 * Fₐᵦ at some frequencies, from the whole control matrix or from the subspace's columns. Immutable.
 */
public interface SampledFilter {
  Overlap overlap(int a, int b);

  /** U(τ). */
  ComplexMatrix propagator();

  /** The whole control matrix, if F came from it. */
  Optional<Transform> whole();

  static SampledFilter of(Transform transform) {
    return new Whole(transform);
  }

  /** On a user's grid, by the cheaper route. */
  static SampledFilter onGrid(PulseSequence pulse, double[] omega) {
    if (pulse.sources().isEmpty()) {
      return new NoiselessFilter(pulse);
    }
    return RouteCosts.columnsForTransform(pulse, omega.length)
        ? ofColumns(pulse, omega)
        : of(TransformEvaluator.onGrid(pulse, omega));
  }

  /** On a user's grid, from the columns. */
  static SampledFilter ofColumns(PulseSequence pulse, double[] omega) {
    Heap.require(
        "a filter function at " + omega.length + " frequencies",
        32.0 * pulse.dimension() * pulse.subspace().length * pulse.sources().size() * omega.length);
    var columns = new ColumnTransform(new SegmentList(pulse));
    var grid = new FrequencyBlocks(omega);
    var shared =
        new SharedFrequencies(grid, pulse.duration(), (double) PulseAccess.segmentBound(pulse));
    return new Columns(
        columns, grid, shared.expand(columns.tiles(shared.nodes), columns.rowCount()));
  }

  /** From columns that serve many sets of frequencies. */
  static SampledFilter ofColumns(ColumnTransform columns, double[] omega) {
    var blocks = new FrequencyBlocks(omega);
    return new Columns(columns, blocks, columns.tiles(blocks));
  }

  /** F from the whole control matrix. */
  record Whole(Transform transform) implements SampledFilter {
    @Override
    public Overlap overlap(int a, int b) {
      return new ErrorNorm(transform.terms()).overlap(transform, a, transform, b);
    }

    @Override
    public ComplexMatrix propagator() {
      return transform.propagator();
    }

    @Override
    public Optional<Transform> whole() {
      return Optional.of(transform);
    }
  }

  /** F from the tiles of the columns. */
  @SuppressWarnings("ArrayRecordComponent")
  record Columns(ColumnTransform columns, FrequencyBlocks blocks, double[][] tiles)
      implements SampledFilter {
    @Override
    public Overlap overlap(int a, int b) {
      return columns.overlap(blocks, tiles, a, b);
    }

    @Override
    public ComplexMatrix propagator() {
      return columns.propagator;
    }

    @Override
    public Optional<Transform> whole() {
      return Optional.empty();
    }
  }
}
