package org.stopband.dynamics.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The integrals of all noise sources over a list of steps. For each group it finds the cheapest
 * cutoff between {@link BinnedNoise} and {@link FastNoise} that is accurate. Safe to share between
 * threads.
 */
final class StepNoise {
  /** Bins times the square of the sources, which bounds the memory to about 250 MB. */
  private static final int MOST_BINS = 1 << 17;

  private static final int LARGEST_CLUSTER = 2000;

  /**
   * Sharp edges are independent from this phase at the cutoff. A comb of them then has ten teeth
   * below it, and the next holds 0.2% of the effect of white noise.
   */
  private static final double SHARP_PHASE = 64;

  /** A covariance of doubles resolves times down to this fraction of its longest. */
  private static final double RESOLUTION = 1e-5;

  private final double[] edges;
  private final boolean[] sharp;
  private final double[] details;
  private final List<NoisePart> parts = new ArrayList<>();
  private final int sources;

  /**
   * Noise for the steps between these edges, which ascend from zero.
   *
   * @param sharp by edge, whether the coupling to the noise jumps there
   * @param details by step, the length of time over which the noise's integral must keep its digits
   */
  StepNoise(List<SourceGroup> groups, double[] edges, boolean[] sharp, double[] details) {
    this.edges = edges;
    this.sharp = sharp;
    this.details = details;
    sources = groups.stream().mapToInt(group -> group.size).sum();
    if (edges.length > 1) {
      groups.forEach(this::addGroup);
    }
  }

  private void addGroup(SourceGroup group) {
    if (group.isWhite()) {
      parts.add(new WhiteNoise(group, edges));
      return;
    }
    double duration = edges[edges.length - 1];
    double top = group.top();
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    for (int bins = BinnedNoise.FEWEST_BINS;
        bins * group.size * group.size <= MOST_BINS && BinnedNoise.flops(group.size, bins) < least;
        bins *= 2) {
      double cutoff = BinnedNoise.cutoff(duration, bins);
      double cost = BinnedNoise.flops(group.size, bins);
      int[] starts = clusters(cutoff);
      cost += cutoff < top ? cost(group, cutoff, starts) : 0;
      if (cost < least && (cutoff >= top || starts.length == 2 || forgets(group, cutoff))) {
        least = cost;
        best = bins;
      }
    }
    if (best == 0) {
      throw group.refusal(
          0,
          "sampling it on %s steps would take more than %s frequency bins of width 2 pi/duration; give the band a lower max, or shorten the pulse"
              .formatted(edges.length - 1, MOST_BINS / (group.size * group.size)));
    }
    parts.add(new BinnedNoise(group, edges, best));
    double cutoff = BinnedNoise.cutoff(duration, best);
    if (cutoff < top) {
      parts.add(new FastNoise(group, new LagIntegrals(group, cutoff), edges, clusters(cutoff)));
    }
  }

  /**
   * The first edge of each cluster, and then the number of edges. Steps that the cutoff does not
   * resolve join their edges, which then act as a sharp one, and sharp edges join if they are near.
   */
  private int[] clusters(double cutoff) {
    int steps = edges.length - 1;
    boolean[] joined = new boolean[steps + 2];
    for (int step = 0; step < steps; step++) {
      joined[step + 1] = (edges[step + 1] - edges[step]) * cutoff < Math.PI;
    }
    for (int edge = 1, last = 0; edge <= steps; edge++) {
      if (sharp[edge] || joined[edge] || joined[edge + 1]) {
        if ((edges[edge] - edges[last]) * cutoff < SHARP_PHASE) {
          Arrays.fill(joined, last + 1, edge + 1, true);
        }
        last = edge;
      }
    }
    return IntStream.range(0, joined.length).filter(edge -> !joined[edge]).toArray();
  }

  /** Operations per sample, with the set-up spread over a thousand, or infinity if it cannot be. */
  private double cost(SourceGroup group, double cutoff, int[] starts) {
    long panels = group.panels.stream().filter(panel -> panel.high > cutoff).count();
    double cost = 0;
    for (int k = 0; k + 1 < starts.length; k++) {
      double count = starts[k + 1] - starts[k];
      double size = count * group.size;
      double span = Math.min(1 / cutoff, edges[starts[k + 1] - 1] - edges[starts[k]]);
      if (size > LARGEST_CLUSTER
          || Arrays.stream(details, starts[k], starts[k + 1] - 1)
              .anyMatch(detail -> detail < RESOLUTION * span)) {
        return Double.POSITIVE_INFINITY;
      }
      cost += size * size * (0.5 + size / 3000) + 0.1 * count * (count - 1) * panels;
    }
    return cost;
  }

  /**
   * Whether correlations above the cutoff fall as 1/lag, as they do from the cut alone. A line up
   * there keeps them for longer.
   */
  private boolean forgets(SourceGroup group, double cutoff) {
    var lags = new LagIntegrals(group, cutoff);
    for (double lag = edges[edges.length - 1]; lag * cutoff > SHARP_PHASE / 2; lag /= 1.3) {
      LagIntegrals.Values values = lags.at(lag);
      for (int index = 0; index < lags.total.length; index++) {
        var pair = group.matrix.pairs.get(index);
        double scale = Math.sqrt(lags.total[pair.ownA()]) * Math.sqrt(lags.total[pair.ownB()]);
        double left = Math.hypot(lags.total[index] - values.even[index], values.quadrature[index]);
        if (Math.hypot(left, values.odd[index]) > 8 * scale / (cutoff * lag)) {
          return false;
        }
      }
    }
    return true;
  }

  double flops() {
    return parts.stream().mapToDouble(NoisePart::flops).sum();
  }

  /** For one thread. It gives ∫ b dt by source and step, in an array that the next call changes. */
  Function<RandomGenerator, double[][]> sampler() {
    List<NoisePart.Sampler> samplers = parts.stream().map(NoisePart::sampler).toList();
    double[][] integrals = new double[sources][edges.length - 1];
    return random -> {
      for (double[] row : integrals) {
        Arrays.fill(row, 0);
      }
      samplers.forEach(sampler -> sampler.add(random, integrals));
      return integrals;
    };
  }
}
