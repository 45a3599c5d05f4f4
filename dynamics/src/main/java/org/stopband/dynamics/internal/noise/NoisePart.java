package org.stopband.dynamics.internal.noise;

import java.util.random.RandomGenerator;

/** One of the independent parts whose sum is the noise. Safe to share between threads. */
interface NoisePart {
  /** The workspace of one thread. */
  interface Sampler {
    /** Adds a sample of ∫ b dt over each step, by source and then by step. */
    void add(RandomGenerator random, double[][] integrals);
  }

  Sampler sampler();

  /** About how many operations a sample takes. */
  double flops();
}
