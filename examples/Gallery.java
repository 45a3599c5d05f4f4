import static java.lang.Math.PI;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stopband.dynamics.Estimate;
import org.stopband.dynamics.NoiseMonteCarlo;
import org.stopband.dynamics.Sampling;
import org.stopband.dynamics.Simulation;
import org.stopband.filterfunc.ErrorProcess;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.filterfunc.Infidelity;
import org.stopband.filterfunc.PulseCorrelations;
import org.stopband.grape.ControlProblem;
import org.stopband.grape.Grape;
import org.stopband.grape.Target;
import org.stopband.plotting.Axis;
import org.stopband.plotting.BlochItem;
import org.stopband.plotting.BlochSphere;
import org.stopband.plotting.Figure;
import org.stopband.plotting.Perturbation;
import org.stopband.plotting.Plots;
import org.stopband.plotting.Series;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.Spectrum;
import org.stopband.pulse.sequences.Composite;
import org.stopband.pulse.sequences.Decoupling;
import org.stopband.pulse.sequences.Drive;
import org.stopband.pulse.sequences.Shape;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Channel;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.States;

/** Draws the figures of docs/gallery.md. The arguments are a folder, and svg, png or pdf. */
final class Gallery {
  private static final Drive QUBIT = Drive.qubit().withNoise("dephasing", Z.times(0.5));
  private static final NoiseModel PINK = NoiseModel.of("dephasing", Spectrum.powerLaw(1e-2, 1));
  private static final Band BAND = Band.of(1e-2, 1e4);

  private final Map<String, Figure> figures = new LinkedHashMap<>();

  private Gallery() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args.length > 0 ? args[0] : "docs/figures");
    String format = args.length > 1 ? args[1] : "svg";
    var gallery = new Gallery();
    gallery.decoupling();
    gallery.correlations();
    gallery.errorProcesses();
    gallery.control();
    gallery.dynamics();
    gallery.spheres();
    gallery.ownData();
    for (var entry : gallery.figures.entrySet()) {
      entry.getValue().save(folder.resolve(entry.getKey() + "." + format));
    }
  }

  private void add(String name, Figure figure) {
    figures.put(name, figure.withTimeUnit("us"));
  }

  private void decoupling() {
    Drive drive =
        QUBIT
            .withNoise("amplitude", X.times(0.5), Sensitivity.proportionalTo("x"))
            .withPulses(Shape.cosine(), 0.06, 16);
    PulseSequence xy4 = Decoupling.xy4(drive, 1, 1);
    NoiseModel noise =
        NoiseModel.of(
                "dephasing", Spectrum.powerLaw(1e-2, 1).plus(Spectrum.lorentzianLine(4e-3, 38, 1)))
            .with("amplitude", Spectrum.white(6e-7));
    add("pulse", Plots.pulse(xy4));
    add("accumulated-infidelity", Plots.accumulatedInfidelity(xy4, noise, BAND));

    var omega = Frequencies.logarithmic(0.1, 100, 800);
    Map<String, FilterFunction> filters = new LinkedHashMap<>();
    filters.put("Ramsey", FilterFunction.of(Decoupling.ramsey(QUBIT, 1), omega));
    filters.put("CPMG-4", FilterFunction.of(Decoupling.cpmg(QUBIT, 4, 1), omega));
    add("filter-functions", Plots.filterFunctions(filters, PINK));

    PulseSequence cpmg = Decoupling.cpmg(QUBIT, 32, 1);
    add("integral-convergence", Plots.integralConvergence(cpmg, PINK, BAND, 10_000));
  }

  private void correlations() {
    Drive drive = QUBIT.withPulses(Shape.square(), 1, 1);
    PulseSequence echo = drive.idle(1).then(drive.rotation(PI, 0)).then(drive.idle(1));
    var correlations = PulseCorrelations.of(echo, Frequencies.logarithmic(0.03, 50, 300));
    add("pulse-correlations", Plots.pulseCorrelations(correlations, "dephasing"));

    PulseSequence train = drive.rotation(PI / 2, 0).repeat(12);
    add(
        "correlation-infidelities",
        Plots.correlationInfidelities(PulseCorrelations.infidelities(train, PINK, BAND)));
  }

  private void errorProcesses() {
    Drive drive = QUBIT.withPulses(Shape.square(), 1, 1);
    PulseSequence hadamard = drive.rotation(PI / 2, PI / 2).then(drive.rotation(PI, 0));
    ErrorProcess process = ErrorProcess.secondOrder(hadamard, PINK, BAND);
    add("transfer-matrix", Plots.transferMatrix(process.transferMatrix(), Basis.pauli(1)));

    Operator one = Operator.identity(2);
    Operator exchange = X.tensor(X).plus(Y.tensor(Y)).plus(Z.tensor(Z)).times(0.25);
    PulseSequence swap =
        PulseSequence.builder()
            .durations(1)
            .drift(Z.tensor(one).times(0.3))
            .control("exchange", exchange, PI / 2)
            .noise("charge", exchange)
            .noise("dephasing", Z.tensor(one).times(0.5))
            .build();
    NoiseModel noise = PINK.with("charge", Spectrum.powerLaw(0.1, 1));
    ErrorProcess pair = ErrorProcess.secondOrder(swap, noise, BAND);
    add("cumulant", Plots.cumulant(pair.cumulant(), Basis.pauli(2)));
  }

  private void control() {
    Drive drive = Drive.qubit().withPulses(Shape.square(), 0.5, 1);
    Map<String, PulseSequence> flips = new LinkedHashMap<>();
    flips.put("square", drive.rotation(PI, 0));
    flips.put("SK1", drive.withComposite(Composite.SK1).rotation(PI, 0));
    flips.put("BB1", drive.withComposite(Composite.BB1).rotation(PI, 0));
    var amplitude = Perturbation.amplitude(-0.3, 0.3);
    var detuning = Perturbation.detuning(Z.times(0.5), -2, 2);
    add("robustness", Plots.robustness(flips, Target.gate(X), amplitude));
    PulseSequence nested = drive.withComposite(Composite.CORPSE_IN_BB1).rotation(PI, 0);
    add("robustness-map", Plots.robustness(nested, Target.gate(X), detuning, amplitude));

    Operator one = Operator.identity(2);
    PulseSequence template =
        PulseSequence.builder()
            .duration(2)
            .segments(12)
            .drift(Z.tensor(Z))
            .control("x0", X.tensor(one))
            .control("y0", Y.tensor(one))
            .control("x1", one.tensor(X))
            .control("y1", one.tensor(Y))
            .build();
    var problem = ControlProblem.builder(template).gate(Gates.CNOT).build();
    var solution = Grape.defaults().withRandomStarts(1).solve(problem);
    add("convergence", Plots.convergence(solution));
  }

  private void dynamics() {
    PulseSequence wait =
        PulseSequence.builder()
            .durations(4)
            .drift(Z.times(PI))
            .noise("dephasing", Z.times(0.5))
            .build();
    var simulation =
        Simulation.of(wait).withPoints(121).withObservable("X", X).withObservable("Y", Y);
    var noise = NoiseModel.of("dephasing", Spectrum.lorentzian(0.4, 5));
    var ramsey = NoiseMonteCarlo.of(simulation, noise, Band.of(0, 50));
    add("expectations", Plots.expectations(ramsey.expectations(Ket.of("+"), Sampling.of(50))));

    Ket right = States.coherent(30, new Complex(2, 0));
    Ket cat = right.plus(States.coherent(30, new Complex(-2, 0))).normalized();
    add("wigner", Plots.wigner(cat));
  }

  private void spheres() {
    Drive drive = Drive.qubit().withPulses(Shape.square(), 0.5, 1);
    PulseSequence bb1 = drive.withComposite(Composite.BB1).rotation(PI, 0);
    BlochItem path = BlochItem.trajectory(bb1, Ket.of("0"));
    add("bloch-trajectory", BlochSphere.of(path).withView(-60, 20).figure());

    // A spiral with the golden angle spreads pure states evenly.
    List<Operator> damped =
        IntStream.range(0, 200)
            .mapToObj(
                k -> States.qubit(Math.acos(1 - (k + 0.5) / 100), PI * (3 - Math.sqrt(5)) * k))
            .map(Channel.amplitudeDamping(0.5)::apply)
            .toList();
    add("bloch-channel", BlochSphere.of(BlochItem.points(damped)).figure());
  }

  private void ownData() {
    PulseSequence idle = QUBIT.idle(1);
    var unit = NoiseModel.of("dephasing", Spectrum.quasiStatic(1));
    double perVariance = Infidelity.of(idle, unit).total();
    double[] sigma = IntStream.range(0, 9).mapToDouble(k -> 0.1 * Math.pow(10, k / 4.0)).toArray();
    double[] leading = Arrays.stream(sigma).map(s -> s * s * perVariance).toArray();
    List<Estimate> runs =
        Arrays.stream(sigma)
            .mapToObj(s -> NoiseModel.of("dephasing", Spectrum.quasiStatic(s)))
            .map(noise -> NoiseMonteCarlo.of(Simulation.of(idle), noise, Band.all()))
            .map(run -> run.infidelity(Sampling.of(30)))
            .toList();
    double[] sampled = runs.stream().mapToDouble(Estimate::value).toArray();
    double[] errors = runs.stream().mapToDouble(Estimate::standardError).toArray();
    var series =
        List.of(
            Series.line("Leading order", sigma, leading),
            Series.points("Monte Carlo", sigma, sampled).withErrors(errors));
    Axis strength = Axis.logarithmic("Noise strength σ (rad/µs)");
    Axis infidelity = Axis.logarithmic("Infidelity");
    add("curves", Plots.curves(strength, infidelity, series));

    double[] pulses = {1, 2, 4, 8, 16, 32};
    double[] times = {0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10};
    double[][] values = new double[pulses.length][times.length];
    for (int i = 0; i < pulses.length; i++) {
      for (int j = 0; j < times.length; j++) {
        var noise = NoiseModel.of("dephasing", Spectrum.lorentzian(0.1, times[j]));
        values[i][j] = Infidelity.of(Decoupling.cpmg(QUBIT, (long) pulses[i], 1), noise).total();
      }
    }
    Axis count = Axis.logarithmic("Number of CPMG pulses n");
    Axis memory = Axis.logarithmic("Correlation time (µs)");
    add("heat-map", Plots.heatMap(count, pulses, memory, times, infidelity, values));
  }
}
