package org.stopband.grape.internal.cost;

import java.util.List;
import java.util.function.Function;
import org.stopband.kernels.ComplexMatrix;

/** The mean error of state transfers, each of which may take a phase of its own. */
public record TransferTarget(List<IsometryTarget> transfers) implements QuantumTarget {
  @Override
  public double error(ComplexMatrix propagator) {
    return transfers.stream().mapToDouble(one -> one.error(propagator)).sum() / transfers.size();
  }

  @Override
  public ComplexMatrix torque(ComplexMatrix propagator) {
    return mean(one -> one.torque(propagator));
  }

  @Override
  public Readout readout() {
    return Readout.ofFidelity(
        transfers.stream().map(IsometryTarget::meanInput).toList(),
        transfers.stream().map(one -> one.to().times(one.to().adjoint())).toList(),
        transfers.size());
  }

  @Override
  public ComplexMatrix meanInput() {
    return mean(IsometryTarget::meanInput);
  }

  private ComplexMatrix mean(Function<IsometryTarget, ComplexMatrix> term) {
    int size = transfers.get(0).from().rows;
    var mean = new ComplexMatrix(size, size);
    transfers.forEach(one -> mean.add(1.0 / transfers.size(), term.apply(one)));
    return mean;
  }
}
