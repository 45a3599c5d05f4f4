package org.stopband.grape.internal.cost;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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
  public Readout readout(boolean loses) {
    return Readout.ofFidelity(
        transfers.stream().map(IsometryTarget::meanInput).toList(),
        transfers.stream().map(one -> one.to().times(one.to().adjoint())).toList(),
        transfers.size());
  }

  @Override
  public ComplexMatrix meanInput() {
    return mean(IsometryTarget::meanInput);
  }

  /**
   * 1 − Σₖ |oₖ|²/n, for the overlaps o on the diagonal of to† images. Without loss it is the
   * squared distance from o · to, which keeps its digits.
   */
  @Override
  public Readout onKets(boolean loses) {
    int count = transfers.size();
    ComplexMatrix to = Readout.sideBySide(transfers.stream().map(IsometryTarget::to).toList());
    UnaryOperator<ComplexMatrix> overlaps =
        images -> {
          ComplexMatrix all = to.adjointTimes(images);
          var diagonal = new ComplexMatrix(count, count);
          for (int at = 0; at < all.re.length; at += count + 1) {
            diagonal.re[at] = all.re[at];
            diagonal.im[at] = all.im[at];
          }
          return diagonal;
        };
    return Readout.ofKets(
        Readout.sideBySide(initialSpans()),
        images ->
            loses
                ? Math.max(0, 1 - Math.pow(overlaps.apply(images).norm(), 2) / count)
                : Math.pow(images.plus(-1, to.times(overlaps.apply(images))).norm(), 2) / count,
        images -> to.times(overlaps.apply(images)).scaled(-2.0 / count, 0));
  }

  @Override
  public List<ComplexMatrix> initialSpans() {
    return transfers.stream().map(IsometryTarget::from).toList();
  }

  private ComplexMatrix mean(Function<IsometryTarget, ComplexMatrix> term) {
    int size = transfers.get(0).from().rows;
    var mean = new ComplexMatrix(size, size);
    transfers.forEach(one -> mean.add(1.0 / transfers.size(), term.apply(one)));
    return mean;
  }

  @Override
  public Optional<ComplexMatrix> inputKets() {
    return Optional.of(
        Readout.sideBySide(transfers.stream().map(IsometryTarget::from).toList())
            .scaled(1 / Math.sqrt(transfers.size()), 0));
  }
}
