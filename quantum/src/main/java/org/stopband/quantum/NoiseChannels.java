package org.stopband.quantum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/** Builds the named channels, which {@link Channel} defines. */
final class NoiseChannels {
  private NoiseChannels() {}

  static Channel depolarizing(double probability, int[] dims) {
    Arguments.probability("the probability of depolarising", probability);
    int size = Dims.superoperatorSize(dims);
    int dimension = Dims.product(dims);
    double[] transfer = ComplexMatrix.identity(size).scaled(1 - probability, 0).re;
    for (int to = 0; to < size; to += dimension + 1) {
      for (int from = 0; from < size; from += dimension + 1) {
        transfer[to * size + from] += probability / dimension;
      }
    }
    return new Channel(transfer, dims.clone());
  }

  static Channel dephasing(double probability, int[] dims) {
    Arguments.probability("the probability of dephasing", probability);
    int size = Dims.superoperatorSize(dims);
    int dimension = Dims.product(dims);
    double[] transfer = new double[size * size];
    for (int entry = 0; entry < size; entry++) {
      transfer[entry * size + entry] = entry % (dimension + 1) == 0 ? 1 : 1 - probability;
    }
    return new Channel(transfer, dims.clone());
  }

  static Channel amplitudeDamping(double probability, double excitedPopulation) {
    Arguments.probability("the probability of decay", probability);
    Arguments.probability("the excited population", excitedPopulation);
    double up = probability * excitedPopulation;
    double down = probability * (1 - excitedPopulation);
    double coherence = Math.sqrt(1 - probability);
    double[][] transfer = {
      {1 - up, 0, 0, down}, {0, coherence, 0, 0}, {0, 0, coherence, 0}, {up, 0, 0, 1 - down}
    };
    return new Channel(Operator.of(transfer).matrix.re, new int[] {2});
  }

  static Channel pauli(double px, double py, double pz) {
    Arguments.probability("px", px);
    Arguments.probability("py", py);
    Arguments.probability("pz", pz);
    requireAtMostOne("px + py + pz", px + py + pz);
    return Channel.ofTransferMatrix(
        Operator.diagonal(1, 1 - 2 * (py + pz), 1 - 2 * (px + pz), 1 - 2 * (px + py)).real(),
        Basis.pauli(1));
  }

  static Channel pauli(Map<String, Double> probabilities) {
    if (probabilities.isEmpty()) {
      throw new IllegalArgumentException("at least one Pauli string is needed, but got none");
    }
    // Sorted, so that rounding does not depend on the order of the map.
    var sorted = new TreeMap<String, Double>(probabilities);
    String first = sorted.firstKey();
    int[] dims = IntStream.generate(() -> 2).limit(Math.max(1, first.length())).toArray();
    Dims.superoperatorSize(dims);
    List<Operator> kraus = new ArrayList<>();
    double total = 0;
    for (Map.Entry<String, Double> term : sorted.entrySet()) {
      if (term.getKey().length() != first.length()) {
        throw new IllegalArgumentException(
            "Pauli strings must have the same length, but got '"
                + first
                + "' and '"
                + term.getKey()
                + "'");
      }
      Arguments.probability("the probability of " + term.getKey(), term.getValue());
      kraus.add(Pauli.of(term.getKey()).times(Math.sqrt(term.getValue())));
      total += term.getValue();
    }
    requireAtMostOne("the sum of the probabilities", total);
    if (total < 1 - Matrices.TOLERANCE && sorted.containsKey("I".repeat(dims.length))) {
      throw new IllegalArgumentException(
          "probabilities that include the identity's must add up to 1, but add up to " + total);
    }
    kraus.add(Operator.identity(dims).times(Math.sqrt(Math.max(0, 1 - total))));
    return ChannelForms.sumOver(kraus, dims);
  }

  /** G (G†G)^(−1/2) is a Haar isometry if G has independent complex Gaussian entries. */
  static Channel random(RandomGenerator random, int rank, int[] dims) {
    int size = Dims.superoperatorSize(dims);
    if (rank < 1 || rank > size) {
      throw new IllegalArgumentException(
          "the number of Kraus operators must lie from 1 to d² = " + size + ", but is " + rank);
    }
    int dimension = Dims.product(dims);
    var isometry = new ComplexMatrix(rank * dimension, dimension);
    Arrays.setAll(isometry.re, k -> random.nextGaussian());
    Arrays.setAll(isometry.im, k -> random.nextGaussian());
    // The second pass removes the rounding error of the first, which grows with the condition of G.
    for (int pass = 0; pass < 2; pass++) {
      HermitianEigen gram = HermitianEigen.of(isometry.adjointTimes(isometry).hermitianPart());
      isometry = isometry.times(gram.apply(value -> 1 / Math.sqrt(value), value -> 0));
    }
    return ChannelForms.sumOver(ChannelForms.blocks(isometry, dims), dims.clone());
  }

  private static void requireAtMostOne(String what, double total) {
    if (total > 1 + Matrices.TOLERANCE) {
      throw new IllegalArgumentException(what + " must be at most 1, but is " + total);
    }
  }
}
