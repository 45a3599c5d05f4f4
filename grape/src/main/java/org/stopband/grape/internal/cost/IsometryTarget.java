package org.stopband.grape.internal.cost;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Heap;
import org.stopband.kernels.dense.PackedHermitian;

/**
 * Normalised states and where U should take them, with one common phase. A state transfer has one
 * column, and a gate has one for each of the k computational levels.
 *
 * @param phaseCounts whether the common phase must be zero
 */
public record IsometryTarget(ComplexMatrix from, ComplexMatrix to, boolean phaseCounts)
    implements QuantumTarget {
  /**
   * 1 − |o|², or 1 − Re o if the phase counts, for the mean overlap o = tr(to† U from)/k. These
   * equal ‖U from − o · to‖²/k and ‖U from − to‖²/2k, forms that are never negative and keep their
   * digits far below 1e-16.
   */
  @Override
  public double error(ComplexMatrix propagator) {
    return errorOfImages(propagator.times(from));
  }

  /** It overwrites the images. */
  private double errorOfImages(ComplexMatrix images) {
    if (phaseCounts) {
      images.add(-1, to);
      return images.realInner(images) / (2 * from.columns);
    }
    images.add(-1.0 / from.columns, to.scaled(to.realInner(images), to.imaginaryInner(images)));
    return images.realInner(images) / from.columns;
  }

  /** The Hermitian part of i from to† U/k, times 2ō if the phase is free. */
  @Override
  public ComplexMatrix torque(ComplexMatrix propagator) {
    ComplexMatrix product = from.times(to.adjointTimes(propagator));
    if (phaseCounts) {
      return product.scaled(0, 1.0 / from.columns).hermitianPart();
    }
    double factor = 2.0 / from.columns / from.columns;
    return product
        .scaled(factor * product.imaginaryTrace(), factor * product.realTrace())
        .hermitianPart();
  }

  /**
   * The entanglement fidelity is Σ tr(to C to† E(from C from†))/k² over an orthonormal basis C,
   * here the unit vectors of the packed form in order.
   */
  @Override
  public Readout readout(boolean loses) {
    int area = from.columns * from.columns;
    // The columns may fill half of the heap.
    Heap.require(
        "a dissipative gate on " + from.columns + " of " + from.rows + " levels",
        2 * 64.0 * area * from.rows * from.rows,
        "give a subspace or a state target");
    List<ComplexMatrix> inputs = new ArrayList<>();
    List<ComplexMatrix> observables = new ArrayList<>();
    for (int entry = 0; entry < area; entry++) {
      double[] unit = new double[area];
      unit[entry] = 1;
      ComplexMatrix element = PackedHermitian.unpack(from.columns, unit, 0, 1);
      inputs.add(element.conjugatedBy(from.adjoint()));
      observables.add(element.conjugatedBy(to.adjoint()));
    }
    return Readout.ofFidelity(inputs, observables, area);
  }

  @Override
  public ComplexMatrix meanInput() {
    return from.times(from.adjoint()).scaled(1.0 / from.columns, 0);
  }

  @Override
  public Readout onKets(boolean loses) {
    return Readout.ofKets(
        from,
        images -> {
          if (!loses) {
            return errorOfImages(images);
          }
          double real = to.realInner(images) / from.columns;
          double imaginary = to.imaginaryInner(images) / from.columns;
          return Math.max(0, 1 - (phaseCounts ? real : real * real + imaginary * imaginary));
        },
        images -> {
          double factor = -2.0 / from.columns / from.columns;
          return phaseCounts
              ? to.scaled(-1.0 / from.columns, 0)
              : to.scaled(factor * to.realInner(images), factor * to.imaginaryInner(images));
        });
  }

  @Override
  public List<ComplexMatrix> initialSpans() {
    return List.of(from);
  }

  @Override
  public Optional<ComplexMatrix> inputKets() {
    return Optional.of(from.scaled(1 / Math.sqrt(from.columns), 0));
  }
}
