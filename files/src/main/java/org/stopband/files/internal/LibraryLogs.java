package org.stopband.files.internal;

/**
 * jHDF brings SLF4J, which warns on standard error if a program has no provider for it, and which
 * PDFBox then uses too. A program that has a provider is left alone.
 */
public final class LibraryLogs {
  private LibraryLogs() {}

  /** Call it before the first class of either library is initialised. */
  public static void keepQuiet() {
    if (System.getProperty("slf4j.provider") == null
        && !has("META-INF/services/org.slf4j.spi.SLF4JServiceProvider")
        && !has("org/apache/logging/log4j/Logger.class")) {
      System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
      System.getProperties()
          .putIfAbsent(
              "org.apache.commons.logging.LogFactory",
              "org.apache.commons.logging.impl.LogFactoryImpl");
    }
  }

  private static boolean has(String resource) {
    return LibraryLogs.class.getResource("/" + resource) != null;
  }
}
