package org.stopband.dynamics;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.stopband.dynamics.internal.Equation;
import org.stopband.dynamics.internal.Lindblad;
import org.stopband.dynamics.internal.Schedule;
import org.stopband.dynamics.internal.Schroedinger;
import org.stopband.dynamics.internal.Timeline;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Monitor;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Channel;
import org.stopband.quantum.internal.BasisMatrices;
import org.stopband.quantum.internal.Matrices;

/** Runs a simulation that has no randomness, by the route that suits it. */
final class Solver {
  /** Up to here, diagonalising every segment is cheap, and repeats cost nothing. */
  private static final int MOST_LEVELS_DIAGONALIZED = 32;

  private final Setup setup;
  private final int dimension;

  Solver(Setup setup) {
    this.setup = setup;
    dimension = setup.pulse.dimension();
  }

  /** Shows U(t) · initial with the index of each time. */
  void columns(ComplexMatrix initial, ObjIntConsumer<ComplexMatrix> output) {
    if (!setup.collapse.isEmpty()) {
      throw new IllegalStateException(
          "collapse operators leave no ket or propagator; ask for densities or channels");
    }
    var equation = new Schroedinger(dimension, initial.columns);
    run(
        equation,
        Schroedinger.state(initial),
        (state, time) -> output.accept(equation.columns(state), time));
  }

  /** Shows the images of some packed Hermitian matrices with the index of each time. */
  void densities(double[] initial, ObjIntConsumer<double[]> output) {
    run(new Lindblad(dimension, initial.length / (dimension * dimension)), initial.clone(), output);
  }

  List<Channel> channels() {
    Basis basis = Basis.defaultFor(setup.pulse.dims());
    double[] elements = BasisMatrices.packedRows(basis);
    int area = basis.size();
    Channel[] channels = new Channel[setup.times.length];
    densities(
        elements,
        (images, time) -> {
          double[] matrix = new double[images.length];
          BasisMatrices.addTransferMatrix(area, elements, images, matrix);
          channels[time] = Channel.ofTransferMatrix(Matrices.rows(matrix, area), basis);
        });
    return List.of(channels);
  }

  private void run(Equation equation, double[] state, ObjIntConsumer<double[]> output) {
    boolean structured =
        dimension <= MOST_LEVELS_DIAGONALIZED
            || PulseAccess.segmentBound(setup.pulse) > Flattening.MOST_SEGMENTS;
    if (setup.ode != null || !setup.collapse.isEmpty() || !structured) {
      new Schedule(setup.system(), setup.times)
          .run(
              setup.stepper(),
              equation,
              state,
              false,
              output,
              setup.monitor(setup.pulse.duration()));
      return;
    }
    Timeline timeline = Timeline.of(setup.pulse);
    Monitor monitor = setup.monitor(setup.times.length);
    for (int time = 0; time < setup.times.length; time++) {
      double[] image = state.clone();
      equation.applyGate(timeline.propagatorAt(setup.times[time]), image);
      output.accept(image, time);
      monitor.reach(time + 1);
    }
  }
}
