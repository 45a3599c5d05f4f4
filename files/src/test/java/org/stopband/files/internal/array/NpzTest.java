package org.stopband.files.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;

class NpzTest {
  private static byte[] written() throws IOException {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("real", 0.1);
    values.put("long", Long.MIN_VALUE);
    values.put("int", 7);
    values.put("flag", true);
    values.put("text", "Ω𝜔");
    values.put("blank", "");
    values.put("texts", List.of("a", "bcd"));
    values.put("none", List.of());
    values.put("a.b/Δ", new NdArray(new int[] {2, 3}, new double[] {1, 2, 3, 4, 5, 6}, null));
    values.put("complex", new NdArray(new int[] {2}, new double[] {1, 2}, new double[] {3, -4}));
    values.put("empty", new NdArray(new int[] {0, 2}, new double[0], null));
    var out = new ByteArrayOutputStream();
    Npz.write(out, values);
    return out.toByteArray();
  }

  private static List<String> members(InputStream in) throws IOException {
    List<String> members = new ArrayList<>();
    try (var zip = new ZipInputStream(in)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        members.add(entry.getName() + " " + HexFormat.of().formatHex(zip.readAllBytes()));
      }
    }
    return members;
  }

  @Test
  void eachMemberHasTheBytesThatNumPyWrites() throws IOException {
    assertThat(members(new ByteArrayInputStream(written())))
        .hasSize(11)
        .isEqualTo(members(NpzTest.class.getResourceAsStream("/arrays/written.npz")));
  }

  @Test
  void theBytesDoNotDependOnTheTimeZone() throws IOException {
    byte[] here = written();
    TimeZone zone = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
      assertThat(written()).isEqualTo(here);
    } finally {
      TimeZone.setDefault(zone);
    }
  }

  @Test
  void refusesWhatNumPyCouldNotLoad() {
    var out = new ByteArrayOutputStream();
    assertThatThrownBy(() -> Npz.write(out, Map.of("mixed", List.of(1))))
        .hasMessageContaining("\"mixed\"");
    assertThat(out.size()).isZero();
    assertThatThrownBy(() -> new NdArray(new int[] {2, 2}, new double[3], null))
        .hasMessageContaining("[2, 2] does not fit 3 numbers");
  }
}
