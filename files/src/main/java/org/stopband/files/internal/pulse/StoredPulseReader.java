package org.stopband.files.internal.pulse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.TextFiles;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.internal.CoefficientSeries;
import org.stopband.pulse.internal.Names;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.Terms.Term;
import org.stopband.pulse.internal.register.Embedding;
import org.stopband.pulse.internal.register.Placement;
import org.stopband.pulse.internal.sensitivity.SensitivityTangents;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** Rebuilds a pulse from its file, and checks all that the library's own operations guarantee. */
public final class StoredPulseReader {
  private final List<OperatorMatrix> matrices = new ArrayList<>();
  private final List<Terms> systems = new ArrayList<>();
  private final List<PulseSequence> parts = new ArrayList<>();
  private final Set<OperatorMatrix> hermitian = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<String, Sensitivity> functions;
  private final Set<String> sources = new LinkedHashSet<>();

  private final Map<String, Coefficient> coefficients;
  private final Set<String> modulated = new LinkedHashSet<>();

  private StoredPulseReader(
      Map<String, Sensitivity> functions, Map<String, Coefficient> coefficients) {
    this.coefficients = coefficients;
    this.functions = functions;
  }

  public static PulseSequence read(
      Path file, Map<String, Sensitivity> functions, Map<String, Coefficient> coefficients)
      throws IOException {
    var reader = new StoredPulseReader(functions, coefficients);
    PulseSequence pulse = TextFiles.withinHeap(file, () -> reader.document(JsonValue.read(file)));
    functions
        .keySet()
        .forEach(name -> Names.indexOf(Names.SOURCE, List.copyOf(reader.sources), name));
    coefficients
        .keySet()
        .forEach(name -> Names.indexOf(Names.TERM, List.copyOf(reader.modulated), name));
    return pulse;
  }

  private PulseSequence document(JsonValue root) throws FileFormatException {
    if (!root.has("kind") || !root.get("kind").text().equals(StoredPulseWriter.KIND)) {
      throw root.error(
          "expected a pulse from PulseFile.write, whose \"kind\" is \"%s\""
              .formatted(StoredPulseWriter.KIND));
    }
    long format = root.get("format").whole(1, Integer.MAX_VALUE);
    if (format > StoredPulseWriter.FORMAT) {
      throw root.error(
          "format %s needs a newer Stopband; this one reads up to format %s"
              .formatted(format, StoredPulseWriter.FORMAT));
    }
    root.allow("kind", "format", "parts", "systems", "matrices");
    double numbers = 0;
    for (JsonValue matrix : root.get("matrices").items()) {
      int size =
          (int)
              matrix
                  .get("size")
                  .whole(
                      1,
                      format == 1 ? StoredPulseWriter.MOST_LEVELS_OF_FORMAT_1 : Integer.MAX_VALUE);
      int entries = matrix.get("rows").length();
      numbers +=
          OperatorMatrix.suitsSparse(size, entries) ? size + 2.5 * entries : 2.0 * size * size;
      double total = numbers;
      matrices.add(
          matrix.checked(
              () -> {
                Dims.requireRoom("this with the matrices before it", total, "");
                return matrix(matrix, size);
              }));
    }
    for (JsonValue system : root.get("systems").items()) {
      systems.add(system.checked(() -> system(system)));
    }
    for (JsonValue part : root.get("parts").items()) {
      Structure structure = structure(part, part.get("system").among(systems));
      parts.add(part.checked(() -> PulseAccess.pulse(structure)));
    }
    if (parts.isEmpty()) {
      throw root.get("parts").error("expected at least one part");
    }
    return parts.get(parts.size() - 1);
  }

  private static OperatorMatrix matrix(JsonValue stored, int size) throws FileFormatException {
    stored.allow("size", "rows", "columns", "re", "im");
    int[] rows = stored.get("rows").indices(size);
    int[] columns = stored.get("columns").ofLength(rows.length).indices(size);
    double[] re = stored.get("re").ofLength(rows.length).finiteNumbers();
    double[] im = stored.get("im").ofLength(rows.length).finiteNumbers();
    return OperatorMatrix.of(SparseMatrix.ofEntries(size, rows, columns, re, im));
  }

  private Terms system(JsonValue stored) throws FileFormatException {
    stored.allow("dims", "subspace", "controls", "terms", "noise");
    int[] dims = stored.get("dims").indices(Integer.MAX_VALUE);
    int dimension = Dims.product(dims);
    Dims.ketSize(dims);
    return new Terms(
        dims,
        stored.has("subspace")
            ? Dims.subspace(dimension, stored.get("subspace").indices(dimension))
            : IntStream.range(0, dimension).toArray(),
        terms(Names.CONTROL, stored.get("controls"), dimension),
        stored.has("terms") ? terms(Names.TERM, stored.get("terms"), dimension) : List.of(),
        terms(Names.SOURCE, stored.get("noise"), dimension));
  }

  private List<Term> terms(String kind, JsonValue list, int dimension) throws FileFormatException {
    List<Term> terms = new ArrayList<>();
    for (JsonValue term : list.items()) {
      term.allow("name", "operator");
      JsonValue operator = term.get("operator");
      Terms.add(
          kind,
          terms,
          new Term(
              term.get("name").text(), hermitian(operator, operator.among(matrices), dimension)));
    }
    return terms;
  }

  private OperatorMatrix hermitian(JsonValue place, OperatorMatrix matrix, int dimension)
      throws FileFormatException {
    if (matrix.size != dimension
        || (hermitian.add(matrix) && !(matrix.hermitianDefect() <= Matrices.TOLERANCE))) {
      throw place.error("expected a Hermitian matrix on " + dimension + " levels");
    }
    return matrix;
  }

  private Structure structure(JsonValue part, Terms terms) throws FileFormatException {
    if (part.has("dt")) {
      return segments(part, terms);
    }
    if (part.has("parallel")) {
      part.allow("system", "parallel");
      return part.checked(() -> sideBySide(part.get("parallel"), terms));
    }
    List<PulseSequence> children;
    Structure structure;
    if (part.has("repeat")) {
      part.allow("system", "repeat", "part");
      children = List.of(part.get("part").among(parts));
      structure =
          new Structure.Repetition(
              terms, children.get(0), part.get("repeat").whole(1, Long.MAX_VALUE));
    } else {
      boolean chained = part.has("then");
      part.allow("system", chained ? "then" : "sequence");
      JsonValue list = chained ? part.get("then").ofLength(2) : part.get("sequence");
      children = Arrays.stream(list.indices(parts.size())).mapToObj(parts::get).toList();
      structure = new Structure.Concatenation(terms, children, chained);
    }
    requireSame(part, terms, part.checked(() -> merged(children)));
    return structure;
  }

  /** A whole may have another subspace than its parts. */
  private static Terms merged(List<PulseSequence> children) {
    return children.stream()
        .distinct()
        .map(child -> withoutSubspace(PulseAccess.structure(child).terms()))
        .reduce((earlier, later) -> earlier.mergedWith("a later part", later))
        .orElseThrow(() -> new IllegalArgumentException("expected at least one part"));
  }

  private static Terms withoutSubspace(Terms terms) {
    return terms.hasSubspace()
        ? terms.withSubspace(IntStream.range(0, terms.dimension).toArray())
        : terms;
  }

  private static void requireSame(JsonValue part, Terms whole, Terms ofParts)
      throws FileFormatException {
    Terms both = part.checked(() -> ofParts.mergedWith("its system", whole));
    int count = both.operators.size() + both.sources.size();
    if (count != whole.operators.size() + whole.sources.size()
        || count != ofParts.operators.size() + ofParts.sources.size()) {
      throw part.error("its system must have just the controls and noise sources of its parts");
    }
  }

  private Structure sideBySide(JsonValue list, Terms terms) throws FileFormatException {
    List<Placement> placements = new ArrayList<>();
    List<Term> controls = new ArrayList<>();
    List<Term> ofTerms = new ArrayList<>();
    List<Term> noise = new ArrayList<>();
    for (JsonValue stored : list.items()) {
      stored.allow("part", "subsystems", "controls", "terms", "noise");
      PulseSequence pulse = stored.get("part").among(parts);
      Terms own = PulseAccess.structure(pulse).terms();
      var embedding =
          new Embedding(terms.dims, stored.get("subsystems").indices(terms.dims.length));
      Dims.common("the part", embedding.dims, own.dims);
      for (Placement earlier : placements) {
        if (Arrays.stream(embedding.subsystems).anyMatch(earlier.embedding()::covers)
            || Math.abs(earlier.pulse().duration() - pulse.duration()) > 1e-12 * pulse.duration()) {
          throw stored.error("parts side by side must last equally long, on different subsystems");
        }
      }
      Map<String, String> names =
          renamed(Names.CONTROL, stored.get("controls"), own.controls, embedding, controls);
      if (stored.has("terms") || !own.modulated.isEmpty()) {
        names.putAll(renamed(Names.TERM, stored.get("terms"), own.modulated, embedding, ofTerms));
      }
      placements.add(
          new Placement(
              pulse,
              embedding,
              names,
              renamed(Names.SOURCE, stored.get("noise"), own.sources, embedding, noise)));
    }
    if (placements.isEmpty()) {
      throw list.error("expected at least one part");
    }
    requireSame(list, terms, new Terms(terms.dims, terms.subspace, controls, ofTerms, noise));
    return new Structure.SideBySide(terms, List.copyOf(placements));
  }

  /** The register's name for each of a part's terms, which also join those of the register. */
  private static Map<String, String> renamed(
      String kind, JsonValue list, List<Term> own, Embedding embedding, List<Term> register)
      throws FileFormatException {
    List<JsonValue> names = list.ofLength(own.size()).items();
    Map<String, String> renamed = new HashMap<>();
    for (int k = 0; k < own.size(); k++) {
      renamed.put(own.get(k).name(), names.get(k).text());
      Terms.add(
          kind, register, new Term(names.get(k).text(), embedding.embedded(own.get(k).operator())));
    }
    return renamed;
  }

  private Segments segments(JsonValue part, Terms terms) throws FileFormatException {
    part.allow("system", "dt", "drift", "gates", "amplitude", "coefficient", "sensitivity");
    double[] durations = part.get("dt").finiteNumbers();
    int count = durations.length;
    if (count == 0 || Arrays.stream(durations).anyMatch(step -> step < 0)) {
      throw part.get("dt").error("expected at least one length, and none below zero");
    }
    JsonValue drift = part.get("drift");
    List<OperatorMatrix> drifts = new ArrayList<>();
    for (int index : drift.ofLength(drift.length() == 1 ? 1 : count).indices(matrices.size())) {
      drifts.add(hermitian(drift, matrices.get(index), terms.dimension));
    }
    part.get("amplitude").allow(terms.controlNames.toArray(String[]::new));
    double[][] amplitudes = new double[terms.controls.size()][];
    for (int k = 0; k < amplitudes.length; k++) {
      amplitudes[k] =
          part.get("amplitude").get(terms.controlNames.get(k)).ofLength(count).finiteNumbers();
    }
    part.get("sensitivity").allow(terms.sourceNames.toArray(String[]::new));
    List<Sensitivity> sensitivities = new ArrayList<>();
    for (String source : terms.sourceNames) {
      sources.add(source);
      sensitivities.add(
          tangents(part.get("sensitivity").get(source), terms, amplitudes, count)
              .sensitivity(source, functions.get(source)));
    }
    List<CoefficientSeries> modulations = new ArrayList<>();
    if (part.has("coefficient")) {
      part.get("coefficient").allow(terms.modulatedNames.toArray(String[]::new));
    }
    for (String term : terms.modulatedNames) {
      modulated.add(term);
      modulations.add(
          StoredCoefficient.read(part.get("coefficient").get(term), terms, count)
              .series(term, coefficients.get(term), terms.controlNames, durations, amplitudes));
    }
    return part.checked(
        () ->
            new Segments(
                terms,
                durations,
                drifts.size() == 1 ? Collections.nCopies(count, drifts.get(0)) : drifts,
                gates(part.get("gates"), durations, terms.dimension),
                amplitudes,
                modulations,
                sensitivities));
  }

  private Map<Integer, ComplexMatrix> gates(JsonValue list, double[] durations, int dimension)
      throws FileFormatException {
    Map<Integer, ComplexMatrix> gates = new HashMap<>();
    for (JsonValue stored : list.items()) {
      List<JsonValue> pair = stored.ofLength(2).items();
      int segment = (int) pair.get(0).whole(0, durations.length - 1);
      ComplexMatrix gate = pair.get(1).among(matrices).dense("an ideal gate");
      // Gates that coincide are stored as their product, which adds up their defects.
      if (durations[segment] != 0
          || gate.rows != dimension
          || !(Matrices.unitaryDefect(gate) <= 100 * Matrices.TOLERANCE)
          || gates.put(segment, gate) != null) {
        throw stored.error(
            "expected a segment of zero length, and one unitary matrix on %s levels"
                .formatted(dimension));
      }
    }
    return gates;
  }

  private static SensitivityTangents tangents(
      JsonValue stored, Terms terms, double[][] amplitudes, int count) throws FileFormatException {
    stored.allow("values", "slopes", "curved");
    JsonValue byControl = stored.get("slopes");
    byControl.allow(terms.controlNames.toArray(String[]::new));
    List<String> controls = byControl.keys();
    double[][] slopes = new double[controls.size()][];
    for (int k = 0; k < slopes.length; k++) {
      slopes[k] = byControl.get(controls.get(k)).ofLength(count).numbers();
    }
    var curved = new BitSet();
    Arrays.stream(stored.get("curved").indices(count)).forEach(curved::set);
    return new SensitivityTangents(
        controls,
        controls.stream().map(name -> amplitudes[terms.control(name)]).toArray(double[][]::new),
        stored.get("values").ofLength(count).finiteNumbers(),
        slopes,
        curved);
  }
}
