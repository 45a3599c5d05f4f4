package org.stopband.filterfunc.internal;

import java.util.ArrayList;
import java.util.List;
import org.stopband.dynamics.internal.Eigenframes;
import org.stopband.dynamics.internal.Timeline;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Conjugation;
import org.stopband.kernels.MatrixFunctions;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.RunningSum;
import org.stopband.kernels.Simd;
import org.stopband.kernels.SimdProvider;
import org.stopband.pulse.internal.Embedding;
import org.stopband.pulse.internal.Evaluator;
import org.stopband.pulse.internal.Placement;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;

/**
 * The transform of a sequence from those of its parts: B̃(ω) = B̃¹(ω) + exp(iωτ₁) U₁† B̃²(ω) U₁.
 */
public final class TransformEvaluator extends Evaluator<Transform> {
  /** How many numbers the parts that wait in a chain may hold. */
  private static final long WAITING_LIMIT = 1 << 21;

  private final FrequencyBlocks blocks;

  public TransformEvaluator(FrequencyBlocks blocks) {
    this.blocks = blocks;
  }

  @Override
  protected Transform evaluateSegments(Segments segments) {
    return ForwardTransform.of(
        new TogglingFrame(new Eigenframes(segments), blocks, TogglingFrame.LARGEST_HALF_ANGLE));
  }

  /**
   * A source of one part feels only that part's propagator, so its transform is the small one ⊗ 1.
   */
  @Override
  protected Transform place(Structure.SideBySide beside, List<Transform> parts) {
    Terms terms = beside.terms();
    int area = terms.dimension * terms.dimension;
    double[][] tiles = blocks.newTiles(terms.sources.size() * area);
    for (int k = 0; k < parts.size(); k++) {
      Placement placement = beside.placements().get(k);
      Embedding embedding = placement.embedding();
      Transform part = parts.get(k);
      int ownArea = embedding.size * embedding.size;
      for (int row = 0; row < part.terms.sources.size() * ownArea; row++) {
        int first =
            terms.source(placement.source(part.terms.sourceNames.get(row / ownArea))) * area;
        for (int rest = 0; rest < embedding.rest; rest++) {
          int target = first + embedding.entry(row % ownArea, rest);
          for (int block = 0; block < tiles.length; block++) {
            int length = 2 * blocks.width(block);
            System.arraycopy(
                part.tiles[block], row * length, tiles[block], target * length, length);
          }
        }
      }
    }
    double duration = parts.stream().mapToDouble(part -> part.duration).max().orElseThrow();
    return new Transform(
        terms, blocks, tiles, Timeline.product(beside, parts, part -> part.propagator), duration);
  }

  @Override
  protected Chain<Transform> newChain(Terms terms) {
    return new Joiner(terms);
  }

  /** A part, and the time and propagator at its start. */
  private record Placed(Transform part, double start, ComplexMatrix before) {}

  /** Lets parts wait, so that each tile takes many of them while it is in the cache. */
  private final class Joiner implements Chain<Transform> {
    private final Terms terms;
    private final int area;
    private final double[][] tiles;
    private final RunningSum elapsed = new RunningSum();
    private final List<Placed> waiting = new ArrayList<>();
    private ComplexMatrix propagator;

    Joiner(Terms terms) {
      this.terms = terms;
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
        addWaiting();
      }
    }

    @Override
    public Transform finish() {
      addWaiting();
      return new Transform(terms, blocks, tiles, propagator, elapsed.value());
    }

    private void addWaiting() {
      int width = blocks.width(0);
      double flops =
          waiting.size()
              * width
              * (2 * terms.sources.size() * Conjugation.flopsPerLane(terms.dimension) + 200);
      Simd simd = SimdProvider.forWork(flops * tiles.length);
      Parallel.forEachWithWorkspace(
          tiles.length,
          flops,
          () -> {
            var conjugation = new Conjugation(simd, terms.dimension);
            double[] toggled = new double[area * 2 * width];
            return block -> addWaiting(simd, conjugation, toggled, block);
          });
      waiting.clear();
    }

    private void addWaiting(Simd simd, Conjugation conjugation, double[] toggled, int block) {
      int width = blocks.width(block);
      int length = area * 2 * width;
      double[] cos = new double[width];
      double[] sin = new double[width];
      for (Placed placed : waiting) {
        simd.cosSin(width, placed.start, blocks.omega[block], cos, sin);
        conjugation.setFrame(placed.before);
        List<String> names = placed.part.terms.sourceNames;
        for (int source = 0; source < names.size(); source++) {
          conjugation.apply(2 * width, placed.part.tiles[block], source * length, toggled);
          simd.phaseAdd(
              area,
              width,
              cos,
              sin,
              toggled,
              0,
              tiles[block],
              terms.source(names.get(source)) * length);
        }
      }
    }
  }
}
