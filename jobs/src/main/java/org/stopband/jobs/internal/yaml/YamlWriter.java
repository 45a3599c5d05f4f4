package org.stopband.jobs.internal.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Writes a document as YAML, with lists in brackets and mappings as blocks. */
public final class YamlWriter {
  private YamlWriter() {}

  public static String write(Node root) {
    List<Event> events = new ArrayList<>();
    events.add(new StreamStartEvent());
    events.add(new DocumentStartEvent(false, Optional.empty(), Map.of()));
    add(root, events);
    events.add(new DocumentEndEvent(false));
    events.add(new StreamEndEvent());
    return new Present(DumpSettings.builder().setWidth(100).build())
        .emitToString(events.iterator());
  }

  private static void add(Node node, List<Event> events) {
    if (node instanceof Node.Scalar scalar) {
      events.add(scalar(scalar.text()));
    } else if (node instanceof Node.Items list) {
      events.add(new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.FLOW));
      list.items().forEach(item -> add(item, events));
      events.add(new SequenceEndEvent());
    } else if (node instanceof Node.Mapping mapping) {
      events.add(new MappingStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
      for (var field : mapping.fields().entrySet()) {
        events.add(scalar(field.getKey()));
        add(field.getValue().value(), events);
      }
      events.add(new MappingEndEvent());
    }
  }

  private static Event scalar(String text) {
    var implicit = new ImplicitTuple(!YamlReader.NO_VALUE.contains(text), true);
    return new ScalarEvent(Optional.empty(), Optional.empty(), implicit, text, ScalarStyle.PLAIN);
  }
}
