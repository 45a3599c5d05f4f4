package org.stopband.grape.internal.cost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stopband.grape.internal.SplitMix;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.internal.Matrices;

/**
 * Finds the local Z rotations, before and after a gate V, that bring it nearest to what a pulse
 * does. At their optimum the error is stationary in them, so its gradient is that for a fixed gate.
 *
 * <p>The fidelity is a sinusoid in each angle, whose peak three values give. Sweeps over the angles
 * climb to a maximum, from a few fixed starts.
 */
public final class LocalPhases {
  private static final int STARTS = 6;
  private static final int MOST_SWEEPS = 400;

  /** A sweep whose steps gain less than this, far below any goal, is the last. */
  private static final double LEAST_GAIN = 1e-27;

  /** A sinusoid this flat is rounding error. */
  private static final double FLAT = 1e-14;

  private final ComplexMatrix inside;
  private final ComplexMatrix gate;

  /** For each angle, the computational levels that it turns. */
  private final List<int[]> groups;

  /** The gate diag(exp(i after)) V diag(exp(i before)), with phases by computational level. */
  @SuppressWarnings("ArrayRecordComponent")
  record Alignment(double[] before, double[] after, IsometryTarget target) {}

  public LocalPhases(Terms terms, ComplexMatrix gate) {
    inside = Matrices.isometry(terms.dimension, terms.subspace);
    this.gate = gate;
    int count = terms.subspace.length;
    if (terms.dims.length == 1 && Integer.bitCount(count) == 1) {
      int[] qubits = new int[Integer.numberOfTrailingZeros(count)];
      Arrays.fill(qubits, 2);
      groups = groups(qubits, IntStream.range(0, count).toArray());
    } else {
      groups = groups(terms.dims, terms.subspace);
    }
  }

  /** One angle for each level of each subsystem, but for that of the first computational state. */
  private static List<int[]> groups(int[] dims, int[] levels) {
    List<int[]> groups = new ArrayList<>();
    for (int subsystem = dims.length - 1, stride = 1; subsystem >= 0; stride *= dims[subsystem--]) {
      Map<Integer, List<Integer>> byDigit = new TreeMap<>();
      for (int k = 0; k < levels.length; k++) {
        byDigit
            .computeIfAbsent(levels[k] / stride % dims[subsystem], d -> new ArrayList<>())
            .add(k);
      }
      byDigit.remove(levels[0] / stride % dims[subsystem]);
      byDigit.values().forEach(group -> groups.add(group.stream().mapToInt(k -> k).toArray()));
    }
    return groups;
  }

  /** The entanglement fidelity of a propagator, as a function of the gate. */
  ToDoubleFunction<ComplexMatrix> fidelityOf(ComplexMatrix propagator) {
    return fidelityOfBlock(propagator.conjugatedBy(inside));
  }

  /** The same from the images of the computational levels. */
  ToDoubleFunction<ComplexMatrix> fidelityOfImages(ComplexMatrix images) {
    return fidelityOfBlock(inside.adjointTimes(images));
  }

  private static ToDoubleFunction<ComplexMatrix> fidelityOfBlock(ComplexMatrix block) {
    return wanted ->
        (Math.pow(wanted.realInner(block), 2) + Math.pow(wanted.imaginaryInner(block), 2))
            / block.re.length;
  }

  /**
   * The same for a channel, from the outputs of {@link IsometryTarget#readout}. The element (m, n)
   * of its basis, with the image E, adds Re((1 + i) wₙ† E wₘ) for the gate's columns w.
   */
  ToDoubleFunction<ComplexMatrix> fidelityOf(double[] outputs) {
    int size = gate.rows;
    int area = size * size;
    List<ComplexMatrix> images =
        IntStream.range(0, area)
            .mapToObj(
                k -> PackedHermitian.unpack(inside.rows, outputs, k, area).conjugatedBy(inside))
            .toList();
    return wanted -> {
      double sum = 0;
      for (int entry = 0; entry < area; entry++) {
        ComplexMatrix image = images.get(entry);
        for (int k = 0; k < area; k++) {
          int left = k / size * size + entry % size;
          int right = k % size * size + entry / size;
          double re = image.re[k] * wanted.re[right] - image.im[k] * wanted.im[right];
          double im = image.re[k] * wanted.im[right] + image.im[k] * wanted.re[right];
          sum += wanted.re[left] * (re - im) + wanted.im[left] * (re + im);
        }
      }
      return sum / area;
    };
  }

  Alignment align(ToDoubleFunction<ComplexMatrix> fidelity) {
    var random = new SplitMix(0);
    double[] best = new double[2 * groups.size()];
    double highest = climb(best, fidelity);
    for (int start = 1; start < STARTS; start++) {
      double[] angles = random.uniform(best.length, -Math.PI, Math.PI);
      double reached = climb(angles, fidelity);
      if (reached > highest + FLAT) {
        highest = reached;
        best = angles;
      }
    }
    return new Alignment(
        phases(best, groups.size()),
        phases(best, 0),
        new IsometryTarget(inside, inside.times(turned(best)), false));
  }

  /** For each angle, the M for which U exp(−iMε) does to the error what a change ε of it does. */
  List<ComplexMatrix> generators(Alignment alignment) {
    ComplexMatrix back = inside.adjointTimes(alignment.target.to()).times(inside.adjoint());
    List<ComplexMatrix> generators = new ArrayList<>();
    for (int[] group : groups) {
      var projector = new ComplexMatrix(gate.rows, gate.rows);
      Arrays.stream(group).forEach(level -> projector.re[level * (gate.rows + 1)] = 1);
      generators.add(projector.conjugatedBy(inside.adjoint()));
      generators.add(projector.conjugatedBy(back));
    }
    return generators;
  }

  /**
   * The angles after the gate come first, so those before it stay zero where they are redundant.
   */
  private double climb(double[] angles, ToDoubleFunction<ComplexMatrix> fidelity) {
    ComplexMatrix wanted = turned(angles);
    double here = fidelity.applyAsDouble(wanted);
    double gain = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && gain > LEAST_GAIN; sweep++) {
      gain = 0;
      for (int angle = 0; angle < angles.length; angle++) {
        double ahead = fidelity.applyAsDouble(turned(wanted, angle, 0, 1));
        double behind = fidelity.applyAsDouble(turned(wanted, angle, 0, -1));
        double cosine = here - (ahead + behind) / 2;
        double sine = (ahead - behind) / 2;
        double height = Math.hypot(cosine, sine);
        if (height > FLAT) {
          double step = Math.atan2(sine, cosine);
          angles[angle] += step;
          wanted = turned(wanted, angle, cosine / height, sine / height);
          here = fidelity.applyAsDouble(wanted);
          gain += height * height * step * step;
        }
      }
    }
    return here;
  }

  private ComplexMatrix turned(double[] angles) {
    ComplexMatrix wanted = gate;
    for (int angle = 0; angle < angles.length; angle++) {
      wanted = turned(wanted, angle, Math.cos(angles[angle]), Math.sin(angles[angle]));
    }
    return wanted;
  }

  private ComplexMatrix turned(ComplexMatrix wanted, int angle, double cos, double sin) {
    boolean after = angle < groups.size();
    ComplexMatrix rows = after ? wanted.copy() : wanted.adjoint();
    for (int level : groups.get(angle % groups.size())) {
      rows.scaleRow(level, cos, after ? sin : -sin);
    }
    return after ? rows : rows.adjoint();
  }

  private double[] phases(double[] angles, int first) {
    double[] phases = new double[gate.rows];
    for (int group = 0; group < groups.size(); group++) {
      for (int level : groups.get(group)) {
        phases[level] = Math.IEEEremainder(phases[level] + angles[first + group], 2 * Math.PI);
      }
    }
    return phases;
  }
}
