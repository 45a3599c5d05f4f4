package org.stopband.dynamics.internal.noise;

import java.util.ArrayList;
import java.util.List;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Pair;

/**
 * The noise above a cutoff. Its integral X(t) is stationary and soon forgets its past, so it is
 * drawn at the edges of the steps: with the exact covariance within a cluster of edges, and
 * independently between clusters.
 */
final class FastNoise implements NoisePart {
  private final SourceGroup group;
  private final int[] starts;

  /** Of X at the first edge and of its change from there to the others, by edge and then source. */
  private final List<GaussianVector> clusters = new ArrayList<>();

  private int largest = 1;
  private double flops;

  /** {@code starts} holds the first edge of each cluster, and then the number of edges. */
  FastNoise(SourceGroup group, LagIntegrals lags, double[] edges, int[] starts) {
    this.group = group;
    this.starts = starts;
    var single = new GaussianVector(group.symmetric(lags.total));
    for (int k = 0; k + 1 < starts.length; k++) {
      int count = starts[k + 1] - starts[k];
      clusters.add(
          count == 1 ? single : new GaussianVector(covariance(lags, edges, starts[k], count)));
      largest = Math.max(largest, count);
      flops += count * group.size * (20.0 + count * group.size);
    }
  }

  /** ⟨Xₐ(t) Xᵦ(t′)⟩ = total − D(t − t′), where the total cancels in every change. */
  private double[][] covariance(LagIntegrals lags, double[] edges, int start, int count) {
    double[][] covariance = new double[count * group.size][count * group.size];
    for (int index = 0; index < lags.total.length; index++) {
      Pair pair = group.matrix.pairs.get(index);
      for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++) {
          double value = -structure(lags, index, edges[start + i] - edges[start + j]);
          if (i > 0 && j > 0) {
            value +=
                structure(lags, index, edges[start + i] - edges[start])
                    + structure(lags, index, edges[start] - edges[start + j]);
          } else if (i == j) {
            value = lags.total[index];
          }
          covariance[i * group.size + pair.ownA()][j * group.size + pair.ownB()] = value;
          covariance[j * group.size + pair.ownB()][i * group.size + pair.ownA()] = value;
        }
      }
    }
    return covariance;
  }

  /** D(u) = Re ∫ dω/2π S (1 − exp(−iωu))/ω². */
  private static double structure(LagIntegrals lags, int pair, double lag) {
    LagIntegrals.Values values = lags.at(Math.abs(lag));
    return values.even[pair] - Math.signum(lag) * values.odd[pair];
  }

  @Override
  public Sampler sampler() {
    int size = group.size;
    double[] drawn = new double[largest * size];
    return (random, integrals) -> {
      for (int k = 0; k < clusters.size(); k++) {
        clusters.get(k).draw(random, drawn);
        int count = starts[k + 1] - starts[k];
        for (int source = 0; source < size; source++) {
          double[] row = integrals[group.first + source];
          double change = 0;
          for (int i = 1; i < count; i++) {
            row[starts[k] + i - 1] += drawn[i * size + source] - change;
            change = drawn[i * size + source];
          }
          if (k > 0) {
            row[starts[k] - 1] += drawn[source];
          }
          if (k + 1 < clusters.size()) {
            row[starts[k + 1] - 1] -= drawn[source] + change;
          }
        }
      }
    };
  }

  @Override
  public double flops() {
    return flops;
  }
}
