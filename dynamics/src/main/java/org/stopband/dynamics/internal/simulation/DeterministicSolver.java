package org.stopband.dynamics.internal.simulation;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.stopband.dynamics.internal.equations.Equation;
import org.stopband.dynamics.internal.equations.LindbladEquation;
import org.stopband.dynamics.internal.equations.SchroedingerEquation;
import org.stopband.dynamics.internal.unitary.PropagatorTree;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Monitor;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Channel;
import org.stopband.quantum.internal.BasisMatrices;
import org.stopband.quantum.internal.Matrices;

/** Runs a simulation that has no randomness, by the route that suits it. */
public final class DeterministicSolver {
  /** Up to here, diagonalising every segment is cheap, and repeats cost nothing. */
  private static final int MOST_LEVELS_DIAGONALIZED = 32;

  private final SimulationSetup setup;
  private final int dimension;

  public DeterministicSolver(SimulationSetup setup) {
    this.setup = setup;
    dimension = setup.pulse.dimension();
  }

  /** Shows U(t) · initial with the index of each time. */
  public void columns(ComplexMatrix initial, ObjIntConsumer<ComplexMatrix> output) {
    if (!setup.collapse.isEmpty()) {
      throw new IllegalStateException(
          "collapse operators leave no ket or propagator; ask for densities or channels");
    }
    var equation = new SchroedingerEquation(dimension, initial.columns);
    double[] start = SchroedingerEquation.state(initial);
    run(equation, start, (state, time) -> output.accept(equation.columns(state), time));
  }

  /** Shows the images of some packed Hermitian matrices with the index of each time. */
  public void densities(double[] initial, ObjIntConsumer<double[]> output) {
    int count = initial.length / (dimension * dimension);
    run(new LindbladEquation(dimension, count), initial.clone(), output);
  }

  public List<Channel> channels() {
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
      Monitor monitor = setup.monitor(setup.pulse.duration());
      var schedule = new OutputSchedule(setup.system(), setup.times);
      schedule.run(setup.stepper(), equation, state, /* resumed= */ false, output, monitor);
      return;
    }
    PropagatorTree timeline = PropagatorTree.of(setup.pulse);
    Monitor monitor = setup.monitor(setup.times.length);
    for (int time = 0; time < setup.times.length; time++) {
      double[] image = state.clone();
      equation.applyGate(timeline.propagatorAt(setup.times[time]), image);
      output.accept(image, time);
      monitor.reach(time + 1);
    }
  }
}
