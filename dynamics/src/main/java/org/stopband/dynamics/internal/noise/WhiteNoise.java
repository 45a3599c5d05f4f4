package org.stopband.dynamics.internal.noise;

import java.util.Arrays;

/** Independent integrals of covariance S Δt/2, and the quasi-static part. */
final class WhiteNoise implements NoisePart {
  private final SourceGroup group;
  private final double[] edges;
  private final GaussianVector white;
  private final GaussianVector constant;

  WhiteNoise(SourceGroup group, double[] edges) {
    this.group = group;
    this.edges = edges;
    double[] levels =
        Arrays.stream(group.panels.get(0).re).mapToDouble(level -> level[0] / 2).toArray();
    white = new GaussianVector(group.symmetric(levels));
    constant = new GaussianVector(group.symmetric(group.statics));
  }

  @Override
  public Sampler sampler() {
    double[] offset = new double[group.size];
    double[] fresh = new double[group.size];
    return (random, integrals) -> {
      constant.draw(random, offset);
      for (int step = 0; step < edges.length - 1; step++) {
        double length = edges[step + 1] - edges[step];
        white.draw(random, fresh);
        for (int a = 0; a < group.size; a++) {
          integrals[group.first + a][step] += offset[a] * length + fresh[a] * Math.sqrt(length);
        }
      }
    };
  }

  @Override
  public double flops() {
    return 30.0 * group.size * edges.length;
  }
}
