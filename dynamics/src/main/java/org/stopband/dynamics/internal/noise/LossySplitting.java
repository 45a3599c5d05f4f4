package org.stopband.dynamics.internal.noise;

import java.util.ArrayList;
import java.util.List;
import org.stopband.dynamics.internal.simulation.Averages.Trial;
import org.stopband.dynamics.internal.simulation.Observables;
import org.stopband.kernels.Activity;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.MatrixFunctions;

/**
 * {@link StrangSplitting} for kets under loss alone: half a step of the exact noise-free exp(Gt),
 * the noise of the whole step, and the other half. Safe to share between threads.
 */
final class LossySplitting {
  private final MagnusSteps steps;

  /** By piece, exp(Gt) for half a step. */
  private final List<ComplexMatrix> halves = new ArrayList<>();

  /** For steps in the laboratory frame. */
  LossySplitting(MagnusSteps steps) {
    this.steps = steps;
    for (SegmentPiece piece : steps.pieces) {
      Activity.check();
      ComplexMatrix generator =
          steps.pulse.system.generator(piece.segment(), 0).effective().dense();
      halves.add(
          MatrixFunctions.exp(generator.scaled(piece.steps() == 0 ? 0 : piece.step() / 2, 0)));
    }
  }

  /** For columns that are a ket or a root of a density matrix. */
  Trial trial(StepNoise noise, ComplexMatrix columns, Observables observables) {
    var sampler = noise.sampler();
    ComplexMatrix state = columns.blank();
    ComplexMatrix halfway = columns.blank();
    var kick = new PropagatorDeviation(halfway);
    return (index, random, values) -> {
      double[][] integrals = sampler.apply(random);
      state.set(columns);
      for (int k = 0, step = 0; k < halves.size(); k++) {
        SegmentPiece piece = steps.pieces.get(k);
        ComplexMatrix gate = steps.gateBefore(k);
        if (gate != null) {
          state.set(gate.times(state));
        }
        for (int end = step + piece.steps(); step < end; step++) {
          halves.get(k).multiply(state, halfway);
          kick.reset();
          kick.kick(steps, step, integrals);
          halves.get(k).multiply(kick.columns(), state);
        }
        if (piece.output() >= 0) {
          observables.record(state, piece.output(), values);
        }
      }
    };
  }
}
