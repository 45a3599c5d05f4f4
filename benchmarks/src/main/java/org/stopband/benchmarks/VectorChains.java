package org.stopband.benchmarks;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Random;
import java.util.function.DoubleSupplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Fused multiply-adds in registers alone. Twelve independent chains fill two units with a latency
 * of up to six cycles, and fit in the sixteen registers of AVX2.
 */
final class VectorChains implements DoubleSupplier {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();
  private static final int CHAINS = 12;
  private static final int STEPS = KernelBenchmark.PEAK_FLOPS / (2 * CHAINS * WIDTH);

  private final double[] factors = new Random(0).doubles(2L * WIDTH).toArray();
  private final double[] sums = new double[CHAINS * WIDTH];

  @Override
  public double getAsDouble() {
    DoubleVector x = fromArray(SPECIES, factors, 0);
    DoubleVector y = fromArray(SPECIES, factors, WIDTH);
    DoubleVector s0 = fromArray(SPECIES, sums, 0);
    DoubleVector s1 = fromArray(SPECIES, sums, WIDTH);
    DoubleVector s2 = fromArray(SPECIES, sums, 2 * WIDTH);
    DoubleVector s3 = fromArray(SPECIES, sums, 3 * WIDTH);
    DoubleVector s4 = fromArray(SPECIES, sums, 4 * WIDTH);
    DoubleVector s5 = fromArray(SPECIES, sums, 5 * WIDTH);
    DoubleVector s6 = fromArray(SPECIES, sums, 6 * WIDTH);
    DoubleVector s7 = fromArray(SPECIES, sums, 7 * WIDTH);
    DoubleVector s8 = fromArray(SPECIES, sums, 8 * WIDTH);
    DoubleVector s9 = fromArray(SPECIES, sums, 9 * WIDTH);
    DoubleVector s10 = fromArray(SPECIES, sums, 10 * WIDTH);
    DoubleVector s11 = fromArray(SPECIES, sums, 11 * WIDTH);
    for (int step = 0; step < STEPS; step++) {
      s0 = x.fma(y, s0);
      s1 = x.fma(y, s1);
      s2 = x.fma(y, s2);
      s3 = x.fma(y, s3);
      s4 = x.fma(y, s4);
      s5 = x.fma(y, s5);
      s6 = x.fma(y, s6);
      s7 = x.fma(y, s7);
      s8 = x.fma(y, s8);
      s9 = x.fma(y, s9);
      s10 = x.fma(y, s10);
      s11 = x.fma(y, s11);
    }
    s0.intoArray(sums, 0);
    s1.intoArray(sums, WIDTH);
    s2.intoArray(sums, 2 * WIDTH);
    s3.intoArray(sums, 3 * WIDTH);
    s4.intoArray(sums, 4 * WIDTH);
    s5.intoArray(sums, 5 * WIDTH);
    s6.intoArray(sums, 6 * WIDTH);
    s7.intoArray(sums, 7 * WIDTH);
    s8.intoArray(sums, 8 * WIDTH);
    s9.intoArray(sums, 9 * WIDTH);
    s10.intoArray(sums, 10 * WIDTH);
    s11.intoArray(sums, 11 * WIDTH);
    return sums[0];
  }
}
