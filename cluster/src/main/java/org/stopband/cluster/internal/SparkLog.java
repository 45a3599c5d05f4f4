package org.stopband.cluster.internal;

import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;

/** Keeps Spark's messages out of the terminal, unless the program has set up Log4j itself. */
final class SparkLog {
  private static final String NAME = "stopband";

  private SparkLog() {}

  static void sendTo(Path file) {
    if (!(LogManager.getContext(false) instanceof LoggerContext context)
        || !(context.getConfiguration() instanceof DefaultConfiguration
            || NAME.equals(context.getConfiguration().getName()))) {
      return;
    }
    var builder =
        ConfigurationBuilderFactory.newConfigurationBuilder()
            .setConfigurationName(NAME)
            .setShutdownHook("disable");
    builder.add(
        builder
            .newAppender("file", "File")
            // Log4j would take ${ in a folder's name for a variable.
            .addAttribute("fileName", file.toAbsolutePath().toString().replace("${", "$${"))
            .add(
                builder
                    .newLayout("PatternLayout")
                    .addAttribute("pattern", "%d %p %c{1}: %m%n%ex")));
    builder.add(builder.newRootLogger(Level.WARN).add(builder.newAppenderRef("file")));
    Configurator.reconfigure(builder.build(false));
  }
}
