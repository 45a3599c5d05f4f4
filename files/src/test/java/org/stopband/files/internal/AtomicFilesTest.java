package org.stopband.files.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void createsFoldersAndReplaces() throws IOException {
    Path file = folder.resolve("a/b/file");
    AtomicFiles.write(file, out -> out.write('1'));
    AtomicFiles.write(file, out -> out.write('2'));
    assertThat(file).hasContent("2");
    assertThatThrownBy(() -> AtomicFiles.write(folder, out -> {})).hasMessageContaining("folder");
  }

  @Test
  void failureLeavesTheEarlierFileAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "earlier");
    AtomicFiles.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> AtomicFiles.write(file, failing))
        .hasMessageContainingAll(folder.toString(), "disk full");
    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no POSIX permissions")
  void followsLinksAndGivesOrdinaryPermissions() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    var ordinary = Files.getPosixFilePermissions(file);
    AtomicFiles.write(
        Files.createSymbolicLink(folder.resolve("link"), file), out -> out.write('1'));
    assertThat(file).hasContent("1");
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(ordinary);
  }
}
