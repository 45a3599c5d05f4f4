import static java.lang.Math.PI;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.io.IOException;
import java.nio.file.Path;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.grape.ControlProblem;
import org.stopband.grape.Grape;
import org.stopband.plotting.Plots;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Gates;

/** Designs a Hadamard gate that resists 1/f dephasing, and draws its filter function. */
final class RobustHadamard {
  private RobustHadamard() {}

  public static void main(String[] args) throws IOException {
    var template =
        PulseSequence.builder()
            .duration(2)
            .segments(40)
            .control("x", X.times(0.5))
            .control("y", Y.times(0.5))
            .noise("dephasing", Z.times(0.5))
            .build();
    var noise = NoiseModel.of("dephasing", Spectrum.powerLaw(1e-2, 1));
    var omega = Frequencies.suggestedFor(template, 300);
    var problem =
        ControlProblem.builder(template)
            .gate(Gates.H)
            .bounds("x", -4 * PI, 4 * PI)
            .bounds("y", -4 * PI, 4 * PI)
            .noise(noise, omega)
            .build();
    var solution = Grape.defaults().withRandomStarts(4).withMaxIterations(200).solve(problem);
    System.out.println(solution.totalError());
    var filter = FilterFunction.of(solution.pulse(), omega);
    Plots.filterFunction(filter, noise).save(Path.of("hadamard.png"));
  }
}
