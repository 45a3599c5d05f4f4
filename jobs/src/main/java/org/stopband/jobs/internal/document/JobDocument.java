package org.stopband.jobs.internal.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stopband.grape.Solution;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.Version;
import org.stopband.jobs.internal.analyze.AnalysisKeys;
import org.stopband.jobs.internal.expression.Scope;
import org.stopband.jobs.internal.noise.NoiseKeys;
import org.stopband.jobs.internal.noise.OmegaKey;
import org.stopband.jobs.internal.noise.SpectrumReader;
import org.stopband.jobs.internal.optimize.OptimizationKeys;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.Hamiltonian;
import org.stopband.jobs.internal.pulse.Import;
import org.stopband.jobs.internal.pulse.Limits;
import org.stopband.jobs.internal.pulse.Pulses;
import org.stopband.jobs.internal.pulse.SeriesReader;
import org.stopband.jobs.internal.pulse.StandaloneJob;
import org.stopband.jobs.internal.scoring.TargetKeys;
import org.stopband.jobs.internal.simulate.SimulationKeys;
import org.stopband.jobs.internal.sweep.SweepPlan;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.YamlReader;
import org.stopband.jobs.internal.yaml.YamlWriter;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.SpectrumException;
import org.stopband.quantum.internal.Dims;

/** A job with every key checked, whichever command will use it. */
public final class JobDocument {
  private static final String[] KEYS = {
    "format",
    "parameters",
    "time_unit",
    "dims",
    "subspace",
    "dt",
    "import",
    "drift",
    "control",
    "noise",
    "pulses",
    "sequence",
    "cross_spectra",
    "omega",
    "basis",
    "coherence",
    "generator",
    "hardware",
    "magnitude",
    "target",
    "ensemble",
    "penalties",
    "optimize",
    "collapse",
    "simulate",
    "compare",
    "sweep"
  };

  private final String text;
  private final Entry given;

  /** The document without its sweep. */
  private final Entry document;

  /** The document with its import spelt out. */
  private final Entry root;

  private final Map<String, Double> parameters;
  private final Map<String, String> overrides;
  private final Optional<String> timeUnit;
  private final DataFiles files;
  private final SeriesReader series;
  private final Limits.Size size;
  private final Pulses pulses;

  private final NoiseKeys noise;
  private final AnalysisKeys analysis;
  private final TargetKeys objective;
  private final OptimizationKeys optimization;
  private final SimulationKeys dynamics;
  private final SweepPlan sweep;

  private JobDocument(String text, Entry given, Map<String, String> overrides, DataFiles files) {
    this.text = text;
    this.given = given;
    this.overrides = overrides;
    this.files = files;
    // A newer format may have keys that this version lacks, so its number comes first.
    if (given.isMapping()) {
      given.get("format").ifPresent(JobDocument::checkFormat);
    }
    document = given.allowing(KEYS).without("sweep");
    var named = new Parameters(document, overrides, files);
    parameters = named.values;
    Scope scope = named.scope;
    timeUnit = TimeUnits.read(document);
    root = Import.expanded(document, new Values(scope, files));
    int[] dims = dims(root.require("dims"), new Values(scope, files));
    var values = new Values(scope.withDims(dims), files);
    series = new SeriesReader(values);
    size = measure(values, Dims.product(dims));
    size.require(
        root.require("dims"),
        root.get("simulate").isPresent()
            ? size.bytesToSimulate(
                root.named("collapse").size() + root.require("simulate").named("observe").size())
            : size.bytesToAnalyze());
    var hamiltonian = new Hamiltonian(root, dims, values, series);
    pulses = new Pulses(root, values, hamiltonian, size);

    noise = new NoiseKeys(root, values, new SpectrumReader(values, timeUnit), pulses.whole());
    analysis = new AnalysisKeys(root, values, pulses.whole(), parameters.keySet());
    objective = new TargetKeys(root, values, hamiltonian);
    optimization = new OptimizationKeys(root, values, series, objective, pulses, noise, size);
    dynamics = new SimulationKeys(root, values, pulses);
    sweep =
        given
            .get("sweep")
            .map(entry -> SweepPlan.read(entry, values, parameters.keySet(), this::isSeed))
            .orElseGet(() -> SweepPlan.none(given));
  }

  /** Reads a job. Each override is an expression that replaces a parameter's own. */
  public static JobDocument read(Path file, Map<String, String> overrides) {
    return parse(file, YamlReader.textOf(file), overrides, Map.of());
  }

  /** The same from its text, with copies that stand in for some data files, by their paths. */
  public static JobDocument parse(
      Path file, String text, Map<String, String> overrides, Map<String, Path> copies) {
    return new JobDocument(text, YamlReader.parse(file, text), overrides, new DataFiles(copies));
  }

  public static void checkFormat(Entry entry) {
    long format = new Values(Scope.empty(), new DataFiles()).whole(entry, 1, Integer.MAX_VALUE);
    if (format > Version.FORMAT) {
      throw entry.error(
          "format " + format + " needs a newer Stopband; this one reads format " + Version.FORMAT);
    }
  }

  private static int[] dims(Entry entry, Values values) {
    int[] dims =
        entry.items("a list with the levels of each subsystem, such as [2] or [2, 2]").stream()
            .mapToInt(levels -> (int) values.whole(levels, 1, Limits.LEVELS))
            .toArray();
    double levels = 1;
    for (int factor : dims) {
      levels *= factor;
    }
    if (dims.length == 0 || levels > Limits.LEVELS) {
      throw entry.error(
          dims.length == 0
              ? "must list at least one subsystem"
              : "the subsystems may have at most "
                  + Limits.LEVELS
                  + " levels together, but have "
                  + levels);
    }
    return dims;
  }

  private Limits.Size measure(Values values, int levels) {
    List<Entry> timings = Pulses.timings(root);
    long segments = 0;
    for (Entry dt : timings) {
      segments += series.count(dt);
      if (segments > Limits.SEGMENTS) {
        throw dt.error(
            "with the pulses before it, this lists more than "
                + Limits.SEGMENTS
                + " segments; use repeat");
      }
    }
    return new Limits.Size(
        levels,
        (double) segments,
        timings.size(),
        root.named("control").size(),
        root.named("noise").size(),
        OmegaKey.count(root, values));
  }

  /** The same job, without its sweep, at other values of some parameters. */
  public JobDocument with(Map<String, Double> values) {
    Map<String, String> changed = new LinkedHashMap<>(overrides);
    values.forEach((parameter, value) -> changed.put(parameter, value.toString()));
    return new JobDocument(text, document, changed, files.sharing());
  }

  /** Refuses filter functions that would not fit, which a job that is mainly simulated may have. */
  public void checkRoomForFilterFunctions() {
    size.require(root.require("dims"), size.bytesToAnalyze());
  }

  /** Refuses a further quantity that would not fit. */
  public void checkRoom(String what, double bytes) {
    if (size.bytesToSimulate(0) + bytes > Runtime.getRuntime().maxMemory()) {
      throw error(
          what
              + " would need about "
              + Summary.plain(bytes / 1e9)
              + " GB more memory, which the heap lacks; make the job smaller, or raise -Xmx in STOPBAND_OPTS");
    }
  }

  /** What the library refused during a run, at its line if that is known. */
  public JobException explain(IllegalArgumentException refused) {
    return refused instanceof SpectrumException spectrum
        ? noise.located(spectrum)
        : error(String.valueOf(refused.getMessage()));
  }

  /** Refuses a gradient of the whole sequence that would not fit. */
  public void checkRoomForGradient() {
    Limits.Size flat = size.flattenedTo((double) pulses.whole().segmentCount());
    flat.require(
        root.get("dt").orElseGet(() -> root.require("sequence")), flat.bytesToDifferentiate());
  }

  /**
   * This job with an optimised pulse in place of its own, as a document that needs no other file.
   */
  public String withSolution(Solution solution) {
    return withSolution(solution.pulse(), solution::signal, solution::parameters);
  }

  /** The same from a solution's parts, by control. */
  public String withSolution(
      PulseSequence pulse, Function<String, double[]> signals, Function<String, double[]> varied) {
    return new StandaloneJob(root, files, overrides, signals, varied).write(pulse);
  }

  /** This job as it is, as a document that needs no other file. */
  public String standalone() {
    return new StandaloneJob(
            root, files, overrides, pulses.whole()::amplitudes, pulses.whole()::amplitudes)
        .unchanged();
  }

  /** The document without its sweep, its comments and its layout. */
  public String withoutSweep() {
    return YamlWriter.write(document.node());
  }

  /** An error about the job as a whole. */
  public JobException error(String problem) {
    return new JobException(root.file() + ": " + problem);
  }

  /** An error at a key of the sweep. */
  public JobException sweepError(String key, String problem) {
    return given.require("sweep").require(key).error(problem);
  }

  /** Whether the parameter is called seed, or is the seed of the optimiser or the simulation. */
  public boolean isSeed(String parameter) {
    return parameter.equals("seed")
        || Stream.of("optimize", "simulate")
            .map(key -> root.named(key).get("seed"))
            .anyMatch(seed -> seed != null && seed.text("a seed").strip().equals(parameter));
  }

  public String text() {
    return text;
  }

  public Map<String, String> overrides() {
    return overrides;
  }

  public SweepPlan sweep() {
    return sweep;
  }

  public Set<Path> dataFiles() {
    return files.paths();
  }

  public Path file() {
    return root.file();
  }

  /** The file's name without its extension. */
  public String name() {
    return String.valueOf(file().getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }

  /** The job and the files that it reads. */
  public List<Path> inputs() {
    List<Path> inputs = new ArrayList<>(files.paths());

    inputs.add(file());
    return inputs;
  }

  public Map<String, Double> parameters() {
    return parameters;
  }

  public Optional<String> timeUnit() {
    return timeUnit;
  }

  public Pulses pulses() {
    return pulses;
  }

  public NoiseKeys noise() {
    return noise;
  }

  public TargetKeys objective() {
    return objective;
  }

  public OptimizationKeys optimization() {
    return optimization;
  }

  public AnalysisKeys analysis() {
    return analysis;
  }

  public SimulationKeys dynamics() {
    return dynamics;
  }

  /** The same, for a simulation, which a job with a linear generator cannot have. */
  public SimulationKeys dynamicsToSimulate() {
    if (objective.linear().isPresent()) {
      throw root.require("generator")
          .error("simulate needs a Hamiltonian; analyze gives the propagator of this system");
    }
    return dynamics;
  }
}
