package org.stopband.files.internal.pulse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.Terms.Term;
import org.stopband.pulse.internal.register.Placement;
import org.stopband.pulse.internal.sensitivity.SensitivityTangents;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * Writes a pulse as three lists: parts, systems and matrices. They refer to each other by index.
 */
public final class StoredPulseWriter {
  static final String KIND = "stopband-pulse";

  /**
   * Format 2 adds terms and larger spaces. Any other pulse is written in format 1, which every
   * release reads.
   */
  static final int FORMAT = 2;

  /** Readers of format 1 put every entry of a matrix into one array. */
  static final int MOST_LEVELS_OF_FORMAT_1 = (int) Math.sqrt(Integer.MAX_VALUE);

  /** Numbers objects in the order that they are first met. */
  private static final class Catalogue<T> {
    final List<T> items = new ArrayList<>();
    final IdentityHashMap<T, Integer> indices = new IdentityHashMap<>();

    int indexOf(T item) {
      return indices.computeIfAbsent(
          item,
          added -> {
            items.add(added);
            return items.size() - 1;
          });
    }
  }

  private final JsonGenerator json;
  private final Catalogue<PulseSequence> parts = new Catalogue<>();
  private final Catalogue<Terms> systems = new Catalogue<>();
  private final Catalogue<OperatorMatrix> matrices = new Catalogue<>();
  private final IdentityHashMap<ComplexMatrix, OperatorMatrix> gates = new IdentityHashMap<>();

  private StoredPulseWriter(JsonGenerator json) {
    this.json = json;
  }

  public static void write(PulseSequence pulse, OutputStream out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter(" ", "\n")));
      new StoredPulseWriter(json).document(pulse);
      json.writeRaw('\n');
    }
  }

  private void document(PulseSequence pulse) throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", KIND);
    json.writeNumberField(
        "format",
        pulse.termNames().isEmpty() && pulse.dimension() <= MOST_LEVELS_OF_FORMAT_1 ? 1 : FORMAT);
    json.writeArrayFieldStart("parts");
    partsBeforeWholes(pulse);
    json.writeEndArray();
    json.writeArrayFieldStart("systems");
    for (Terms terms : systems.items) {
      system(terms);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("matrices");
    for (OperatorMatrix matrix : matrices.items) {
      matrix(matrix);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** Without recursion, since a chain of {@code then} may be very deep. */
  private void partsBeforeWholes(PulseSequence pulse) throws IOException {
    record Visit(PulseSequence pulse, Iterator<PulseSequence> children) {
      Visit(PulseSequence pulse) {
        this(pulse, PulseAccess.structure(pulse).children().iterator());
      }
    }
    Deque<Visit> path = new ArrayDeque<>(List.of(new Visit(pulse)));
    while (!path.isEmpty()) {
      if (path.element().children.hasNext()) {
        PulseSequence child = path.element().children.next();
        if (!parts.indices.containsKey(child)) {
          path.push(new Visit(child));
        }
      } else {
        PulseSequence done = path.pop().pulse;
        part(PulseAccess.structure(done));
        parts.indexOf(done);
      }
    }
  }

  private void part(Structure structure) throws IOException {
    json.writeStartObject();
    json.writeNumberField("system", systems.indexOf(structure.terms()));
    if (structure instanceof Segments segments) {
      segments(segments);
    } else if (structure instanceof Structure.Repetition repetition) {
      json.writeNumberField("repeat", repetition.count());
      json.writeNumberField("part", parts.indexOf(repetition.part()));
    } else if (structure instanceof Structure.Concatenation joined) {
      indices(
          joined.chained() ? "then" : "sequence",
          joined.children().stream().mapToInt(parts::indexOf));
    } else if (structure instanceof Structure.SideBySide beside) {
      json.writeArrayFieldStart("parallel");
      for (Placement placement : beside.placements()) {
        json.writeStartObject();
        json.writeNumberField("part", parts.indexOf(placement.pulse()));
        indices("subsystems", Arrays.stream(placement.embedding().subsystems));
        names("controls", placement.pulse().controls().stream().map(placement::control).toList());
        if (!placement.pulse().termNames().isEmpty()) {
          names("terms", placement.pulse().termNames().stream().map(placement::control).toList());
        }
        names("noise", placement.pulse().sources().stream().map(placement::source).toList());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void segments(Segments segments) throws IOException {
    numbers("dt", segments.durations);
    int[] drifts = new int[segments.count()];
    Arrays.setAll(drifts, k -> matrices.indexOf(segments.drifts.get(k)));
    boolean constant = Arrays.stream(drifts).allMatch(k -> k == drifts[0]);
    indices("drift", Arrays.stream(drifts).limit(constant ? 1 : drifts.length));
    json.writeArrayFieldStart("gates");
    for (int segment = 0; segment < segments.count(); segment++) {
      ComplexMatrix gate = segments.gate(segment);
      if (gate != null) {
        json.writeArray(
            new int[] {segment, matrices.indexOf(gates.computeIfAbsent(gate, OperatorMatrix::of))},
            0,
            2);
      }
    }
    json.writeEndArray();
    json.writeObjectFieldStart("amplitude");
    for (int control = 0; control < segments.amplitudes.length; control++) {
      numbers(segments.terms().controlNames.get(control), segments.amplitudes[control]);
    }
    json.writeEndObject();
    json.writeObjectFieldStart("sensitivity");
    for (int source = 0; source < segments.sensitivities.length; source++) {
      json.writeFieldName(segments.terms().sourceNames.get(source));
      sensitivity(SensitivityTangents.of(segments, source));
    }
    json.writeEndObject();
    if (!segments.modulations.isEmpty()) {
      json.writeObjectFieldStart("coefficient");
      for (int term = 0; term < segments.modulations.size(); term++) {
        json.writeFieldName(segments.terms().modulatedNames.get(term));
        coefficient(StoredCoefficient.of(segments, term));
      }
      json.writeEndObject();
    }
  }

  private void coefficient(StoredCoefficient stored) throws IOException {
    json.writeStartObject();
    json.writeNumberField("timed", stored.dependsOnTime() ? 1 : 0);
    numbers("times", stored.times());
    numbers("values", stored.values());
    json.writeObjectFieldStart("slopes");
    for (Map.Entry<String, double[]> control : stored.slopes().entrySet()) {
      numbers(control.getKey(), control.getValue());
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private void sensitivity(SensitivityTangents tangents) throws IOException {
    json.writeStartObject();
    numbers("values", tangents.values());
    json.writeObjectFieldStart("slopes");
    for (int control = 0; control < tangents.slopes().length; control++) {
      numbers(tangents.controls().get(control), tangents.slopes()[control]);
    }
    json.writeEndObject();
    indices("curved", tangents.curved().stream());
    json.writeEndObject();
  }

  private void system(Terms terms) throws IOException {
    json.writeStartObject();
    indices("dims", Arrays.stream(terms.dims));
    if (terms.hasSubspace()) {
      indices("subspace", Arrays.stream(terms.subspace));
    }
    terms("controls", terms.controls);
    if (!terms.modulated.isEmpty()) {
      terms("terms", terms.modulated);
    }
    terms("noise", terms.sources);
    json.writeEndObject();
  }

  /** A list, because tools that rewrite JSON may sort an object's keys. */
  private void terms(String key, List<Term> terms) throws IOException {
    json.writeArrayFieldStart(key);
    for (Term term : terms) {
      json.writeStartObject();
      json.writeStringField("name", term.name());
      json.writeNumberField("operator", matrices.indexOf(term.operator()));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Without its zeros, of which an operator on a register has little else. */
  private void matrix(OperatorMatrix operator) throws IOException {
    SparseMatrix matrix = operator.sparse();
    json.writeStartObject();
    json.writeNumberField("size", matrix.size);
    indices(
        "rows",
        IntStream.range(0, matrix.size)
            .flatMap(
                row ->
                    IntStream.range(matrix.rowStarts[row], matrix.rowStarts[row + 1])
                        .map(at -> row)));
    indices("columns", Arrays.stream(matrix.columns));
    numbers("re", matrix.re);
    numbers("im", matrix.im);
    json.writeEndObject();
  }

  private void numbers(String key, double[] values) throws IOException {
    json.writeArrayFieldStart(key);
    for (double value : values) {
      if (Double.isNaN(value)) {
        json.writeNull();
      } else {
        json.writeNumber(value);
      }
    }
    json.writeEndArray();
  }

  private void indices(String key, IntStream indices) throws IOException {
    int[] all = indices.toArray();
    json.writeFieldName(key);
    json.writeArray(all, 0, all.length);
  }

  private void names(String key, List<String> names) throws IOException {
    json.writeFieldName(key);
    json.writeArray(names.toArray(String[]::new), 0, names.size());
  }
}
