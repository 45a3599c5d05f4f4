package org.stopband.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(name = "classpath", description = "Print the jars, for java, jshell, notebooks and JPype.")
@SuppressWarnings("NullAway.Init") // picocli fills the annotated field.
final class ClasspathCommand implements Runnable {
  @ParentCommand Main main;

  @Override
  public void run() {
    main.out.println(
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .sorted()
            .collect(Collectors.joining(File.pathSeparator)));
  }
}
