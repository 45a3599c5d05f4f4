package org.stopband.filterfunc.internal;

import java.util.ArrayList;
import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Conjugation;
import org.stopband.kernels.MatrixFunctions;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.RunningSum;
import org.stopband.kernels.Simd;
import org.stopband.kernels.SimdProvider;
import org.stopband.pulse.internal.Evaluator;
import org.stopband.pulse.internal.Terms;

/**
 * B̃(ω) = B̃¹(ω) + exp(iωτ₁) U₁† B̃²(ω) U₁, part after part. Parts wait, so that each tile takes
 * many of them while it is in the cache.
 */
public final class TransformChain implements Evaluator.Chain<Transform> {
  /** How many numbers the waiting parts may hold. */
  private static final long WAITING_LIMIT = 1 << 21;

  /** A part, and the time and propagator at its start. */
  private record Placed(Transform part, double start, ComplexMatrix before) {}

  private final Terms terms;
  private final FrequencyBlocks blocks;
  private final int area;
  private final double[][] tiles;
  private final RunningSum elapsed = new RunningSum();
  private final List<Placed> waiting = new ArrayList<>();
  private ComplexMatrix propagator;

  public TransformChain(Terms terms, FrequencyBlocks blocks) {
    this.terms = terms;
    this.blocks = blocks;
    area = terms.dimension * terms.dimension;
    tiles = blocks.newTiles(terms.sources.size() * area);
    propagator = ComplexMatrix.identity(terms.dimension);
  }

  @Override
  public void append(Transform next) {
    waiting.add(new Placed(next, elapsed.value(), propagator));
    elapsed.add(next.duration);
    propagator = MatrixFunctions.unitaryProduct(next.propagator, propagator);
    if ((long) waiting.size() * tiles.length * tiles[0].length > WAITING_LIMIT) {
      addWaiting(waiting, tiles);
    }
  }

  /**
   * Appends a part, and returns what it adds to the whole. Its propagator is the one before the
   * part.
   */
  public Transform appendAndShow(Transform next) {
    Transform share = share(next);
    include(share, next);
    return share;
  }

  /** What a part would add if it came next. Its propagator is the one before the part. */
  Transform share(Transform next) {
    double[][] moved = blocks.newTiles(terms.sources.size() * area);
    addWaiting(new ArrayList<>(List.of(new Placed(next, elapsed.value(), propagator))), moved);
    return new Transform(terms, blocks, moved, propagator, next.duration);
  }

  /** Appends a part whose share is known. */
  void include(Transform share, Transform next) {
    for (int block = 0; block < tiles.length; block++) {
      double[] sum = tiles[block];
      double[] term = share.tiles[block];
      for (int k = 0; k < sum.length; k++) {
        sum[k] += term[k];
      }
    }
    elapsed.add(next.duration);
    propagator = MatrixFunctions.unitaryProduct(next.propagator, propagator);
  }

  /** The sum so far. It shares its tiles with this chain, so a later part changes it. */
  @Override
  public Transform finish() {
    if (!waiting.isEmpty()) {
      addWaiting(waiting, tiles);
    }
    return new Transform(terms, blocks, tiles, propagator, elapsed.value());
  }

  private void addWaiting(List<Placed> parts, double[][] sums) {
    int width = blocks.width(0);
    double flops =
        parts.size()
            * width
            * (2 * terms.sources.size() * Conjugation.flopsPerLane(terms.dimension) + 200);
    Simd simd = SimdProvider.forWork(flops * sums.length);
    Parallel.forEachWithWorkspace(
        sums.length,
        flops,
        () -> {
          var conjugation = new Conjugation(simd, terms.dimension);
          double[] toggled = new double[area * 2 * width];
          return block -> addToBlock(simd, conjugation, toggled, parts, block, sums[block]);
        });
    parts.clear();
  }

  private void addToBlock(
      Simd simd,
      Conjugation conjugation,
      double[] toggled,
      List<Placed> parts,
      int block,
      double[] sum) {
    int width = blocks.width(block);
    int length = area * 2 * width;
    double[] cos = new double[width];
    double[] sin = new double[width];
    for (Placed placed : parts) {
      simd.cosSin(width, placed.start, blocks.omega[block], cos, sin);
      conjugation.setFrame(placed.before);
      List<String> names = placed.part.terms.sourceNames;
      for (int source = 0; source < names.size(); source++) {
        conjugation.apply(2 * width, placed.part.tiles[block], source * length, toggled);
        simd.phaseAdd(
            area, width, cos, sin, toggled, 0, sum, terms.source(names.get(source)) * length);
      }
    }
  }
}
