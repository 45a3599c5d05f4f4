package org.stopband.filterfunc.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.AmplitudeGradient;
import org.stopband.dynamics.internal.Eigenframes;
import org.stopband.filterfunc.internal.TogglingFrame.Batch;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.Simd;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.SpectralMatrix.Pair;
import org.stopband.pulse.internal.Terms;

/**
 * The infidelity of a list of segments under the lines and the floor of a {@link Measure}, and its
 * gradient in O(G). Memory does not grow with the number of lines. Safe to share between threads.
 */
public final class NoiseCost {
  /** The lines that are transformed at once. The floor rides on the first chunk. */
  private record Chunk(Measure measure, FrequencyBlocks blocks) {}

  private final List<Chunk> chunks;
  private final WhiteFloor floor;
  private final ErrorNorm norm;
  private final double largestHalfAngle;

  /** The measure must have a line, if only one without weight. */
  public NoiseCost(Terms terms, Measure measure) {
    this(terms, measure, TogglingFrame.LARGEST_HALF_ANGLE);
  }

  NoiseCost(Terms terms, Measure measure, double largestHalfAngle) {
    this.largestHalfAngle = largestHalfAngle;
    norm = new ErrorNorm(terms);
    floor = new WhiteFloor(terms, measure);
    chunks =
        measure.chunks(2L * terms.sources.size() * terms.dimension * terms.dimension).stream()
            .filter(chunk -> hasWeight(chunk) || carriesFloor(chunk))
            .map(chunk -> new Chunk(chunk, new FrequencyBlocks(chunk.omega)))
            .toList();
  }

  private static boolean hasWeight(Measure chunk) {
    return Stream.of(chunk.weights.re, chunk.weights.im)
        .flatMap(Arrays::stream)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(weight -> weight != 0);
  }

  private boolean carriesFloor(Measure chunk) {
    return chunk.hasWhite() && floor.needsFrames;
  }

  /**
   * The infidelity.
   *
   * @throws NotFiniteException if it overflows
   */
  public double value(Eigenframes frames) {
    return total(frames, 0, null);
  }

  /** Returns {@link #value}, and adds {@code weight} times its derivative to {@code gradient}. */
  public double evaluate(Eigenframes frames, double weight, AmplitudeGradient gradient) {
    return total(frames, weight, gradient);
  }

  private double total(Eigenframes frames, double weight, @Nullable AmplitudeGradient gradient) {
    double[][] bySensitivity = new double[frames.segments.sensitivities.length][frames.count()];
    double total = floor.needsFrames ? 0 : floor.onWholeSpace(frames, weight, bySensitivity);
    for (Chunk chunk : chunks) {
      var frame = new TogglingFrame(frames, chunk.blocks, largestHalfAngle);
      double[][] cotangent = chunk.blocks.newTiles(Simd.padded(frame.rows));
      total += ofLines(chunk.measure, ForwardTransform.of(frame), cotangent);
      boolean withFloor = carriesFloor(chunk.measure);
      double ofBatches = 0;
      if (gradient != null) {
        for (double[] tile : cotangent) {
          Arrays.setAll(tile, k -> weight * tile[k]);
        }
        ofBatches = addTorques(frame, cotangent, withFloor, weight, gradient, bySensitivity);
      } else if (withFloor) {
        ofBatches = floor.onBatches(frame);
      }
      if (withFloor) {
        total += ofBatches + floor.onLongSegments(frame, weight, gradient, bySensitivity);
      }
    }
    if (!Double.isFinite(total)) {
      throw new NotFiniteException("the infidelity overflows; check the size of the spectrum");
    }
    for (int source = 0; gradient != null && source < bySensitivity.length; source++) {
      gradient.addBySensitivity(source, bySensitivity[source]);
    }
    return total;
  }

  /** The infidelity from a chunk's lines. Its derivative by the tiles goes to {@code cotangent}. */
  private double ofLines(Measure measure, Transform transform, double[][] cotangent) {
    double total = 0;
    for (int block = 0; block < cotangent.length; block++) {
      for (int k = 0; k < measure.pairs.size(); k++) {
        Pair pair = measure.pairs.get(k);
        total += addCotangent(measure, transform, block, k, pair.a(), pair.b(), cotangent[block]);
        if (pair.isCross()) {
          total += addCotangent(measure, transform, block, k, pair.b(), pair.a(), cotangent[block]);
        }
      }
    }
    return total;
  }

  /** On the Legendre route the floor shares the torque of the lines. Returns its cost there. */
  private double addTorques(
      TogglingFrame frame,
      double[][] cotangent,
      boolean withFloor,
      double weight,
      AmplitudeGradient gradient,
      double[][] bySensitivity) {
    double flops = frame.flopsPerSegment(frame.blocks.size);
    double[] ofFloor = new double[frame.batches.size()];
    Parallel.forEachWithWorkspace(
        ofFloor.length,
        16 * flops,
        () -> {
          var torque = new LegendreTorque(frame, cotangent, gradient, bySensitivity);
          LegendreExpansion expansion = withFloor ? new LegendreExpansion(frame) : null;
          return index -> {
            Batch batch = frame.batches.get(index);
            torque.add(
                batch,
                moments -> {
                  if (expansion != null) {
                    ofFloor[index] = floor.onBatch(frame, batch, expansion, weight, moments);
                  }
                });
          };
        });
    Parallel.forEachWithWorkspace(
        frame.closedForm.size(),
        100 * flops,
        () -> {
          var torque = new ClosedFormTorque(frame, cotangent, gradient, bySensitivity);
          return index -> torque.add(frame.closedForm.get(index));
        });
    return Arrays.stream(ofFloor).sum();
  }

  /**
   * Adds Zₐ = (2/d_c) wₐᵦ Π² B̃ᵦ, the derivative by each number of the tile, transposed: a row for
   * each column of the tile, padded to whole vectors.
   *
   * @return the term (a, b) of the infidelity, which is Re tr(B̃ₐ† Zₐ)/2
   */
  private double addCotangent(
      Measure measure, Transform transform, int block, int pair, int a, int b, double[] out) {
    FrequencyBlocks blocks = transform.blocks;
    int width = blocks.width(block);
    int used = blocks.used(block);
    int first = block * FrequencyBlocks.WIDTH;
    int area = transform.terms.dimension * transform.terms.dimension;
    int stride = out.length / (2 * width);
    double[] tile = transform.tiles[block];
    double[] weighted = norm.weighted(tile, b * area * 2 * width, 2 * width);
    double sum = 0;
    for (int k = 0; k < used; k++) {
      double re = 2 * measure.weights.re[pair][first + k] / norm.levels();
      double im = (a <= b ? 2 : -2) * measure.weights.im[pair][first + k] / norm.levels();
      for (int entry = 0, at = k; entry < area; entry++, at += 2 * width) {
        double real = re * weighted[at] - im * weighted[at + width];
        double imaginary = re * weighted[at + width] + im * weighted[at];
        out[k * stride + a * area + entry] += real;
        out[(width + k) * stride + a * area + entry] += imaginary;
        sum +=
            real * tile[a * area * 2 * width + at]
                + imaginary * tile[a * area * 2 * width + at + width];
      }
    }
    return sum / 2;
  }
}
