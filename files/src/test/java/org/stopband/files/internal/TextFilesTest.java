package org.stopband.files.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  @TempDir Path folder;

  private String read(String text, String charset) throws IOException {
    return TextFiles.read(Files.write(folder.resolve("text"), text.getBytes(charset)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void decodesUnicodeWithOrWithoutMark(String charset) throws IOException {
    assertThat(read("Ω: 1\r\nµ: 2\r", charset)).isEqualTo("Ω: 1\nµ: 2\n");
    assertThat(read("\ufeffΩ: 1\n", charset)).isEqualTo("Ω: 1\n");
    assertThat(read("1", charset)).isEqualTo("1");
    assertThat(read("", charset)).isEmpty();
  }

  @Test
  void fallsBackToWindows1252() throws IOException {
    assertThat(read("µs €\u001a", "windows-1252")).isEqualTo("µs €");
  }

  @Test
  void joinsLineEndsAcrossBlocks() throws IOException {
    assertThat(read("1\r\n".repeat(20_000), "UTF-8")).isEqualTo("1\n".repeat(20_000));
  }

  @Test
  void namesWhatIsNotText() {
    assertThatThrownBy(() -> read("PK\3\4", "UTF-8")).hasMessageContaining(".xlsx");
    assertThatThrownBy(() -> read("a\nb\1", "UTF-8")).hasMessageContaining("text:2: binary");
    assertThatThrownBy(() -> read("\377\376a", "ISO-8859-1")).hasMessageContaining("UTF-16LE");
    assertThatThrownBy(() -> TextFiles.read(folder)).hasMessageContaining("a folder");
    assertThatThrownBy(() -> TextFiles.read(folder.resolve("absent")))
        .isInstanceOf(NoSuchFileException.class);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void refusesHugeFilesAndDevicesUnread() throws IOException {
    Path huge = folder.resolve("huge");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(3L << 30);
    }
    assertThatThrownBy(() -> TextFiles.read(huge)).hasMessageContaining("too large");
    assertThatThrownBy(() -> TextFiles.read(Path.of("/dev/zero"))).hasMessageContaining("device");
  }
}
